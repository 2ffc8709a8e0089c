"""Small additions that give a puzzle its level, whatever the rest of it is like."""

from __future__ import annotations

from dataclasses import replace
from itertools import pairwise

import numpy as np
import shapely

from ...geometry.arrays import Points
from ...geometry.bezier import sample
from ...geometry.polyline import as_points, at_distance, distances_along, length, midpoint, unit
from ...puzzle.editing import rebuilt, stretches_of
from ...puzzle.puzzle import Puzzle

_RADIUS = 2.6  # hundredths, of a bead or a curl where there is room: its cells are just legible
_OF_THE_ROOM = 0.6  # share of the way to the next line that one may take up, so that a gap stays
_CELLS_EACH = 90  # one is added for so many cells, so that a solver meets a few
_CURL_CROSSING = 0.45j  # radii off the line: where a curl crosses itself
_CURL = np.array([[0, 1.9 + 1.4j, -1.9 + 1.4j, 0]])  # radii from there: its loop, as a Bézier
_POINTS = 16  # of half a bead, and of a loop: enough to look round


def with_level(puzzle: Puzzle, level: str) -> Puzzle:
    """The puzzle with beads for the advanced level, or with curls for the expert one.

    A bead on a segment makes the faces beside it popular, and a curl makes a curve cross itself.
    Both go where the picture is not touched and there is most room.
    """
    ornament = _bead if level == "advanced" else _curl
    for _ in range(1 + len(puzzle.fills) // _CELLS_EACH):
        segment, radius = _roomiest(puzzle)
        stretches = stretches_of(puzzle)
        plain = stretches.pop(segment)
        stretches += [replace(plain, points=part) for part in ornament(plain.points, radius)]
        puzzle = rebuilt(puzzle, stretches)
    return puzzle


def _roomiest(puzzle: Puzzle) -> tuple[int, float]:
    """The segment with most room round its middle, and the radius that fits there."""
    lines = puzzle.plane.segment_lines
    middles = as_points([midpoint(points) for points in puzzle.plane.network.segments])
    distances = shapely.distance(middles[:, None], lines)
    np.fill_diagonal(distances, np.inf)
    room = np.minimum(distances.min(axis=1), shapely.length(lines) / 2)
    room[puzzle.is_outline | puzzle.plane.on_frame] = 0
    return int(room.argmax()), min(_RADIUS, _OF_THE_ROOM * float(room.max()))


def _stretch(points: Points, start: float, stop: float) -> Points:
    along = distances_along(points)
    inner = points[(along > start + 1e-6) & (along < stop - 1e-6)]
    return np.r_[at_distance(points, start), inner, at_distance(points, stop)]


def _round_the_middle(points: Points, radius: float) -> list[Points]:
    """The stretches of a line before its middle, within the radius of that, and after it."""
    total = length(points)
    cuts = (0, total / 2 - radius, total / 2 + radius, total)
    return [_stretch(points, start, stop) for start, stop in pairwise(cuts)]


def _bead(points: Points, radius: float) -> list[Points]:
    parts = _round_the_middle(points, radius)
    start, stop = parts[1][[0, -1]]
    turns = np.exp(1j * np.linspace(0, np.pi, _POINTS)[1:-1])
    halves = ((start + stop) / 2 + (start - stop) / 2 * each for each in (turns, turns.conj()))
    return [*parts, *(np.r_[start, half, stop] for half in halves)]


def _curl(points: Points, radius: float) -> list[Points]:
    """The line rises to a crossing, and loops beyond it."""
    before, _, after = _round_the_middle(points, radius)
    middle, way = (before[-1] + after[0]) / 2, radius * unit(after[0] - before[-1])
    crossing = middle + way * _CURL_CROSSING
    loop = sample(crossing + way * _CURL, np.array([_POINTS]))[0]
    return [np.append(before, crossing), loop, np.append(crossing, after)]
