"""Find the type, and the ends for the clues, with which a puzzle makes the most of its room."""

from __future__ import annotations

from collections.abc import Collection, Sequence

from shapely.geometry.base import BaseGeometry

from nonores_core import Clue

from ...geometry.polyline import coordinates
from ...puzzle.plane import Plane
from ...svg.values import Box
from .border import Border
from .clue_layout import SHEET, Layout, Room
from .labels import ON_CHIPS, Pair, pairs_of
from .on_paper import on_paper
from .setting import Setting
from .shortening import shortened
from .slots import fitting_font, largest_font, usual_font

_CHIP_FONT = 0.8
"""The font size on chips, as a share of the usual one. Chips take room from the cells."""


_FRAME_SHARE = 0.8
"""About the share of the room's width or height that the clues leave to the frame."""


_MOST_ENLARGINGS = 6
"""How often larger type is tried, if the clues would come out too small."""

_OVERSHOOT = 1.02
"""The factor by which each try aims too high, since larger type shrinks the puzzle and itself."""


_MOST_OVERFULL = 1.3
"""How many times larger type may be than fits round the frame. The rail then lies far out."""


def lay_out_clues(
    plane: Plane,
    clues: Sequence[Clue],
    left_out: Collection[Clue] = (),
    taken: BaseGeometry | None = None,
    room: Room = SHEET,
    has_aids: bool = False,
) -> Layout:
    """Lay out the clues that `make_clues` gives, avoiding ends that face what is `taken`."""
    return lay_out_pairs(Border.of(plane, clues), pairs_of(clues, left_out), room, taken, has_aids)


def lay_out_pairs(
    border: Border,
    pairs: Sequence[Pair],
    room: Room,
    taken: BaseGeometry | None = None,
    has_aids: bool = False,
) -> Layout:
    """Lay out the clues so that the puzzle can be large in the room, and its type be read."""
    setting, font = _usual(border, pairs, room, taken, has_aids)
    if not setting.pairs:
        return Layout(font, (), coordinates(border.hull))
    layout = on_paper(setting, font) if room.least_font else None
    return layout or _legible(setting, font)


def lay_out_within(
    border: Border,
    pairs: Sequence[Pair],
    bounds: Box,
    least_font: float,
    taken: BaseGeometry | None,
    has_aids: bool,
) -> Layout | None:
    """Lay out the clues of a puzzle that has its place on a page. None if they do not fit."""
    setting, font = _usual(border, pairs, Room(bounds.width, bounds.height), taken, has_aids)
    return shortened(setting, font, least_font, bounds)


def _usual(
    border: Border, pairs: Sequence[Pair], room: Room, taken: BaseGeometry | None, has_aids: bool
) -> tuple[Setting, float]:
    """The setting of the pairs that show a clue, and the font size that suits the frame."""
    shown = [row for row, pair in enumerate(pairs) if any(pair.words)]
    setting = Setting(border.only(shown), [pairs[row] for row in shown], room, taken, has_aids)
    font = usual_font(border)
    if not shown:
        return setting, font
    if pairs[0].spacing is ON_CHIPS:
        font *= _CHIP_FONT
    return setting, fitting_font(setting.border, setting.pairs, font)


def _legible(setting: Setting, font: float) -> Layout:
    """The layout in this font size, or in the least larger one that can be read in the room."""
    room, largest = setting.room, largest_font(setting.border, setting.pairs)

    def shown_size(layout: Layout) -> float:
        return layout.smallest_type * room.scale_for(layout.ink)

    likely_scale = _FRAME_SHARE * room.scale_for(Box.round(coordinates(setting.border.hull)))
    tries = [setting.in_font(font, min(room.least_font / likely_scale, largest))]
    largest *= _MOST_OVERFULL
    for _ in range(_MOST_ENLARGINGS):
        last = tries[-1]
        if shown_size(last) >= room.least_font or last.smallest_type >= largest:
            break
        least = _OVERSHOOT * room.least_font / room.scale_for(last.ink)
        tries.append(setting.in_font(font, min(least, largest)))
    return max(tries, key=shown_size)
