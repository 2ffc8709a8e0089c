"""Write a resolution into the document, and take an uncrossing back out."""

from __future__ import annotations

import shapely

from ...arrangement.arrangement import Arrangement
from ...arrangement.picture import Picture
from ...geometry.polyline import xy
from ...geometry.regions import filled_region
from ...geometry.shapes import Pen
from ...problems import problem_at
from ...svg.document import tag_of
from ...svg.marks import CURVE_CLASS
from ...svg.ownership import hiding
from ...svg.reading.reader import Drawing
from ...svg.writing import highlights
from ...svg.writing.canvas import Canvas
from ..puzzle import main_pen
from ..reasons import face_spot
from .attempts import Resolution
from .uncross import Uncrossed

_RECONNECTED, _SPOTS, _CURVES, _CURVES_AFTER_UNCROSSING = (
    "reconnected",
    "spots",
    "curves",
    "uncrossed-curves",
)


def write_resolution(
    canvas: Canvas, drawing: Drawing, arrangement: Arrangement, resolution: Resolution
) -> None:
    pen = main_pen(arrangement)
    if resolution.uncrossed:
        _write_uncrossing(canvas, drawing, arrangement, resolution.uncrossed, resolution.picture)
    highlights.mark_popular_faces(canvas, arrangement)
    if resolution.added:
        role = _CURVES_AFTER_UNCROSSING if resolution.uncrossed else _CURVES
        layer = canvas.part(role, "Resolving curve" + "s" * (len(resolution.added) > 1), None)
        for new in resolution.added:
            canvas.curve(layer, new.curve.pieces, pen, CURVE_CLASS)


def restore_originals(canvas: Canvas) -> int:
    """Returns how many objects show again. The curves that were added for the uncrossed puzzle
    may have been edited since, so they are hidden rather than removed."""
    canvas.remove(_RECONNECTED, _SPOTS)
    for layer in canvas.find(_CURVES_AFTER_UNCROSSING):
        layer.set("style", "display:none")
    return hiding.reveal(canvas.root, hiding.UNCROSSED)


def _write_uncrossing(
    canvas: Canvas,
    drawing: Drawing,
    arrangement: Arrangement,
    uncrossed: Uncrossed,
    picture: Picture,
) -> None:
    layer = canvas.part(_RECONNECTED, "Reconnected curves")
    replaced = uncrossed.reconnection.replaced
    hidden = {drawing.sources[shape].owner for shape in replaced}
    for owner in hidden:
        # A filled shape keeps its fill where it is, under and over whatever it was before.
        is_filled = any(shape.paint and drawing.sources[shape].owner is owner for shape in replaced)
        hiding.hide(owner, hiding.UNCROSSED, stroke_only=is_filled and tag_of(owner) != "use")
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

    width = main_pen(arrangement).width
    for spot in uncrossed.spots:
        merged = face_spot(arrangement, spot.merged[0])
        for turn in spot.turns:
            if picture.is_dark(merged) != picture.is_dark(face_spot(arrangement, turn.face)):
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
    highlights.mark_spots(canvas, _SPOTS, "Uncrossed spots", highlights.BLUE, spots)
