"""The book's font, and text measured and broken into lines in it."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator
from functools import cache
from importlib import resources

from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont

from ..editions.figures import Text
from ..layout.looks import BLACK
from .right_to_left import NON_JOINER, as_drawn

HEADING = 6.0
"""The font size of headings, in millimetres: 17 points."""

BODY = 3.6
"""The font size of the rules, in millimetres: about 10 points."""

CAPTION = 3.4
"""The font size of captions, page numbers and the copyright page, in millimetres."""


LEADING = 1.4
"""The distance from one baseline to the next, in font sizes."""


QUIET = "#555555"
"""The colour of words that matter less."""


_SOFT_HYPHEN = "\u00ad"

_ROUNDING = 1e-6
"""Slack in millimetres, so that words sized to fill a width are not found too wide for it."""


@cache
def font() -> TTFont:
    """DejaVu Sans, which has the letters of every European language, Arabic and Hebrew."""
    with resources.files("ziafont.fonts").joinpath("DejaVuSans.ttf").open("rb") as file:
        face = TTFont("DejaVuSans", file)
    pdfmetrics.registerFont(face)
    return face


def printable(words: str) -> str:
    """The words on one line, with accents joined to their letters, and no unseen characters."""
    return _with_soft_hyphens(words).replace(_SOFT_HYPHEN, "")


def _with_soft_hyphens(words: str) -> str:
    def shown(letter: str) -> str:
        category = unicodedata.category(letter)
        if letter in (_SOFT_HYPHEN, NON_JOINER):
            return letter
        if category == "Cf":
            return ""
        return " " if category[0] == "C" or category in ("Zl", "Zp") else letter

    plain = re.sub(" +", " ", "".join(map(shown, words))).strip()
    return unicodedata.normalize("NFC", plain)


def missing_letters(words: str) -> str:
    known = font().face.charToGlyph
    drawn = as_drawn(printable(words))
    return "".join(dict.fromkeys(letter for letter in drawn if ord(letter) not in known))


def width_of(words: str, size: float) -> float:
    return float(font().stringWidth(as_drawn(words), size))


def shortened(words: str, size: float, width: float) -> str:
    """The words on one line of this width, ending in an ellipsis if they had to be cut."""
    words = printable(words)
    if width_of(words, size) <= width + _ROUNDING:
        return words
    return _longest_start(words, size, width - width_of("…", size)).rstrip() + "…"


def wrapped(words: str, size: float, width: float) -> list[str]:
    """The words in lines of this width.

    Lines break at spaces and soft hyphens. What is still wider than a line breaks anywhere.
    """
    rows, row = [], ""
    for piece in _pieces(words):
        if row and width_of(_as_line(row + piece), size) > width:
            rows.append(_as_line(row))
            row = ""
        row += piece
        while len(row.strip()) > 1 and width_of(_as_line(row), size) > width:
            rows.append(_longest_start(row, size, width))
            row = row[len(rows[-1]) :]
    return [*rows, _as_line(row)] if _as_line(row) else rows


def fits_unbroken(words: str, size: float, width: float) -> bool:
    """Whether no line would have to break in the middle of a word."""
    return all(width_of(_as_line(piece), size) <= width for piece in _pieces(words))


def paragraph(
    rows: list[str], top: complex, size: float, align: float = 0.0, colour: str = BLACK
) -> Iterator[Text]:
    for number, row in enumerate(rows):
        yield Text(row, top + 1j * size * (1 + LEADING * number), size, align, colour)


def height_of(rows: list[str], size: float) -> float:
    return LEADING * size * len(rows)


def _pieces(words: str) -> list[str]:
    """The words, cut at each place where a line may break."""
    return re.findall(f"[^ {_SOFT_HYPHEN}]+[ {_SOFT_HYPHEN}]*", _with_soft_hyphens(words))


def _as_line(row: str) -> str:
    hyphen = "-" if row.endswith(_SOFT_HYPHEN) else ""
    return row.replace(_SOFT_HYPHEN, "").rstrip() + hyphen


def _longest_start(words: str, size: float, width: float) -> str:
    """The longest start of the words that fits the width, but one letter at least."""
    count = 1
    while count < len(words) and width_of(words[: count + 1], size) <= width:
        count += 1
    return words[:count]
