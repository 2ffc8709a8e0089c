"""Where the clues stand, on a sheet, in a book and on the page to play.

Each curve that shows a clue gets a slot on a rail round the frame, with a leader from one of its
ends. The clues lie along the leader, one on each side, and every number stands upright.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...geometry.arrays import Points
from ...svg.values import Box
from .aids import Aids
from .labels import CAPITAL, HEIGHT, ON_CHIPS, PLAIN, Label, Slot, letter_of
from .looks import POINT

_MARGIN = 1.0
"""The margin round a sheet's puzzle, in font sizes."""


_KEY_WIDTH = 2.6
"""The width of each colour's chip in the key, in font sizes."""

_KEY_GAP = 0.5
"""The room between two chips of the key, in font sizes."""

_ABOVE_KEY = 1.0
"""The room between the lowest clue and the key, in font sizes."""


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

    `hull` holds the corners of the frame's convex hull. `aids` has one for each slot, or none at
    all, and `aid_size` is the font size of their counts and letters.
    """

    font_size: float
    slots: tuple[Slot, ...]
    hull: Points
    aids: tuple[Aids, ...] = ()
    aid_size: float = 0.0

    @property
    def smallest_type(self) -> float:
        return self.aid_size or self.font_size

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
        """The smallest box that holds the frame, the leaders, the numbers and the aids."""
        leaders = (slot.leader for slot in self.slots)
        numbers = (self.box_of(label).corners for label in self.labels)
        aids = map(self._corners_of, self.aids)
        return Box.round(np.concatenate([self.hull, *leaders, *numbers, *aids]))

    def _corners_of(self, aids: Aids) -> Points:
        half = self.aid_size * complex(CAPITAL * len(aids.letter), HEIGHT) / 2
        ring = aids.ring.centre + aids.ring.radius * np.array([-1 - 1j, 1 + 1j])
        return np.concatenate([aids.letters_at - half, aids.letters_at + half, ring])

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
