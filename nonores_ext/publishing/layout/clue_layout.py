"""Where the clues stand, on a sheet, in a book and on the page to play.

Each curve that shows a clue gets a slot on a rail round the frame, with a leader from one of its
ends. The clues lie along the leader, one on each side, and every number stands upright.
"""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...geometry.arrays import Points
from ...svg.values import Box
from .aids import Aids
from .labels import CAPITAL, DIGIT, HEIGHT, ON_CHIPS, PLAIN, Label, Slot
from .listing import Listed
from .looks import POINT

_MARGIN = 1.0
"""The margin round a sheet's puzzle, in font sizes."""


_KEY_WIDTH = 2.6
"""The width of each colour's chip in the key, in font sizes."""

_KEY_GAP = 0.5
"""The room between two chips of the key, in font sizes."""

_ABOVE_KEY = 1.0
"""The room between the lowest clue and the key, in font sizes."""


_LEAST_FRAME = 141.0
"""The longer side, in millimetres, that clues must leave to a frame. A pencil needs 140."""

_LEAST_MARGINS = 30.0
"""What is left to the clues all the same, in millimetres, across a room too small for that."""


@dataclass(frozen=True)
class Room:
    """What the puzzle and its clues are to be fitted into, and the least font size there.

    A room on paper has such a size, and is measured in millimetres. `wanted_frame` takes the place
    of the usual `least_frame`.
    """

    width: float
    height: float
    least_font: float = 0.0
    wanted_frame: float | None = None

    @property
    def least_frame(self) -> float:
        """How long the frame's longer side should be at least. On a screen, any length will do."""
        if self.wanted_frame is not None:
            return self.wanted_frame
        if not self.least_font:
            return 0.0
        return min(_LEAST_FRAME, min(self.width, self.height) - _LEAST_MARGINS)

    def scale_for(self, box: Box) -> float:
        return min(self.width / box.width, self.height / box.height)


SHEET = Room(189, 244, 7.1 * POINT)
"""The room on a sheet, in millimetres.

It is what a printer reaches of both A4 and Letter, less the key.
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
    all, and `aid_size` is the font size of their counts and letters. `listed` has one for each slot
    whose labels stand in a list under the frame.
    """

    font_size: float
    slots: tuple[Slot, ...]
    hull: Points
    aids: tuple[Aids, ...] = ()
    aid_size: float = 0.0
    listed: tuple[Listed, ...] = ()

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
    def colour_letters(self) -> dict[int, str]:
        """The letter that the clues give each of those colours."""
        return {
            colour: word[-1]
            for label in self.labels
            if label.has_chips
            for word, colour in zip(label.words, label.clue.colours, strict=True)
        }

    @property
    def signs(self) -> list[tuple[str, complex]]:
        """The counts and the letters, each with its centre."""
        counts = [(str(aids.ring.count), aids.ring.centre) for aids in self.aids]
        lettered: list[Aids | Listed] = [*self.aids, *self.listed]
        return counts + [(each.letter, at) for each in lettered for at in each.letters_at.tolist()]

    @cached_property
    def rim(self) -> Box:
        """The smallest box that holds the frame and all that stands round it, but for the list."""
        return self.rim_without(())

    def rim_without(self, rows: Collection[int]) -> Box:
        """That box, if the slots in these rows had nothing but their leaders' feet."""
        listed = {each.curve for each in self.listed}
        points = self.hull.tolist()
        for row, slot in enumerate(self.slots):
            is_bare = row in rows
            points += (
                slot.leader[:-1].tolist()
                if is_bare
                else self._extremes(slot, slot.curve not in listed)
            )
        for aids in self.aids:
            points += self._round_sign(aids.letter, aids.letters_at[1:].tolist())
        return Box.round(np.array(points))

    @cached_property
    def ink(self) -> Box:
        """The smallest box that holds the frame, the leaders, the numbers and the aids."""
        if not self.listed:
            return self.rim
        points = self.rim.corners.tolist()
        for label in self.labels:
            points += self._round_label(label)
        for each in self.listed:
            points += self._round_sign(each.letter, each.letters_at.tolist())
            points += np.concatenate(each.arrows).tolist()
        return Box.round(np.array(points))

    def box_of_slot(self, slot: Slot, with_labels: bool = True) -> Box:
        """The box that holds a slot's leader with its trim, and its labels if they are wanted."""
        return Box.round(np.array(self._extremes(slot, with_labels)))

    def _extremes(self, slot: Slot, with_labels: bool) -> list[complex]:
        """Points that span that box. They are plain numbers, since arrays this small are slow."""
        points = slot.leader.tolist()
        for label in slot.labels if with_labels else ():
            points += self._round_label(label)
        if ring := slot.ring:
            points += [ring.centre - ring.radius * (1 + 1j), ring.centre + ring.radius * (1 + 1j)]
        if letter := self._letters.get(slot.curve):
            points += self._round_sign(letter, [slot.letter_at])
        return points

    @cached_property
    def _letters(self) -> dict[int, str]:
        lettered: list[Aids | Listed] = [*self.aids, *self.listed]
        return {each.curve: each.letter for each in lettered}

    def _round_sign(self, sign: str, centres: list[complex]) -> list[complex]:
        half = self.aid_size * complex(CAPITAL * len(sign), HEIGHT) / 2
        return [corner for centre in centres for corner in (centre - half, centre + half)]

    @cached_property
    def key(self) -> list[Chip]:
        """A sheet's key: each colour with its letter, in a row below the puzzle."""
        font, left = self.font_size, float(self.hull.real.min())
        top = self.ink.y + self.ink.height + _ABOVE_KEY * font
        step, size = (_KEY_WIDTH + _KEY_GAP) * font, (_KEY_WIDTH * font, ON_CHIPS.height * font)
        return [
            Chip(self.colour_letters[colour], colour, Box(left + place * step, top, *size))
            for place, colour in enumerate(self.colours)
        ]

    @cached_property
    def ink_and_key(self) -> Box:
        return Box.round(np.concatenate([self.ink.corners, *(c.box.corners for c in self.key)]))

    @cached_property
    def box(self) -> Box:
        """The box that holds the frame, the clues and the key, with a margin."""
        return self.ink_and_key.grown(_MARGIN * self.font_size)

    def box_of(self, label: Label) -> Box:
        return Box.round(np.array(self._round_label(label)))

    def chips(self, label: Label) -> list[Chip]:
        if not label.has_chips:
            return []
        corners = self._round_label(label)
        boxes = (
            Box(first.real, first.imag, last.real - first.real, last.imag - first.imag)
            for first, last in zip(corners[::2], corners[1::2], strict=True)
        )
        return list(map(Chip, label.words, label.clue.colours, boxes))

    def _round_label(self, label: Label) -> list[complex]:
        """The top left and the bottom right corner of the room that each number takes."""
        spacing, corners = ON_CHIPS if label.has_chips else PLAIN, []
        for word, centre in zip(label.words, label.centres.tolist(), strict=True):
            width = DIGIT * len(word) + spacing.padding
            half = self.font_size * complex(width, spacing.height) / 2
            corners += [centre - half, centre + half]
        return corners
