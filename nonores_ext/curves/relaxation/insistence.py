"""How hard each face pushes for room. One that stays too small pushes harder and harder."""

from __future__ import annotations

import numpy as np

from ...geometry.arrays import Numbers

MET = 0.9
"""The share of each goal that is enough. The goals are set that much above the need."""

_SHORT = 0.95
"""The share of its goals below which a face insists. It is above `MET`, to leave a margin."""

_CONTENT = 0.97
"""The share of its goals above which a face relents.

While it insists its sides can hardly move, so the twists that opened it cannot spread."""

_INSISTING = 1.5
"""The factor by which a face's push grows each round that it insists, and falls as it relents."""

_MOST = 300.0
"""The hardest push, in multiples of the first. Else a hopeless face would grow ever stiffer."""

_FAR_TOO_SMALL = 0.5
"""The share of its goals below which a face already grows as fast as it can, without insisting."""

_GROWING_ROUNDS = 12
"""The rounds that such a face is given to grow.

If it is still so small, it is stuck and insists."""


class Insistence:
    def __init__(self, faces: int) -> None:
        self.weights: Numbers = np.ones(faces)
        self._needed = np.ones(faces)
        self._has_relented = np.zeros(faces, bool)
        self._rounds = 0

    def adjust(self, reached: Numbers) -> None:
        """After a round in which each face had reached this share of its goals."""
        self._rounds += 1
        weights, stalled = self.weights, reached < _SHORT
        if self._rounds <= _GROWING_ROUNDS:
            stalled &= reached > _FAR_TOO_SMALL
        weights[stalled] = np.minimum(weights[stalled] * _INSISTING, _MOST)
        # A face that has closed again after relenting has shown how much it needs.
        relapsed = stalled & self._has_relented
        self._needed[relapsed] = np.minimum(weights, _INSISTING**2 * self._needed)[relapsed]
        content = (reached > _CONTENT) & (weights > self._needed)
        weights[content] = np.maximum(weights / _INSISTING, self._needed)[content]
        self._has_relented |= content
