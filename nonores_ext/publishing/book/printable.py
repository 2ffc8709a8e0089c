"""A printable: a puzzle with its short rules on one page, and its answer on the next."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace

from ...svg.values import Box
from ..editions.edition import Facts
from ..editions.figures import Item, moved
from ..layout.clue_layout import Room
from .answer_pages import answer_items
from .design import BookDesign, Imprint, inked
from .pages import BookPage, Format, Publication, above, below, divided, narrowed
from .plate import Berth, Plate
from .puzzle_pages import has_key, head, puzzle_items
from .rooms import HEAD, figure_box
from .styles import Style
from .typesetting import Passage

_BRIEF = ("colours", "hidden", "left_out", "aids", "listed", "twice", "turned")
"""The rules that not every puzzle needs, in the order in which they are told."""

_RULES_SIZE = 0.92
"""The font size of the short rules, in those of a caption."""

_MOST_FOR_WORDS = 0.24
"""The most of a page's height that the rules or her own text take."""

_GUTTER = 6.0
"""The room between the two columns of the rules, in millimetres."""

_ABOVE_WORDS = 3.0
"""The room above the rules, and above her own text, in millimetres."""


@dataclass(frozen=True)
class Leaflet:
    """How a puzzle fills a printable's page."""

    imprint: Imprint
    may_turn: bool
    may_lose_aids: bool

    def berth(self, paper: Format, style: Style, facts: Facts) -> Berth:
        kept = _kept_for_rules(facts, BookDesign(self.imprint, style, paper))
        box = figure_box(above(paper.area(1), kept + _ABOVE_WORDS), has_key(facts))
        return Berth(
            Room(box.width, box.height, style.clue_sizes[0]),
            self.may_turn,
            style.clue_sizes,
            self.may_lose_aids,
        )


def printable_of(plates: Sequence[Plate], design: BookDesign) -> Publication:
    """Two pages for each puzzle."""
    pages: list[BookPage] = []
    for number, plate in enumerate(plates, 1):
        title = design.imprint.title + (f" {number}" if len(plates) > 1 else "")
        pages.append(_puzzle_page(plate, title, design, len(pages) + 1))
        pages.append(_answer_page(plate, design, len(pages) + 1))
    return design.published(pages)


def _rules(rules: Collection[str], design: BookDesign) -> tuple[list[Item], float]:
    """The short rules in two columns, with their top left corner at 0, and their height."""
    area, text = design.paper.area(1), replace(inked(design.caption), leading=1.3)
    first = "simple_brief" if design.style.is_for_children else "brief_rules"
    keys = [first, *(f"brief_{topic}" for topic in _BRIEF if f"rule_{topic}" in rules)]
    left, right = divided(Box(0, 0, area.width, 2 * _MOST_FOR_WORDS * area.height), 2, 1, _GUTTER)
    whole = text.sized(_RULES_SIZE * text.size).fitted([" ".join(map(design.say, keys))], left)
    (rows,), text, name = whole.paragraphs, whole.type, design.say("how_to_solve")
    top, on_the_left = 0.5j * text.size, len(rows) // 2
    heading = design.display(1.2 * text.size, name).within(name, left.width, top + 1j * text.size)
    items: list[Item] = [
        design.rule(left.joined(right), 0),
        heading,
        *Passage(text, [rows[:on_the_left]]).lines(top + 1j * text.step),
        *Passage(text, [rows[on_the_left:]]).lines(top + right.x),
    ]
    return items, top.imag + (on_the_left + 1) * text.step


def _kept_for_rules(facts: Facts, design: BookDesign) -> float:
    """The height of the rules, with those that the puzzle's layout may yet bring."""
    return _rules(facts.rules | {"rule_listed", "rule_turned"}, design)[1]


def _puzzle_page(plate: Plate, title: str, design: BookDesign, number: int) -> BookPage:
    area, kept = design.paper.area(number), _kept_for_rules(plate.facts, design)
    (rules, _), place = _rules(plate.rules, design), above(area, kept + _ABOVE_WORDS)
    items = puzzle_items(plate, title, place, design)
    items += [moved(item, complex(area.x, area.y + area.height - kept)) for item in rules]
    return BookPage(title, items + _foot(design, area))


def _answer_page(plate: Plate, design: BookDesign, number: int) -> BookPage:
    area, name = design.paper.area(number), design.say("answer")
    box = narrowed(replace(area, height=_MOST_FOR_WORDS * area.height), 0.85)
    text = design.body.fitted(design.imprint.introduction, box, True)
    place = above(below(area, HEAD + _ABOVE_WORDS), text.height + 2 * _ABOVE_WORDS)
    top = complex(area.centre.real, place.y + place.height + _ABOVE_WORDS)
    items = [
        *head(plate.facts, name, area, design),
        *answer_items(plate, plate.title, narrowed(place, 0.92), design),
        *text.lines(top, 0.5),
    ]
    return BookPage(name, items + _foot(design, area))


def _foot(design: BookDesign, area: Box) -> list[Item]:
    """Her name and her notice on the left, and the credit on the right."""
    imprint, small, at = design.imprint, design.caption.sized(0), complex(area.x, design.paper.foot)
    owner = f"© {imprint.author}" if imprint.author and "©" not in imprint.notice else ""
    words = " · ".join(filter(None, [imprint.subtitle, owner, *imprint.notice.splitlines()]))
    credit = design.say("made_with") if imprint.has_credit else ""
    room = area.width - small.width(credit) - _ABOVE_WORDS
    return [design.caption.within(words, room, at), small.line(credit, at + area.width, 1)]
