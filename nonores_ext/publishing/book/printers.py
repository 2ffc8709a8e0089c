"""What the printers on demand ask for. Lengths are in millimetres.

The figures are from the guidelines of Amazon KDP, Lulu and IngramSpark.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace

INCH = 25.4
"""An inch, in millimetres."""

BLEED = 0.125 * INCH
"""How far a cover's ink goes on beyond where it is cut."""

BARCODE_MARGIN = 0.25 * INCH
"""The room between the barcode and both the spine and the foot."""

STANDARD_COLOUR_PAGES = range(72, 601)
"""The numbers of pages that KDP prints in its standard colour, and not only in premium colour."""

_WIDE_PAGE = 8.5 * INCH
"""The width from which KDP binds fewer pages."""

_ROUNDING = 0.1
"""By how much a size may be off, since A4 is 297 mm high and its inches are rounded."""


@dataclass(frozen=True, kw_only=True)
class Printer:
    """One printer's limits. What its guidelines leave open is as at KDP, or has no limit."""

    name: str
    fewest_pages: int = 24

    most_pages: Mapping[str, int] | None = None
    """By stock."""

    most_wide_pages: int | None = None
    largest_page: tuple[float, float] | None = None

    page_thickness: Mapping[str, float] | None = None
    """By stock. None if only the printer's own template tells how wide a spine is."""

    cover_thickness: float = 0.0

    spine_text_from: int = 80
    """The fewest pages of a book with words on its spine."""

    spine_margin: float = 0.0625 * INCH
    """The room between those words and each edge of the spine."""

    barcode: tuple[float, float] = (2 * INCH, 1.2 * INCH)
    has_standard_colour: bool = False
    wants_cmyk: bool = False

    def page_limit(self, stock: str, width: float) -> int | None:
        """The most pages of this stock and width that it binds."""
        if self.most_wide_pages and width >= _WIDE_PAGE - _ROUNDING:
            return self.most_wide_pages
        return self.most_pages[stock] if self.most_pages else None

    def takes(self, width: float, height: float) -> bool:
        if not self.largest_page:
            return True
        widest, highest = self.largest_page
        return width <= widest + _ROUNDING and height <= highest + _ROUNDING

    def spine(self, pages: int, stock: str) -> float:
        assert self.page_thickness, "its spine has to be given"
        return pages * self.page_thickness[stock] + self.cover_thickness


KDP = Printer(
    name="Amazon KDP",
    most_pages={"white": 828, "cream": 776, "colour": 828},
    most_wide_pages=590,
    largest_page=(8.5 * INCH, 11.69 * INCH),
    page_thickness={"white": 0.002252 * INCH, "cream": 0.0025 * INCH, "colour": 0.002347 * INCH},
    has_standard_colour=True,
)

LULU = Printer(
    name="Lulu",
    fewest_pages=32,
    page_thickness=dict.fromkeys(("white", "cream", "colour"), INCH / 444),
    cover_thickness=0.06 * INCH,
    spine_text_from=81,
    spine_margin=0.125 * INCH,
)

INGRAM = Printer(
    name="IngramSpark", spine_text_from=48, barcode=(1.75 * INCH, 1 * INCH), wants_cmyk=True
)

ANY_PRINTER = replace(Printer(name=""), page_thickness=KDP.page_thickness)
"""For a book that names no printer. Nothing is refused, and its spine is as at KDP."""

PRINTERS = {"none": ANY_PRINTER, "kdp": KDP, "lulu": LULU, "ingram": INGRAM}
