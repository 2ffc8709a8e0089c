"""A printed page as a list of things to draw, in millimetres from its top left corner."""

from __future__ import annotations

import unicodedata
from dataclasses import dataclass, field
from functools import cache
from importlib import resources

from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont

from ...geometry.shapes import Array

POINT = 25.4 / 72
"""In millimetres."""


@dataclass(frozen=True, eq=False)
class Drawn:
    """Paths of Béziers: stroked if there is a `width`, and else filled by the even-odd rule."""

    paths: list[Array]
    colour: str = "#000000"
    width: float = 0.0


@dataclass(frozen=True)
class Text:
    """`at` is on the baseline; `align` is 0 if the text starts there, and 1 if it ends there."""

    words: str
    at: complex
    size: float
    align: float = 0.0
    colour: str = "#000000"


@dataclass
class BookPage:
    name: str
    items: list[Drawn | Text] = field(default_factory=list)


@cache
def font() -> TTFont:
    """DejaVu Sans, which has the letters of every European language."""
    with resources.files(__package__).joinpath("font/DejaVuSans.ttf").open("rb") as file:
        face = TTFont("DejaVuSans", file)
    pdfmetrics.registerFont(face)
    return face


def printable(words: str) -> str:
    """On one line, with accents joined to their letters."""
    plain = "".join(c if unicodedata.category(c)[0] != "C" else " " for c in words)
    return unicodedata.normalize("NFC", " ".join(plain.split()))


def missing_letters(words: str) -> str:
    known = font().face.charToGlyph
    return "".join(dict.fromkeys(letter for letter in printable(words) if ord(letter) not in known))


def width_of(words: str, size: float) -> float:
    return float(font().stringWidth(words, size))


def wrapped(words: str, size: float, width: float) -> list[str]:
    """A word that is wider than a line is broken."""
    rows = [""]
    for word in printable(words).split():
        if rows[-1] and width_of(f"{rows[-1]} {word}", size) > width:
            rows.append("")
        for letter in (" " if rows[-1] else "") + word:
            if rows[-1] and width_of(rows[-1] + letter, size) > width:
                rows.append("")
            rows[-1] += letter
    return rows
