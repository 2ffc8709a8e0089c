"""Where the clues stand.

Each open curve gets a slot on a rail round the frame, with a leader from one of its ends. The
two clues lie along the leader, one on each side. The rail is convex, so slots that are apart
on it only move farther apart on their way out, however long the clues are.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import shapely

from ..arrangement.arrangement import Arrangement
from ..geometry.polyline import as_points, coordinates, distances_along, unit
from ..geometry.shapes import Array

_FONT = 0.03
"""As a share of the frame's shorter side, where there is room."""

_SLOT = 2.7
"""The width of a slot, in font sizes."""


@dataclass(frozen=True, eq=False)
class Slot:
    """`leader` runs from the curve's end to the rail, and `outward` is the way on from there.
    The clues read in the direction `reading`, which is never upside down; followed that way,
    the curve runs against its darts if `backwards`."""

    curve: int
    leader: Array
    outward: complex
    reading: complex
    backwards: bool


@dataclass(frozen=True)
class Layout:
    font_size: float
    slots: tuple[Slot, ...]


def lay_out_clues(arrangement: Arrangement) -> Layout:
    frame = arrangement.frame
    curves = [i for i, curve in enumerate(arrangement.map.curves) if not curve.closed]
    hull = frame.polygon.convex_hull
    font = min(_FONT * frame.shorter_side, hull.length / (1.25 * _SLOT * max(1, len(curves))))
    if not curves:
        return Layout(font, ())
    darts = [arrangement.map.curves[curve].darts for curve in curves]
    ends = np.array([[arrangement.vertex(d[0] ^ 1), arrangement.vertex(d[-1])] for d in darts])
    font = _grid_font(ends, font)
    inland = (
        shapely.distance(hull.boundary, as_points(ends.ravel())).reshape(-1, 2)
        > 5 * frame.same_point
    )

    depth = 0.8 * font
    for _ in range(3):
        rail = _Rail(hull, depth)
        natural = rail.locate(ends.ravel()).reshape(-1, 2)
        chosen = _choose_ends(natural, rail.outward(natural), inland, rail.length, _SLOT * font)
        wanted = natural[np.arange(len(curves)), chosen]
        placed = _spread(wanted, rail.length, _SLOT * font)
        # Leaders that have far to go sideways need more depth, or they run together.
        needed = 0.8 * font + 0.7 * abs(placed - wanted).max()
        if needed <= 1.2 * depth:
            break
        depth = needed

    slots = []
    t = np.linspace(0, 1, 17)
    for i, curve in enumerate(curves):
        positions = wanted[i] + (placed[i] - wanted[i]) * t * t * (3 - 2 * t)
        leader = rail.point(positions) - rail.outward(positions) * rail.depth * (1 - t)
        outward = complex(rail.outward(placed[i]))
        reads_out = outward.real > 1e-3 or (outward.real > -1e-3 and outward.imag > 0)
        leader = np.append(ends[i, chosen[i]], leader[0 if inland[i, chosen[i]] else 1 :])
        slots.append(
            Slot(curve, leader, outward, outward if reads_out else -outward, reads_out != chosen[i])
        )
    return Layout(font, tuple(slots))


def _grid_font(ends: Array, font: float) -> float:
    """Smaller type, by up to 30 percent, where that spares most of the leaders a detour."""
    if len(ends) < 2:
        return font
    spots = as_points(ends.ravel())
    nearest = shapely.STRtree(spots).query_nearest(spots, exclusive=True, return_distance=True)[1]
    spacing = float(np.median(nearest)) if len(nearest) else 0.0
    return min(font, max(0.7 * font, 0.99 * spacing / _SLOT))


class _Rail:
    def __init__(self, hull: shapely.Geometry, depth: float) -> None:
        self.depth = depth
        self._hull = hull
        self._ring = shapely.get_exterior_ring(shapely.buffer(hull, depth, quad_segs=24))
        self._points = coordinates(self._ring)
        self._along = distances_along(self._points)
        self.length = float(self._along[-1])

    def locate(self, points: Array) -> Array:
        return np.asarray(shapely.line_locate_point(self._ring, as_points(points)))

    def point(self, positions: Array) -> Array:
        return np.interp(positions % self.length, self._along, self._points)

    def outward(self, positions: Array) -> Array:
        links = shapely.shortest_line(self._hull, as_points(np.ravel(self.point(positions))))
        return unit(np.diff(coordinates(links).reshape(-1, 2))).reshape(np.shape(positions))


def _choose_ends(
    positions: Array, outward: Array, inland: Array, around: float, slot: float
) -> Array:
    """The left or top end, as in a classic nonogram, unless the other is less crowded."""
    bias = 0.05 * (outward.real + outward.imag) + 10.0 * inland
    chosen = bias.argmin(axis=1)
    every = np.arange(len(positions))
    for curve in np.tile(every, 3):
        apart = abs(positions[curve, :, None] - np.delete(positions[every, chosen], curve))
        crowding = np.maximum(0, 1 - np.minimum(apart, around - apart) / slot).sum(axis=1)
        chosen[curve] = (crowding + bias[curve]).argmin()
    return chosen


def _spread(wanted: Array, around: float, slot: float) -> Array:
    """The nearest positions, in the same order round the rail, that are a slot apart."""
    order = np.argsort(wanted, kind="stable")
    count = len(order)
    # Isotonic regression on three laps, of which the middle one is kept.
    laps = np.concatenate([wanted[order] + lap * around for lap in (-1, 0, 1)])
    pools: list[tuple[float, int]] = []
    for value in laps - slot * np.arange(3 * count):
        total, size = value, 1
        while pools and pools[-1][0] / pools[-1][1] > total / size:
            earlier = pools.pop()
            total, size = total + earlier[0], size + earlier[1]
        pools.append((total, size))
    level = np.concatenate([np.full(size, total / size) for total, size in pools])
    placed = np.empty(count)
    placed[order] = (level + slot * np.arange(3 * count))[count : 2 * count]
    return placed
