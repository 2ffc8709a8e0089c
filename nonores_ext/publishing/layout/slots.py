"""Give each curve a slot on the rail, near the end that was chosen for it, and a leader to it."""

from __future__ import annotations

from collections.abc import Callable, Sequence

import numpy as np
import shapely

from ...geometry.arrays import Indices, Numbers, Points
from ...geometry.polyline import as_points, dot
from .border import Border
from .dents import ways_out
from .labels import Pair, Slot, set_slot, side_widths, slot_widths
from .rail import LEAST_DEPTH, Rail, spread

_USUAL_SHARES = {12: 0.03, 30: 0.023}
"""The font size by the number of curves, as a share of the frame's shorter side.

With more curves the clues are longer, and the page must hold them.
"""


_SLACK = 1.05
"""How many times longer the hull is to be than all slots together."""


_LEAST_TO_SPARE_DETOURS = 0.85
"""The share of its size to which type may shrink so that leaders need no detours."""

_NEARLY = 0.99
"""The share of the ends' spacing that a slot then takes, so that neighbours just keep apart."""


_DEPTH_FOR_DETOUR = 0.4
"""The rail's depth for each unit that a leader goes sideways. With less, leaders run together."""


_DEEP_ENOUGH = 1.2
"""The factor by which a rail may be too shallow, and still stay where it is."""


_MOST_RAILS = 5
"""How many depths of the rail are tried. It usually settles at the first or second."""

_MOST_SPREADINGS = 4
"""How often slots are spread along one rail. They usually settle the first or second time."""


def usual_font(border: Border) -> float:
    share = np.interp(len(border.ends), list(_USUAL_SHARES), list(_USUAL_SHARES.values()))
    return border.frame.shorter_side * float(share)


def largest_font(border: Border, pairs: Sequence[Pair]) -> float:
    """The largest font size at which the slots fit side by side round the hull."""
    return float(border.hull.length / (_SLACK * slot_widths(pairs).sum()))


def fitting_font(border: Border, pairs: Sequence[Pair], wanted: float) -> float:
    """The font size nearest to the `wanted` one that fits round the hull.

    It is a little smaller still where that spares most of the leaders a detour, as round a grid.
    """
    font = min(wanted, largest_font(border, pairs))
    if len(pairs) < 2:
        return font
    spots = as_points(border.ends.ravel())
    nearest = shapely.STRtree(spots).query_nearest(spots, exclusive=True, return_distance=True)[1]
    spacing = float(np.median(nearest)) if len(nearest) else 0.0
    without_detours = _NEARLY * spacing / float(np.median(slot_widths(pairs)))
    return min(font, max(_LEAST_TO_SPARE_DETOURS * font, without_detours))


def place_slots(
    border: Border,
    pairs: Sequence[Pair],
    font: float,
    ends: Indices | Callable[[Rail], Indices],
    lead_out: Callable[[Border, Points], list[Points]] = ways_out,
    depth_for_detour: float = _DEPTH_FOR_DETOUR,
) -> tuple[tuple[Slot, ...], float]:
    """The slots, and the depth of their rail in font sizes.

    The rail moves out from the frame until the leaders have room for their detours. `ends` are
    those chosen, or chooses them anew for each rail.
    """
    curves = np.arange(len(pairs))
    depth, widths = LEAST_DEPTH * font, np.zeros(len(pairs))
    for _ in range(_MOST_RAILS):
        rail = Rail(border.hull, depth)
        chosen = ends(rail) if callable(ends) else ends
        ways = lead_out(border, border.ends[curves, chosen])
        wanted = rail.locate(np.array([way[-1] for way in ways]))
        placed, widths = _spread_slots(rail, pairs, font, chosen, wanted, widths)
        for_detours = LEAST_DEPTH * font + depth_for_detour * abs(placed - wanted).max()
        for_length = (font * widths.sum() - border.hull.length) / (2 * np.pi)
        if for_detours <= _DEEP_ENOUGH * depth and for_length <= depth:
            break
        depth = max(for_detours, _DEEP_ENOUGH * for_length)

    slots = []
    leaders, outward = rail.leaders(wanted, placed), rail.outward(placed).tolist()
    for curve, (pair, way, leader) in enumerate(zip(pairs, ways, leaders, strict=True)):
        goes_straight_out = len(way) == 1 and border.depths[curve, chosen[curve]] > 0
        leader = np.append(way, leader if goes_straight_out else leader[1:])
        slots.append(set_slot(pair, leader, outward[curve], bool(chosen[curve]), font))
    return tuple(slots), rail.depth / font


def _spread_slots(
    rail: Rail, pairs: Sequence[Pair], font: float, ends: Indices, wanted: Numbers, widths: Numbers
) -> tuple[Numbers, Numbers]:
    """The positions and widths of slots that do not overlap.

    A slot that is pushed round a corner may need more room there. Widths only ever grow, so that
    this comes to rest.
    """
    widths = np.maximum(widths, slot_widths(pairs, rail.outward(wanted)))
    placed = wanted
    for _ in range(_MOST_SPREADINGS):
        shifts = font * _off_centre(pairs, ends, rail.outward(placed))
        placed = spread(wanted, rail.length, font * widths, shifts)
        needed = slot_widths(pairs, rail.outward(placed))
        if (needed <= widths).all():
            break
        widths = np.maximum(widths, needed)
    return placed, widths


def _off_centre(pairs: Sequence[Pair], ends: Indices, outward: Points) -> Numbers:
    """How far along the rail the middle of each slot lies from its leader, in font sizes.

    It lies to one side if the other side's clue is left out. The rail runs anticlockwise as it is
    seen, so at a curve's start it leads from the left side to the right one.
    """
    heading = pairs[0].spacing.heading(outward)
    left, right = side_widths(pairs, heading)
    return np.where(ends, left - right, right - left) / 2 / dot(heading, outward)
