"""The name under which the page of release 0.2 saved a puzzle's progress.

It was a digest of all that the page drew. So the clues are laid out here as that release did it:
slanting, straight out of any dent, and with no thought for the room on the page.
"""

from __future__ import annotations

import hashlib
import json
from dataclasses import replace

import numpy as np

from ...geometry.arrays import Indices
from ...geometry.polyline import coordinates
from ...svg.values import Box
from ..editions.edition import Edition
from ..layout.ends import cheapest_ends, crowding, own_costs
from ..layout.labels import PLAIN, Label, Pair, Slot, slot_widths
from ..layout.rail import Rail
from ..layout.slots import fitting_font, place_slots, usual_font
from .units import Units

_ROUND_LINES = 1.0
"""That release's margin round the frame and the leaders, in font sizes."""

_ROUND_NUMBERS = 1.6
"""That release's margin round the centres of numbers, in font sizes."""


_RIGHT_OR_BOTTOM = 0.05
"""That release's cost of an end on the right or at the bottom."""

_DEPTH_FOR_DETOUR = 0.6
"""That release's depth of the rail for each unit that a leader goes sideways."""

_LEFT_OUT = ("?",)
"""That release's words for a clue that is not given."""


_KEY_LENGTH = 16
"""The hexadecimal digits in that release's names."""


def released_key(edition: Edition) -> str | None:
    """The name of the progress in release 0.2, or None for a puzzle that it could not show."""
    if edition.puzzle.palette or not edition.pairs:
        return None
    slots, box = _released_layout(edition)
    units = Units(edition.arrangement, complex(box.x, box.y))
    clues = [
        {
            "curve": slot.curve,
            "words": label.words,
            "runs": None if _is_left_out(label) else label.clue.runs,
            "at": units.points(label.centres),
            "faces": label.clue.faces,
            "counts": units.counts(slot, label.clue.faces),
        }
        for slot in slots
        for label in slot.labels
    ]
    return hashlib.sha256(json.dumps([units.faces(), clues]).encode()).hexdigest()[:_KEY_LENGTH]


def _is_left_out(label: Label) -> bool:
    return label.words == _LEFT_OUT and not label.clue.hidden


def _released_pair(pair: Pair) -> Pair:
    left, right = (own or _LEFT_OUT for own in pair.words)
    return Pair(pair.clues, (left, right), replace(PLAIN, slant=True))


def _released_layout(edition: Edition) -> tuple[tuple[Slot, ...], Box]:
    border = edition.border
    pairs = [_released_pair(pair) for pair in edition.pairs]
    font = fitting_font(border, pairs, usual_font(border))
    widths = np.full(border.ends.shape, font * slot_widths(pairs).mean())

    def ends(rail: Rail) -> Indices:
        positions = rail.locate(border.ends)
        own = own_costs(rail.outward(positions), border.depths > 0, _RIGHT_OR_BOTTOM)
        return cheapest_ends(own, [crowding(positions, widths, rail.length)])

    slots, _ = place_slots(
        border, pairs, font, ends, lambda _, chosen: list(chosen[:, None]), _DEPTH_FOR_DETOUR
    )
    lines = np.concatenate([coordinates(border.hull), *(slot.leader for slot in slots)])
    numbers = np.concatenate([label.centres for slot in slots for label in slot.labels])
    box = Box.round(lines, _ROUND_LINES * font).joined(Box.round(numbers, _ROUND_NUMBERS * font))
    return slots, box
