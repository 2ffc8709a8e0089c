"""The room that a puzzle gets on a page, and how fine it may be to stay legible there.

This needs no font and no PDF library, so that a puzzle can be made for its paper.
"""

from __future__ import annotations

import math
from dataclasses import replace

from ...puzzle.legibility import Limits
from ...svg.values import Box
from ..layout.clue_layout import Room
from .pages import Format, above, below, divided
from .styles import CLASSIC, Style

HEAD = 11.5
"""The height that is kept for a puzzle's heading, in millimetres."""

KEY = 7.0
"""The height that is kept for the key below a colour puzzle, in millimetres."""

GUESS = 9.0
"""The height that is kept for the solver's guess, in millimetres."""

_BETWEEN_PUZZLES = 7.0
"""The room between two puzzles on a page, in millimetres."""

_FOR_CLUES = 17.5 + 21j
"""The width and height that clues and their aids take round a frame, in their font sizes."""


def puzzle_places(area: Box, per_page: int) -> list[Box]:
    if area.width > area.height:
        return divided(area, per_page, 1, _BETWEEN_PUZZLES)
    return divided(area, 1, per_page, _BETWEEN_PUZZLES)


def figure_box(place: Box, has_key: bool) -> Box:
    """The part of a puzzle's place that is left for its frame and its clues."""
    return above(below(place, HEAD), GUESS + KEY if has_key else GUESS)


def room_for(paper: Format, style: Style, per_page: int, has_key: bool) -> Room:
    """The room that a puzzle and its clues get on any page of the book."""
    box = figure_box(puzzle_places(paper.area(1), per_page)[0], has_key)
    return Room(box.width, box.height, style.clue_sizes[0])


def limits_for(
    paper: Format, limits: Limits, aspect: float = 1.0, style: Style = CLASSIC, per_page: int = 1
) -> Limits:
    """The limits with the smallest cell and gap that a puzzle needs to be legible in this book.

    `aspect` is the frame's width over its height. A wide frame is taken to be turned.
    """
    room = room_for(paper, style, per_page, has_key=True)
    for_clues = _FOR_CLUES * style.clue_sizes[0]
    sides = room.width - for_clues.real, room.height - for_clues.imag
    shorter, longer = sorted(max(side, min(room.width, room.height) / 2) for side in sides)
    percent = min(shorter, longer / max(aspect, 1 / aspect)) / 100
    cell, gap = (math.ceil(10 * least / percent) / 10 for least in (style.cell, style.gap))
    return replace(limits, cell=cell, gap=gap)
