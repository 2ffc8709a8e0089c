"""The pages before the puzzles: the title, the copyright page, and how to solve."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from itertools import product

from ...svg.values import Box
from ..editions.figures import Drawn, Item, PlacedArtwork, Text
from ..editions.language import Language
from ..editions.lesson import FONT, WIDTH, lesson
from .pages import SMALLEST_TYPE, BookPage, Format, below
from .plate import Plate
from .typesetting import (
    BODY,
    CAPTION,
    HEADING,
    LEADING,
    QUIET,
    fits_unbroken,
    height_of,
    paragraph,
    shortened,
    wrapped,
)

_TITLE = 0.075
"""The title's font size, as a share of the title page's shorter side."""

_AUTHOR = 0.035
"""The font size of the author's name, as a share of that side."""

_SUBTITLE = 0.027
"""The subtitle's font size, as a share of that side."""


_TITLE_ROWS = (0.08, 0.3)
"""The top and bottom of the title's room, as shares of the page's height."""

_AUTHOR_ROWS = (0.3, 0.38)
"""The top and bottom of the author's room, as shares of that height."""

_SUBTITLE_ROWS = (0.38, 0.44)
"""The top and bottom of the subtitle's room, as shares of that height."""

_COVER_ROWS = (0.47, 0.95)
"""The top and bottom of the blank puzzle's room, as shares of that height."""


_SHRINKING = 0.92
"""The factor by which type that does not fit is made smaller, one step at a time."""


_FIGURE_SHARES = (0.38, 0.34, 0.3)
"""Widths for the figures of the rules, as shares of the page's shorter side.

The first at which the rules fit on one page is taken.
"""


_LEAST_FIGURE = 1.001 * SMALLEST_TYPE * WIDTH / FONT
"""The width, in millimetres, at which a figure's numbers are just large enough to print."""


_BESIDE_FIGURE = 4.0
"""The room between a figure and its rule, in millimetres."""

_BETWEEN_STEPS = (5.0, 2.0)
"""The room between two rules, in millimetres. The smaller is taken if that saves a page."""


_NARROW_PAGE = 150.0
"""The width within the margins, in millimetres, below which the rules are set in smaller type."""


_SMALL_BODY = 3.0
"""The font size of the rules on a narrow page, in millimetres."""


@dataclass(frozen=True)
class Imprint:
    """What a book says of itself. `notice` is for the copyright page."""

    title: str
    author: str
    notice: str
    language: Language


def title_page(imprint: Imprint, first: Plate, count: int, area: Box) -> BookPage:
    """The title page, which shows the first puzzle blank and without its clues."""
    side, say = min(area.width, area.height), imprint.language.say

    def rows(shares: tuple[float, float]) -> Box:
        top, bottom = (area.y + share * area.height for share in shares)
        return Box(area.x, top, area.width, bottom - top)

    figure_box = rows(_COVER_ROWS)
    items = [
        *_centred(imprint.title, rows(_TITLE_ROWS), _TITLE * side),
        *_centred(imprint.author, rows(_AUTHOR_ROWS), _AUTHOR * side),
        *(
            replace(text, colour=QUIET)
            for text in _centred(
                say("subtitle", count=count), rows(_SUBTITLE_ROWS), _SUBTITLE * side
            )
        ),
        *PlacedArtwork.fitted(first.artwork, first.artwork.box, figure_box).lines(),
    ]
    return BookPage(say("title_page"), items, is_numbered=False)


def copyright_page(imprint: Imprint, area: Box) -> BookPage:
    say = imprint.language.say
    owner = f"© {imprint.author}" if imprint.author and "©" not in imprint.notice else ""
    parts = [imprint.title, owner, *imprint.notice.splitlines(), say("made_with")]
    rows, size = _fitted(parts, area, CAPTION)
    top = complex(area.x, area.y + area.height - height_of(rows, size))
    return BookPage(say("copyright_page"), list(paragraph(rows, top, size)), is_numbered=False)


def rule_pages(
    rules: Collection[str], language: Language, paper: Format, first: int
) -> list[BookPage]:
    """As many pages as the rules need on this paper, starting at page number `first`."""
    area = paper.area(first)
    widths = [max(_LEAST_FIGURE, share * min(area.width, area.height)) for share in _FIGURE_SHARES]
    tries = []
    for width, gap in product(dict.fromkeys(widths), _BETWEEN_STEPS):
        tries.append(_rule_pages(rules, language, paper, first, width, gap))
        if len(tries[-1]) == 1:
            break
    return min(tries, key=len)


def _rule_pages(
    rules: Collection[str], language: Language, paper: Format, first: int, width: float, gap: float
) -> list[BookPage]:
    name, area = language.say("how_to_solve"), paper.area(first)
    size = BODY if area.width >= _NARROW_PAGE else _SMALL_BODY
    pages, free = [BookPage(name, [heading(name, area)])], below(area, LEADING * HEADING)
    for step in lesson(rules, width):
        indent = width + _BESIDE_FIGURE if step.items else 0.0
        text_box = Box(0, 0, area.width - indent, area.height - LEADING * HEADING)
        rows, own_size = _fitted([language.say(step.rule)], text_box, size)
        height = max(step.height, height_of(rows, own_size))
        if height > free.height:
            free = paper.area(first + len(pages))
            pages.append(BookPage(name))
        text_top = free.y + (height - height_of(rows, own_size)) / 2
        figure_top = free.y + (height - step.height) / 2
        pages[-1].items += [_moved(item, complex(free.x, figure_top)) for item in step.items]
        pages[-1].items += paragraph(rows, complex(free.x + indent, text_top), own_size)
        free = below(free, height + gap)
    return pages


def heading(words: str, box: Box) -> Text:
    return Text(shortened(words, HEADING, box.width), complex(box.x, box.y + HEADING), HEADING)


def _centred(words: str, box: Box, size: float) -> Iterator[Text]:
    rows, size = _fitted([words], box, size)
    top = box.centre - 0.5j * height_of(rows, size)
    return paragraph(rows, top, size, align=0.5)


def _fitted(paragraphs: list[str], box: Box, size: float) -> tuple[list[str], float]:
    """The paragraphs' lines, and the font size at which they fit the box with no word broken.

    What does not fit even in the smallest type is cut off.
    """
    size = max(size, SMALLEST_TYPE)
    while True:
        rows = [row for words in paragraphs for row in wrapped(words, size, box.width)]
        are_whole = all(fits_unbroken(words, size, box.width) for words in paragraphs)
        if are_whole and height_of(rows, size) <= box.height:
            return rows, size
        if size <= SMALLEST_TYPE:
            break
        size = max(SMALLEST_TYPE, _SHRINKING * size)
    most = max(1, int(box.height / (LEADING * size)))
    if len(rows) > most:
        rows = [*rows[: most - 1], shortened(" ".join(rows[most - 1 : most + 1]), size, box.width)]
    return rows, size


def _moved(item: Item, by: complex) -> Item:
    if isinstance(item, Drawn):
        return replace(item, paths=[path + by for path in item.paths])
    return replace(item, at=item.at + by)
