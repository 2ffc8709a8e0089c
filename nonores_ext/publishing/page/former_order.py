"""The way round in which the page of format 3 read each curve.

That page saved crossed-off numbers by their places as it drew them. So the ends are chosen here as
it chose them: for a square screen, with a sign for each left-out clue, and with no aids.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from ...geometry.arrays import Indices, Numbers, Points
from ...geometry.polyline import coordinates
from ..editions.edition import Edition
from ..layout.border import Border
from ..layout.clue_layout import Layout
from ..layout.dents import are_blocked
from ..layout.ends import Cost, cheapest_ends, crowding, own_costs
from ..layout.labels import ON_CHIPS, Pair, slot_widths
from ..layout.rail import LEAST_DEPTH, Rail
from ..layout.slots import fitting_font, place_slots, usual_font

# These are that page's values. They must stay when those of today's layout change.
_CHIP_FONT = 0.8  # the font size on chips, as a share of the usual one
_SHALLOW = 1.6  # font sizes: with a rail no deeper than this, no other ends were tried
_RIGHT_OR_BOTTOM = 0.05  # the cost of an end there
_IN_A_DENT = 0.25  # the cost of each font size on the way out of a dent
_SHRINKING = 25.0  # the cost for the share by which the puzzle had to shrink
_ELBOW_ROOMS = (1.0, 2.0, 5.0)  # the widths of a slot that it wanted, try by try
_SOFTNESS = 8  # the power of the norm that stood in for a side's longest clue


def formerly_backwards(edition: Edition) -> list[bool] | None:
    """By open curve, whether it was read against its darts. None if it could not be shown."""
    if not edition.pairs or "rule_hidden" in edition.facts.rules:
        return None
    border = edition.border
    pairs = [replace(p, words=(p.words[0] or ("?",), p.words[1] or ("?",))) for p in edition.pairs]
    share = _CHIP_FONT if pairs[0].spacing is ON_CHIPS else 1
    font, layouts = fitting_font(border, pairs, share * usual_font(border)), []
    for ends in _tried_ends(border, pairs, font):
        slots, depth = place_slots(border, pairs, font, ends)
        layouts.append(Layout(font, slots, coordinates(border.hull)))
        if depth <= _SHALLOW:
            break
    smallest = min(layouts, key=lambda layout: max(layout.ink.width, layout.ink.height))
    return [slot.backwards for slot in smallest.slots]


def _tried_ends(border: Border, pairs: Sequence[Pair], font: float) -> Iterator[Indices]:
    rail = Rail(border.hull, LEAST_DEPTH * font)
    outward = rail.outward(positions := rail.locate(border.ends))
    own = own_costs(
        outward, are_blocked(border, border.ends.ravel()).reshape(-1, 2), _RIGHT_OR_BOTTOM
    )
    own += _IN_A_DENT * border.depths / font
    widths = np.column_stack([font * slot_widths(pairs, ways) for ways in outward.T])
    tips = [[pair.tip(way) for way in outward[row].tolist()] for row, pair in enumerate(pairs)]
    size = _size_with_clues(border, rail.point(positions) + font * np.array(tips))
    for room in _ELBOW_ROOMS:
        yield cheapest_ends(own, [crowding(positions, room * widths, rail.length), size])


def _size_with_clues(border: Border, tips: Points) -> Cost:
    left, top, right, bottom = border.hull.bounds
    past_edges = [tips.real - right, left - tips.real, tips.imag - bottom, top - tips.imag]
    powers = np.stack(past_edges, axis=-1).clip(0) ** _SOFTNESS

    def cost(curve: int, chosen: Indices) -> Numbers:
        of_others = np.delete(powers[np.arange(len(tips)), chosen], curve, axis=0).sum(axis=0)
        east, west, south, north = ((of_others + powers[curve]) ** (1 / _SOFTNESS)).T
        sides = right - left + (east + west), bottom - top + (south + north)
        return _SHRINKING * np.log(np.maximum(*sides))

    return cost
