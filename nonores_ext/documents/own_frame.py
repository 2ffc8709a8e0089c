"""A frame that the designer has drawn round her picture, and her curves across it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import shapely

from ..geometry.arrays import Beziers
from ..geometry.bezier import flatten, flatten_all, size_of
from ..geometry.polyline import as_lines, coordinates, extent, inside, is_closed, xy
from ..geometry.regions import hull
from ..geometry.shapes import Line, Shape
from ..making.values.framing import Ground
from ..options import option_name
from ..puzzle.arrangement import arrange
from ..puzzle.flattening import flattened
from ..puzzle.frame import FLATTENING, Frame
from ..puzzle.frame_finding import closed_outlines
from ..puzzle.paper import is_visible
from ..reporting.problems import InputError, Problem, problem_at
from ..reporting.wording import either
from ..svg.document import Element
from ..svg.reading.reader import Drawing, Reader
from .arranging import named_frame
from .made_puzzles import is_made, made_objects
from .settings import Scope

_THIN = 0.02
"""As a share of its frame. A bolder stroke is part of a picture, as the ring of a road sign is."""

_LEAST_EXTENT = 0.3
"""A picture has this share of its frame's size. Less is a detail, as the eyes of a face are."""

_LEAST_AREA = 0.06
"""A picture has this share of its frame's area, for the same reason."""

_MOSTLY = 0.8
"""This share of a picture lies within its frame, which may cut off a little."""

_REACHING = 0.01
"""As a share of the frame, by how much a curve's ends may fall short of it."""

_MOST_OUTLINES = 6
"""Only the largest are looked at: a drawing may have thousands."""

_ROUGH = 1e-3
"""How far a line may stray while it is only being looked at, as a share of its size."""


@dataclass(frozen=True, eq=False)
class OwnFrame:
    """A frame that the designer has drawn round her picture, with any curves across it.

    `elements` draw the frame and the curves, and so are no part of the picture. There is a `ground`
    if the puzzle is to be made in them.
    """

    elements: Sequence[Element] = ()
    ground: Ground | None = None
    warnings: Sequence[Problem] = ()


def own_frame(root: Element, scope: Scope, takes_outline: bool) -> OwnFrame:
    """Find the frame that the scope names, or else an empty outline round the picture.

    The outline becomes the frame if the caller `takes_outline` and a picture is selected, and is
    otherwise left out.
    """
    drawing = Reader(root, [*scope.ids, *filter(None, [scope.frame])]).read(
        without=made_objects(root)
    )
    shapes = [s for s in drawing.shapes if not (s.added or is_made(drawing.sources[s].owner))]
    if scope.frame:
        named = [pieces for s in shapes if scope.frame in s.members_of for pieces in s.subpaths]
        tolerance = FLATTENING * size_of(named) if named else 1.0
        frame = named_frame(drawing, scope.frame, [], scope.snap, tolerance)
        return _in_use(drawing, frame, _curves_across(frame, shapes), scope)
    chosen = [shape for shape in shapes if shape.members_of] or shapes
    is_wanted = takes_outline and bool(scope.ids)
    for outline, frame in _empty_outlines(shapes if is_wanted else chosen):
        curves = _curves_across(frame, shapes)
        picture = [shape for shape in chosen if shape is not outline and shape not in curves]
        if not _holds_picture(frame, picture, is_apart=outline not in chosen):
            continue
        if is_wanted:
            lines = flattened([outline], FLATTENING * frame.size)
            return _in_use(drawing, closed_outlines(lines, 0)[0], curves, scope)
        return _left_out(drawing, outline, curves)
    return OwnFrame()


