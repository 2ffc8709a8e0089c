"""The contours of a picture as *arcs*: smooth stretches that one curve each can carry.

A contour is cut into bows. Bows that meet smoothly make one arc, so a straight edge stays straight
and a round one round. Between two arcs is a corner, where their curves cross.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ...geometry.polyline import (
    as_lines,
    as_points,
    directions,
    end_to_end,
    evenly,
    is_closed,
    length,
    swing,
    unit,
    xy,
)
from ...geometry.shapes import Array
from .adjusting import Adjustment, Bows
from .bows import POINTS_FITTED, SHORTEST, fitted_bows
from .framing import SIDE
from .ovals import as_oval

_SAMPLING = 1.25
"""Between the points at which a contour may be cut."""

_LONGEST = 44
"""In samples, the longest stretch that one bow may follow."""

_LEAST_RADIUS = 8.0
"""Tighter bends catch the eye in a blank puzzle, so they become corners."""

_SMALL_RING, _SMALL_RING_RADIUS = 36.0, 16.0
"""A ring that is shorter, and no oval, is a few nearly straight arcs: curves that bent round
it would tie a knot."""


_SHORT_CHORD_PRICE = 20.0
"""In squared error, for a chord that is too short by 1."""

_SMOOTH = np.radians(20)
"""Two bows that meet at less are one arc."""

_FREE_SWING, _MOST_SWING = np.radians(165), np.radians(280)
"""An arc that swings by more than the first has ends that may run into each other."""

_END_BENDS = np.radians([-15, 15])
"""How far the adjustment may turn the ends of an arc."""

_ROUND = 1.3
"""A smooth ring that turns by no more than so many full turns, left and right, is one curve."""

_CENTRAL = 0.6
"""In radians of turn: how much rather an arc is cut in its middle than at its end."""

_BUSY_RADIUS, _BUSY, _MOST_BUSY, _BUSY_POWER = 13.0, 2.3, 2.4, 3
"""Corners within the radius are counted, the nearer the more. With more than the second number,
the price rises by their ratio, up to the third, to this power."""

_SPARING_ROUNDS = 2

_BOWS_OF_AN_OVAL = 2
"""It costs the curves that cross in it."""

_WORTH_OF_WIDTH, _WORTH_OF_AREA = 3.0, 2.0
"""What leaving a ring out costs: its squared error, and more, as an eye matters beyond its size."""


@dataclass(frozen=True, eq=False)
class Outline:
    """`arcs` are open polylines, and `rings` closed ones. `loss` is about the area that they get
    wrong."""

    arcs: list[Array]
    rings: list[Array]
    loss: float


class Tracing:
    """All ways to cut some contours, from which the best for a price is chosen. The *price* is the
    squared error, summed along the contour, that one more bow must save."""

    def __init__(self, contours: Sequence[Array], frame: BaseGeometry) -> None:
        ovals = [as_oval(points) for points in contours]
        self._ovals = [oval for oval in ovals if oval is not None]
        self._contours = [
            _Contour(points, frame)
            for points, oval in zip(contours, ovals, strict=True)
            if oval is None
        ]

    def spare_busy_places(self, price: float) -> None:
        """Every corner sends two curves out, so many close together tie a knot. There, a bow is
        made dearer than the price."""
        for _ in range(_SPARING_ROUNDS):
            corners = np.concatenate([[], *(each.corner_points(price) for each in self._contours)])
            for contour in self._contours:
                contour.raise_prices_near(corners)

    def count(self, price: float) -> int:
        """Of arcs."""
        return sum(len(contour.corner_points(price)) for contour in self._contours)

    def outline(self, price: float) -> Outline:
        lines, loss = [], 0.0
        for oval in self._ovals:
            area = shapely.Polygon(xy(oval)).area
            if _BOWS_OF_AN_OVAL * price < _worth(area, length(oval)):
                lines.append(oval)
            else:
                loss += area
        for contour in self._contours:
            own = contour.arcs(price)
            lines += own
            loss += contour.loss(own)
        rings = [line for line in lines if is_closed(line)]
        return Outline([line for line in lines if not is_closed(line)], rings, loss)


class _Contour:
    def __init__(self, contour: Array, frame: BaseGeometry) -> None:
        self._frame, self._is_closed = frame, is_closed(contour)
        self._points = points = evenly(contour, min(_SAMPLING, length(contour) / 12))
        self._step = length(points) / (len(points) - 1)
        self._area, self._worth = length(points), math.inf
        if self._is_closed:
            self._points = _from_sharpest_corner(points)
            self._area = shapely.Polygon(xy(points)).area
            self._worth = _worth(self._area, length(points))
        self._is_small = self._is_closed and length(points) < _SMALL_RING
        self._least_radius = _SMALL_RING_RADIUS if self._is_small else _LEAST_RADIUS
        self._errors = self._all_errors()
        self._surcharges = np.ones(len(points))
        self._cuts: dict[float, list[int]] = {}

    def corner_points(self, price: float) -> Array:
        if not (cuts := self._cuts_at(price)):
            return np.zeros(0, complex)
        return self._points[cuts[:-1]][self._corners(self._bows(cuts))]

    def raise_prices_near(self, corners: Array) -> None:
        nearness = np.maximum(0, 1 - (abs(self._points[:, None] - corners) / _BUSY_RADIUS) ** 2)
        factors = np.clip(nearness.sum(axis=1) / _BUSY, 1, _MOST_BUSY) ** _BUSY_POWER
        if factors.max() > 1:
            self._surcharges *= factors
            self._cuts.clear()

    def arcs(self, price: float) -> list[Array]:
        if not (cuts := self._cuts_at(price)):
            return []
        bows = self._bows(cuts)
        is_corner = self._corners(bows)
        owners = np.searchsorted(cuts, np.arange(len(self._points) - 1), "right") - 1
        bows = Adjustment(bows, is_corner, self._points[:-1], owners, self._least_radius).run()
        lines = bows.polylines()
        return [end_to_end([lines[bow] for bow in arc]) for arc in _arcs(is_corner)]

    def loss(self, arcs: list[Array]) -> float:
        if not arcs:
            return self._area
        traced = shapely.multilinestrings(as_lines(arcs))
        return self._step * float(shapely.distance(as_points(self._points), traced).sum())

    def _all_errors(self) -> Array:
        """Of the bow that ends at each sample, for each number of samples that it spans."""
        count = len(self._points) - 1
        spans = np.arange(1, min(_LONGEST, count // 2 if self._is_closed else count) + 1)
        stops = np.arange(count + 1)[:, None]
        stretches = self._stretches(stops - spans, stops)
        errors = fitted_bows(stretches, self._least_radius)[2] * spans * self._step
        too_short = np.maximum(0, SHORTEST - abs(stretches[..., -1] - stretches[..., 0]))
        errors += _SHORT_CHORD_PRICE * too_short**2
        errors[stops < spans] = np.inf
        return errors

    def _stretches(self, starts: Array, stops: Array) -> Array:
        along = np.linspace(starts, stops, POINTS_FITTED, axis=-1)
        return np.interp(along, np.arange(len(self._points)), self._points)

    def _cuts_at(self, price: float) -> list[int]:
        """The first and last samples of the bows; none if the contour is not worth them."""
        if price not in self._cuts:
            cuts = _cheapest_cuts(self._errors, price * self._surcharges)
            # Two curves that crossed twice so close together would make popular faces.
            if self._is_small and len(cuts) < 4:
                cuts = np.linspace(0, cuts[-1], 4).round().astype(int).tolist()
            is_worth_it = price * self._surcharges[cuts[1:]].sum() < self._worth
            self._cuts[price] = cuts if is_worth_it else []
        return self._cuts[price]

    def _bows(self, cuts: list[int]) -> Bows:
        a, b, _ = fitted_bows(
            self._stretches(np.array(cuts[:-1]), np.array(cuts[1:])), self._least_radius
        )
        return Bows(self._points[cuts[:-1] if self._is_closed else cuts], a, b)

    def _corners(self, bows: Bows) -> Array:
        """For each bow, whether an arc begins with it."""
        turns, lines = abs(bows.turns), bows.polylines()
        is_corner = (turns > _SMOOTH) | self._is_small
        is_corner[0] |= not self._is_closed
        waiting = _arcs(is_corner)
        while waiting:
            arc = waiting.pop()
            points = end_to_end([lines[bow] for bow in arc])
            if not is_corner.any() and _is_round(points):
                break
            if len(arc) > 1 and not self._can_run_on(points):
                off_centre = abs(np.linspace(-1, 1, len(arc) + 1)[1:-1])
                cut = 1 + int((turns[arc[1:]] - _CENTRAL * off_centre).argmax())
                is_first = not is_corner.any()
                is_corner[arc[cut]] = True
                waiting += _arcs(is_corner) if is_first else [arc[:cut], arc[cut:]]
        return is_corner

    def _can_run_on(self, points: Array) -> bool:
        """Whether its ends, carried straight on, reach the frame before they meet the arc."""
        if swing(points) < _FREE_SWING:
            return True
        if swing(points) > _MOST_SWING:
            return False
        tips, outward = points[[0, -1]], unit(points[[0, -1]] - points[[1, -2]])
        # The ends are still to be bent into corners, either way.
        bent = (
            tips + 3 * SIDE * outward * np.exp(1j * np.array([turn, -turn])) for turn in _END_BENDS
        )
        lines = as_lines([np.r_[first, points, last] for first, last in bent])
        return bool(shapely.is_simple(shapely.clip_by_rect(lines, *self._frame.bounds)).all())


def _worth(area: float, around: float) -> float:
    return area * (_WORTH_OF_WIDTH * area / around + _WORTH_OF_AREA)


def _cheapest_cuts(errors: Array, prices: Array) -> list[int]:
    """By dynamic programming over the samples."""
    count, longest = errors.shape
    totals, spans = np.full(longest + count, np.inf), np.zeros(count, int)
    totals[longest] = 0
    for stop in range(1, count):
        options = totals[stop : stop + longest][::-1] + errors[stop]
        spans[stop] = best = options.argmin()
        totals[longest + stop] = options[best] + prices[stop]
    cuts = [count - 1]
    while cuts[-1]:
        cuts.append(int(cuts[-1] - spans[cuts[-1]] - 1))
    return cuts[::-1]


def _arcs(is_corner: Array) -> list[list[int]]:
    """The bows of each arc, from one corner round to the next."""
    count = len(is_corner)
    starts = np.flatnonzero(is_corner).tolist() or [0]
    return [
        [bow % count for bow in range(start, stop)]
        for start, stop in pairwise([*starts, starts[0] + count])
    ]


def _from_sharpest_corner(ring: Array) -> Array:
    points = ring[:-1]
    turns = np.angle((np.roll(points, -2) - points) * (points - np.roll(points, 2)).conj())
    points = np.roll(points, -int(abs(turns).argmax()))
    return np.append(points, points[0])


def _is_round(ring: Array) -> bool:
    return bool(
        abs(np.diff(directions(evenly(ring, _LEAST_RADIUS / 2)))).sum() < _ROUND * 2 * np.pi
    )
