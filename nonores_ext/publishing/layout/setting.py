"""Set a puzzle's clues and their aids round its frame, in type of a given size."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ...geometry.arrays import Indices
from ...geometry.polyline import as_points, coordinates
from ...svg.values import Box
from .aids import Aids, curve_letters
from .border import Border
from .clue_layout import Layout, Room
from .ends import choices_of_ends
from .labels import Pair, Slot, Trim
from .listing import list_under, stand_in
from .slots import place_slots

_SHALLOW = 1.6
"""The depth of a rail, in font sizes, that is good enough to try no other choice of ends."""


AID_FONT = 0.72
"""The font size of counts and letters, as a share of the clues', where that can still be read."""


@dataclass(frozen=True, eq=False)
class Setting:
    """What is to be laid out, and where. Each of the `pairs` shows at least one clue.

    Those in the rows that are `listed` go under the frame. If there are `bounds`, the puzzle has
    its place and size on a page already, and the clues should stay within them.
    """

    border: Border
    pairs: Sequence[Pair]
    room: Room
    taken: BaseGeometry | None
    has_aids: bool
    listed: frozenset[int] = frozenset()
    bounds: Box | None = None

    def in_font(self, font: float, least: float) -> Layout:
        """The layout whose choice of ends lets the puzzle be largest. No type is below `least`."""
        font, room, layouts = max(font, least), self.room, []
        aid_size = max(AID_FONT * font, least)
        pairs = self._at_the_frame(self.widest_pairs(aid_size / font))
        shape = self.bounds or room.width / room.height
        tried = set()
        for ends in choices_of_ends(self.border, pairs, font, shape, self.taken):
            if (choice := ends.tobytes()) in tried:
                continue
            tried.add(choice)
            layout, depth = self.at_ends(ends, font, aid_size)
            layouts.append(layout)
            if depth <= _SHALLOW:
                break
        return max(layouts, key=self._merit)

    def widest_pairs(self, size: float) -> list[Pair]:
        """The pairs with their trim in type of this relative size, and with the widest letter."""
        widest = dict.fromkeys(self._lettered, "".join(curve_letters(len(self._lettered))[-1:]))
        return self._trimmed(widest, size)

    def at_ends(self, ends: Indices, font: float, aid_size: float) -> tuple[Layout, float]:
        """The layout with the clues at these ends, and the depth of its rail in font sizes."""
        pairs, count = self._trimmed(self._letters(ends), aid_size / font), len(self.pairs)
        border, at_the_frame = self.border, self._at_the_frame(pairs)
        if self.has_aids:
            border, ends = border.only(2 * list(range(count))), np.append(ends, 1 - ends)
            at_the_frame += [
                replace(p, words=((), ()), trim=replace(p.trim, count=0)) for p in pairs
            ]
        slots, depth = place_slots(border, at_the_frame, font, ends)
        aids = tuple(
            self._aids(row, bool(ends[row]), pairs[row].trim.letter, slots[row], far, font)
            for row, far in enumerate(slots[count:])
        )
        size = aid_size if aids or self.listed else 0.0
        layout = Layout(font, slots[:count], coordinates(border.hull), aids, size)
        return self._with_list(layout, pairs) if self.listed else layout, depth

    def _merit(self, layout: Layout) -> float:
        if self.bounds:
            both = self.bounds.joined(layout.ink_and_key)
            return -both.width - both.height
        return self.room.scale_for(layout.ink)

    def _at_the_frame(self, pairs: Sequence[Pair]) -> list[Pair]:
        return [stand_in(pair) if row in self.listed else pair for row, pair in enumerate(pairs)]

    def _with_list(self, layout: Layout, pairs: Sequence[Pair]) -> Layout:
        rows = sorted(self.listed, key=lambda n: (len(pairs[n].trim.letter), pairs[n].trim.letter))
        rim, slots = layout.rim, list(layout.slots)
        above = replace(rim, x=self.bounds.x, width=self.bounds.width) if self.bounds else rim
        entries = list_under(
            above, [pairs[row] for row in rows], [slots[row] for row in rows], layout.font_size
        )
        for row, (slot, _) in zip(rows, entries, strict=True):
            slots[row] = slot
        return replace(layout, slots=tuple(slots), listed=tuple(listed for _, listed in entries))

    def _aids(
        self, row: int, at_stop: bool, letter: str, slot: Slot, far: Slot, font: float
    ) -> Aids:
        assert slot.ring
        places = np.array([slot.letter_at, far.letter_at])
        beads = self.border.beads[row].counted_from(at_stop)
        if self.taken and shapely.dwithin(self.taken, as_points(places[1:]), font).any():
            return Aids(slot.curve, letter, places[:1], far.leader[:0], slot.ring, beads)
        return Aids(slot.curve, letter, places, far.leader, slot.ring, beads)

    def _trimmed(self, letters: Mapping[int, str], size: float) -> list[Pair]:
        pairs = list(self.pairs)
        for row in self._lettered:
            count = len(pairs[row].clues[0].faces) if self.has_aids else 0
            pairs[row] = replace(pairs[row], trim=Trim(count, letters[row], size))
        return pairs

    @property
    def _lettered(self) -> list[int]:
        return list(range(len(self.pairs))) if self.has_aids else sorted(self.listed)

    def _letters(self, ends: Indices) -> dict[int, str]:
        """The letters, by row. By their clues they run clockwise, from the bottom left corner."""
        box = Box.round(coordinates(self.border.hull))
        ways = self.border.ends[np.arange(len(ends)), ends] - box.centre
        turns = np.angle(ways / complex(-box.width, box.height)) % (2 * np.pi)
        rows = sorted(self._lettered, key=turns.tolist().__getitem__)
        return dict(zip(rows, curve_letters(len(rows)), strict=True))
