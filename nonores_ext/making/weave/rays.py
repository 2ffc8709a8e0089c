"""A *ray* carries a curve on from the end of its chain to the frame."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...geometry.shapes import Array
from .field import Field

STEP = 2.5
"""Between the points of a ray."""

_STEPS = 64
"""Enough to cross a frame from corner to corner."""

_KNOT_SPACING = 9.0
"""A ray's curvature is chosen anew so often, and blended in between."""

KNOTS = 2 + int(STEP * _STEPS / _KNOT_SPACING)
_BLEND = np.maximum(
    0, 1 - abs(np.arange(_STEPS) * STEP / _KNOT_SPACING - np.arange(KNOTS)[:, None])
)

_PAST_THE_FRAME = 0.3
"""How far out a ray must be to have arrived, as the depth is only known roughly."""

_CANDIDATES, _NUDGED = 20, 5
"""Rays that are compared at a time, and how many of them differ only a little from the old."""

_MOST_KEPT = 4
"""The others keep up to so many knots of the old ray, and try another way on."""

_FADING, _NUDGE = 0.97, 0.25
"""For a nudged ray, the shares of its old curvature and of a new one."""

_SWAY = 0.4
"""The share of each bend that the next one takes back, so that a ray keeps its direction."""


@dataclass(frozen=True, eq=False)
class Rays:
    """A row for each, beginning with the same point. `counts` are their steps to the frame, and
    `depths` say how far within it each point is."""

    points: Array
    depths: Array
    counts: Array

    @property
    def is_live(self) -> Array:
        """By ray and step, whether the ray has not yet ended."""
        return np.arange(self.points.shape[1] - 1) < self.counts[:, None]

    @property
    def is_lost(self) -> Array:
        """By ray, whether it never found the frame."""
        return self.counts == _STEPS

    def ray(self, index: int) -> Array:
        return self.points[index, : self.counts[index] + 1]


def shoot(tip: complex, heading: complex, bends: Array, field: Field) -> Rays:
    """A ray for each row of `bends`, which has the curvature at each knot."""
    turned = np.cumsum(bends @ _BLEND, axis=1) * STEP
    steps = STEP * heading * np.exp(1j * (turned - turned[:, :1] / 2))
    steps[:, -1] *= _STEPS
    points = tip + np.cumsum(np.column_stack([np.zeros(len(bends)), steps]), axis=1)
    depths = field.depth(points)
    counts = (depths[:, 1:] < -_PAST_THE_FRAME).argmax(axis=1) + 1
    longest = counts.max() + 1
    return Rays(points[:, :longest], depths[:, :longest], counts)


def varied_bends(old: Array, liveliness: float, rng: np.random.Generator) -> Array:
    """The first row is the old one. `liveliness` is a typical curvature."""
    fresh = rng.normal(0, liveliness, (_CANDIDATES, KNOTS))
    fresh[:, 1:] -= _SWAY * fresh[:, :-1]
    is_kept = np.arange(KNOTS) < rng.integers(0, _MOST_KEPT + 1, _CANDIDATES)[:, None]
    bends = np.where(is_kept, old, fresh)
    bends[:_NUDGED] = _FADING * old + _NUDGE * fresh[:_NUDGED]
    bends[0] = old
    return bends
