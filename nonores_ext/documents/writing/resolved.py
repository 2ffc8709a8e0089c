"""Write a resolution into the document."""

from __future__ import annotations

import shapely

from ...geometry.polyline import xy
from ...geometry.regions import filled_region
from ...geometry.shapes import Pen
from ...operations.resolve import Resolution
from ...operations.uncross import Uncrossed
from ...puzzle.places import face_spot
from ...reporting.problems import problem_at
from ...svg import marks
from ...svg.document import Element, tag_of
from ...svg.marks import CURVE_CLASS
from ...svg.reading.reader import Drawing
from ..ownership import hiding
from ..painted import Painted
from . import highlights
from .canvas import Canvas


def write_resolution(
    canvas: Canvas, drawing: Drawing, painted: Painted, resolution: Resolution
) -> None:
    if resolution.uncrossed:
        _write_uncrossing(canvas, drawing, painted, resolution.uncrossed)
    role = marks.CURVES_AFTER_UNCROSSING if resolution.uncrossed else marks.CURVES
    write_curves(canvas, resolution, role)


def write_curves(canvas: Canvas, resolution: Resolution, role: str) -> list[Element]:
    if not (curves := resolution.additions.curves):
        return []
    pen = resolution.puzzle.plane.pen
    layer = canvas.part(role, "Resolving curves" if len(curves) > 1 else "Resolving curve", None)
    return [canvas.curve(layer, curve.pieces, pen, CURVE_CLASS) for curve in curves]


def hidden_by(resolution: Resolution, drawing: Drawing) -> list[Element]:
    replaced = resolution.uncrossed.reconnection.replaced if resolution.uncrossed else ()
    return [drawing.sources[shape].owner for shape in replaced]


def _write_uncrossing(
    canvas: Canvas, drawing: Drawing, painted: Painted, uncrossed: Uncrossed
) -> None:
    arrangement, picture = painted.puzzle.arrangement, painted.picture
    layer = canvas.part(marks.RECONNECTED, "Reconnected curves")
    replaced = uncrossed.reconnection.replaced
    hidden = {drawing.sources[shape].owner for shape in replaced}
    for shape in replaced:
        # A filled shape keeps its fill where it is, under and over whatever it was before.
        source = drawing.sources[shape]
        keeps_fill = shape.paint and tag_of(source.owner) != "use"
        hiding.hide(source.owner, hiding.UNCROSSED, source.style if keeps_fill else None)
    canvas.stands_in(layer, hidden, hiding.UNCROSSED)
    # What vanishes with them, such as their clones, is drawn again.
    also_hidden = [
        shape for shape in drawing.shapes if hidden.intersection(drawing.sources[shape].chain)
    ]
    for shape in also_hidden:
        clones = (element for element in drawing.sources[shape].chain if tag_of(element) == "use")
        if shape.paint and hidden.intersection(clones):
            region = filled_region(
                shape.subpaths, shape.paint.even_odd, arrangement.frame.flattening
            )
            canvas.area(layer, region, shape.paint.colour, shape.paint.opacity)

    width = arrangement.pen.width
    for spot in uncrossed.spots:
        merged = face_spot(arrangement, spot.merged[0])
        for turn in spot.turns:
            if painted.puzzle.fills[spot.merged[0]] != painted.puzzle.fills[turn.face]:
                paint = picture.colour_at(merged)
                tip = shapely.make_valid(shapely.Polygon(xy(turn.tip))).buffer(width / 3)
                canvas.area(layer, tip, paint.colour if paint else "#ffffff")
    for shape in [
        *uncrossed.reconnection.strokes,
        *(shape for shape in also_hidden if shape not in replaced),
    ]:
        for pieces in shape.strokes:
            canvas.curve(layer, pieces, shape.pen or Pen())
    spots = [problem_at("uncrossed", "Uncrossed", "", spot.at) for spot in uncrossed.spots]
    highlights.mark_spots(canvas, marks.SPOTS, "Uncrossed spots", highlights.BLUE, spots)
