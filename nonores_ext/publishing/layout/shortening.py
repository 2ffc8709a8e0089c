"""Make clues fit round a frame that has its place on a page: in smaller type, or in a list."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from ...geometry.arrays import Numbers
from ...svg.values import Box
from .clue_layout import Layout
from .margins import Margins
from .setting import Setting

_SMALLER = 0.85
"""The factor from one font size to the next that is tried."""

_LISTED_AT_ONCE = 0.5
"""The share of the clues that stick out which are listed in one step. Others may then find room."""

_FEWEST_NUMBERS = 3
"""The fewest numbers that a clue must have to be listed. Two take no more room than the signs."""

_MOST_STEPS = 9
"""How often more clues are listed. It usually takes four steps or fewer."""


def shortened(setting: Setting, font: float, least: float, bounds: Box) -> Layout | None:
    """A layout within the bounds, if there is one.

    Ever smaller type is tried, down to the `least`, and then ever more clues are listed. What an
    estimate of the margins rules out is not laid out.
    """
    setting = replace(setting, bounds=bounds)
    while font > least:
        is_likely = not Margins(setting, font, least).without_room(bounds)
        if is_likely and _fits(layout := setting.in_font(font, least), bounds):
            return layout
        font *= _SMALLER
    too_long = Margins(setting, least, least).without_room(bounds)
    setting = replace(setting, listed=frozenset(_worth_listing(setting, too_long)))
    for _ in range(_MOST_STEPS):
        if _fits(layout := setting.in_font(least, least), bounds):
            return layout
        if not (rows := _farthest_out(setting, layout, bounds)):
            break
        setting = replace(setting, listed=setting.listed | rows)
    return None


def _fits(layout: Layout, bounds: Box) -> bool:
    return all(map(bounds.holds, layout.ink_and_key.corners))


def _farthest_out(setting: Setting, layout: Layout, bounds: Box) -> frozenset[int]:
    """The rows of the clues that stick out most. Width is mended before height.

    There are none if the list has no room as it is.
    """
    if not (rows := _worth_listing(setting, set(range(len(layout.slots))) - setting.listed)):
        return frozenset()
    corners = np.array([layout.box_of_slot(layout.slots[row]).corners[[0, 2]] for row in rows])
    height = bounds.height - (layout.ink_and_key.height - layout.rim.height)
    if layout.rim_without(rows).height > height:
        return frozenset()
    beyond = _beyond(corners.real, bounds.x, bounds.width)
    if not beyond.any():
        beyond = _beyond(corners.imag, bounds.y, height)
    count = math.ceil(_LISTED_AT_ONCE * np.count_nonzero(beyond))
    return frozenset(rows[place] for place in np.argsort(-beyond, kind="stable")[:count].tolist())


def _worth_listing(setting: Setting, rows: Iterable[int]) -> list[int]:
    return [r for r in sorted(rows) if max(map(len, setting.pairs[r].words)) >= _FEWEST_NUMBERS]


def _beyond(spans: Numbers, start: float, length: float) -> Numbers:
    """How far each span sticks out of a stretch of this length."""
    beyond = np.maximum(start - spans[:, 0], spans[:, 1] - length - start)
    return np.where(beyond < 1e-9 * length, 0, beyond)
