"""How many cells a frame holds at some limits, and which limits so many cells can meet.

Limits are compared with the side of a square that has the area of the mean cell.
"""

from __future__ import annotations

import math
from dataclasses import replace

from .frame import Frame
from .legibility import Limits

_EASY_CELL = 0.45
"""In sides, a smallest cell that tidying reaches round most pictures."""

_EASY_GAP = 0.25
"""In sides, likewise for the smallest gap."""

_OUT_OF_REACH = 0.9
"""In sides. Only a grid of equal squares has no smaller cell or gap. Woven curves reach 0.75."""

_EVEN_CELL = 30.0
"""In percent, times the root of the count: the smallest cell that looks like one of the others."""


def even_for(limits: Limits, cells: int) -> Limits:
    """The limits, with that for a cell raised if so few cells would dwarf it."""
    return replace(limits, cell=max(limits.cell, _EVEN_CELL / math.sqrt(cells)))


def eased(limits: Limits, frame: Frame, cells: int) -> Limits:
    """The limits, each lowered if it is more than so many cells meet with ease."""
    side = _mean_side(frame, cells)
    cell, gap = limits.cell, limits.gap
    if cell > _EASY_CELL * side:
        cell = just_below(_EASY_CELL * side)
    if gap > _EASY_GAP * side:
        gap = just_below(_EASY_GAP * side)
    return replace(limits, cell=cell, gap=gap)


def easy_cell_count(limits: Limits, frame: Frame) -> int:
    """The most cells that meet the limits with ease. One of the limits must be above 0."""
    side = max(limits.cell / _EASY_CELL, limits.gap / _EASY_GAP)
    return math.floor((_mean_side(frame, 1) / side) ** 2)


def is_out_of_reach(limits: Limits, frame: Frame, cells: int) -> bool:
    return max(limits.cell, limits.gap) > _OUT_OF_REACH * _mean_side(frame, cells)


def just_below(value: float) -> float:
    """The value rounded down to two digits, as a limit to type."""
    if value <= 0:
        return 0.0
    decimals = 1 - math.floor(math.log10(value))
    return float(math.floor(value * 10**decimals) / 10**decimals)


def _mean_side(frame: Frame, cells: int) -> float:
    """In percent of the frame's shorter side."""
    return 100 * math.sqrt(frame.polygon.area / cells) / frame.shorter_side
