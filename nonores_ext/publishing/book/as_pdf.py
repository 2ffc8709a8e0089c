"""A book as a vector PDF, with its font embedded."""

from __future__ import annotations

import io

from reportlab.lib.colors import HexColor
from reportlab.pdfgen.canvas import Canvas

from .composing import Book
from .pages import POINT, Drawn, Text, font, width_of


def as_pdf(book: Book) -> bytes:
    (width, height), file = book.paper, io.BytesIO()
    canvas = Canvas(
        file, (width / POINT, height / POINT), invariant=True, initialFontName=font().fontName
    )
    canvas.setTitle(book.title)
    canvas.setAuthor("")
    canvas.setCreator("nonores")
    for number, page in enumerate(book.pages):
        canvas.bookmarkPage(str(number))
        canvas.addOutlineEntry(page.name, str(number))
        canvas.setLineJoin(1)
        for item in page.items:
            if isinstance(item, Text):
                _write(canvas, item, height)
            else:
                _draw(canvas, item, height)
        canvas.showPage()
    canvas.save()
    return file.getvalue()


def _write(canvas: Canvas, text: Text, height: float) -> None:
    canvas.setFillColor(HexColor(text.colour))
    canvas.setFont(font().fontName, text.size / POINT)
    start = text.at.real - text.align * width_of(text.words, text.size)
    canvas.drawString(start / POINT, (height - text.at.imag) / POINT, text.words)


def _draw(canvas: Canvas, drawn: Drawn, height: float) -> None:
    if not drawn.paths:
        return
    path = canvas.beginPath()
    for pieces in drawn.paths:
        rows = ((pieces.conj() + 1j * height) / POINT).round(3).copy().view(float).tolist()
        path.moveTo(*rows[0][:2])
        for row in rows:
            path.curveTo(*row[2:])
        if rows[0][:2] == rows[-1][6:]:
            path.close()
    canvas.setFillColor(HexColor(drawn.colour))
    canvas.setStrokeColor(HexColor(drawn.colour))
    canvas.setLineWidth(drawn.width / POINT)
    canvas.drawPath(path, stroke=bool(drawn.width), fill=not drawn.width, fillMode=0)
