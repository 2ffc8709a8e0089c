"""Where to cut a contour into bows, by dynamic programming.

A corner takes two more rays to the frame, and so is dear. A smooth joint takes none.
"""

from __future__ import annotations

import numpy as np

from ...geometry.arrays import Indices, Numbers, Points
from .adjusting import LEAST_TURN
from .bows import SHORTEST, fitted_bows

SMOOTH = np.radians(20)  # two bows that meet at less can be bent into one arc
_POINTS_FITTED = 14  # along the stretch that a bow follows: plenty for its two slopes
_SHORT_CHORD_PRICE = 20.0  # squared error for a chord that is too short by a hundredth
# The squared error of a bow of length 1 whose end is turned by a radian: half the integral of its
# squared bulge, since the other end gives way.
_STIFFNESS = 1 / 210


class Cutting:
    """The errors of all bows along a contour, and of all joints between them.

    `points` are a `step` apart, and a bow spans at most `longest` steps. Tables are by sample, and
    by a bow's span less one.
    """

    def __init__(self, points: Points, step: float, longest: int, least_radius: float) -> None:
        self._points, self._least_radius = points, least_radius
        spans, starts = np.arange(1, longest + 1), np.arange(len(points))[:, None]
        stretches = self._stretches(starts, starts + spans)
        chords = stretches[..., -1] - stretches[..., 0]
        a, b, mean_errors = fitted_bows(stretches, least_radius)
        too_short = np.maximum(0, SHORTEST - abs(chords))
        self._errors = mean_errors * spans * step + _SHORT_CHORD_PRICE * too_short**2

        leaving = np.angle(chords) + np.arctan(a)
        arriving = (np.angle(chords) - np.arctan(b))[np.maximum(0, starts - spans), spans - 1]
        turns = leaving.astype(np.float32)[:, :, None] - arriving.astype(np.float32)[:, None, :]
        turns = abs(turns - np.round(turns / (2 * np.pi)) * (2 * np.pi))
        self._is_corner = turns > SMOOTH
        wrong = np.where(self._is_corner, np.maximum(0, np.float32(LEAST_TURN) - turns), turns)
        giving = (spans * step).astype(np.float32) ** -3
        self._joint_errors = _STIFFNESS * wrong**2 / (giving[:, None] + giving)

    def cheapest(self, corner_prices: Numbers, smooth_prices: Numbers) -> list[int]:
        """The first and last samples of the bows. Both prices are by sample."""
        count, longest = self._errors.shape
        spans = np.arange(longest)
        totals = np.full((count + longest, longest), np.inf)
        spans_before = np.zeros(totals.shape, int)
        totals[1 + spans, spans] = self._errors[0]
        prices = (each[:, None, None] for each in (corner_prices, smooth_prices))
        joints = np.where(self._is_corner, *prices) + self._joint_errors
        # The bows from one sample end on a diagonal of the tables.
        flat_totals, flat_spans = totals.ravel(), spans_before.ravel()
        for start in range(1, count - 1):
            options = joints[start] + totals[start]
            ends = slice((start + 1) * longest, (start + 1 + longest) * longest, longest + 1)
            flat_spans[ends] = best = options.argmin(axis=1)
            flat_totals[ends] = options[spans, best] + self._errors[start]
        cuts, span = [count - 1], int(totals[count - 1].argmin())
        while cuts[-1]:
            stop = cuts[-1]
            cuts.append(stop - span - 1)
            span = int(spans_before[stop, span])
        return cuts[::-1]

    def slopes(self, cuts: list[int]) -> tuple[Numbers, Numbers]:
        """The a and b of the bows between the cuts."""
        stretches = self._stretches(np.array(cuts[:-1]), np.array(cuts[1:]))
        return fitted_bows(stretches, self._least_radius)[:2]

    def _stretches(self, starts: Indices, stops: Indices) -> Points:
        along = np.linspace(starts, stops, _POINTS_FITTED, axis=-1)
        return np.interp(along, np.arange(len(self._points)), self._points)
