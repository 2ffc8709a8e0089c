"""Painted shapes that no faces show, as no curve follows their edges."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import shapely
from shapely.geometry.base import BaseGeometry

from ..geometry.polyline import simplified
from ..geometry.regions import polygons_of, valid_area
from ..geometry.shapes import Paint
from .plane import Plane
from .puzzle import Fill, Puzzle

_WIDE = 0.9
"""In percent, a radius. Paint that strays by less from a line is a sloppy fill, since no cell could
lie between the two."""

_TIPS = 2.0
"""In percent, how much of a shape's narrower parts belongs to it."""

_AWAY = 0.7
"""In percent. Paint that is farther than this from all lines is no overshoot along one."""

_MOSTLY_AWAY = 0.4
"""The share of a narrow shape that must lie so far away, for it to count."""

_SEEN = 0.15
"""In square percent, the least area that anybody would notice."""

_AROUND = 9.0
"""In percent. A round eye differs from the faces a little all round, and much at one place only.
So all that lies this near a shape counts too."""

_HAIRLINE = 0.2
"""In percent, a radius. What is thinner is the gap of a bucket fill, even beside a shape."""


@dataclass(frozen=True, eq=False)
class LoosePaint:
    """`shapes` are where the paint differs from the faces, and their `extent` includes the smaller
    differences beside them. `regions` has, for each colour, what its faces cover with that put
    right. `fills` are for a face of each colour, after the empty one. Without a `palette` there is
    one colour."""

    shapes: list[shapely.Polygon]
    extent: BaseGeometry
    regions: list[BaseGeometry]
    fills: list[Fill]
    palette: tuple[str, ...]


def loose_paint(
    puzzle: Puzzle, painted: Sequence[BaseGeometry], paints: Sequence[Paint]
) -> LoosePaint:
    """`painted` has the paint of each of the puzzle's colours, and `paints` what that is."""
    frame, regions = puzzle.frame, list(puzzle.regions)
    painted = [
        simplified([region], frame.size / 5000)[0].buffer(0) & frame.polygon for region in painted
    ]
    bare = puzzle.picture - shapely.union_all(painted)
    strays = [bare, *(paint - region for paint, region in zip(painted, regions, strict=True))]
    found = [_shapes_among(polygons_of(stray), puzzle.plane) for stray in strays]
    shapes, taken = [shape for own in found for shape in own], []
    for colour, (stray, own) in enumerate(zip(strays, found, strict=True)):
        if parts := [*own, *_rest_of(shapes, stray, frame.shorter_side / 100)]:
            taken += parts
            whole = shapely.union_all(parts).buffer(frame.size / 2000, 1, join_style="mitre")
            regions = [r | whole if n == colour else r - whole for n, r in enumerate(regions, 1)]
    fills = [Fill(), *(Fill(colour, paint) for colour, paint in enumerate(paints, 1))]
    return LoosePaint(
        shapes, shapely.union_all(taken), list(map(valid_area, regions)), fills, puzzle.palette
    )


def _shapes_among(parts: list[shapely.Polygon], plane: Plane) -> list[shapely.Polygon]:
    percent, shapes = plane.frame.shorter_side / 100, []
    for part in (part for part in parts if part.area > _SEEN * percent**2):
        core = part.buffer(-_WIDE * percent, 2)
        if not core.is_empty:
            shapes += polygons_of(part & core.buffer((_WIDE + _TIPS) * percent, 2))
            continue
        near = plane.segment_lines[shapely.dwithin(part.envelope, plane.segment_lines, percent)]
        rough = simplified(near, _AWAY * percent / 10)
        away = (part - shapely.union_all(shapely.buffer(rough, _AWAY * percent, quad_segs=2))).area
        if away > max(_SEEN * percent**2, _MOSTLY_AWAY * part.area):
            shapes.append(part)
    return shapes


def _rest_of(
    shapes: list[shapely.Polygon], stray: BaseGeometry, percent: float
) -> list[shapely.Polygon]:
    if not shapes:
        return []
    around = shapely.union_all(shapes).buffer(_AROUND * percent, 2)
    near = (part for part in polygons_of(stray) if around.contains(part))
    return [part for part in near if not part.buffer(-_HAIRLINE * percent, 1).is_empty]
