"""A puzzle made ready for a book.

It is small, so that hundreds can be held, and other processes can hand it over.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...puzzle.legibility import Limits, angles, narrow_gaps, short_segments, small_cells
from ...puzzle.plane import Plane
from ..editions.edition import Edition, Facts
from ..editions.figures import Artwork
from ..layout.border import Border
from ..layout.clue_layout import Layout, Room
from ..layout.fitting import lay_out_pairs
from ..layout.labels import Pair

LEAST_CELL = 2.5
"""The narrowest cell that a pencil needs, in millimetres, as in a finished puzzle 14 cm across."""

LEAST_GAP = 1.3
"""The narrowest gap between lines in such a puzzle, in millimetres."""


_MAY_SHRINK = 1.2
"""A bound on the factor by which a thick book's wide margins make a puzzle smaller."""


@dataclass(frozen=True, eq=False)
class Plate:
    """All that a book prints of one puzzle.

    `layout` was made for `room`. `smallest` has the smallest cell, angle and gap.
    """

    title: str
    facts: Facts
    artwork: Artwork
    smallest: Limits
    border: Border
    pairs: list[Pair]
    has_aids: bool
    room: Room
    layout: Layout

    @classmethod
    def of(cls, edition: Edition, limits: Limits, room: Room) -> Plate:
        border, pairs, has_aids = edition.border, edition.pairs, edition.has_aids
        layout = lay_out_pairs(border, pairs, room, has_aids=has_aids)
        smallest = _smallest(edition.arrangement, limits, room.scale_for(layout.ink))
        title, facts, artwork = edition.title, edition.facts, Artwork.of(edition.puzzle)
        return cls(title, facts, artwork, smallest, border, pairs, has_aids, room, layout)

    def fitted_to(self, room: Room) -> Plate:
        if room == self.room:
            return self
        layout = lay_out_pairs(self.border, self.pairs, room, has_aids=self.has_aids)
        return replace(self, room=room, layout=layout)

    @property
    def rules(self) -> frozenset[str]:
        """Those of its rules that not every puzzle needs, now that it is laid out."""
        return self.facts.rules | ({"rule_listed"} if self.layout.listed else set())

    @property
    def scale(self) -> float:
        """The millimetres that one unit of the puzzle takes when it fills its room."""
        return self.room.scale_for(self.layout.ink)


def _smallest(plane: Plane, limits: Limits, scale: float) -> Limits:
    """The puzzle's smallest cell, angle and gap.

    Measuring takes long, so what is well above both the limits and a pencil's needs at this scale
    is only said to be that large.
    """
    percent = plane.frame.shorter_side / 100
    cell = max(limits.cell, _MAY_SHRINK * LEAST_CELL / scale / percent)
    gap = max(limits.gap, _MAY_SHRINK * LEAST_GAP / scale / percent)
    cells = small_cells(plane, cell * percent)[1] / percent
    gaps = np.append(narrow_gaps(plane, gap * percent)[0], short_segments(plane)[0]) / percent
    angle = float(angles(plane)[0].min(initial=180))
    return Limits(float(cells.min(initial=cell)), angle, float(gaps.min(initial=gap)))
