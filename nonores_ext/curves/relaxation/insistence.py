"""How hard each face pushes for room. One that stays too small pushes harder and harder."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...geometry.arrays import Flags, Numbers

MET = 0.9
"""The share of each goal that is enough. The goals are set that much above the need."""

_SHORT = 0.95
"""The share of its goals below which a face insists. It is above `MET`, to leave a margin."""

_CONTENT = 0.97
"""The share of its goals above which a face relents.

While it insists its sides can hardly move, so the twists that opened it cannot spread."""

_FAR_TOO_SMALL = 0.5
"""The share of its goals below which a face already grows as fast as it can, without insisting."""


@dataclass(frozen=True)
class Pace:
    """How soon and how hard faces insist, and how long the lines may settle afterwards."""

    growing_rounds: int = 12  # in which a face that is far too small grows, before it is stuck
    insisting: float = 1.5  # factor by which a push grows in a round, and falls as a face relents
    most: float = 300.0  # times the first push: else a hopeless face would grow ever stiffer
    settling: int = 10  # rounds once the goals are met, after which little moves


class Insistence:
    def __init__(self, faces: int, pace: Pace) -> None:
        self._pace = pace
        self.weights: Numbers = np.ones(faces)
        self._needed = np.ones(faces)
        self._has_relented = np.zeros(faces, bool)
        self._rounds = 0

    def adjust(self, reached: Numbers) -> None:
        """After a round in which each face had reached this share of its goals."""
        self._rounds += 1
        pace, weights, stalled = self._pace, self.weights, reached < _SHORT
        if self._rounds <= pace.growing_rounds:
            stalled &= reached > _FAR_TOO_SMALL
        weights[stalled] = np.minimum(weights[stalled] * pace.insisting, pace.most)
        # A face that has closed again after relenting has shown how much it needs.
        relapsed = stalled & self._has_relented
        self._needed[relapsed] = np.minimum(weights, pace.insisting**2 * self._needed)[relapsed]
        content = (reached > _CONTENT) & (weights > self._needed)
        weights[content] = np.maximum(weights / pace.insisting, self._needed)[content]
        self._has_relented |= content

    def is_in_vain(self, reached: Numbers) -> Flags:
        """By face, whether it pushes as hard as it can and still lacks room."""
        return (self.weights >= self._pace.most) & (reached < MET)
