"""Where crossings knot, each further one pays a toll.

It rises for as long as the knot stays, so the curves that can go round do.
"""

from __future__ import annotations

import numpy as np

from ...geometry.arrays import Numbers, Points
from ...geometry.polyline import dot
from .field import Field

_REACH = 3.0  # sides of the mean cell within which crossings are counted: the size of a knot
_KNOTTED = 1.6  # times the mean density of crossings, from which they are a knot
_RISE = 2.0  # cost that a sweep adds to the toll, for each further multiple of that density
_AT_AN_OVAL = 10.0  # cost: about that of a crossing that is too flat


class Tolls:
    """The toll at each place. `cell` is the side of the mean cell, which has one crossing."""

    def __init__(self, field: Field, cell: float) -> None:
        self._field, self._cell = field, cell
        self._tolls = np.zeros(len(field.nodes))

    def guard(self, oval: Points) -> None:
        """A third curve through a small oval would push it out of shape."""
        centre = oval[:-1].mean()
        beyond = abs(self._field.nodes - centre) - abs(oval - centre).max()
        self._tolls += _AT_AN_OVAL * np.clip(1 - beyond / self._cell, 0, 1)

    def raise_round(self, crossings: Points) -> None:
        offsets = self._field.nodes[:, None] - crossings.astype(np.complex64)
        counts = np.maximum(0, 1 - dot(offsets, offsets) / (_REACH * self._cell) ** 2).sum(axis=1)
        usual = np.pi * _REACH**2 / 2
        self._tolls += _RISE * np.maximum(0, counts / usual - _KNOTTED)

    def at(self, points: Points) -> Numbers:
        return self._field.looked_up(self._tolls, points)
