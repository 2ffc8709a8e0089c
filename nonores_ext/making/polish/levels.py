"""Small additions that give a puzzle its level, whatever the rest of it is like."""

from __future__ import annotations

from dataclasses import replace
from itertools import pairwise

import numpy as np
import shapely

from ...geometry.bezier import sample
from ...geometry.polyline import as_points, at_distance, distances_along, length, midpoint, unit
from ...geometry.shapes import Array
from ...puzzle.editing import rebuilt, stretches_of
from ...puzzle.puzzle import Puzzle

_RADIUS = 2.6
"""Of a bead or a curl where there is room, in percent."""

_OF_THE_ROOM = 0.6
"""The most of the distance to the next line that one takes up."""

_CELLS_EACH = 90
"""One is added for so many cells."""


_CURL_CROSSING, _CURL = 0.45j, np.array([[0, 1.9 + 1.4j, -1.9 + 1.4j, 0]])
"""In radii along the line: where a curl crosses itself, and from there its loop as a Bézier."""

_POINTS = 16
"""Of half a bead, and of a loop."""


def with_level(puzzle: Puzzle, level: str) -> Puzzle:
    """A bead on a segment makes the faces beside it popular: advanced. A curl makes a curve cross
    itself: expert. Both go where the picture is not touched and there is most room."""
    ornament = _bead if level == "advanced" else _curl
    for _ in range(1 + len(puzzle.fills) // _CELLS_EACH):
        segment, radius = _roomiest(puzzle)
        stretches = stretches_of(puzzle)
        plain = stretches.pop(segment)
        stretches += [replace(plain, points=part) for part in ornament(plain.points, radius)]
        puzzle = rebuilt(puzzle, stretches)
    return puzzle


def _roomiest(puzzle: Puzzle) -> tuple[int, float]:
    """A segment, and the radius that there is room for."""
    lines = puzzle.plane.segment_lines
    middles = as_points([midpoint(points) for points in puzzle.plane.network.segments])
    distances = shapely.distance(middles[:, None], lines)
    np.fill_diagonal(distances, np.inf)
    room = np.minimum(distances.min(axis=1), shapely.length(lines) / 2)
    room[puzzle.is_outline | puzzle.plane.on_frame] = 0
    return int(room.argmax()), min(_RADIUS, _OF_THE_ROOM * float(room.max()))


def _stretch(points: Array, start: float, stop: float) -> Array:
    along = distances_along(points)
    inner = points[(along > start + 1e-6) & (along < stop - 1e-6)]
    return np.r_[at_distance(points, start), inner, at_distance(points, stop)]


def _round_the_middle(points: Array, radius: float) -> list[Array]:
    """The stretches before it, within the radius of it, and after it."""
    total = length(points)
    cuts = (0, total / 2 - radius, total / 2 + radius, total)
    return [_stretch(points, start, stop) for start, stop in pairwise(cuts)]


def _bead(points: Array, radius: float) -> list[Array]:
    parts = _round_the_middle(points, radius)
    start, stop = parts[1][[0, -1]]
    turns = np.exp(1j * np.linspace(0, np.pi, _POINTS)[1:-1])
    halves = ((start + stop) / 2 + (start - stop) / 2 * each for each in (turns, turns.conj()))
    return [*parts, *(np.r_[start, half, stop] for half in halves)]


def _curl(points: Array, radius: float) -> list[Array]:
    """The line rises to a crossing, and loops beyond it."""
    before, _, after = _round_the_middle(points, radius)
    middle, way = (before[-1] + after[0]) / 2, radius * unit(after[0] - before[-1])
    crossing = middle + way * _CURL_CROSSING
    loop = sample(crossing + way * _CURL, np.array([_POINTS]))[0]
    return [np.append(before, crossing), loop, np.append(crossing, after)]
