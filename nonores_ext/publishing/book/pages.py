"""A book's pages: their size and margins, and what is on them. All is in millimetres from the
top left corner."""

from __future__ import annotations

from dataclasses import dataclass, field

from ...svg.values import Box
from ..editions.figures import Item
from ..layout.looks import POINT

THINNEST_LINE, SMALLEST_TYPE, LIGHTEST_TINT = 0.75 * POINT, 7 * POINT, 0.1
FEWEST_PAGES, MOST_PAGES = 24, 828
"""What printers on demand ask for: Amazon KDP, Lulu and IngramSpark."""

_SAFE_EDGE = 12.7 + 0.5
"""They want half an inch from the edge to the ink, and a line's ink lies on both sides of it."""

_THICK_BOOK, _THIN_GUTTER, _THICK_GUTTER = 151, 16.0, 25.5
"""From so many pages on, Lulu wants an inside margin of 25 mm. KDP's is less at every thickness."""

_HOME_SIDES, _HOME_TOP, _HOME_BOTTOM = 12.0, 14.0, 10.0
"""Margins that any printer on a desk can keep."""

_PAGE_NUMBER = 7.0
"""The room for it, at the foot."""


@dataclass(frozen=True)
class Format:
    """`pages` is how many the book has, which sets the inside margin for print."""

    width: float
    height: float
    for_print: bool = False
    pages: int = 0

    def area(self, number: int) -> Box:
        """What may be printed on, above the page's number. Odd pages are on the right."""
        inside, outside, top = _HOME_SIDES, _HOME_SIDES, _HOME_TOP
        if self.for_print:
            inside = _THICK_GUTTER if self.pages >= _THICK_BOOK else _THIN_GUTTER
            outside, top = _SAFE_EDGE, _SAFE_EDGE
        left = inside if number % 2 else outside
        return Box(left, top, self.width - inside - outside, self.foot - _PAGE_NUMBER - top)

    @property
    def foot(self) -> float:
        """The baseline of the page's number."""
        return self.height - (_SAFE_EDGE if self.for_print else _HOME_BOTTOM)


@dataclass
class BookPage:
    name: str
    items: list[Item] = field(default_factory=list)
    is_numbered: bool = True


def below(box: Box, gap: float) -> Box:
    return Box(box.x, box.y + gap, box.width, box.height - gap)


def above(box: Box, gap: float) -> Box:
    return Box(box.x, box.y, box.width, box.height - gap)


def divided(area: Box, columns: int, rows: int, gap: float) -> list[Box]:
    width, height = (area.width + gap) / columns, (area.height + gap) / rows
    return [
        Box(area.x + column * width, area.y + row * height, width - gap, height - gap)
        for row in range(rows)
        for column in range(columns)
    ]
