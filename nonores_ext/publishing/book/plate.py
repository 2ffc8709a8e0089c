"""A puzzle made ready for a book.

It is small, so that hundreds can be held, and other processes can hand it over.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

from ...puzzle.legibility import Limits, measure_legibility
from ..editions.edition import Edition, Facts
from ..editions.figures import Artwork
from ..layout.border import Border
from ..layout.clue_layout import Layout, Room
from ..layout.fitting import lay_out_pairs
from ..layout.labels import Pair
from .turning import turn_for

LEAST_CELL = 2.5
"""The narrowest cell that a pencil needs, in millimetres, as in a finished puzzle 14 cm across."""

LEAST_GAP = 1.3
"""The narrowest gap between lines in such a puzzle, in millimetres."""

_LEAST_MARGINS = 26.0
"""What even the shortest clues take of a room's width and of its height, in millimetres."""

_USUAL_MARGINS = 44.0
"""What clues may take of a small room, in millimetres, while the cells stay large enough."""

_TO_BE_SURE = 1.001
"""The factor by which a frame is aimed too large, so that rounding leaves it large enough."""


@dataclass(frozen=True)
class Berth:
    """Where a puzzle is to be printed: in this room, turned or not.

    `clue_sizes` are ever smaller font sizes to fall back on, if its cells would be too small.
    If even those leave too little room, it `may_lose_aids`.
    A puzzle that is only shown, and not `is_to_be_solved`, may have cells of any size.
    """

    room: Room
    may_turn: bool = False
    clue_sizes: Sequence[float] = ()
    may_lose_aids: bool = False
    is_to_be_solved: bool = True


@dataclass(frozen=True, eq=False)
class Plate:
    """All that a book prints of one puzzle.

    `artwork` and `border` are upright. `layout` was made for the `berth`, with the blank turned by
    `turn` quarters clockwise. `smallest` has the smallest cell, angle and gap.
    """

    title: str
    facts: Facts
    artwork: Artwork
    smallest: Limits
    border: Border
    pairs: list[Pair]
    has_aids: bool
    berth: Berth
    turn: int
    layout: Layout

    @classmethod
    def of(cls, edition: Edition, berth: Berth, is_shown_off: bool) -> Plate:
        measured = measure_legibility(edition.arrangement, Limits(0, 0, 0))
        smallest = Limits(measured.cell, measured.angle, measured.gap)
        drawn = smallest, edition.border, edition.pairs, edition.has_aids, berth
        artwork = Artwork.of(edition.puzzle, is_shown_off)
        return cls(edition.title, edition.facts, artwork, *drawn, *_laid_out(*drawn))

    def fitted_to(self, berth: Berth) -> Plate:
        if berth == self.berth:
            return self
        turn, layout = _laid_out(self.smallest, self.border, self.pairs, self.has_aids, berth)
        return replace(self, berth=berth, turn=turn, layout=layout)

    def may_be_legible_in(self, berth: Berth) -> bool:
        """Whether the frame alone has room enough there. This is quick to tell."""
        borders = [self.border, self.border.turned(1)] if berth.may_turn else [self.border]
        largest = max(_largest_scale(border, berth.room) for border in borders)
        return _legible_scale(self.smallest, self.border) <= largest

    @property
    def blank(self) -> Artwork:
        """The artwork the way up that its layout has it."""
        return self.artwork.turned(self.turn)

    @property
    def rules(self) -> frozenset[str]:
        """Those of its rules that not every puzzle needs, now that it is laid out."""
        layout = self.layout
        needs = {"rule_listed": layout.listed, "rule_turned": self.turn, "rule_aids": layout.aids}
        return self.facts.rules - needs.keys() | {rule for rule in needs if needs[rule]}

    @property
    def has_lost_aids(self) -> bool:
        return self.has_aids and bool(self.layout.slots) and not self.layout.aids

    @property
    def scale(self) -> float:
        """The millimetres that one unit of the puzzle takes when it fills its room."""
        return self.berth.room.scale_for(self.layout.ink)

    @property
    def percent(self) -> float:
        """A hundredth of the frame's shorter side as it is printed, in millimetres."""
        return self.scale * self.border.frame.shorter_side / 100


def _laid_out(
    smallest: Limits, border: Border, pairs: list[Pair], has_aids: bool, berth: Berth
) -> tuple[int, Layout]:
    """The turn, and a layout that leaves the frame as large as its smallest cell needs."""
    room, sizes = berth.room, berth.clue_sizes or [berth.room.least_font]
    turn = turn_for(border.frame.polygon, room, pairs) if berth.may_turn else 0
    border = border.turned(turn)
    needed = _legible_scale(smallest, border)
    if not berth.is_to_be_solved:
        return turn, lay_out_pairs(border, pairs, room, has_aids=has_aids)
    wanted = min(room.least_frame, min(room.width, room.height) - _USUAL_MARGINS)
    if needed > _largest_scale(border, room):
        own = replace(room, least_font=sizes[-1], wanted_frame=wanted)
        return turn, lay_out_pairs(border, pairs, own, has_aids=has_aids)
    wanted = max(wanted, _TO_BE_SURE * needed * border.frame.size)
    ways = [(size, has_aids) for size in sizes]
    if has_aids and berth.may_lose_aids:
        ways.append((sizes[-1], False))
    tries = []
    for size, with_aids in ways:
        own = replace(room, least_font=size, wanted_frame=wanted)
        tries.append(layout := lay_out_pairs(border, pairs, own, has_aids=with_aids))
        scale = room.scale_for(layout.ink)
        if scale >= needed and layout.smallest_type * scale >= size:
            return turn, layout
    return turn, max(tries, key=lambda layout: _legibility(layout, room, needed, sizes[-1]))


def _legibility(layout: Layout, room: Room, needed: float, least_font: float) -> float:
    """The share of their least size that the cells or the clues have, whichever is less."""
    return room.scale_for(layout.ink) * min(1 / needed, layout.smallest_type / least_font)


def _legible_scale(smallest: Limits, border: Border) -> float:
    """The millimetres that one unit of a puzzle must take for a pencil."""
    percent = border.frame.shorter_side / 100
    least = min(smallest.cell / LEAST_CELL, smallest.gap / LEAST_GAP) * percent
    return 1 / least if least else float("inf")


def _largest_scale(border: Border, room: Room) -> float:
    return Room(room.width - _LEAST_MARGINS, room.height - _LEAST_MARGINS).scale_for(border.box)
