"""At which of its two ends each curve's clues stand: 0 is its start, and 1 its stop.

The unit of cost is what two slots pay that want the very same place.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence

import numpy as np
from shapely.geometry.base import BaseGeometry

from ...geometry.arrays import Flags, Indices, Numbers, Points
from ...svg.values import Box
from .border import Border
from .dents import are_blocked
from .labels import Pair, slot_widths
from .rail import LEAST_DEPTH, Rail

_RIGHT_OR_BOTTOM = 0.2
"""The cost of an end on the right or at the bottom, where a classic nonogram has no clues."""

_AT_FIRST = 0.05
"""That cost while the room is shared out, so that no margin is opened just for a few clues."""


_SHUNNED = 10.0
"""The cost of an end that faces another puzzle, or has no straight way out of a dent."""


_IN_A_DENT = 0.25
"""The cost of each font size that a leader has to go to get out of a dent."""


_OUT_OF_BOUNDS = 3.0
"""The cost of an end at which the clues would not stay on a given page."""

_SHRINKING = 25.0
"""The cost for the share by which the puzzle must shrink so that the clues fit on the page too."""


_ELBOW_ROOMS = (1.0, 2.0, 5.0)
"""How many times its width a slot would like to have, in one try after another.

A long row of slots that each overlap a little costs little, and yet pushes those at its ends far
aside.
"""


_FACING = 8
"""How far from their end clues may well reach, in font sizes."""


_SOFTNESS = 8
"""The power of a norm that stands in for the longest clue on a side.

With the true maximum, moving one of two long clues would gain nothing, and so neither would move.
"""


_ROUNDS = 3
"""How often each curve may change its mind."""

_SIDES = np.array([1, -1, 1j, -1j])
"""The directions right, left, down and up."""


Cost = Callable[[int, Indices], Numbers]
"""What each of a curve's two ends costs, given the curve and the ends that all curves have now."""


def choices_of_ends(
    border: Border,
    pairs: Sequence[Pair],
    font: float,
    room: float | Box,
    taken: BaseGeometry | None,
) -> Iterator[Indices]:
    """Choices of an end for each curve: one that saves room, then ever more evenly spread ones.

    `room` is the box that the clues are to stay in, or else the width over the height of the room
    that the puzzle is to be scaled to.
    """
    rail = Rail(border.hull, LEAST_DEPTH * font)
    positions = rail.locate(border.ends)
    outward = rail.outward(positions)
    is_blocked = are_blocked(border, border.ends.ravel()).reshape(-1, 2)
    is_shunned = is_blocked | are_facing(border, taken, font)
    at_first, own = (
        own_costs(outward, is_shunned, unusual) + _IN_A_DENT * border.depths / font
        for unusual in (_AT_FIRST, _RIGHT_OR_BOTTOM)
    )
    widths = font * np.column_stack([slot_widths(pairs, ways) for ways in outward.T])
    reaches = [
        list(map(pair.reach, ways)) for pair, ways in zip(pairs, outward.tolist(), strict=True)
    ]
    tips = rail.point(positions) + font * np.array(reaches)
    of_room = _leaving(tips, room) if isinstance(room, Box) else _shrinking(border, tips, room)
    for elbow_room in _ELBOW_ROOMS:
        costs = [crowding(positions, elbow_room * widths, rail.length), of_room]
        yield cheapest_ends(own, costs, cheapest_ends(at_first, costs))


def are_facing(border: Border, taken: BaseGeometry | None, font: float) -> Flags:
    return border.are_near(taken, _FACING * font)


def own_costs(outward: Points, is_shunned: Flags, unusual: float) -> Numbers:
    """What each end costs, whatever the other curves do. The right and the bottom are `unusual`."""
    return unusual * (outward.real + outward.imag) + np.where(is_shunned, _SHUNNED, 0)


def cheapest_ends(own: Numbers, costs: Sequence[Cost], first: Indices | None = None) -> Indices:
    """An end for each curve: each in turn takes its cheaper one, given those of the others."""
    chosen = own.argmin(axis=1) if first is None else first
    for _ in range(_ROUNDS):
        before = chosen.copy()
        for curve in range(len(chosen)):
            chosen[curve] = (own[curve] + sum(cost(curve, chosen) for cost in costs)).argmin()
        if (chosen == before).all():
            break
    return chosen


def crowding(positions: Numbers, widths: Numbers, around: float) -> Cost:
    """The cost of how much a slot would overlap the others, if none gave way."""
    curves = np.arange(len(positions))

    def cost(curve: int, chosen: Indices) -> Numbers:
        others = curves[curves != curve]
        apart = abs(positions[curve, :, None] - positions[others, chosen[others]])
        needed = (widths[curve, :, None] + widths[others, chosen[others]]) / 2
        return np.maximum(0, 1 - np.minimum(apart, around - apart) / needed).sum(axis=1)

    return cost


def _leaving(tips: Points, bounds: Box) -> Cost:
    """The cost of clues that reach out of the bounds."""
    costs = np.where([list(map(bounds.holds, both)) for both in tips.tolist()], 0, _OUT_OF_BOUNDS)
    return lambda curve, _: costs[curve]


def _shrinking(border: Border, tips: Points, aspect: float) -> Cost:
    """The cost of the room that the frame and the clues take, along the axis where it is short."""
    left, top, right, bottom = border.hull.bounds
    edges = np.array([right, -left, bottom, -top])
    beyond = np.maximum(0, (tips[..., None] * _SIDES.conj()).real - edges) ** _SOFTNESS
    curves = np.arange(len(tips))

    def cost(curve: int, chosen: Indices) -> Numbers:
        others = curves[curves != curve]
        margins = (beyond[others, chosen[others]].sum(axis=0) + beyond[curve]) ** (1 / _SOFTNESS)
        width = right - left + margins[:, :2].sum(axis=1)
        height = bottom - top + margins[:, 2:].sum(axis=1)
        return _SHRINKING * np.log(np.maximum(width, aspect * height))

    return cost
