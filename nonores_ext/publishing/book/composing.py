"""The order of a book's pages: its title, how to solve, the puzzles, and the answers."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...geometry.bezier import straight
from ...geometry.shapes import channels, lightness_of
from ..editions.figures import Drawn, Item, Text
from ..layout.looks import GREY, WHITE
from .front_pages import Imprint, copyright_page, heading, rule_pages, title_page
from .pages import FEWEST_PAGES, LIGHTEST_TINT, THINNEST_LINE, BookPage, Format
from .plate import Plate
from .puzzle_pages import answer_items, answer_places, puzzle_items, puzzle_places, room_for
from .typesetting import CAPTION, HEADING, shortened

_RULED_LINES = 9.0
"""The distance between the lines of a page for notes, in millimetres, as for handwriting."""


_DIVIDER = 1.6 * HEADING
"""The font size on the page that stands before the answers, in millimetres."""


@dataclass(frozen=True)
class Book:
    """A book's pages, ready to be written as PDF or SVG.

    `plates` are as they are printed. `spare_pages` were added to make it thick enough.
    """

    imprint: Imprint
    paper: Format
    pages: list[BookPage]
    plates: list[Plate]
    spare_pages: int


def compose(plates: Sequence[Plate], imprint: Imprint, paper: Format, per_page: int) -> Book:
    """Set the puzzles as a book, with `per_page` of them on a page.

    The margins depend on the number of pages, so that is worked out first. Wider margins may then
    add pages, which asks for no wider ones.
    """
    pages = _front(plates, imprint, paper)
    thin, paper = paper, replace(paper, pages=_page_count(len(pages), len(plates), paper, per_page))
    plates = [plate.fitted_to(room_for(plate.facts, paper, per_page)) for plate in plates]
    if paper.area(1) != thin.area(1):
        pages = _front(plates, imprint, paper)
    _add_puzzles(pages, plates, imprint, paper, per_page)
    if _needs_divider(len(pages)):
        pages.append(_divider(imprint, paper, len(pages) + 1))
    _add_answers(pages, plates, imprint, paper)
    needed = _rounded_up(len(pages), paper)
    spare = max(0, FEWEST_PAGES - len(pages)) if paper.for_print else 0
    pages += [_notes(imprint, paper, number) for number in range(len(pages) + 1, needed + 1)]
    for number, page in enumerate(pages, 1):
        if page.is_numbered:
            at = complex(paper.area(number).centre.real, paper.foot)
            page.items.append(Text(str(number), at, CAPTION, 0.5))
        if paper.for_print:
            page.items = [_printable(item) for item in page.items]
    return Book(imprint, paper, pages, plates, spare)


def _page_count(front: int, puzzles: int, paper: Format, per_page: int) -> int:
    count = front + math.ceil(puzzles / per_page)
    if _needs_divider(count):
        count += 1
    return _rounded_up(count + math.ceil(puzzles / len(answer_places(paper.area(1)))), paper)


def _needs_divider(last_puzzle_page: int) -> bool:
    """Whether the first answers would face the last puzzles. An even page is on the left."""
    return last_puzzle_page % 2 == 0


def _rounded_up(pages: int, paper: Format) -> int:
    """The number of pages to bind: for print, an even number that is large enough."""
    return max(FEWEST_PAGES, pages + pages % 2) if paper.for_print else pages


def _front(plates: Sequence[Plate], imprint: Imprint, paper: Format) -> list[BookPage]:
    pages = [title_page(imprint, plates[0], len(plates), paper.area(1))]
    if imprint.author or imprint.notice or paper.for_print:
        pages.append(copyright_page(imprint, paper.area(2)))
    rules = {rule for plate in plates for rule in plate.rules}
    return pages + rule_pages(rules, imprint.language, paper, len(pages) + 1)


def _add_puzzles(
    pages: list[BookPage], plates: Sequence[Plate], imprint: Imprint, paper: Format, per_page: int
) -> None:
    for index, plate in enumerate(plates):
        if index % per_page == 0:
            pages.append(BookPage(imprint.language.say("puzzle", number=index + 1)))
        place = puzzle_places(paper.area(len(pages)), per_page)[index % per_page]
        pages[-1].items += puzzle_items(plate, index + 1, place, imprint.language)


def _add_answers(
    pages: list[BookPage], plates: Sequence[Plate], imprint: Imprint, paper: Format
) -> None:
    name, per_page = imprint.language.say("answers"), len(answer_places(paper.area(1)))
    for index, plate in enumerate(plates):
        if index % per_page == 0:
            pages.append(BookPage(name, [heading(name, paper.area(len(pages) + 1))]))
        place = answer_places(paper.area(len(pages)))[index % per_page]
        pages[-1].items += answer_items(plate, index + 1, place)


def _divider(imprint: Imprint, paper: Format, number: int) -> BookPage:
    name, area = imprint.language.say("answers"), paper.area(number)
    words = shortened(name, _DIVIDER, area.width)
    return BookPage(name, [Text.centred(words, area.centre, _DIVIDER)])


def _notes(imprint: Imprint, paper: Format, number: int) -> BookPage:
    name, area = imprint.language.say("notes"), paper.area(number)
    heights = np.arange(area.y + 2 * _RULED_LINES, area.y + area.height, _RULED_LINES)
    lines = [straight([complex(area.x, y), complex(area.x + area.width, y)]) for y in heights]
    return BookPage(name, [heading(name, area), Drawn(lines, GREY, THINNEST_LINE)])


def _printable(item: Item) -> Item:
    """The item with no line too thin for a press, and no tint too light."""
    if not isinstance(item, Drawn):
        return item
    width = max(item.width, THINNEST_LINE) if item.width else 0.0
    return Drawn(item.paths, _dark_enough(item.colour), width)


def _dark_enough(colour: str) -> str:
    tint = 1 - lightness_of(channels(colour))
    if tint >= LIGHTEST_TINT or colour == WHITE:
        return colour
    darker = np.array(channels(colour)) * (1 - LIGHTEST_TINT) / (1 - tint)
    return "#" + bytes((255 * darker).astype(np.uint8)).hex()
