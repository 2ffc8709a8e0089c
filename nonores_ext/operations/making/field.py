"""The signed distance from every curve, on a grid, to judge many new lines at once."""

from __future__ import annotations

import numpy as np

from ...geometry.polyline import at_distance, length
from ...geometry.shapes import Array
from .silhouette import SIDE

_CELL = 2.5
"""Distance is nearly linear near a gentle curve, so a coarse grid will do."""

_NODES = round(SIDE / _CELL) + 1
_EDGE = 4.0
FAR = 1e3


class Field:
    """A curve is a column. An empty column is `FAR` from everywhere."""

    def __init__(self, columns: int) -> None:
        steps = np.arange(_NODES, dtype=np.float32) * _CELL
        self._x, self._y = (
            each.reshape(-1, 1) for each in np.meshgrid(steps, steps, indexing="ij")
        )
        self.grid: Array = (self._x + 1j * self._y).ravel()
        self.distances = np.full((_NODES**2, columns), FAR, np.float32)

    def set(self, column: int, curve: Array) -> None:
        """The curve runs from frame to frame, so it has two sides."""
        points = at_distance(
            curve, np.linspace(0, length(curve), 2 + int(length(curve) / _EDGE))
        ).astype(np.complex64)
        edges = np.diff(points)
        span, way = abs(edges), edges / abs(edges)
        x, y = self._x - points.real[:-1], self._y - points.imag[:-1]
        along, across = x * way.real + y * way.imag, y * way.real - x * way.imag
        squares = (along - np.clip(along, 0, span)) ** 2 + across**2
        nearest = squares.argmin(axis=1)[:, None]
        side = np.take_along_axis(across, nearest, 1)
        self.distances[:, column] = np.copysign(
            np.sqrt(np.take_along_axis(squares, nearest, 1)), side
        )[:, 0]

    def at(self, points: Array, columns: Array) -> Array:
        """With one more axis than the points, for the columns."""
        x, y = (
            np.clip(part / _CELL, 0, _NODES - 1.001).astype(np.float32)
            for part in (points.real, points.imag)
        )
        i, j = x.astype(np.intp), y.astype(np.intp)
        u, v = (x - np.floor(x))[..., None], (y - np.floor(y))[..., None]
        table, corner = np.ascontiguousarray(self.distances[:, columns]), i * _NODES + j
        low, right, up, high = (
            table.take(corner + shift, axis=0) for shift in (0, _NODES, 1, _NODES + 1)
        )
        low += u * (right - low)
        up += u * (high - up)
        return low + v * (up - low)
