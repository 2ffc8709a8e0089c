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

from ...geometry.arrays import Flags, Points
from ...geometry.polyline import end_to_end, evenly, is_closed, length, xy
from .adjusting import Adjustment, Bows
from .cutting import SMOOTH, Cutting
from .hooks import as_ring, can_close, can_run_on, is_round
from .hoops import is_outer_edge_of_hoop
from .ovals import as_oval

CHEAPEST = 0.7  # price of a bow: finer than this, the outline gains nothing that a cell could show
_SAMPLING = 1.25  # hundredths between the points at which a contour may be cut: half a cell
_LONGEST = 44  # samples that one bow may follow: the tables grow with its square
_LEAST_RADIUS = 8.0  # hundredths: tighter bends catch the eye in a blank, so they become corners
_SMALL_RING = 36.0  # hundredths: curves that bent round a shorter ring would tie a knot
_SMALL_RING_RADIUS = 2 * _LEAST_RADIUS  # hundredths: such a ring is a few nearly straight arcs
_SMOOTH_SHARE = 0.12  # of the price, for a smooth joint: with none, a coarse outline would wobble
_CENTRAL = 0.6  # radians of turn by which an arc's middle is a better place to cut than its end
_BUSY_RADIUS = 13.0  # hundredths within which corners are counted, the nearer the more
_BUSY = 2.3  # corners so counted: more begin to tie a knot
_MOST_BUSY = 2.4  # times as many, beyond which the price rises no further in one round
_BUSY_POWER = 3  # of that ratio, for the price: a bow's error grows with the cube of its size
_SPARING_ROUNDS = 2  # of counting corners: the second finds the places that stay busy
_MOST_SURCHARGE_FOR_DETAIL = 20.0  # factor at which a part of a few cells is still worth keeping
_WORTH_OF_WIDTH = 3.0  # times area times mean depth: the squared error of leaving a ring out
_WORTH_OF_AREA = 2.0  # times area, on top of that, as an eye matters beyond its size


@dataclass(frozen=True, eq=False)
class Outline:
    """The open `arcs` and closed `rings` that follow a picture's edges."""

    arcs: list[Points]
    rings: list[Points]


class Tracing:
    """All ways to cut some contours, from which the best for a price is chosen.

    The *price* is the squared error, summed along the contour, that one more corner must save. The
    `scale` is the side of a cell against the usual one: among smaller cells, tighter bends go
    unnoticed.
    """

    def __init__(
        self,
        contours: Sequence[Points],
        frame: BaseGeometry,
        scale: float = 1.0,
        opens_hoops: bool = False,
    ) -> None:
        self._ovals: list[Points] = []
        self._contours: list[_Contour] = []
        for points in contours:
            may_be_ring = not (opens_hoops and is_outer_edge_of_hoop(points, contours))
            if may_be_ring and (oval := as_oval(points)) is not None:
                self._ovals.append(oval)
            else:
                self._contours.append(_Contour(points, frame, scale, may_be_ring))

    def spare_busy_places(self, price: float, keeps_detail: bool) -> None:
        """Make corners dearer where many are close together, since their curves tie a knot."""
        most = _MOST_SURCHARGE_FOR_DETAIL if keeps_detail else math.inf
        for _ in range(_SPARING_ROUNDS):
            corners = np.concatenate([[], *(each.corner_points(price) for each in self._contours)])
            for contour in self._contours:
                contour.raise_prices_near(corners, most)

    def count_arcs(self, price: float) -> int:
        return sum(len(contour.corner_points(price)) for contour in self._contours)

    def outline(self, price: float) -> Outline:
        lines = [*self._ovals, *(arc for each in self._contours for arc in each.arcs(price))]
        rings = [line for line in lines if is_closed(line)]
        return Outline([line for line in lines if not is_closed(line)], rings)


