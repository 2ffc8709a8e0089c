"""What all pages of one book share: its words, its style and its paper."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

from ...svg.values import Box
from ..editions.figures import Drawn, Item, Text
from ..editions.language import Language
from ..layout.looks import BLACK, SOLUTION_GREY
from .fonts import has_all
from .ornaments import ruled_line
from .pages import BookPage, Format, Publication, below
from .press import fit_for_a_press
from .styles import Style
from .typesetting import CAPITAL_HEIGHT, Type, printable

_USUAL_SIDE = 180.0
"""The shorter side within the margins, in millimetres, for which sizes are given."""

_MOST_ZOOM = 2.0
"""How many times larger than that anything is set, even on a poster."""

_HEADING = 11.0
"""The font size of a page's heading, in millimetres."""

_TIGHT = 1.08
"""The leading of the display face, in font sizes."""

_BELOW_HEADING = (0.5, 1.15)
"""How far below a heading's baseline its rule lies and the page goes on, in its font sizes."""


@dataclass(frozen=True)
class Imprint:
    """What a book says of itself.

    `notice` is for the copyright page. `introduction` and `back_text` are paragraphs.
    """

    title: str
    language: Language
    subtitle: str = ""
    author: str = ""
    notice: str = ""
    introduction: Sequence[str] = ()
    back_text: Sequence[str] = ()
    has_credit: bool = True


@dataclass(frozen=True)
class BookDesign:
    """How a book is set. Unless it is sure to be printed in colour, answers `have_letters`."""

    imprint: Imprint
    style: Style
    paper: Format
    have_letters: bool = True

    def say(self, key: str, **blanks: object) -> str:
        return self.imprint.language.say(key, **blanks)

    @property
    def zoom(self) -> float:
        """How many times larger the pages are than the usual ones."""
        area = self.paper.area(1)
        return min(_MOST_ZOOM, min(area.width, area.height) / _USUAL_SIDE)

    @property
    def body(self) -> Type:
        return Type(self.style.text, max(self.style.least_body, self.zoom * self.style.body))

    @property
    def caption(self) -> Type:
        return Type(self.style.text, min(self.style.caption, self.body.size), self.style.quiet)

    def display(self, size: float, words: str = "", colour: str = "") -> Type:
        """The display face, or the text face if that alone has all letters of the words."""
        style, letters = self.style, printable(words)
        is_better = has_all(style.text, letters) and not has_all(style.display, letters)
        face = style.text if is_better else style.display
        return Type(face, size, colour or style.inks.accent, _TIGHT).sized(size)

    def headed(self, words: str, area: Box) -> tuple[list[Item], Box]:
        """A page's heading with its rule, and the part of the area that it leaves."""
        size = max(self.zoom * _HEADING, 1.5 * self.body.size)
        baseline = area.y + (1 + CAPITAL_HEIGHT) / 2 * size
        heading = self.display(size, words).within(words, area.width, complex(area.x, baseline))
        to_rule, to_rest = (share * size for share in _BELOW_HEADING)
        rest = below(area, baseline + to_rest - area.y)
        return [heading, self.rule(area, baseline + to_rule)], rest

    def rule(self, box: Box, y: float) -> Drawn:
        return ruled_line(box, y, self.style.inks.accent, self.style.rule_width)

    def published(self, pages: Sequence[BookPage]) -> Publication:
        """The pages, with their figures in the style, and with nothing that a press would lose."""
        imprint, paper = self.imprint, self.paper
        for page in pages:
            page.items = [self._in_style(item) for item in page.items]
            if paper.for_print:
                page.items = [fit_for_a_press(item) for item in page.items]
        title, author = printable(imprint.title), printable(imprint.author)
        code, size = self.say("code"), (paper.width, paper.height)
        return Publication(title, author, code, *size, pages, self.style.text, paper.for_print)

    def _in_style(self, item: Item) -> Item:
        """The item, which may be of a figure that knows no style."""
        if isinstance(item, Drawn):
            is_filled = item.colour == SOLUTION_GREY and not item.width
            return Drawn(item.paths, self.style.inks.filled) if is_filled else item
        if item.face:
            return item
        return Text(item.words, item.at, item.size, item.align, item.colour, self.style.clues)


def inked(type_: Type, colour: str = BLACK) -> Type:
    return replace(type_, colour=colour)
