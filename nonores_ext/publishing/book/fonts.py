"""What the font files say: which letters they have, how wide, and how pairs of them are kerned."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache, lru_cache
from itertools import groupby, pairwise
from typing import Any

from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont

from ..editions.faces import DEJAVU, Typeface
from .right_to_left import as_drawn

_KERNED_FROM = 9.0
"""The font size, in millimetres, from which the gap in an unkerned "To" catches the eye."""


@cache
def font(face: Typeface) -> TTFont:
    with face.path.open("rb") as file:
        loaded = TTFont(face.path.stem, file)
    pdfmetrics.registerFont(loaded)
    return loaded


def has_all(face: Typeface, letters: str) -> bool:
    known = font(face).face.charToGlyph
    return all(ord(letter) in known for letter in letters)


def lacking(letters: str, faces: Sequence[Typeface]) -> str:
    """Those of the letters that neither the faces nor DejaVu Sans have, each once."""
    every = (*faces, DEJAVU)
    return "".join(c for c in dict.fromkeys(letters) if not any(has_all(f, c) for f in every))


@lru_cache(maxsize=4096)
def stretches(words: str, face: Typeface) -> list[tuple[Typeface, str]]:
    """The letters from left to right, in stretches of the face and of DejaVu Sans for the rest."""
    parts = groupby(as_drawn(words), lambda letter: face if has_all(face, letter) else DEJAVU)
    return [(own, "".join(letters)) for own, letters in parts]


@lru_cache(maxsize=4096)
def width_of(words: str, size: float, face: Typeface = DEJAVU) -> float:
    return sum(
        float(font(own).stringWidth(letters, size)) + sum(kerning(letters, size, own))
        for own, letters in stretches(words, face)
    )


def kerning(letters: str, size: float, face: Typeface) -> list[float]:
    """What to add to the room after each letter but the last. It is empty if all is as it comes."""
    if size < _KERNED_FROM or face == DEJAVU:
        return []
    return [size * _kern(face, one, other) for one, other in pairwise(letters)]


def ink_of(words: str, face: Typeface) -> tuple[float, float]:
    """How far the letters reach above and below their baseline, in font sizes."""
    above, below = 0.0, 0.0
    for own, letters in stretches(words, face):
        outlines = _outlines(own)
        units = outlines.info.layout.unitsperem
        for box in (outlines.glyph(letter).bbox for letter in letters if not letter.isspace()):
            above, below = max(above, box.ymax / units), max(below, -box.ymin / units)
    return above, below


@cache
def _kern(face: Typeface, one: str, other: str) -> float:
    outlines = _outlines(face)
    if not outlines.gpos:
        return 0.0
    glyphs = [outlines.glyph(one), outlines.glyph(other)]
    second, _ = outlines.gpos.position(glyphs, outlines.features)[1]
    return (second - glyphs[0].advance()) / outlines.info.layout.unitsperem


@cache
def _outlines(face: Typeface) -> Any:
    """The font as ziafont reads it. reportlab knows neither its kerning nor its letters' shapes."""
    from ziafont.font import Font

    return Font(face.path)