def _empty_outlines(shapes: list[Shape]) -> list[tuple[Shape, Frame]]:
    """The closed outlines that have no fill, the smallest first."""
    found = []
    for shape in filter(_is_bare_line, shapes):
        path, size = shape.strokes[0], size_of(list(shape.strokes))
        points = flatten(path, _ROUGH * size)
        if (
            len(shape.strokes) == 1
            and is_closed(points)
            and len(points) > 3
            and _is_thin(shape, size)
        ):
            polygon = shapely.Polygon(xy(points))
            if polygon.is_valid and polygon.area > _LEAST_AREA * size**2:
                found.append((shape, Frame(polygon)))
    return sorted(found, key=lambda pair: pair[1].polygon.area)[-_MOST_OUTLINES:]


def _curves_across(frame: Frame, shapes: list[Shape]) -> list[Shape]:
    inner = frame.polygon.buffer(-_REACHING * frame.size)

    def crosses(pieces: Beziers) -> bool:
        points = flatten(pieces, _ROUGH * frame.size)
        ends_inside = inside(inner, points[[0, -1]]).any()
        return not (is_closed(points) or ends_inside) and inner.intersects(as_lines([points])[0])

    own = {line.shape for line in frame.lines}
    lines = (s for s in shapes if _is_bare_line(s) and _is_thin(s, frame.size) and s not in own)
    return [shape for shape in lines if all(map(crosses, shape.strokes))]


def _holds_picture(frame: Frame, picture: list[Shape], is_apart: bool) -> bool:
    """Whether a picture lies within the outline.

    An outline that `is_apart`, as it is not selected, may hold a picture of bare lines too.
    """
    solid = [shape for shape in picture if is_apart or not _is_bare_line(shape)]
    # A backdrop lies under the frame, and not in it.
    hulls = [area for area in map(hull, solid) if not area.covers(frame.polygon)]
    area = shapely.union_all(hulls)
    if area.is_empty or extent(coordinates(area)) < _LEAST_EXTENT * frame.size:
        return False
    within = area.intersection(frame.polygon).area
    is_large = is_apart or within > _LEAST_AREA * frame.polygon.area
    is_free = is_apart or _stands_free(frame, picture)
    return is_large and is_free and within >= _MOSTLY * area.area


def _stands_free(frame: Frame, picture: list[Shape]) -> bool:
    """Whether the outline is no part of a drawing.

    The outline of a drawing has other lines that end on it, or its own fill right beside it.
    """
    paths = [pieces for shape in picture for pieces in shape.subpaths]
    lines = [line for line in flatten_all(paths, _ROUGH * frame.size) if len(line) > 1]
    return not shapely.dwithin(
        frame.polygon.exterior, as_lines(lines), _REACHING * frame.size
    ).any()


def _is_bare_line(shape: Shape) -> bool:
    return bool(shape.strokes) and not (shape.paint and is_visible(shape.paint, (1, 1, 1)))


def _is_thin(shape: Shape, size: float) -> bool:
    return shape.pen is not None and shape.pen.width < _THIN * size


def _in_use(drawing: Drawing, frame: Frame, curves: list[Shape], scope: Scope) -> OwnFrame:
    shapes = [*(line.shape for line in frame.lines), *curves]
    lines: Sequence[Line] = ()
    if curves:
        given = flattened(curves, frame.flattening)
        arrangement = arrange(given, frame, max(scope.snap, _REACHING))
        if self_crossings := arrangement.map.self_crossings:
            what = "A curve across the frame crosses itself"
            at = arrangement.vertex(self_crossings[0][0])
            names = arrangement.linework.names_at(at)
            raise InputError(problem_at("self-crossing", what, "Redraw it.", at, names))
        lines = arrangement.linework.lines
    return OwnFrame([drawing.sources[s].owner for s in shapes], Ground(frame, lines, is_firm=True))


def _left_out(drawing: Drawing, outline: Shape, curves: list[Shape]) -> OwnFrame:
    what = "Left out a frame round the picture" + (", and lines across it" if curves else "")
    mend = either(f"name it with {option_name('frame')}", "select the picture")
    at = complex(outline.strokes[0][0, 0])
    warning = problem_at("left-out", what, f"To make the puzzle in it, {mend}.", at, [outline.name])
    return OwnFrame([drawing.sources[s].owner for s in (outline, *curves)], None, [warning])
