"""Where a redrawn puzzle shows something else than the designer painted."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ...geometry.arrays import Numbers, Points
from ...geometry.polyline import as_points, as_polylines, evenly, nearest_on, simplified
from ...geometry.regions import agreement, middle_of, polygons_of
from ...operations.tidy import LEAST_OVERLAP, Tidied
from ...puzzle.frame import Frame
from ...puzzle.legibility import worst_apart
from ...puzzle.loose_paint import LoosePaint
from ...puzzle.puzzle import Puzzle
from ..problems import Problem, problem_at

_MOVED = 1.5
"""In percent. An outline that has moved farther is named."""

_STEP = 0.5
"""In percent, between the points at which outlines are compared: well below a legible cell."""

_APART = 8.0
"""In percent, between the places that are named, so that one change is named once."""

_NAMED = 8
"""How many places are."""

_SHOWN = 0.5
"""The share of a painted shape that must have its colour, for it to be in the answer."""


def picture_kept(paint: LoosePaint, tidied: Tidied) -> tuple[float | None, list[Problem]]:
    """The overlap with the picture as it was painted, and a problem if that is too little."""
    if tidied.overlap is None:
        return None, []
    kept = agreement(paint.regions, tidied.puzzle.regions_in(paint.palette))
    if kept >= LEAST_OVERLAP:
        return round(kept, 4), []
    cause, mend = "To be legible", "Enlarge its finest details."
    if tidied.overlap - kept > 1 - tidied.overlap:
        cause, mend = "As whole faces", "Restore the originals, and paint it bolder."
    what = f"{cause}, the picture keeps an overlap of only {kept:.3f}"
    return round(kept, 4), [problem_at("picture-changed", what, mend)]


def changed_places(paint: LoosePaint, puzzle: Puzzle) -> list[Problem]:
    """The painted details that no cell holds, and the other places where the outline moved."""
    percent, regions = puzzle.frame.shorter_side / 100, puzzle.regions_in(paint.palette)
    lost = sorted(_lost_shapes(paint, regions), key=lambda shape: -shape.area)
    what, mend = (
        "No cell can hold a painted detail",
        "Paint it larger, or farther from other edges.",
    )
    found = [problem_at("detail-lost", what, mend, middle_of(shape)) for shape in lost[:_NAMED]]
    moves, places = _moves(paint.regions, regions, puzzle.frame)
    is_named = shapely.dwithin(shapely.union_all(lost), as_points(places), _MOVED * percent)
    chosen = (moves > _MOVED * percent) & ~is_named
    mend = "To keep it, restore the originals and give the lines more room there."
    for move, at in worst_apart(-moves[chosen], places[chosen], _APART * percent)[:_NAMED]:
        what = f"The picture's outline had to move by {-move / percent:.1f}%"
        found.append(problem_at("outline-moved", what, mend, at))
    return found


def cut_by_frame(picture: BaseGeometry, frame: Frame) -> list[Problem]:
    """A warning if the frame cuts off part of the picture.

    A backdrop, which runs all round, is not cut. Nor is a fill that merely overshoots.
    """
    if picture.is_empty or picture.covers(frame.polygon.exterior):
        return []
    reach = _MOVED * frame.shorter_side / 100
    within = [part for part in polygons_of(picture) if (part & frame.polygon).area > reach**2]
    beyond = polygons_of(shapely.union_all(within) - frame.polygon.buffer(reach))
    what, mend = "The frame cuts the picture", "Enlarge the frame, or move the picture."
    return [
        problem_at("picture-cut", what, mend, nearest_on(frame.polygon.exterior, middle_of(part)))
        for part in sorted(beyond, key=lambda part: -part.area)[:_NAMED]
    ]


def _lost_shapes(paint: LoosePaint, regions: Sequence[BaseGeometry]) -> Iterator[shapely.Polygon]:
    if not paint.shapes:
        return
    wrong = shapely.union_all([a ^ b for a, b in zip(paint.regions, regions, strict=True)])
    for shape in paint.shapes:
        if (shape & wrong).area > (1 - _SHOWN) * shape.area:
            yield shape


def _moves(
    before: Sequence[BaseGeometry], after: Sequence[BaseGeometry], frame: Frame
) -> tuple[Numbers, Points]:
    """For points along both outlines, the distance to the other one, and the points."""
    step = _STEP * frame.shorter_side / 100
    moves, places = [np.zeros(0)], [np.zeros(0, complex)]
    for pair in zip(before, after, strict=True):
        for one, other in (pair, pair[::-1]):
            if one.is_empty or other.is_empty:
                continue
            rings = shapely.get_rings(np.array(polygons_of(one), object))
            points = np.concatenate([evenly(ring, step) for ring in as_polylines(rings)])
            edge = simplified([other.boundary], step / 10)[0]
            moves.append(shapely.distance(as_points(points), edge))
            places.append(points)
    return np.concatenate(moves), np.concatenate(places)
