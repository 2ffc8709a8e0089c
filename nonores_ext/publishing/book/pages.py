"""A book's pages: their size and margins, and what is on them.

Places are in millimetres from the top left corner. The limits for print are those of the printers
on demand: Amazon KDP, Lulu and IngramSpark.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

from ...svg.values import Box
from ..editions.faces import Typeface
from ..editions.figures import Item, Text
from ..layout.looks import POINT

THINNEST_LINE = 0.75 * POINT
"""The thinnest line that the printers accept, in millimetres."""

SMALLEST_TYPE = 7 * POINT
"""The smallest font size that the printers accept, in millimetres."""

LIGHTEST_TINT = 0.1
"""The lightest tint that the printers accept, as a share of full ink."""


_SAFE_EDGE = 12.7 + 0.5
"""The outer margins for print, in millimetres.

Printers want half an inch from the edge to the ink, and a line's ink lies on both sides of it.
"""


_THICK_BOOK = 151
"""The number of pages from which Lulu wants a wider inside margin."""

_THIN_GUTTER = 16.0
"""The inside margin of a thinner book, in millimetres."""

_THICK_GUTTER = 25.5
"""The inside margin of a thick book, in millimetres. Lulu wants 25, and KDP less."""


_HOME_SIDES = 12.0
"""The side margins, in millimetres, that any printer on a desk can keep."""

_HOME_TOP = 14.0
"""The top margin for such a printer, in millimetres."""

_HOME_BOTTOM = 10.0
"""The bottom margin for such a printer, in millimetres."""


_PAGE_NUMBER = 7.0
"""The height that is kept free for the page's number, in millimetres."""

_DESCENDERS = 1.3
"""How far the letters beside that number reach below their baseline, in millimetres."""


@dataclass(frozen=True)
class Format:
    """The size of a book's pages, and their margins.

    `pages` is how many the book has, which sets the inside margin for print.
    """

    width: float
    height: float
    for_print: bool = False
    pages: int = 0

    def area(self, number: int) -> Box:
        """The part of a page to print on, above its number. Odd pages are on the right."""
        inside, outside, top = _HOME_SIDES, _HOME_SIDES, _HOME_TOP
        if self.for_print:
            inside = _THICK_GUTTER if self.pages >= _THICK_BOOK else _THIN_GUTTER
            outside, top = _SAFE_EDGE, _SAFE_EDGE
        left = inside if number % 2 else outside
        return Box(left, top, self.width - inside - outside, self.foot - _PAGE_NUMBER - top)

    @property
    def foot(self) -> float:
        """The baseline of the page's number."""
        return self.height - (_SAFE_EDGE + _DESCENDERS if self.for_print else _HOME_BOTTOM)


@dataclass
class BookPage:
    """A page. Its foot names its `chapter`, or else has the page's own `name`."""

    name: str
    items: list[Item] = field(default_factory=list)
    is_numbered: bool = True
    chapter: str = ""


@dataclass(frozen=True)
class Publication:
    """Pages of one size, ready to be written in any format. `bleed` is cut off all round."""

    title: str
    author: str
    language_code: str
    width: float
    height: float
    pages: Sequence[BookPage]
    text_face: Typeface
    for_print: bool
    bleed: float = 0.0

    @property
    def texts(self) -> list[Text]:
        return [item for page in self.pages for item in page.items if isinstance(item, Text)]

    @property
    def faces(self) -> list[Typeface]:
        return list(dict.fromkeys(text.face for text in self.texts if text.face))


def below(box: Box, gap: float) -> Box:
    return Box(box.x, box.y + gap, box.width, box.height - gap)


def above(box: Box, gap: float) -> Box:
    return Box(box.x, box.y, box.width, box.height - gap)


def slice_of(box: Box, top: float, bottom: float) -> Box:
    """The part of the box between these shares of its height."""
    return Box(box.x, box.y + top * box.height, box.width, (bottom - top) * box.height)


def narrowed(box: Box, share: float) -> Box:
    """The middle part of the box, with this share of its width."""
    return Box(box.x + (1 - share) / 2 * box.width, box.y, share * box.width, box.height)


def divided(area: Box, columns: int, rows: int, gap: float) -> list[Box]:
    width, height = (area.width + gap) / columns, (area.height + gap) / rows
    return [
        Box(area.x + column * width, area.y + row * height, width - gap, height - gap)
        for row in range(rows)
        for column in range(columns)
    ]
