"""Move the bows of a contour until every vertex is either smooth or a clear corner.

At a corner two curves cross, and they must do so legibly.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...geometry.arrays import Flags, Indices, Numbers, Points
from .bows import SHORTEST, STEEPEST, bow_points, bulge, curvature, turns_between

LEAST_TURN = np.radians(37)  # at a corner: a little more than the flattest legible crossing
_MOST_TURN = np.radians(140)  # at a sharp tip: the curves cross at the rest of the half turn
# Weights, against missing the contour by a hundredth.
_STAYING = 0.35  # for a vertex that moves by a hundredth: it may, but not for nothing
_END_STAYING = 3.0  # likewise for the end of an open contour, which has to meet another
_TURNING = 25.0  # for a turn that is wrong by a radian: legible corners come first
_BENDING = 3.0  # for a bend twice as tight as allowed
_BULGING = 10.0  # for a slope that is too steep by 1
_SHRINKING = 3.0  # for a chord that is too short by a hundredth
_ROUNDS = 7  # steps, after which little moves
_DAMPING = 0.5  # weight of a step's own length, so that it is defined where nothing pulls
_SHARES = np.array([1, 0.5, 0.2])  # of a step: the best is taken, since a whole one may overshoot
_NUDGE = 1e-5  # of an unknown, for slopes that are taken by differences


@dataclass(frozen=True, eq=False)
class Bows:
    """Bow i leads from vertex i to the next. A closed contour's last leads to its first."""

    vertices: Points
    a: Numbers
    b: Numbers

    @property
    def chords(self) -> Points:
        return (np.roll(self.vertices, -1, -1) - self.vertices)[..., : self.a.shape[-1]]

    @property
    def turns(self) -> Numbers:
        return turns_between(self.chords, self.a, self.b)

    def polylines(self) -> list[Points]:
        stops = np.roll(self.vertices, -1)
        return list(map(bow_points, self.vertices, stops, self.a, self.b))


class Adjustment:
    """The least-squares problem of moving the bows, solved by Gauss-Newton steps.

    `points` are the contour's, and `owners` the bow that is to follow each. `is_corner` is for the
    start of each bow.
    """

    def __init__(
        self, bows: Bows, is_corner: Flags, points: Points, owners: Indices, least_radius: float
    ) -> None:
        self._given, self._points, self._owners = bows, points, owners
        self._least_radius, self._signs = least_radius, np.where(bows.turns < 0, -1, 1)
        self._least = np.where(is_corner, LEAST_TURN, 0)
        self._most = np.where(is_corner, _MOST_TURN, 0)
        self._turning = np.full(len(is_corner), _TURNING)
        self._staying = np.full(len(bows.vertices), _STAYING)
        if len(bows.vertices) > len(bows.a):
            self._turning[0], self._staying[[0, -1]] = 0, _END_STAYING

    def run(self) -> Bows:
        given = self._given
        unknowns = np.concatenate([given.vertices.real, given.vertices.imag, given.a, given.b])
        identity = np.eye(len(unknowns))
        for _ in range(_ROUNDS):
            misses = self._misses(unknowns)
            slopes = (self._misses(unknowns + _NUDGE * identity) - misses) / _NUDGE
            step = np.linalg.solve(slopes @ slopes.T + _DAMPING * identity, -slopes @ misses)
            trials = unknowns + _SHARES[:, None] * step
            unknowns = trials[(self._misses(trials) ** 2).sum(axis=1).argmin()]
        return self._bows(unknowns)

    def _bows(self, unknowns: Numbers) -> Bows:
        vertices, bows = len(self._given.vertices), len(self._given.a)
        x, y, a, b = np.split(unknowns, np.cumsum([vertices, vertices, bows]), axis=-1)
        return Bows(x + 1j * y, a, b)

    def _misses(self, unknowns: Numbers) -> Numbers:
        bows = self._bows(unknowns)
        chords, moved = abs(bows.chords), self._staying * (bows.vertices - self._given.vertices)
        tightness = self._least_radius * curvature(bows.a, bows.b, chords)
        steepness = np.maximum(abs(bows.a), abs(bows.b))
        misses = [
            self._off_contour(bows),
            moved.real,
            moved.imag,
            self._turning * self._wrong_turns(bows),
            _BENDING * np.maximum(0, tightness - 1),
            _BULGING * np.maximum(0, steepness - STEEPEST),
            _SHRINKING * np.maximum(0, SHORTEST - chords),
        ]
        return np.concatenate(misses, axis=-1)

    def _off_contour(self, bows: Bows) -> Numbers:
        owners, chords = self._owners, bows.chords
        local = (self._points - bows.vertices[..., owners]) * (1 / chords)[..., owners]
        height = bulge(bows.a[..., owners], bows.b[..., owners], np.clip(local.real, 0, 1))
        return (local.imag - height) * abs(chords)[..., owners]

    def _wrong_turns(self, bows: Bows) -> Numbers:
        # A sharp tip may turn by more than half a turn, and must not count as turning back.
        turns = (self._signs * bows.turns + np.pi / 2) % (2 * np.pi) - np.pi / 2
        return turns - np.clip(turns, self._least, self._most)
