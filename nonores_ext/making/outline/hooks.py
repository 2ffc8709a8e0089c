"""An arc that swings far round has ends that would run into each other before they reach the frame.

Cutting it in two would put a bump on a round edge. So where it can be, it is closed into a ring.
"""

from __future__ import annotations

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ...geometry.bezier import sample
from ...geometry.polyline import as_lines, directions, end_to_end, evenly, length, swing, unit
from ...geometry.shapes import Array
from ..values.framing import SIDE
from .bows import SHORTEST
from .ovals import needs_crossing

_FREE_SWING, _MOST_SWING = np.radians(165), np.radians(280)
"""An arc that swings by more than the first has ends that may run into each other. Past the second
they do."""

_END_BENDS = np.radians([-15, 15])
"""How far the adjustment may turn the ends of an arc."""

_ROUND, _ROUND_STEP = 1.3, 4.0
"""A round ring turns by no more than so many full turns, left and right, in steps this long."""

_TIGHTEST = 1 / 7
"""The curvature of the stretch that closes a ring. More would be a hook."""

_CLEAR, _MOST_HUGGING = 2.4, 14.0
"""That stretch keeps the width of a cell from the frame; and from the contour, but for this length,
in which it leaves the contour and comes back."""

_STEP = 1.5
"""Between its points."""


def can_run_on(arc: Array, frame: BaseGeometry) -> bool:
    """Whether its ends, carried straight on, reach the frame before they meet the arc."""
    if swing(arc) < _FREE_SWING:
        return True
    if swing(arc) > _MOST_SWING:
        return False
    tips, outward = arc[[0, -1]], unit(arc[[0, -1]] - arc[[1, -2]])
    # The ends are still to be bent into corners, either way.
    bent = (tips + 3 * SIDE * outward * np.exp(1j * np.array([turn, -turn])) for turn in _END_BENDS)
    lines = as_lines([np.r_[first, arc, last] for first, last in bent])
    return bool(shapely.is_simple(shapely.clip_by_rect(lines, *frame.bounds)).all())


def can_close(arc: Array, contour: Array, frame: BaseGeometry) -> bool:
    """Into a large, round ring. The arc follows a part of the contour."""
    way = _way_back(arc)
    ring = end_to_end([arc, way])
    if length(way) < SHORTEST or needs_crossing(ring) or not is_round(ring):
        return False
    bends = abs(np.diff(directions(way))) / abs(np.diff(way))[1:]
    is_hugging = abs(way[:, None] - contour).min(axis=1) < _CLEAR
    line = as_lines([ring])[0]
    return bool(
        bends.max() < _TIGHTEST
        and is_hugging.mean() * length(way) < _MOST_HUGGING
        and line.is_simple
        and frame.contains(line)
        and not frame.boundary.dwithin(line, _CLEAR)
    )


def as_ring(arc: Array) -> Array:
    return end_to_end([arc, _way_back(arc)])


def is_round(ring: Array) -> bool:
    return bool(abs(np.diff(directions(evenly(ring, _ROUND_STEP)))).sum() < _ROUND * 2 * np.pi)


def _way_back(arc: Array) -> Array:
    """From its stop to its start. For an arc of a circle, that is nearly the rest of the circle."""
    headings = directions(arc)
    rest = min(2 * np.pi - abs(headings[-1] - headings[0]), np.pi)
    reach = abs(arc[0] - arc[-1]) / (3 * np.cos(rest / 4) ** 2)
    tips = arc[[-1, 0]]
    handles = tips + reach * unit(tips - arc[[-2, 1]])
    piece = np.array([[tips[0], *handles, tips[1]]])
    way = sample(piece, np.array([3 + int(3 * reach / _STEP)]))[0]
    way[[0, -1]] = tips
    return way
