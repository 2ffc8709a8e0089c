"""A book as an SVG with one Inkscape page and one layer for each of its pages."""

from __future__ import annotations

from lxml import etree

from ...svg import marks
from ...svg.document import INKSCAPE, SODIPODI, SVG, Element, blank_document
from ...svg.text import xml_text
from ..editions.figures_as_svg import add_items
from .pages import Publication

_ROW = 4
"""How many pages lie in a row on Inkscape's desk: two spreads."""

_GAP = 10.0
"""The room between pages on the desk, in millimetres."""


def as_svg(book: Publication) -> Element:
    width, height = book.width, book.height
    root = blank_document(width, height)
    root.set(marks.BOOK, "1")
    etree.SubElement(root, f"{{{SVG}}}title").text = xml_text(book.title)
    view = etree.SubElement(
        root, f"{{{SODIPODI}}}namedview", {f"{{{INKSCAPE}}}document-units": "mm"}
    )
    for number, page in enumerate(book.pages):
        x, y = number % _ROW * (width + _GAP), number // _ROW * (height + _GAP)
        label = {f"{{{INKSCAPE}}}label": xml_text(f"{number + 1}: {page.name}")}
        place = {"x": f"{x:g}", "y": f"{y:g}", "width": f"{width:g}", "height": f"{height:g}"}
        etree.SubElement(view, f"{{{INKSCAPE}}}page", place | label)
        layer = etree.SubElement(
            root, f"{{{SVG}}}g", {f"{{{INKSCAPE}}}groupmode": "layer", **label}
        )
        layer.set("transform", f"translate({x:g},{y:g})")
        add_items(layer, page.items)
    etree.indent(root, "")
    return root
