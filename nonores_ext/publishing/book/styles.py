"""The three styles of a book: their faces, colours and sizes. Sizes are in millimetres."""

from __future__ import annotations

from dataclasses import dataclass, replace

from ..editions.faces import Typeface
from ..layout.looks import POINT

_DM_SERIF = Typeface(
    "DM Serif Display", "fontpkg_dm_serif_display", "files/DMSerifDisplay-Regular.ttf"
)
_PT_SANS = Typeface("PT Sans", "fontpkg_pt_sans", "files/PT_Sans-Web-Regular.ttf")
_LILITA = Typeface("Lilita One", "fontpkg_lilita_one", "files/LilitaOne-Regular.ttf")
_ABEEZEE = Typeface("ABeeZee", "fontpkg_abeezee", "files/ABeeZee-Regular.ttf")
_ATKINSON = Typeface(
    "Atkinson Hyperlegible",
    "fontpkg_atkinson_hyperlegible",
    "files/AtkinsonHyperlegible-Regular.ttf",
)
_ARVO = Typeface("Arvo", "fontpkg_arvo", "files/Arvo-Bold.ttf", is_bold=True)


@dataclass(frozen=True)
class Inks:
    """The colours of a book's inside.

    `accent` is for headings. `filled` is for the cells of a picture in one colour, and is dark
    enough for white numbers. `tints` fill the cells of an ornament, the palest first.
    """

    accent: str
    stars: str
    filled: str
    tints: tuple[str, ...]


_GREYS = Inks("#000000", "#000000", "#5e5e5e", ("#e4e4e4", "#c4c4c4", "#969696", "#555555"))


@dataclass(frozen=True)
class CoverInks:
    """The colours of a cover. `shades` are near its `ground`, for the cells between its `lines`."""

    ground: str
    shades: tuple[str, ...]
    lines: str
    words: str
    highlight: str
    on_highlight: str


@dataclass(frozen=True, kw_only=True)
class Style:
    """How a book looks."""

    display: Typeface
    text: Typeface

    clues: Typeface
    """The face of the clues. In one for young readers, "2a" would look like "20"."""

    inks: Inks
    cover: CoverInks

    body: float
    """The font size of running text, on a page of about A4."""

    least_body: float
    """That size on a small page."""

    caption: float
    """The font size of captions and page numbers."""

    clue_sizes: tuple[float, ...]
    """The least font size of clues. The next is taken where cells would else be too small."""

    cell: float
    """The narrowest cell that suits the style's readers."""

    gap: float
    """The narrowest gap between lines that suits them."""

    answer_side: float
    """About the least width and height of an answer."""

    corner: float = 0.0
    """The radius of a panel's corners."""

    rule_width: float = 0.3
    """The weight of the line under a heading."""

    quiet: str = "#555555"
    """The colour of words that matter less."""

    is_for_children: bool = False
    """Whether it has the simple rules, and a line for the solver's name."""

    banner: str = ""
    """The key of the words by which a cover names the style, if it does."""

    def in_grey(self) -> Style:
        """The style for a book that is printed in black ink alone."""
        return replace(self, inks=_GREYS)


CLASSIC = Style(
    display=_DM_SERIF,
    text=_PT_SANS,
    clues=_PT_SANS,
    inks=Inks("#17365d", "#c8871a", "#4672a8", ("#dbe4ef", "#b3c6de", "#e9b04a", "#17365d")),
    cover=CoverInks(
        "#14304f", ("#163454", "#183859", "#122c4a"), "#1f4369", "#ffffff", "#f2b84b", "#14304f"
    ),
    body=11 * POINT,
    least_body=9 * POINT,
    caption=9.5 * POINT,
    clue_sizes=(7 * POINT,),
    cell=2.5,
    gap=1.3,
    answer_side=68.0,
)

CHILDREN = Style(
    display=_LILITA,
    text=_ABEEZEE,
    clues=_PT_SANS,
    inks=Inks(
        "#0b7fab", "#f29d0c", "#1a8fc0", ("#cdeaf5", "#ffd23f", "#f2695c", "#4cbf8f", "#35a7d6")
    ),
    cover=CoverInks(
        "#0d86b8", ("#108cbe", "#1491c3", "#0b80b1"), "#219dce", "#ffffff", "#ffd23f", "#143a52"
    ),
    body=13 * POINT,
    least_body=10 * POINT,
    caption=11 * POINT,
    clue_sizes=(9 * POINT, 7 * POINT),
    cell=3.5,
    gap=1.8,
    answer_side=68.0,
    corner=5.0,
    rule_width=0.7,
    is_for_children=True,
)

LARGE_PRINT = Style(
    display=_ARVO,
    text=_ATKINSON,
    clues=_ATKINSON,
    inks=Inks("#14503c", "#14503c", "#377a5e", ("#d9e8df", "#a9cbb8", "#e6c35c", "#14503c")),
    cover=CoverInks(
        "#12493a", ("#144e3e", "#165241", "#104537"), "#1c5d4a", "#ffffff", "#f7d774", "#10352a"
    ),
    body=16 * POINT,
    least_body=14 * POINT,
    caption=14 * POINT,
    clue_sizes=(11 * POINT, 9 * POINT, 7 * POINT),
    cell=3.5,
    gap=1.8,
    answer_side=80.0,
    corner=1.5,
    rule_width=0.7,
    quiet="#000000",
    banner="large_print",
)

STYLES = {"classic": CLASSIC, "children": CHILDREN, "large-print": LARGE_PRINT}
