"""The bows of one contour moved together, by Gauss-Newton, until every vertex is either smooth or
a clear corner. At a corner two curves cross, and they must do so legibly.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...geometry.shapes import Array
from .bows import SHORTEST, STEEPEST, bow_points, bulge, curvature, turns_between

LEAST_TURN, _MOST_TURN = np.radians(37), np.radians(140)
"""At a corner: a little more than the flattest legible crossing."""

_STAYING, _TURNING, _BENDING, _BULGING, _SHRINKING = 0.35, 25.0, 3.0, 10.0, 3.0
"""Against a miss of the contour by 1: for a vertex that moves by 1, a turn that is wrong by a
radian, a bend twice as tight as allowed, a slope too steep by 1, and a chord too short by 1."""

_END_STAYING = 3.0
"""Likewise for the end of an open contour, which has to meet another."""

_ROUNDS, _DAMPING, _SHARES = 7, 0.5, np.array([1, 0.5, 0.2])
"""Each round takes the best of these shares of its step."""

_NUDGE = 1e-5
"""For the slopes, which are taken by differences."""


@dataclass(frozen=True, eq=False)
class Bows:
    """Bow i leads from vertex i to the next. A closed contour's last leads to its first."""

    vertices: Array
    a: Array
    b: Array

    @property
    def chords(self) -> Array:
        return (np.roll(self.vertices, -1, -1) - self.vertices)[..., : self.a.shape[-1]]

    @property
    def turns(self) -> Array:
        return turns_between(self.chords, self.a, self.b)

    def polylines(self) -> list[Array]:
        stops = np.roll(self.vertices, -1)
        return list(map(bow_points, self.vertices, stops, self.a, self.b))


class Adjustment:
    """`points` are the contour's, and `owners` the bow that is to follow each. `is_corner` is for
    the start of each bow."""

    def __init__(
        self, bows: Bows, is_corner: Array, points: Array, owners: Array, least_radius: float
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

    def _bows(self, unknowns: Array) -> Bows:
        vertices, bows = len(self._given.vertices), len(self._given.a)
        x, y, a, b = np.split(unknowns, np.cumsum([vertices, vertices, bows]), axis=-1)
        return Bows(x + 1j * y, a, b)

    def _misses(self, unknowns: Array) -> Array:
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

    def _off_contour(self, bows: Bows) -> Array:
        owners, chords = self._owners, bows.chords
        local = (self._points - bows.vertices[..., owners]) * (1 / chords)[..., owners]
        height = bulge(bows.a[..., owners], bows.b[..., owners], np.clip(local.real, 0, 1))
        return (local.imag - height) * abs(chords)[..., owners]

    def _wrong_turns(self, bows: Bows) -> Array:
        # A sharp tip may turn by more than half a turn, and must not count as turning back.
        turns = (self._signs * bows.turns + np.pi / 2) % (2 * np.pi) - np.pi / 2
        return turns - np.clip(turns, self._least, self._most)
