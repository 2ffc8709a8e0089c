"""A *ray* carries a curve on from the end of its chain to the frame."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...geometry.arrays import Flags, Indices, Numbers, Points
from .field import Field

STEP = 2.5  # hundredths between the points of a ray: about half a cell
_STEPS = 64  # enough to cross a frame from corner to corner
_BEND_SPACING = 9.0  # hundredths after which a ray's curvature is chosen anew: less would wobble
BENDS = 2 + int(STEP * _STEPS / _BEND_SPACING)  # curvatures that describe one ray
# By bend and step, the bend's share in the step's curvature.
_BLEND = np.maximum(
    0, 1 - abs(np.arange(_STEPS) * STEP / _BEND_SPACING - np.arange(BENDS)[:, None])
)
_PAST_THE_FRAME = 0.3  # hundredths that a ray must be out, as the depth is only known roughly
_CANDIDATES = 32  # rays that are compared at a time: they cost little more than one
_NUDGED = 5  # of those, the ones that differ only a little from the old ray, to refine it
_MOST_KEPT = 4  # bends of the old ray that the others keep, before they try another way on
_FADING = 0.97  # share of its old curvature that a nudged ray keeps, lest nudges add up
_NUDGE = 0.25  # share of a new curvature that it gets
_LIVELINESS = 0.033  # a ray's typical curvature: less looks ruled, and more wobbles
_SWAY = 0.4  # share of each bend that the next takes back, so that a ray keeps its direction


@dataclass(frozen=True, eq=False)
class Rays:
    """Some rays from one point, with a row for each.

    `counts` are their steps to the frame, and `depths` say how far within it each point is.
    """

    points: Points
    depths: Numbers
    counts: Indices

    @cached_property
    def is_live(self) -> Flags:
        """By ray and step, whether the ray has not yet ended."""
        return np.arange(self.points.shape[1] - 1) < self.counts[:, None]

    def ray(self, index: int) -> Points:
        return self.points[index, : self.counts[index] + 1]


def shoot(tip: complex, heading: complex, bends: Numbers, field: Field) -> Rays:
    """A ray for each row of `bends`, which has its curvatures from start to end."""
    turned = np.cumsum(bends @ _BLEND, axis=1) * STEP
    steps = STEP * heading * np.exp(1j * (turned - turned[:, :1] / 2))
    steps[:, -1] *= _STEPS
    points = tip + np.cumsum(np.column_stack([np.zeros(len(bends)), steps]), axis=1)
    depths = field.depth(points)
    counts = (depths[:, 1:] < -_PAST_THE_FRAME).argmax(axis=1) + 1
    longest = counts.max() + 1
    return Rays(points[:, :longest], depths[:, :longest], counts)


def varied_bends(old: Numbers, rng: np.random.Generator) -> Numbers:
    """Rows of curvatures to try, the old one first."""
    fresh = rng.normal(0, _LIVELINESS, (_CANDIDATES, BENDS))
    fresh[:, 1:] -= _SWAY * fresh[:, :-1]
    is_kept = np.arange(BENDS) < rng.integers(0, _MOST_KEPT + 1, _CANDIDATES)[:, None]
    bends = np.where(is_kept, old, fresh)
    bends[:_NUDGED] = _FADING * old + _NUDGE * fresh[:_NUDGED]
    bends[0] = old
    return bends
