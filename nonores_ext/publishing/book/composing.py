"""The order of a book's pages: the front pages, the puzzles in their sections, and the answers."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..editions.edition import Facts
from ..editions.figures import Item
from ..layout.looks import GREY
from .answer_pages import answer_page, answers_on_each_page
from .design import BookDesign
from .front_pages import Chapter, contents_page, copyright_page, introduction_pages, title_page
from .ornaments import ruled_line
from .pages import THINNEST_LINE, BookPage, Format, Publication
from .plate import Berth, Plate
from .puzzle_pages import has_key, puzzle_items
from .rooms import puzzle_places, room_for
from .rule_pages import rule_pages
from .sections import Section, opening_page, section_page, sections_of
from .styles import Style

_RULED_LINES = 9.0
"""The distance between the lines of a page for notes, in millimetres, as for handwriting."""

_FEWEST_FOR_CONTENTS = 6
"""The fewest puzzles that need a page of contents, unless the book is to be bound."""

_FEWEST_IN_A_SECTION = 3
"""How many puzzles the sections must have on average for each to open with a page of its own."""

_LEAST_FRONT = 4
"""The fewest pages before the puzzles of a bound book: title, copyright, contents and rules."""


@dataclass(frozen=True)
class Order:
    """How the puzzles fill the pages. `fewest_pages` is what a printer binds, or else 0."""

    per_page: int = 1
    may_turn: bool = True
    may_lose_aids: bool = True
    fewest_pages: int = 0

    def berth(self, paper: Format, style: Style, facts: Facts) -> Berth:
        room = room_for(paper, style, self.per_page, has_key(facts))
        return Berth(room, self.may_turn, style.clue_sizes, self.may_lose_aids)


@dataclass(frozen=True)
class Book:
    """A book that is ready to be written.

    `plates` are as they are printed. `spare_pages` for notes were added to make it thick enough.
    """

    design: BookDesign
    order: Order
    publication: Publication
    plates: list[Plate]
    spare_pages: int

    @property
    def page_count(self) -> int:
        return len(self.publication.pages)


def least_page_count(puzzles: int, design: BookDesign, order: Order) -> int:
    """A number of pages that a bound book of so many puzzles has at least, whatever they are."""
    answers = len(answers_on_each_page(puzzles, design))
    return _LEAST_FRONT + math.ceil(puzzles / order.per_page) + answers


def compose(plates: Sequence[Plate], design: BookDesign, order: Order) -> Book:
    """Set the puzzles as a book.

    The margins depend on the number of pages. If a book turns out thick, it is set again with wider
    ones. That may add pages, which asks for no wider ones.
    """
    paper = design.paper
    least = replace(paper, pages=least_page_count(len(plates), design, order))
    book = _composed(plates, replace(design, paper=least), order)
    thick = replace(paper, pages=book.page_count)
    if thick.area(1) == least.area(1):
        return book
    return _composed(plates, replace(design, paper=thick), order)


def _composed(plates: Sequence[Plate], design: BookDesign, order: Order) -> Book:
    plates = [p.fitted_to(order.berth(design.paper, design.style, p.facts)) for p in plates]
    binder = _Binder(plates, design, order)
    binder.add_front()
    binder.add_puzzles()
    binder.add_answers()
    spare = max(0, order.fewest_pages - len(binder.pages))
    binder.add_notes()
    binder.fill_in_contents()
    for number, page in enumerate(binder.pages, 1):
        if page.is_numbered:
            page.items += _foot(page, design, number)
    return Book(design, order, design.published(binder.pages), list(plates), spare)


class _Binder:
    """Gathers the pages in their order, and notes where each chapter begins."""

    def __init__(self, plates: Sequence[Plate], design: BookDesign, order: Order) -> None:
        self._plates, self._design, self._order = plates, design, order
        self._sections = sections_of(plates, design)
        self._has_openings = len(plates) >= max(
            _FEWEST_FOR_CONTENTS, _FEWEST_IN_A_SECTION * len(self._sections)
        )
        self._chapters: list[Chapter] = []
        self._contents: int | None = None
        self.pages: list[BookPage] = []

    @property
    def _next(self) -> int:
        return len(self.pages) + 1

    def _add_chapter(self, pages: Sequence[BookPage]) -> None:
        self._chapters.append(Chapter(pages[0].name, self._next))
        self.pages += pages

    def add_front(self) -> None:
        design, plates, imprint = self._design, self._plates, self._design.imprint
        has_copyright = bool(imprint.author or imprint.notice or design.paper.for_print)
        in_colour = any(has_key(plate.facts) for plate in plates)
        has_credit = imprint.has_credit and not has_copyright
        self.pages.append(title_page(design, len(plates), in_colour, has_credit))
        if has_copyright:
            self.pages.append(copyright_page(design))
        if design.paper.for_print or len(plates) >= _FEWEST_FOR_CONTENTS:
            self._contents = self._next
            self.pages.append(BookPage(""))
        if imprint.introduction:
            self._add_chapter(introduction_pages(design, self._next))
        rules = {rule for plate in plates for rule in plate.rules}
        self._add_chapter(rule_pages(rules, design, self._next))

    def add_puzzles(self) -> None:
        taken = 0
        for section in self._sections:
            if self._has_openings:
                self.pages.append(section_page(section, self._design, self._next))
                taken = 0
            start = len(self.pages) if self._has_openings or taken else self._next
            self._chapters.append(Chapter(section.name, start, section.stars))
            for number in section.numbers:
                self._add_puzzle(number, section, taken)
                taken = (taken + 1) % self._order.per_page

    def _add_puzzle(self, number: int, section: Section, taken: int) -> None:
        """Add it to the last page, of whose places so many are `taken`, or else to a new one."""
        design, heading = self._design, self._design.say("puzzle", number=number)
        if not taken:
            self.pages.append(BookPage(heading, chapter=section.name))
        place = puzzle_places(design.paper.area(len(self.pages)), self._order.per_page)[taken]
        self.pages[-1].items += puzzle_items(self._plates[number - 1], heading, place, design)

    def add_answers(self) -> None:
        """Add the answers so that none faces a puzzle, and so that they take up spare pages."""
        design, name = self._design, self._design.say("answers")
        self._chapters.append(Chapter(name, self._next))
        ends_on_the_left = len(self.pages) % 2 == 0
        if self._has_openings or ends_on_the_left:
            self.pages.append(opening_page(name, design.say("about_answers"), design, self._next))
        usual = len(answers_on_each_page(len(self._plates), design))
        wanted = self._bound(len(self.pages) + usual) - len(self.pages)
        first = 1
        for count in answers_on_each_page(len(self._plates), design, wanted):
            own = self._plates[first - 1 : first - 1 + count]
            self.pages.append(answer_page(own, first, design, self._next))
            first += count

    def add_notes(self) -> None:
        for number in range(self._next, self._bound(len(self.pages)) + 1):
            self.pages.append(_notes(self._design, number))

    def fill_in_contents(self) -> None:
        if number := self._contents:
            self.pages[number - 1] = contents_page(self._design, self._chapters, number)

    def _bound(self, pages: int) -> int:
        """The number of pages to bind: for print, an even number that is large enough."""
        if not self._design.paper.for_print:
            return pages
        return max(self._order.fewest_pages, pages + pages % 2)


def _notes(design: BookDesign, number: int) -> BookPage:
    name = design.say("notes")
    items, area = design.headed(name, design.paper.area(number))
    heights = np.arange(area.y + _RULED_LINES / 2, area.y + area.height, _RULED_LINES).tolist()
    return BookPage(name, [*items, *(ruled_line(area, y, GREY, THINNEST_LINE) for y in heights)])


def _foot(page: BookPage, design: BookDesign, number: int) -> list[Item]:
    """The page's number at the outer edge. Beside it is the chapter, or on the left the title."""
    area, text = design.paper.area(number), design.caption
    figures, align = design.display(1.1 * text.size), number % 2
    edge = complex(area.x + align * area.width, design.paper.foot)
    indent = figures.width(str(number)) + text.size
    words = (page.chapter or page.name) if align else design.imprint.title
    beside = edge - indent if align else edge + indent
    return [
        figures.line(str(number), edge, align),
        text.line(text.shortened(words, area.width - indent), beside, align),
    ]
