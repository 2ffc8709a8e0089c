"""A book's sections by stars, and the page that opens each."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby

import numpy as np

from ...svg.values import Box
from ..editions.figures import Drawn, Item
from ..layout.aids import circle
from .design import BookDesign
from .front_pages import tinted_pattern
from .pages import SMALLEST_TYPE, THINNEST_LINE, BookPage, narrowed, slice_of
from .plate import Plate
from .stars import STARS_WIDTH, star_row

_PATTERN_SHARE = 0.42
"""The share of the page's height that the pattern takes."""

_DROP = 0.24
"""How much more it takes where no numbers are to be ticked off."""

_NAME_ROWS = (0.48, 0.58)
"""The top and bottom of the section's name, as shares of that height."""

_STARS_ROW = 0.63
"""The baseline of its stars, as a share of that height."""

_WORDS_ROWS = (0.665, 0.77)
"""The top and bottom of its few words."""

_TALLY_ROWS = (0.8, 0.99)
"""Those of its puzzles' numbers, which a solver ticks off."""

_NAME = 19.0
"""The font size of a section's name, in millimetres on a usual page."""

_STAR = 8.0
"""The size of its stars, likewise."""

_TALLY_STEP = 3.3
"""The distance between the rings round the numbers, in their font sizes."""

_TALLY_SIZES = 8
"""How many font sizes are tried for those numbers."""

_RING = 0.4
"""The radius of such a ring, as a share of that distance."""


@dataclass(frozen=True)
class Section:
    """The puzzles with these `numbers`. Its `stars` are 0 if they have none, or differ."""

    name: str
    stars: int
    numbers: range


def sections_of(plates: Sequence[Plate], design: BookDesign) -> list[Section]:
    """A section for each number of stars, if the puzzles are in that order; else one for all."""
    stars = [plate.facts.hardness[0] for plate in plates]
    if stars != sorted(stars):
        return [Section(design.say("puzzles"), 0, range(1, len(plates) + 1))]
    sections, first = [], 1
    for own, group in groupby(plate.facts.rating.stars or 0 for plate in plates):
        numbers = range(first, first := first + len(list(group)))
        sections.append(Section(design.say(f"section_{own}"), own, numbers))
    return sections


def section_page(section: Section, design: BookDesign, number: int) -> BookPage:
    area = design.paper.area(number)
    words = design.say(f"about_{section.stars}" if section.stars else "about_puzzles")
    page = opening_page(section.name, words, design, number, drop=0.0)
    size = design.zoom * _STAR
    start = complex(area.centre.real - STARS_WIDTH * size / 2, area.y + _STARS_ROW * area.height)
    if section.stars:
        page.items += star_row(section.stars, start, size, design.style.inks.stars)
    else:
        page.items.append(design.rule(narrowed(area, 0.15), start.imag - size / 2))
    page.items += _tally(section.numbers, design, slice_of(area, *_TALLY_ROWS))
    return page


def opening_page(
    name: str, words: str, design: BookDesign, number: int, drop: float = _DROP
) -> BookPage:
    """A page that has the pattern, and under it the name of what follows and a few words on it.

    The pattern and the name reach lower than a section's by `drop`, as a share of the page.
    """
    area = design.paper.area(number)
    name_box = slice_of(area, *(row + drop for row in _NAME_ROWS))
    words_box = narrowed(slice_of(area, *(row + drop * 0.75 for row in _WORDS_ROWS)), 0.8)
    title = design.display(design.zoom * _NAME, name).fitted([name], name_box, True)
    text = design.body.sized(1.15 * design.body.size).fitted([words], words_box, True)
    items = [
        *tinted_pattern(design, slice_of(area, 0, _PATTERN_SHARE + drop), number),
        *title.lines(name_box.centre - 0.5j * title.height, 0.5),
        *text.lines(complex(area.centre.real, words_box.y), 0.5),
    ]
    return BookPage(name, items, is_numbered=False)


def _tally(numbers: range, design: BookDesign, box: Box) -> list[Item]:
    """Each number in a ring, in rows of equal length. Too many for the box are left out."""
    label = design.caption
    text = design.display(label.size * 1.1)
    for size in np.linspace(text.size, SMALLEST_TYPE, _TALLY_SIZES).tolist():
        step = _TALLY_STEP * size
        rows = math.ceil(len(numbers) / max(1, int(box.width / step)))
        if rows * step + 1.5 * label.step <= box.height:
            break
    else:
        return []
    in_a_row, top = math.ceil(len(numbers) / rows), complex(box.centre.real, box.y + label.size)
    middles = []
    for index in range(len(numbers)):
        row, column = divmod(index, in_a_row)
        count = min(in_a_row, len(numbers) - row * in_a_row)
        middles.append(top + step * complex(column - (count - 1) / 2, row + 0.5) + 1j * label.size)
    rings = [circle(middle, _RING * step) for middle in middles]
    return [
        label.within(design.say("tick_off"), box.width, top, 0.5),
        Drawn(rings, design.style.inks.accent, THINNEST_LINE),
        *(text.sized(size).centred(str(n), at) for n, at in zip(numbers, middles, strict=True)),
    ]
