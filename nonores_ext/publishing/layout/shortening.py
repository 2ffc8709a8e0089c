"""Make clues fit the margins that a frame of a given size leaves: in smaller type, or in a list."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from ...geometry.arrays import Numbers
from ...svg.values import Box
from .clue_layout import Layout
from .setting import Setting

_SMALLER = 0.85
"""The factor from one font size to the next that is tried."""

_LISTED_AT_ONCE = 0.5
"""The share of the clues that stick out which are listed in one step. Others may then find room."""

_FEWEST_NUMBERS = 3
"""The fewest numbers that a clue must have to be listed. Two take no more room than the signs."""

_MOST_STEPS = 9
"""How often more clues are listed. It usually takes four steps or fewer."""


def shortened(setting: Setting, font: float, least: float, size: complex) -> Layout | None:
    """A layout of at most this width and height, within the setting's bounds if it has any.

    Ever smaller type is tried, down to the `least`, and then ever more clues are listed.
    """
    while font > least:
        if _fits(layout := setting.in_font(font, least), size, setting.bounds):
            return layout
        font *= _SMALLER
    for _ in range(_MOST_STEPS):
        if _fits(layout := setting.in_font(least, least), size, setting.bounds):
            return _with_fewer_listed(setting, layout, size)
        if not (rows := _farthest_out(setting, layout, size)):
            break
        setting = replace(setting, listed=setting.listed | rows)
    return None


def _fits(layout: Layout, size: complex, bounds: Box | None) -> bool:
    if bounds:
        return all(map(bounds.holds, layout.ink_and_key.corners))
    return layout.ink.width <= size.real and layout.ink.height <= size.imag


def _with_fewer_listed(setting: Setting, layout: Layout, size: complex) -> Layout:
    """Put back each listed clue that has room at one of its ends after all, the shortest first."""
    for row in sorted(setting.listed, key=lambda row: (_most_numbers(setting, row), row)):
        fewer = replace(setting, listed=setting.listed - {row})
        ends = np.array([slot.is_at_stop for slot in layout.slots], int)
        for _ in range(2):
            tried, _ = fewer.at_ends(ends, layout.font_size, layout.font_size)
            if _fits(tried, size, setting.bounds):
                setting, layout = fewer, tried
                break
            ends[row] = 1 - ends[row]
    return layout


def _farthest_out(setting: Setting, layout: Layout, size: complex) -> frozenset[int]:
    """The rows of the clues that stick out most. Width is mended before height.

    There are none if the list has no room as it is.
    """
    unlisted = sorted(set(range(len(layout.slots))) - setting.listed)
    rows = [row for row in unlisted if _most_numbers(setting, row) >= _FEWEST_NUMBERS]
    if not rows:
        return frozenset()
    boxes = [layout.box_of_slot(layout.slots[row]) for row in rows]
    corners = np.array([box.corners[[0, 2]] for box in boxes])
    staying, bounds = layout.rim_without(rows).corners, setting.bounds
    under = (layout.ink_and_key if bounds else layout.ink).height - layout.rim.height
    if np.ptp(staying.imag) + under > size.imag:
        return frozenset()
    beyond = _beyond(corners.real, staying.real, size.real, bounds.x if bounds else None)
    if not beyond.any():
        top = bounds.y if bounds else None
        beyond = _beyond(corners.imag, staying.imag, size.imag - under, top)
    count = math.ceil(_LISTED_AT_ONCE * np.count_nonzero(beyond))
    return frozenset(rows[place] for place in np.argsort(-beyond, kind="stable")[:count].tolist())


def _most_numbers(setting: Setting, row: int) -> int:
    return max(map(len, setting.pairs[row].words))


def _beyond(spans: Numbers, staying: Numbers, length: float, start: float | None) -> Numbers:
    """How far each span sticks out of a stretch of this length.

    Unless its `start` is given, it lies round what is `staying`, and so that fewest stick out.
    """
    starts = np.array([start])
    if start is None:
        starts = np.append(spans[:, 0], spans[:, 1] - length)
        starts = np.clip(starts, staying.max() - length, staying.min())
    before, after = starts[:, None] - spans[:, 0], spans[:, 1] - length - starts[:, None]
    beyond = np.maximum(0, np.maximum(before, after))
    beyond[beyond < 1e-9 * length] = 0
    return beyond[np.count_nonzero(beyond, axis=1).argmin()]
