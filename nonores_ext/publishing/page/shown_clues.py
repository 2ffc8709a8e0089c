"""The clues that the page shows, each in the order in which the rules read it."""

from __future__ import annotations

from dataclasses import dataclass

from nonores_core import Clue

from ...geometry.arrays import Points
from ..editions.edition import Edition
from ..layout.clue_layout import Layout
from ..layout.labels import Label, Slot


@dataclass(frozen=True, eq=False)
class ShownClue:
    """A clue whose faces and `words` run from the end of its curve at which it stands.

    That is against the curve's darts if it `is_reversed`. `side` is its place among all of the
    puzzle's clues, which no layout changes. `centres` are those of its words.
    """

    clue: Clue
    words: tuple[str, ...]
    centres: Points
    side: int
    is_reversed: bool
    slot: Slot


def shown_clues(edition: Edition, layout: Layout) -> list[ShownClue]:
    sides = {(clue.curve, clue.side): place for place, clue in enumerate(edition.clues)}

    def shown(slot: Slot, label: Label) -> ShownClue:
        own = label.clue.backwards() if slot.backwards else label.clue
        is_reversed, way = slot.backwards == slot.starts_here, 1 if slot.starts_here else -1
        clue, side = own.backwards() if is_reversed else own, sides[own.curve, own.side]
        return ShownClue(clue, label.words[::way], label.centres[::way], side, is_reversed, slot)

    return [shown(slot, label) for slot in layout.slots for label in slot.labels]
