"""The rail: a line round the frame's convex hull, on which each curve gets a slot for its clues.

It is convex, so slots that are apart on it only move farther apart on their way out.
"""

from __future__ import annotations

import numpy as np
import shapely

from ...geometry.arrays import Numbers, Points
from ...geometry.polyline import as_points, coordinates, distances_along, unit

LEAST_DEPTH = 0.7
"""The least distance from the hull to the rail, in font sizes, which keeps clues off the frame."""


_EDGES_TO_A_QUARTER_TURN = 24
"""Enough edges for the rail's corners to look smooth."""

_LEADER_POINTS = 17
"""Enough points for a leader's bends to look smooth."""


class Rail:
    """The line at a distance of `depth` round a hull. A position on it is a distance along it."""

    def __init__(self, hull: shapely.Geometry, depth: float) -> None:
        self.depth = depth
        self._hull = hull
        self._ring = shapely.get_exterior_ring(
            shapely.buffer(hull, depth, quad_segs=_EDGES_TO_A_QUARTER_TURN)
        )
        self._points = coordinates(self._ring)
        self._along = distances_along(self._points)
        self.length = float(self._along[-1])

    def locate(self, points: Points) -> Numbers:
        positions = shapely.line_locate_point(self._ring, as_points(points.ravel()))
        return np.reshape(positions, points.shape)

    def point(self, positions: Numbers) -> Points:
        return np.interp(positions % self.length, self._along, self._points)

    def outward(self, positions: Numbers) -> Points:
        links = shapely.shortest_line(self._hull, as_points(np.ravel(self.point(positions))))
        return unit(np.diff(coordinates(links).reshape(-1, 2))).reshape(np.shape(positions))

    def leaders(self, wanted: Numbers, placed: Numbers) -> Points:
        """The points of each leader, from the hull below `wanted`, easing over to `placed`."""
        risen = np.linspace(0, 1, _LEADER_POINTS)
        eased = risen * risen * (3 - 2 * risen)
        positions = wanted[:, None] + (placed - wanted)[:, None] * eased
        return self.point(positions) - self.outward(positions) * self.depth * (1 - risen)


def spread(wanted: Numbers, around: float, widths: Numbers, shifts: Numbers | float = 0) -> Numbers:
    """The nearest positions, in the same order round a rail, at which no slots overlap.

    The middle of each slot lies its shift beyond its position.

    Less the room that the slots before it take, each position must be no lower than the last.
    The rail has no first slot, so that is solved on three laps, and the middle one is kept.
    """
    order = np.argsort(wanted, kind="stable")
    laps = np.concatenate([(wanted + shifts)[order] + lap * around for lap in (-1, 0, 1)])
    lap_widths = np.tile(widths[order], 3)
    packed = np.cumsum(lap_widths) - lap_widths / 2
    placed = np.empty(len(order))
    placed[order] = np.split(_nearest_rising(laps - packed) + packed, 3)[1]
    return placed - shifts


def _nearest_rising(values: Numbers) -> Numbers:
    """Isotonic regression: neighbours that are out of order are pooled, and take their mean."""
    totals: list[float] = []
    sizes: list[int] = []
    for value in values.tolist():
        total, size = value, 1
        while totals and totals[-1] / sizes[-1] > total / size:
            total, size = total + totals.pop(), size + sizes.pop()
        totals.append(total)
        sizes.append(size)
    return np.repeat(np.divide(totals, sizes), sizes)
