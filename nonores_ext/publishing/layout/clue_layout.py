"""Where the clues stand, on a sheet, in a book and on the page to play.

Each open curve gets a slot on a rail round the frame, with a leader from one of its ends. The
two clues lie along the leader, one on each side, and every number stands upright.
"""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from shapely.geometry.base import BaseGeometry

from nonores_core import Clue

from ...geometry.arrays import Points
from ...geometry.polyline import coordinates
from ...puzzle.plane import Plane
from ...svg.values import Box
from .border import Border
from .ends import choices_of_ends
from .labels import ON_CHIPS, PLAIN, Label, Pair, Slot, letter_of, pairs_of
from .looks import POINT
from .slots import fitting_font, largest_font, place_slots, usual_font

_CHIP_FONT = 0.8
"""The font size on chips, as a share of the usual one. Chips take room from the cells."""


_SHALLOW = 1.6
"""The depth of a rail, in font sizes, that is good enough to try no other choice of ends."""


_MARGIN = 1.0
"""The margin round a sheet's puzzle, in font sizes."""


_KEY_WIDTH = 2.6
"""The width of each colour's chip in the key, in font sizes."""

_KEY_GAP = 0.5
"""The room between two chips of the key, in font sizes."""

_ABOVE_KEY = 1.0
"""The room between the lowest clue and the key, in font sizes."""


_FRAME_SHARE = 0.8
"""About the share of the room's width or height that the clues leave to the frame."""


_MOST_ENLARGINGS = 6
"""How often larger type is tried, if the clues would come out too small."""

_OVERSHOOT = 1.02
"""The factor by which each try aims too high, since larger type shrinks the puzzle and itself."""


_MOST_OVERFULL = 1.3
"""How many times larger type may be than fits round the frame. The rail then lies far out."""


@dataclass(frozen=True)
class Room:
    """What the puzzle and its clues are to be fitted into, and the least font size there."""

    width: float
    height: float
    least_font: float = 0.0

    def scale_for(self, box: Box) -> float:
        return min(self.width / box.width, self.height / box.height)


SHEET = Room(182, 240, 7.5 * POINT)
"""The room on a sheet, in millimetres.

It is what a printer reaches of both A4 and Letter, less the margin and the key.
"""


@dataclass(frozen=True)
class Chip:
    """A word on a patch of its colour."""

    word: str
    colour: int
    box: Box


@dataclass(frozen=True, eq=False)
class Layout:
    """The places of all of a puzzle's clues and leaders.

    `hull` holds the corners of the frame's convex hull.
    """

    font_size: float
    slots: tuple[Slot, ...]
    hull: Points

    @property
    def labels(self) -> list[Label]:
        return [label for slot in self.slots for label in slot.labels]

    @property
    def centres(self) -> Points:
        """The centres of all the numbers."""
        return np.array([centre for label in self.labels for centre in label.centres], complex)

    @cached_property
    def colours(self) -> list[int]:
        """The colours that the clues name. In black and white there are none."""
        return sorted({c for label in self.labels if label.has_chips for c in label.clue.colours})

    @cached_property
    def ink(self) -> Box:
        """The smallest box that holds the frame, the leaders and the numbers."""
        leaders = (slot.leader for slot in self.slots)
        numbers = (self.box_of(label).corners for label in self.labels)
        return Box.round(np.concatenate([self.hull, *leaders, *numbers]))

    @cached_property
    def key(self) -> list[Chip]:
        """A sheet's key: each colour with its letter, in a row below the puzzle."""
        font, left = self.font_size, float(self.hull.real.min())
        top = self.ink.y + self.ink.height + _ABOVE_KEY * font
        step, size = (_KEY_WIDTH + _KEY_GAP) * font, (_KEY_WIDTH * font, ON_CHIPS.height * font)
        return [
            Chip(letter_of(colour), colour, Box(left + place * step, top, *size))
            for place, colour in enumerate(self.colours)
        ]

    @cached_property
    def box(self) -> Box:
        """The box that holds the frame, the clues and the key, with a margin."""
        corners = np.concatenate([self.ink.corners, *(chip.box.corners for chip in self.key)])
        return Box.round(corners, _MARGIN * self.font_size)

    def box_of(self, label: Label) -> Box:
        halves = self._halves(label)
        return Box.round(np.append(label.centres - halves, label.centres + halves))

    def chips(self, label: Label) -> list[Chip]:
        if not label.has_chips:
            return []
        halves = self._halves(label)
        diagonals = np.column_stack([label.centres - halves, label.centres + halves])
        return list(map(Chip, label.words, label.clue.colours, map(Box.round, diagonals)))

    def _halves(self, label: Label) -> Points:
        """The step from each number's centre to a corner of the room that it takes."""
        spacing = ON_CHIPS if label.has_chips else PLAIN
        widths = spacing.widths(np.array([len(word) for word in label.words]))
        return self.font_size * (widths + 1j * spacing.height) / 2


def lay_out_clues(
    plane: Plane,
    clues: Sequence[Clue],
    left_out: Collection[Clue] = (),
    taken: BaseGeometry | None = None,
    room: Room = SHEET,
) -> Layout:
    """Lay out the clues that `make_clues` gives, avoiding ends that face what is `taken`."""
    return lay_out_pairs(Border.of(plane, clues), pairs_of(clues, left_out), room, taken)


def lay_out_pairs(
    border: Border, pairs: Sequence[Pair], room: Room, taken: BaseGeometry | None = None
) -> Layout:
    """Lay out the clues in the usual type, or in larger where that is too small in the room."""
    font = usual_font(border)
    if not pairs:
        return Layout(font, (), coordinates(border.hull))

    def shown_size(layout: Layout) -> float:
        return layout.font_size * room.scale_for(layout.ink)

    if pairs[0].spacing is ON_CHIPS:
        font *= _CHIP_FONT
    likely_scale = _FRAME_SHARE * room.scale_for(Box.round(coordinates(border.hull)))
    likely_needed = min(room.least_font / likely_scale, largest_font(border, pairs))
    font = max(fitting_font(border, pairs, font), likely_needed)
    tries = [_in_font(border, pairs, font, room, taken)]
    largest = _MOST_OVERFULL * largest_font(border, pairs)
    for _ in range(_MOST_ENLARGINGS):
        last = tries[-1]
        if shown_size(last) >= room.least_font or last.font_size >= largest:
            break
        font = _OVERSHOOT * last.font_size * room.least_font / shown_size(last)
        tries.append(_in_font(border, pairs, min(font, largest), room, taken))
    return max(tries, key=shown_size)


def _in_font(
    border: Border, pairs: Sequence[Pair], font: float, room: Room, taken: BaseGeometry | None
) -> Layout:
    """The layout in this font size whose choice of ends lets the puzzle be largest."""
    layouts = []
    for chosen in choices_of_ends(border, pairs, font, room.width / room.height, taken):
        slots, depth = place_slots(border, pairs, font, chosen)
        layouts.append(Layout(font, slots, coordinates(border.hull)))
        if depth <= _SHALLOW:
            break
    return max(layouts, key=lambda layout: room.scale_for(layout.ink))
