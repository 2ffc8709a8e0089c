"""Clues that are too long for the margin, listed under the frame by their curves' letters.

At the frame such a curve keeps its leader, with its letter, an arrow that points along the curve,
and a sign on each side that has a clue. Its entry in the list looks the same, but leads to the
right, and each sign is followed by its clue. Sizes are in font sizes.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...geometry.arrays import Numbers, Points
from ...geometry.polyline import unit
from ...svg.values import Box
from .labels import ARROW, Label, Pair, Slot, Spacing, far_edges, word_offsets

_SIGN = "L"
"""A word as wide as the sign of a side is in any language."""

_ARROW_WIDTH = 0.6
"""The width of an arrowhead."""

_BEFORE_ARROW = 0.3
"""The room between the end of a listed clue and its arrowhead."""


_ABOVE_LIST = 1.2
"""The room between the list and what stands at the frame."""

_BETWEEN_ROWS = 0.9
"""The room between two entries, one above the other. It is much more than that within an entry."""

_BETWEEN_ENTRIES = 2.0
"""The room between two entries side by side."""


@dataclass(frozen=True, eq=False)
class Listed:
    """What ties a listed curve's clues to the curve. The clues are the labels of its slot.

    The `letter` stands at each of `letters_at`, and the sign for "left" or "right" at each of
    `sides`. The entry's `line` is stroked like a leader, and the `arrows` are triangles to fill.
    """

    curve: int
    letter: str
    letters_at: Points
    sides: tuple[tuple[str, complex], ...]
    line: Points
    arrows: tuple[Points, ...]


def stand_in(pair: Pair) -> Pair:
    """What stands at the frame for a listed pair."""
    left, right = ((_SIGN,) if own else () for own in pair.words)
    return replace(pair, words=(left, right), trim=replace(pair.trim, has_arrow=True))


def list_under(
    above: Box, pairs: Sequence[Pair], slots: Sequence[Slot], font: float
) -> list[tuple[Slot, Listed]]:
    """List the pairs under the box, in rows as wide as it is.

    `slots` are those of their stand-ins, and are returned with the listed clues as their labels.
    """
    spacing, gap = pairs[0].spacing, font * _BETWEEN_ENTRIES
    indents = font * np.array([pair.trim.letter_length(1) for pair in pairs])
    widths = indents + font * np.array([_line_length(pair) for pair in pairs])
    rows, lefts = _in_rows(widths, above.width, gap)
    height = 2 * font * (spacing.height + spacing.beside_leader)
    left = above.centre.real - (lefts + widths).max() / 2
    top = above.y + above.height + font * _ABOVE_LIST + height / 2
    starts = left + lefts + indents + 1j * (top + rows * (height + font * _BETWEEN_ROWS))
    return [_entry(*each, font) for each in zip(pairs, slots, starts.tolist(), strict=True)]


def entry_widths(pairs: Sequence[Pair]) -> Numbers:
    """What each pair would take of a row of the list, with the room that follows it."""
    widths = [pair.trim.letter_length(1) + _line_length(pair) for pair in pairs]
    return np.array(widths) + _BETWEEN_ENTRIES


def list_height(rows: int, spacing: Spacing) -> float:
    """What a list of so many rows takes, with the room above it."""
    step = 2 * (spacing.height + spacing.beside_leader) + _BETWEEN_ROWS
    return _ABOVE_LIST + rows * step - _BETWEEN_ROWS if rows else 0.0


def _in_rows(widths: Numbers, most: float, gap: float) -> tuple[Numbers, Numbers]:
    """The row of each entry and where in it the entry begins, when they are set like words."""
    places, row, left = [], 0, 0.0
    for width in widths.tolist():
        if left and left + width > most:
            row, left = row + 1, 0.0
        places.append((row, left))
        left += width + gap
    rows, lefts = np.array(places).T
    return rows, lefts


def _line_length(pair: Pair) -> float:
    lengths = (far_edges((_SIGN, *own), 1 + 0j, pair.spacing)[-1] for own in pair.words)
    return float(max(lengths)) + _BEFORE_ARROW + ARROW


def _entry(pair: Pair, slot: Slot, start: complex, font: float) -> tuple[Slot, Listed]:
    """The entry whose line starts at this point. It follows the curve from the slot's end."""
    if slot.is_at_stop:
        pair = pair.backwards()
    labels, sides = [], _sides_at_the_frame(slot)
    for clue, words, aside in zip(pair.clues, pair.words, (-1j, 1j), strict=True):
        if words:
            centres = start + font * word_offsets((_SIGN, *words), 1 + 0j, aside, pair.spacing)
            labels.append(Label(clue, words, centres[1:]))
            sides.append((clue.side, complex(centres[0])))
    end = start + font * _line_length(pair)
    inwards = complex(unit(slot.leader[-2] - slot.leader[-1]))
    letter_at = start - font * pair.trim.to_letter(1)
    listed = Listed(
        slot.curve,
        pair.trim.letter,
        np.array([letter_at] if slot.ring else [letter_at, slot.letter_at]),
        tuple(sides),
        np.array([start, end - font * ARROW]),
        (_arrowhead(slot.arrow_at, font * inwards), _arrowhead(end, font)),
    )
    return replace(slot, labels=tuple(labels), starts_here=True, backwards=slot.is_at_stop), listed


def _sides_at_the_frame(slot: Slot) -> list[tuple[str, complex]]:
    """Where a stand-in's signs are, each with its side when the curve is followed from there."""
    return [
        ((label.clue if slot.starts_here else label.clue.backwards()).side, label.centres[0])
        for label in slot.labels
    ]


def _arrowhead(tip: complex, way: complex) -> Points:
    return tip + way * np.array([0, -ARROW + 0.5j * _ARROW_WIDTH, -ARROW - 0.5j * _ARROW_WIDTH, 0])
