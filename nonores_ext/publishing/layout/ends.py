"""At which of its two ends each curve's clues stand: 0 is its start, and 1 its stop."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence

import numpy as np
from shapely.geometry.base import BaseGeometry

from ...geometry.shapes import Array
from .border import Border
from .dents import are_blocked
from .labels import Pair, slot_widths
from .rail import LEAST_DEPTH, Rail

# What an end costs. Two slots that want the very same place cost 1.
_RIGHT_OR_BOTTOM = 0.05
"""All else being equal, clues stand on the left and at the top, as in a classic nonogram."""

_SHUNNED = 10.0
"""For an end that faces another puzzle, or from which no straight leader leads out of a dent."""

_IN_A_DENT = 0.25
"""For each font size that the leader has to go to get out."""

_SHRINKING = 25.0
"""For the share by which the puzzle must shrink so that these clues fit on the page too."""

_ELBOW_ROOMS = (1.0, 2.0, 5.0)
"""How many times its width a slot would like to have. A long row of slots that each overlap a
little costs little, and yet pushes those at its ends far aside."""

_FACING = 8
"""In font sizes: clues may well reach what is nearer to their end than this."""

_SOFTNESS = 8
"""The power of a norm that stands in for the longest clue on a side. With the true maximum,
moving one of two long clues would gain nothing, and so neither would move."""

_ROUNDS = 3
"""How often each curve may change its mind."""

_SIDES = np.array([1, -1, 1j, -1j])
"""Right, left, down and up."""

Cost = Callable[[int, Array], Array]
"""For a curve, and the ends that all curves have now: what each of its two ends costs."""


def choices_of_ends(
    border: Border, pairs: Sequence[Pair], font: float, aspect: float, taken: BaseGeometry | None
) -> Iterator[Array]:
    """First one that saves room, and then ones that spread the slots more and more evenly.
    `aspect` is the width over the height of the room that the puzzle is to be shown in."""
    rail = Rail(border.hull, LEAST_DEPTH * font)
    positions = rail.locate(border.ends)
    outward = rail.outward(positions)
    is_blocked = are_blocked(border, border.ends.ravel()).reshape(-1, 2)
    own = own_costs(outward, is_blocked | are_facing(border, taken, font))
    own += _IN_A_DENT * border.depths / font
    widths = font * np.column_stack([slot_widths(pairs, ways) for ways in outward.T])
    reaches = [
        list(map(pair.tip, ways)) for pair, ways in zip(pairs, outward.tolist(), strict=True)
    ]
    shrinking = _shrinking(border, rail.point(positions) + font * np.array(reaches), aspect)
    for elbow_room in _ELBOW_ROOMS:
        yield cheapest_ends(own, [crowding(positions, elbow_room * widths, rail.length), shrinking])


def are_facing(border: Border, taken: BaseGeometry | None, font: float) -> Array:
    return border.are_near(taken, _FACING * font)


def own_costs(outward: Array, is_shunned: Array) -> Array:
    """By end, what it costs whatever the other curves do."""
    return _RIGHT_OR_BOTTOM * (outward.real + outward.imag) + np.where(is_shunned, _SHUNNED, 0)


def cheapest_ends(own: Array, costs: Sequence[Cost]) -> Array:
    """Each curve in turn takes the end that is cheaper, given those of the others."""
    chosen = own.argmin(axis=1)
    for _ in range(_ROUNDS):
        before = chosen.copy()
        for curve in range(len(chosen)):
            chosen[curve] = (own[curve] + sum(cost(curve, chosen) for cost in costs)).argmin()
        if (chosen == before).all():
            break
    return chosen


def crowding(positions: Array, widths: Array, around: float) -> Cost:
    """How much a slot would overlap the others, if none gave way."""
    curves = np.arange(len(positions))

    def cost(curve: int, chosen: Array) -> Array:
        others = curves[curves != curve]
        apart = abs(positions[curve, :, None] - positions[others, chosen[others]])
        needed = (widths[curve, :, None] + widths[others, chosen[others]]) / 2
        return np.maximum(0, 1 - np.minimum(apart, around - apart) / needed).sum(axis=1)

    return cost


def _shrinking(border: Border, tips: Array, aspect: float) -> Cost:
    """How much room the frame and the clues take, along the axis on which room is short."""
    left, top, right, bottom = border.hull.bounds
    edges = np.array([right, -left, bottom, -top])
    beyond = np.maximum(0, (tips[..., None] * _SIDES.conj()).real - edges) ** _SOFTNESS
    curves = np.arange(len(tips))

    def cost(curve: int, chosen: Array) -> Array:
        others = curves[curves != curve]
        margins = (beyond[others, chosen[others]].sum(axis=0) + beyond[curve]) ** (1 / _SOFTNESS)
        width = right - left + margins[:, :2].sum(axis=1)
        height = bottom - top + margins[:, 2:].sum(axis=1)
        return _SHRINKING * np.log(np.maximum(width, aspect * height))

    return cost
