"""Where crossings knot, each further one pays a toll. It rises for as long as the knot stays, so
the curves that can go round do, and only those of the outline are left.
"""

from __future__ import annotations

import numpy as np

from ...geometry.shapes import Array
from .field import Field

_REACH = 3.0
"""In sides of the mean cell. Crossings within it are counted, the nearer the more."""

_KNOTTED = 1.6
"""Crossings are a knot where they lie this many times as densely as on average."""

_RISE = 2.0
"""What the toll rises by in a sweep, for each further multiple of that density."""

_AT_AN_OVAL = 10.0
"""About as much as for a crossing that is too flat."""


class Tolls:
    """`cell` is the side of the mean cell. There are about as many crossings as cells."""

    def __init__(self, field: Field, cell: float) -> None:
        self._field, self._cell = field, cell
        self._tolls = np.zeros(len(field.nodes))

    def guard(self, oval: Array) -> None:
        """A third curve through a small oval would push it out of shape."""
        centre = oval[:-1].mean()
        beyond = abs(self._field.nodes - centre) - abs(oval - centre).max()
        self._tolls += _AT_AN_OVAL * np.clip(1 - beyond / self._cell, 0, 1)

    def raise_round(self, crossings: Array) -> None:
        distances = abs(self._field.nodes[:, None] - crossings) / (_REACH * self._cell)
        counts = np.maximum(0, 1 - distances**2).sum(axis=1)
        usual = np.pi * _REACH**2 / 2
        self._tolls += _RISE * np.maximum(0, counts / usual - _KNOTTED)

    def at(self, points: Array) -> Array:
        return self._field.looked_up(self._tolls, points)
