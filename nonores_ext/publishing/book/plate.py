"""A puzzle made ready for a book. It is small, so that hundreds can be held, and other processes
can hand it over."""

from __future__ import annotations

from dataclasses import dataclass, replace

from ...puzzle.legibility import Legibility, Limits, measure_legibility
from ..clue_layout import Layout, Room, lay_out_pairs
from ..edition import Edition, Facts
from ..figures import Artwork
from ..placing.border import Border
from ..placing.labels import Pair


@dataclass(frozen=True, eq=False)
class Plate:
    """`layout` was made for `room`."""

    title: str
    facts: Facts
    artwork: Artwork
    legibility: Legibility
    border: Border
    pairs: list[Pair]
    room: Room
    layout: Layout

    @classmethod
    def of(cls, edition: Edition, limits: Limits, room: Room) -> Plate:
        border, pairs = edition.border, edition.pairs
        legibility = measure_legibility(edition.arrangement, limits)
        artwork, layout = Artwork.of(edition.puzzle), lay_out_pairs(border, pairs, room)
        return cls(edition.title, edition.facts, artwork, legibility, border, pairs, room, layout)

    def fitted_to(self, room: Room) -> Plate:
        if room == self.room:
            return self
        return replace(self, room=room, layout=lay_out_pairs(self.border, self.pairs, room))

    @property
    def scale(self) -> float:
        """In its room."""
        return self.room.scale_for(self.layout.ink)
