"""A book as an SVG with one Inkscape page and one layer for each of its pages."""

from __future__ import annotations

from lxml import etree

from ...svg import marks
from ...svg.document import INKSCAPE, SODIPODI, SVG, Element, blank_document
from ...svg.path_data import curve_data
from ...svg.text import xml_text
from .composing import Book
from .pages import Drawn, Text

_ROW, _GAP = 4, 10.0
"""Pages lie so many to a row on Inkscape's desk, so many millimetres apart."""

_ANCHORS = {0: "start", 0.5: "middle", 1: "end"}


def as_svg(book: Book) -> Element:
    width, height = book.paper
    root = blank_document(width, height)
    root.set(marks.BOOK, "1")
    etree.SubElement(root, f"{{{SVG}}}title").text = xml_text(book.title)
    view = etree.SubElement(
        root, f"{{{SODIPODI}}}namedview", {f"{{{INKSCAPE}}}document-units": "mm"}
    )
    for number, page in enumerate(book.pages):
        x, y = number % _ROW * (width + _GAP), number // _ROW * (height + _GAP)
        label = {f"{{{INKSCAPE}}}label": f"{number + 1}: {page.name}"}
        place = {"x": f"{x:g}", "y": f"{y:g}", "width": f"{width:g}", "height": f"{height:g}"}
        etree.SubElement(view, f"{{{INKSCAPE}}}page", place | label)
        layer = etree.SubElement(
            root, f"{{{SVG}}}g", {f"{{{INKSCAPE}}}groupmode": "layer", **label}
        )
        layer.set("transform", f"translate({x:g},{y:g})")
        for item in page.items:
            if isinstance(item, Text):
                _write(layer, item)
            else:
                _draw(layer, item)
    etree.indent(root, "")
    return root


def _write(layer: Element, text: Text) -> None:
    style = (
        f"font-family:'DejaVu Sans',sans-serif;font-size:{text.size:.4g}px;"
        f"text-anchor:{_ANCHORS[text.align]};fill:{text.colour}"
    )
    place = {"x": f"{text.at.real:.3f}", "y": f"{text.at.imag:.3f}"}
    etree.SubElement(layer, f"{{{SVG}}}text", place, style=style).text = xml_text(text.words)


def _draw(layer: Element, drawn: Drawn) -> None:
    """Each line is a path of its own, to be edited."""
    data = [curve_data(pieces.round(4)) for pieces in drawn.paths]
    style = f"fill:{drawn.colour};fill-rule:evenodd"
    if drawn.width:
        style = (
            f"fill:none;stroke:{drawn.colour};stroke-width:{drawn.width:.3g};stroke-linejoin:round"
        )
    for each in data if drawn.width else [" ".join(data)]:
        etree.SubElement(layer, f"{{{SVG}}}path", style=style, d=each)
