"""Sparse least squares on points in the plane, by conjugate gradients."""

from __future__ import annotations

import numpy as np

from ...geometry.arrays import Indices, Numbers, Points
from ...geometry.polyline import dot

_ENOUGH = 0.03
"""How far the error must fall. The next round starts from a new linearisation anyway."""


class System:
    """A term is weight x (residual + the sum of dot(slope, move) over its points) squared."""

    def __init__(self, size: int) -> None:
        self._size = size
        self._points: list[Indices] = []
        self._slopes: list[Points] = []
        self._residuals: list[Numbers] = []

    def add(
        self, weight: Numbers | float, residual: Numbers, *parts: tuple[Indices, Points]
    ) -> None:
        """Each part is an array of points and one of their slopes; there are at most three."""
        root = np.sqrt(weight)
        padding = [(parts[0][0], np.zeros(len(residual)))] * (3 - len(parts))
        self._points.append(np.array([points for points, _ in (*parts, *padding)]))
        self._slopes.append(np.array([slopes for _, slopes in (*parts, *padding)], complex) * root)
        self._residuals.append(residual * root)

    def solve(self, damping: Numbers, rails: tuple[Indices, Points], iterations: int) -> Points:
        """The moves. `rails` are some points, and the unit vectors along which alone they move."""
        points, slopes = np.concatenate(self._points, axis=1), np.concatenate(self._slopes, axis=1)
        direction, on_rail = np.zeros(self._size, complex), np.zeros(self._size, bool)
        direction[rails[0]], on_rail[rails[0]] = rails[1], True
        bound = on_rail[points]
        slopes[bound] = direction[points[bound]] * dot(direction[points[bound]], slopes[bound])

        # x and y are interleaved, so that a complex array is also a real one.
        index = np.concatenate([2 * points, 2 * points + 1])
        matrix, flat = np.concatenate([slopes.real, slopes.imag]), index.ravel()
        diagonal = np.repeat(damping, 2)

        def transposed(rows: Numbers) -> Numbers:
            return np.bincount(flat, (matrix * rows).ravel(), 2 * self._size)

        squares = np.bincount(flat, (matrix * matrix).ravel(), 2 * self._size) + diagonal
        xx, yy = squares[::2], squares[1::2]
        xy = np.bincount(points.ravel(), (slopes.real * slopes.imag).ravel(), self._size)
        determinant = np.maximum(xx * yy - xy * xy, damping * (xx + yy) / 2)
        plain, mirrored = (xx + yy) / 2 / determinant, ((yy - xx) / 2 - 1j * xy) / determinant

        def preconditioned(vector: Numbers) -> Numbers:
            return (plain * vector.view(complex) + mirrored * vector.view(complex).conj()).view(
                float
            )

        error = -transposed(np.concatenate(self._residuals))
        moves, heading = np.zeros(2 * self._size), preconditioned(error)
        size = first = float(error @ heading)
        for _ in range(iterations):
            if size <= _ENOUGH**4 * first:
                break
            image = (
                transposed(np.einsum("ij,ij->j", matrix, heading.take(index))) + diagonal * heading
            )
            stride = size / float(heading @ image)
            moves += stride * heading
            error -= stride * image
            guess = preconditioned(error)
            size, last = float(error @ guess), size
            heading = guess + size / last * heading
        return np.nan_to_num(moves).view(complex)
