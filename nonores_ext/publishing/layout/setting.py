"""Set a puzzle's clues and their aids round its frame, in type of a given size."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from shapely.geometry.base import BaseGeometry

from ...geometry.arrays import Indices
from ...geometry.polyline import coordinates
from ...svg.values import Box
from .aids import Aids, curve_letters
from .border import Border
from .clue_layout import Layout, Room
from .ends import choices_of_ends
from .labels import Pair, Slot, Trim
from .slots import place_slots

_SHALLOW = 1.6
"""The depth of a rail, in font sizes, that is good enough to try no other choice of ends."""


_AID_FONT = 0.72
"""The font size of counts and letters, as a share of the clues', where that can still be read."""


@dataclass(frozen=True, eq=False)
class Setting:
    """What is to be laid out, and where. Each of the `pairs` shows at least one clue."""

    border: Border
    pairs: Sequence[Pair]
    room: Room
    taken: BaseGeometry | None
    has_aids: bool

    def in_font(self, font: float, least: float) -> Layout:
        """The layout whose choice of ends lets the puzzle be largest. No type is below `least`."""
        font, room, layouts = max(font, least), self.room, []
        aid_size = max(_AID_FONT * font, least)
        widest = curve_letters(len(self.pairs))[-1]
        pairs = self._trimmed([widest] * len(self.pairs), aid_size / font)
        for ends in choices_of_ends(self.border, pairs, font, room.width / room.height, self.taken):
            layout, depth = self.at_ends(ends, font, aid_size)
            layouts.append(layout)
            if depth <= _SHALLOW:
                break
        return max(layouts, key=lambda layout: room.scale_for(layout.ink))

    def at_ends(self, ends: Indices, font: float, aid_size: float) -> tuple[Layout, float]:
        """The layout with the clues at these ends, and the depth of its rail in font sizes."""
        hull = coordinates(self.border.hull)
        if not self.has_aids:
            slots, depth = place_slots(self.border, self.pairs, font, ends)
            return Layout(font, slots, hull), depth
        pairs = self._trimmed(self._letters(ends), aid_size / font)
        bare = [replace(p, words=((), ()), trim=replace(p.trim, count=0)) for p in pairs]
        twice = self.border.only(2 * list(range(len(pairs))))
        both, depth = place_slots(twice, [*pairs, *bare], font, np.append(ends, 1 - ends))
        slots, far_slots = both[: len(pairs)], both[len(pairs) :]
        aids = [
            self._aids(row, bool(ends[row]), pair.trim.letter, slots[row], far_slots[row])
            for row, pair in enumerate(pairs)
        ]
        return Layout(font, slots, hull, tuple(aids), aid_size), depth

    def _aids(self, row: int, at_stop: bool, letter: str, slot: Slot, far: Slot) -> Aids:
        assert slot.ring
        places = np.array([slot.letter_at, far.letter_at])
        beads = self.border.beads[row].counted_from(at_stop)
        return Aids(slot.curve, letter, places, far.leader, slot.ring, beads)

    def _trimmed(self, letters: Sequence[str], size: float) -> list[Pair]:
        if not self.has_aids:
            return list(self.pairs)
        return [
            replace(pair, trim=Trim(len(pair.clues[0].faces), letter, size))
            for pair, letter in zip(self.pairs, letters, strict=True)
        ]

    def _letters(self, ends: Indices) -> list[str]:
        """Each curve's letter. By their clues they run clockwise, from the bottom left corner."""
        box = Box.round(coordinates(self.border.hull))
        ways = self.border.ends[np.arange(len(ends)), ends] - box.centre
        turns = np.angle(ways / complex(-box.width, box.height)) % (2 * np.pi)
        names = curve_letters(len(ends))
        return [names[rank] for rank in turns.argsort(kind="stable").argsort()]
