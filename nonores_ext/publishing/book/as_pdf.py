"""A book as a vector PDF, with its fonts embedded."""

from __future__ import annotations

import io
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from itertools import groupby

import numpy as np
from reportlab import rl_config
from reportlab.pdfbase.pdfdoc import PDFDictionary
from reportlab.pdfgen.canvas import Canvas

from ...geometry.arrays import Beziers
from ...geometry.shapes import channels
from ..editions.faces import DEJAVU, Typeface
from ..editions.figures import Drawn, Text
from ..layout.looks import POINT
from .fonts import font, kerning, stretches, width_of
from .pages import BookPage, Publication
from .typesetting import printable

_ROUND_JOINS = 1
"""PDF's number for the line join that an SVG book has too."""


def as_pdf(book: Publication) -> bytes:
    file, (width, height, bleed) = (
        io.BytesIO(),
        np.divide([book.width, book.height, book.bleed], POINT),
    )
    with _binary_streams():
        canvas = Canvas(
            file,
            (width, height),
            invariant=True,
            initialFontName=font(book.text_face).fontName,
            lang=None if book.for_print else book.language_code,
            trimBox=(bleed, bleed, width - bleed, height - bleed),
            bleedBox=(0, 0, width, height),
        )
        for name, pages in groupby(book.pages, lambda page: page.name):
            if not book.for_print:
                _bookmark(canvas, printable(name))
            for page in pages:
                _add_page(canvas, page, book.height)
        _describe(canvas, book)
        canvas.save()
    return file.getvalue()


@contextmanager
def _binary_streams() -> Iterator[None]:
    """Keep reportlab from spelling streams in ASCII, which is slow and a quarter longer."""
    before, rl_config.useA85 = rl_config.useA85, False
    try:
        yield
    finally:
        rl_config.useA85 = before


def _bookmark(canvas: Canvas, name: str) -> None:
    key = str(canvas.getPageNumber())
    canvas.bookmarkPage(key)
    canvas.addOutlineEntry(name, key)


def _describe(canvas: Canvas, book: Publication) -> None:
    if book.for_print:
        # Printers want no metadata, and reportlab has no public way to leave its own out.
        canvas._doc.info.format = PDFDictionary().format
        return
    canvas.setTitle(book.title)
    canvas.setAuthor(book.author)
    canvas.setSubject("")
    canvas.setCreator("nonores")


def _add_page(canvas: Canvas, page: BookPage, height: float) -> None:
    """Write the PDF's operators directly: through reportlab's they take longer than all else."""
    canvas.setLineJoin(_ROUND_JOINS)
    for item in page.items:
        if isinstance(item, Text) and item.words:
            canvas.addLiteral(_written(canvas, item, height))
        elif isinstance(item, Drawn) and item.paths:
            canvas.addLiteral(_drawn(item, height))
    canvas.showPage()


def _written(canvas: Canvas, text: Text, height: float) -> str:
    face, way = text.face or DEJAVU, 1j if text.runs_down else 1
    start = text.at - way * text.align * width_of(text.words, text.size, face)
    turn = "0 -1 1 0" if text.runs_down else "1 0 0 1"
    place = f"{turn} {start.real / POINT:.2f} {(height - start.imag) / POINT:.2f} Tm"
    shown = (
        _shown(canvas, letters, text.size, own) for own, letters in stretches(text.words, face)
    )
    return f"{_colour(text.colour)} BT {place} {' '.join(shown)} ET"


def _shown(canvas: Canvas, letters: str, size: float, face: Typeface) -> str:
    """The operators that show these letters. reportlab embeds them in subsets of 256."""
    gaps, parts = iter(kerning(letters, size, face)), []
    for subset, codes in font(face).splitString(letters, canvas._doc):
        name = font(face).getSubsetInternalName(subset, canvas._doc)
        spaced = "".join(f"{code:02x}{_between(next(gaps, 0.0) / size)}" for code in codes)
        parts.append(f"{name} {size / POINT:.3f} Tf [<{spaced}>] TJ")
    return " ".join(parts)


def _between(gap: float) -> str:
    """What widens the room after a letter by so many font sizes."""
    return f"> {-1000 * gap:.0f} <" if gap else ""


def _drawn(drawn: Drawn, height: float) -> str:
    paths = "".join(_path((pieces.conj() + 1j * height) / POINT) for pieces in drawn.paths)
    if drawn.width:
        return f"{_colour(drawn.colour).upper()} {drawn.width / POINT:.3f} w {paths}S"
    return f"{_colour(drawn.colour)} {paths}f*"


def _path(pieces: Beziers) -> str:
    start, numbers = pieces[0, 0], pieces[:, 1:].ravel().view(float).tolist()
    curves = ("%.2f %.2f %.2f %.2f %.2f %.2f c\n" * len(pieces)) % tuple(numbers)
    closing = "h " if start == pieces[-1, -1] else ""
    return f"{start.real:.2f} {start.imag:.2f} m {curves}{closing}"


@lru_cache(maxsize=256)
def _colour(colour: str) -> str:
    """The operator that fills with the colour; in capitals, it strokes.

    A grey is given as a grey, so that a press prints it in black ink alone.
    """
    red, green, blue = channels(colour)
    return f"{red:.3f} g" if red == green == blue else f"{red:.3f} {green:.3f} {blue:.3f} rg"
