"""Sparse least squares on points in the plane, by conjugate gradients."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import combinations

import numpy as np

from ...geometry.arrays import Indices, Numbers, Points
from ...geometry.polyline import dot

_ENOUGH = 0.03
"""How far the error must fall. The next round starts from a new linearisation anyway."""

Part = tuple[Indices, Points]
"""For each of some terms, one of its points and its slope there."""


class System:
    """A term is weight x (residual + the sum of dot(slope, move) over its points) squared."""

    def __init__(self, size: int) -> None:
        self._size = size
        self._residuals: list[Numbers] = []
        self._parts: list[Part] = []
        self._pairs: list[tuple[int, int]] = []  # of parts that belong to the same terms

    def add(self, weight: Numbers | float, residual: Numbers, *parts: Part) -> None:
        root, first = np.sqrt(weight), len(self._parts)
        self._pairs += combinations(range(first, first + len(parts)), 2)
        self._parts += [(points, slopes * root) for points, slopes in parts]
        self._residuals += [residual * root] * len(parts)

    def solve(self, damping: Numbers, rails: Part, iterations: int) -> Points:
        """The moves. `rails` are some points, and the unit vectors along which alone they move."""
        points, slopes = _joined(self._parts)
        direction, on_rail = np.zeros(self._size, complex), np.zeros(self._size, bool)
        direction[rails[0]], on_rail[rails[0]] = rails[1], True
        bound = np.flatnonzero(on_rail[points])
        slopes[bound] = direction[points[bound]] * dot(direction[points[bound]], slopes[bound])

        own = _Blocks(
            np.bincount(points, dot(slopes, slopes), self._size) / 2 + damping,
            _sums(points, slopes * slopes, self._size) / 2,
        )
        ends = np.cumsum([len(residual) for residual in self._residuals])[:-1]
        parts = list(zip(np.split(points, ends), np.split(slopes, ends), strict=True))
        ones, others = (_joined([parts[pair[side]] for pair in self._pairs]) for side in (0, 1))
        error = -_sums(points, slopes * np.concatenate(self._residuals), self._size)
        return _solved(_Matrix(own, ones, others), own.inverse(damping), error, iterations)


@dataclass(frozen=True, eq=False)
class _Blocks:
    """Linear maps of the plane. Each takes z to plain x z + mirrored x the conjugate of z."""

    plain: Points
    mirrored: Points

    def times(self, vectors: Points) -> Points:
        return self.plain * vectors + self.mirrored * vectors.conj()

    def inverse(self, least: Numbers) -> _Blocks:
        """For symmetric maps that stretch every vector by at least so much."""
        determinant = np.maximum(self.plain**2 - abs(self.mirrored) ** 2, least * self.plain)
        return _Blocks((self.plain / determinant).astype(complex), -self.mirrored / determinant)


class _Matrix:
    """The normal equations. Many terms tie the same two points, and are summed to one block."""

    def __init__(self, own: _Blocks, ones: Part, others: Part) -> None:
        size = len(own.plain)
        keys, pair = np.unique(ones[0] * size + others[0], return_inverse=True)
        plain = _sums(pair, ones[1] * others[1].conj(), len(keys)) / 2
        mirrored = _sums(pair, ones[1] * others[1], len(keys)) / 2
        (one, other), every = np.divmod(keys, size), np.arange(size)
        rows = np.concatenate([every, one, other])
        order = np.argsort(rows, kind="stable")
        self._firsts = np.flatnonzero(order < size)
        self._columns = np.concatenate([every, other, one])[order]
        self._blocks = _Blocks(
            np.concatenate([own.plain, plain, plain.conj()])[order],
            np.concatenate([own.mirrored, mirrored, mirrored])[order],
        )

    def times(self, moves: Points) -> Points:
        return np.add.reduceat(self._blocks.times(moves.take(self._columns)), self._firsts)


def _solved(matrix: _Matrix, preconditioner: _Blocks, error: Points, iterations: int) -> Points:
    moves, heading = np.zeros_like(error), preconditioner.times(error)
    size = first = np.vdot(error, heading).real
    for _ in range(iterations):
        if size <= _ENOUGH**4 * first:
            break
        image = matrix.times(heading)
        stride = size / np.vdot(heading, image).real
        moves += stride * heading
        error -= stride * image
        guess = preconditioner.times(error)
        size, last = np.vdot(error, guess).real, size
        heading = guess + size / last * heading
    return np.nan_to_num(moves)


def _joined(parts: list[Part]) -> Part:
    points, slopes = zip(*parts, strict=True)
    return np.concatenate(points), np.concatenate(slopes)


def _sums(places: Indices, values: Points, size: int) -> Points:
    return np.bincount(places, values.real, size) + 1j * np.bincount(places, values.imag, size)
