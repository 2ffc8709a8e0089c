"""An arc that swings far round has ends that would run into each other before they reach the frame.

Cutting it in two would put a bump on a round edge. So where it can be, it is closed into a ring.
"""

from __future__ import annotations

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ...geometry.arrays import Points
from ...geometry.bezier import sample
from ...geometry.polyline import as_lines, directions, end_to_end, evenly, length, swing, unit
from ..values.framing import SIDE
from .bows import SHORTEST, SPACING
from .ovals import needs_crossing

_FREE_SWING = np.radians(165)  # of an arc: with less, its ends point apart
_MOST_SWING = np.radians(280)  # of an arc: with more, its ends are bound to meet
_END_BENDS = np.radians([-15, 15])  # how far the adjustment may yet turn the ends of an arc
_ROUND = 1.3  # full turns, left and right together: a ring that turns by more is wavy
_ROUND_STEP = 4.0  # hundredths between the points at which that is measured, past any ripple
_TIGHTEST = 1 / 7  # curvature of the stretch that closes a ring: more would catch the eye
_CLEAR = 2.4  # hundredths that this stretch keeps from frame and contour: the width of a cell
_MOST_HUGGING = 14.0  # hundredths of it that may be nearer, to leave the contour and come back


def can_run_on(arc: Points, frame: BaseGeometry) -> bool:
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


def can_close(arc: Points, contour: Points, frame: BaseGeometry) -> bool:
    """Whether an arc that follows a part of the contour closes into a large, round ring."""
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


def as_ring(arc: Points) -> Points:
    return end_to_end([arc, _way_back(arc)])


def is_round(ring: Points) -> bool:
    return bool(abs(np.diff(directions(evenly(ring, _ROUND_STEP)))).sum() < _ROUND * 2 * np.pi)


def _way_back(arc: Points) -> Points:
    """A bow from the arc's stop to its start: for an arc of a circle, the rest of the circle."""
    headings = directions(arc)
    rest = min(2 * np.pi - abs(headings[-1] - headings[0]), np.pi)
    reach = abs(arc[0] - arc[-1]) / (3 * np.cos(rest / 4) ** 2)
    tips = arc[[-1, 0]]
    handles = tips + reach * unit(tips - arc[[-2, 1]])
    piece = np.array([[tips[0], *handles, tips[1]]])
    way = sample(piece, np.array([3 + int(3 * reach / SPACING)]))[0]
    way[[0, -1]] = tips
    return way
