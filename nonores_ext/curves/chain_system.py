"""Least squares on a chain, where each residual involves at most three neighbours."""

from __future__ import annotations

import numpy as np

from ..geometry.arrays import Indices, Numbers


class ChainSystem:
    """Normal equations with five diagonals. On a ring, indices wrap round."""

    def __init__(self, size: int, ring: bool) -> None:
        self._size, self._ring = size, ring
        self._diagonals = np.zeros((3, size))
        self._gradient = np.zeros(size)

    def add(
        self, first: Indices, weight: Numbers | float, residual: Numbers | float, *slopes: Numbers
    ) -> None:
        """Terms weight x (residual + sum of slopes[j] x unknown[first + j]) squared."""
        for j, slope in enumerate(slopes):
            at = (first + j) % self._size
            self._gradient += np.bincount(at, weight * residual * slope, self._size)
            for offset, other in enumerate(slopes[j:]):
                self._diagonals[offset] += np.bincount(at, weight * slope * other, self._size)

    def solve(self) -> Numbers:
        # A ring is unrolled with an overlap on both sides; the far ends have little influence.
        overlap = max(self._size // 2, 20) if self._ring else 0
        at = np.arange(-overlap, self._size + overlap) % self._size
        main, first, second = ([*row, 0.0, 0.0] for row in self._diagonals[:, at].tolist())
        rhs = [*(-self._gradient[at]).tolist(), 0.0, 0.0]
        for i in range(len(at)):
            main[i] = max(main[i], 1e-300)
            near, far = first[i] / main[i], second[i] / main[i]
            main[i + 1] -= near * first[i]
            first[i + 1] -= near * second[i]
            main[i + 2] -= far * second[i]
            rhs[i + 1] -= near * rhs[i]
            rhs[i + 2] -= far * rhs[i]
        rhs[-2:] = 0.0, 0.0
        for i in reversed(range(len(at))):
            rhs[i] = (rhs[i] - first[i] * rhs[i + 1] - second[i] * rhs[i + 2]) / main[i]
        return np.nan_to_num(rhs[overlap : overlap + self._size], posinf=0, neginf=0)
