"""A book as a vector PDF, with its font embedded."""

from __future__ import annotations

import io
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import groupby

from reportlab import rl_config
from reportlab.pdfbase.pdfdoc import PDFDictionary
from reportlab.pdfgen.canvas import Canvas

from ...geometry.arrays import Beziers
from ...geometry.shapes import channels
from ..editions.figures import Drawn, Text
from ..layout.looks import POINT
from .composing import Book
from .pages import BookPage
from .right_to_left import as_drawn
from .typesetting import font, printable, width_of

_ROUND_JOINS = 1
"""PDF's number for the line join that an SVG book has too."""


def as_pdf(book: Book) -> bytes:
    paper, file = book.paper, io.BytesIO()
    with _binary_streams():
        canvas = Canvas(
            file,
            (paper.width / POINT, paper.height / POINT),
            invariant=True,
            initialFontName=font().fontName,
            lang=None if paper.for_print else book.imprint.language.say("code"),
        )
        for name, pages in groupby(book.pages, lambda page: page.name):
            if not paper.for_print:
                _bookmark(canvas, printable(name))
            for page in pages:
                _add_page(canvas, page, paper.height)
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


def _describe(canvas: Canvas, book: Book) -> None:
    if book.paper.for_print:
        # Printers want no metadata, and reportlab has no public way to leave its own out.
        canvas._doc.info.format = PDFDictionary().format
        return
    canvas.setTitle(printable(book.imprint.title))
    canvas.setAuthor(printable(book.imprint.author))
    canvas.setSubject("")
    canvas.setCreator("nonores")


def _add_page(canvas: Canvas, page: BookPage, height: float) -> None:
    canvas.setLineJoin(_ROUND_JOINS)
    for item in page.items:
        if isinstance(item, Text):
            _write(canvas, item, height)
        elif item.paths:
            _draw(canvas, item, height)
    canvas.showPage()


def _write(canvas: Canvas, text: Text, height: float) -> None:
    canvas.addLiteral(_colour(text.colour))
    start = text.at.real - text.align * width_of(text.words, text.size)
    line = canvas.beginText(start / POINT, (height - text.at.imag) / POINT)
    line.setFont(font().fontName, text.size / POINT)
    line.textOut(as_drawn(text.words))
    canvas.drawText(line)


def _draw(canvas: Canvas, drawn: Drawn, height: float) -> None:
    """Write the PDF's operators directly: reportlab's paths take longer than reading the puzzle."""
    paths = "".join(_path((pieces.conj() + 1j * height) / POINT) for pieces in drawn.paths)
    if drawn.width:
        canvas.addLiteral(f"{_colour(drawn.colour).upper()} {drawn.width / POINT:.3f} w {paths}S")
    else:
        canvas.addLiteral(f"{_colour(drawn.colour)} {paths}f*")


def _path(pieces: Beziers) -> str:
    start, numbers = pieces[0, 0], pieces[:, 1:].ravel().view(float).tolist()
    curves = ("{:.2f} {:.2f} {:.2f} {:.2f} {:.2f} {:.2f} c\n" * len(pieces)).format(*numbers)
    closing = "h " if start == pieces[-1, -1] else ""
    return f"{start.real:.2f} {start.imag:.2f} m {curves}{closing}"


def _colour(colour: str) -> str:
    """The operator that fills with the colour; in capitals, it strokes.

    A grey is given as a grey, so that a press prints it in black ink alone.
    """
    red, green, blue = channels(colour)
    return f"{red:.3f} g" if red == green == blue else f"{red:.3f} {green:.3f} {blue:.3f} rg"
