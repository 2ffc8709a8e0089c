"""Lay out the clues of a puzzle whose frame may be scaled to suit a room on paper.

The type and the clues to list are chosen by an estimate of the margins. So most puzzles are laid
out only once.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from .clue_layout import Layout, Room
from .margins import Margins
from .setting import Setting

_LIKELY_SHARE = 0.78
"""About the share of the room's width or height that the clues leave to the frame."""

_SMALLER = 0.85
"""The factor from one font size to the next that is tried."""

_FOR_ELBOW_ROOM = 0.96
"""The share of its largest size that a frame is expected to keep once the clues are spread out."""

_GIVING_WAY = 0.97
"""The factor by which a frame gives way if even a list leaves too little room for it."""

_NEARLY = 0.99
"""The share of its size that a frame which just missed keeps, once the type is made for it."""

_WORTH_A_LIST = 1.05
"""How many times larger a list must make a frame that stays too small even so."""

_MOST_TRIES = 4
"""How often the estimate is corrected by what a layout really took."""

_MORE_ROOM = 1.5
"""What each such correction adds to the one before, in millimetres, so that the next differs."""


def on_paper(setting: Setting, font: float) -> Layout | None:
    """Lay out the clues in the largest type, up to the usual, that leaves the room's least frame.

    If the least type does not, the longest clues are listed. None if no such layout can be read.
    """
    border, room = setting.border, setting.room
    wanted, tries = room.least_frame / border.frame.size, []
    for size in _font_sizes(_LIKELY_SHARE * room.scale_for(border.box) * font, room.least_font):
        margins = Margins(setting, size, room.least_font)
        scale = _FOR_ELBOW_ROOM * margins.largest_scale(complex(room.width, room.height))
        if scale and scale >= wanted:
            tries.append(_at_the_frame(setting, size, scale))
            if _is_legible(tries[-1], room) and room.scale_for(tries[-1].ink) >= wanted:
                return tries[-1]
    tries += _within_bounds(setting, margins, wanted, _WORTH_A_LIST * scale)
    usable = (layout for layout in tries if _is_legible(layout, room))
    return max(usable, key=lambda layout: room.scale_for(layout.ink), default=None)


def _font_sizes(usual: float, least: float) -> Iterator[float]:
    while usual * _SMALLER > least:
        yield usual
        usual *= _SMALLER
    yield least


def _is_legible(layout: Layout, room: Room) -> bool:
    return layout.smallest_type * room.scale_for(layout.ink) >= room.least_font


def _at_the_frame(setting: Setting, size: float, scale: float) -> Layout:
    """The layout with no list, whose type has this size on paper at about this scale."""
    room = setting.room
    layout = setting.in_font(size / scale, room.least_font / scale)
    if _is_legible(layout, room):
        return layout
    scale = _FOR_ELBOW_ROOM * room.scale_for(layout.ink)
    return setting.in_font(size / scale, room.least_font / scale)


def _within_bounds(
    setting: Setting, margins: Margins, wanted: float, least_scale: float
) -> Iterator[Layout]:
    """Layouts in the least type, until one has the wanted scale, or the largest that may be had."""
    room, scale, tries = setting.room, wanted, 0
    whole = size = complex(room.width, room.height)
    while scale and scale >= min(wanted, least_scale) and tries < _MOST_TRIES:
        if not (allotment := margins.allotment(size, scale)):
            scale *= _GIVING_WAY
            continue
        font = room.least_font / scale
        own = replace(setting, listed=allotment.listed, bounds=allotment.bounds)
        yield (layout := own.in_font(font, font))
        beyond = scale * complex(layout.ink.width, layout.ink.height) - whole
        if max(beyond.real, beyond.imag) <= 0:
            return
        if (reached := room.scale_for(layout.ink)) > _GIVING_WAY * scale:
            font = room.least_font / (_NEARLY * reached)
            yield own.in_font(font, font)
        tries += 1
        across, down = (
            over + tries * _MORE_ROOM if over > 0 else 0 for over in (beyond.real, beyond.imag)
        )
        size -= complex(across, down)