class _Contour:
    def __init__(
        self, contour: Points, frame: BaseGeometry, scale: float, may_be_ring: bool
    ) -> None:
        self._frame, self._is_closed, self._scale = frame, is_closed(contour), scale
        self._may_be_ring = may_be_ring
        self._points = points = evenly(contour, min(_SAMPLING, length(contour) / 12))
        self._worth = math.inf
        if self._is_closed:
            self._points = _from_sharpest_corner(points)
            self._worth = _worth(points)
        self._is_small = self._is_closed and length(points) < _SMALL_RING
        self._least_radius = scale * (_SMALL_RING_RADIUS if self._is_small else _LEAST_RADIUS)
        steps = len(points) - 1
        longest = min(_LONGEST, steps // 2 if self._is_closed else steps)
        self._cutting = Cutting(self._points, length(points) / steps, longest, self._least_radius)
        self._surcharges = np.ones(len(points))
        self._cuts: dict[float, list[int]] = {}

    def corner_points(self, price: float) -> Points:
        if not (cuts := self._cuts_at(price)):
            return np.zeros(0, complex)
        return self._points[cuts[:-1]][self._corners(self._bows(cuts))]

    def raise_prices_near(self, corners: Points, most: float) -> None:
        nearness = np.maximum(
            0, 1 - (abs(self._points[:, None] - corners) / (self._scale * _BUSY_RADIUS)) ** 2
        )
        factors = np.clip(nearness.sum(axis=1) / _BUSY, 1, _MOST_BUSY) ** _BUSY_POWER
        if factors.max() > 1:
            self._surcharges = np.minimum(self._surcharges * factors, most)
            self._cuts.clear()

    def arcs(self, price: float) -> list[Points]:
        if not (cuts := self._cuts_at(price)):
            return []
        bows = self._bows(cuts)
        is_corner = self._corners(bows)
        owners = np.searchsorted(cuts, np.arange(len(self._points) - 1), "right") - 1
        adjusted = Adjustment(bows, is_corner, self._points[:-1], owners, self._least_radius).run()
        pairs = zip(_joined(bows, is_corner), _joined(adjusted, is_corner), strict=True)
        return [as_ring(arc) if self._is_to_be_closed(rough) else arc for rough, arc in pairs]

    def _cuts_at(self, price: float) -> list[int]:
        """The first and last samples of the bows; none if the contour is not worth them."""
        if price not in self._cuts:
            extra = CHEAPEST * (self._surcharges - 1)
            prices = price + extra
            smooth = prices if self._is_small else max(CHEAPEST, _SMOOTH_SHARE * price) + extra
            cuts = self._cutting.cheapest(prices, smooth)
            # Two curves that crossed twice so close together would make popular faces.
            if self._is_small and len(cuts) < 4:
                cuts = np.linspace(0, cuts[-1], 4).round().astype(int).tolist()
            is_worth_it = prices[cuts[1:]].sum() < self._worth
            self._cuts[price] = cuts if is_worth_it else []
        return self._cuts[price]

    def _bows(self, cuts: list[int]) -> Bows:
        a, b = self._cutting.slopes(cuts)
        return Bows(self._points[cuts[:-1] if self._is_closed else cuts], a, b)

    def _corners(self, bows: Bows) -> Flags:
        """For each bow, whether an arc begins with it."""
        turns, lines = abs(bows.turns), bows.polylines()
        is_corner = (turns > SMOOTH) | self._is_small
        is_corner[0] |= not self._is_closed
        waiting = _arcs(is_corner)
        while waiting:
            arc = waiting.pop()
            points = end_to_end([lines[bow] for bow in arc])
            if self._may_be_ring and not is_corner.any() and is_round(points):
                break
            if len(arc) > 1 and self._must_be_cut(points):
                off_centre = abs(np.linspace(-1, 1, len(arc) + 1)[1:-1])
                cut = 1 + int((turns[arc[1:]] - _CENTRAL * off_centre).argmax())
                is_first = not is_corner.any()
                is_corner[arc[cut]] = True
                waiting += _arcs(is_corner) if is_first else [arc[:cut], arc[cut:]]
        return is_corner

    def _must_be_cut(self, arc: Points) -> bool:
        return not (can_run_on(arc, self._frame) or self._can_close(arc))

    def _is_to_be_closed(self, arc: Points) -> bool:
        if is_closed(arc) or can_run_on(arc, self._frame):
            return False
        return self._can_close(arc)

    def _can_close(self, arc: Points) -> bool:
        return self._may_be_ring and can_close(arc, self._points, self._frame)


def _worth(ring: Points) -> float:
    area = shapely.Polygon(xy(ring)).area
    return area * (_WORTH_OF_WIDTH * area / length(ring) + _WORTH_OF_AREA)


def _joined(bows: Bows, is_corner: Flags) -> list[Points]:
    lines = bows.polylines()
    return [end_to_end([lines[bow] for bow in arc]) for arc in _arcs(is_corner)]


def _arcs(is_corner: Flags) -> list[list[int]]:
    """The bows of each arc, from one corner round to the next."""
    count = len(is_corner)
    starts = np.flatnonzero(is_corner).tolist() or [0]
    return [
        [bow % count for bow in range(start, stop)]
        for start, stop in pairwise([*starts, starts[0] + count])
    ]


def _from_sharpest_corner(ring: Points) -> Points:
    points = ring[:-1]
    turns = np.angle((np.roll(points, -2) - points) * (points - np.roll(points, 2)).conj())
    points = np.roll(points, -int(abs(turns).argmax()))
    return np.append(points, points[0])
