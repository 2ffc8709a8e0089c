"""Add a page, or make one larger, without moving anything."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from contextlib import suppress

from lxml import etree

from ...svg import values
from ...svg.document import INKSCAPE, SODIPODI, Element, tag_of
from ...svg.layers import LABEL
from ...svg.pages import Page, read_pages
from ...svg.path_data import number_text
from ...svg.reading.outlines import SHAPES
from ...svg.text import xml_text
from ...svg.values import Box

_GEOMETRY = ("x", "y", "width", "height", "cx", "cy", "r", "rx", "ry", "x1", "y1", "x2", "y2")


def grow_page(root: Element, page: Page, needed: Box) -> Box | None:
    """The page's new size, if it had to grow to hold the box."""
    # Another puzzle may have enlarged it since it was read.
    pages = read_pages(root)
    page = next(p for p in pages if (p.element, p.is_first) == (page.element, page.is_first))
    old, grown = page.box, page.box.joined(needed)
    if grown.width + grown.height <= (old.width + old.height) * (1 + 1e-9):
        return None
    if page.is_first:
        _resize_root(root, old, grown)
    origin = values.page_box(root) or Box(0, 0, 0, 0)
    for each in pages:
        if each.element is not None and (each is page or page.is_first):
            _place(each.element, grown if each is page else each.box, origin)
    return grown


def add_page(root: Element, width: float, height: float, taken: Sequence[Box]) -> Box:
    """Add a page to the right of all others and of what is `taken`, stored as they are."""
    pages = read_pages(root)
    first = pages[0].box if pages else Box(0, 0, width, height)
    right = max((page.box.x + page.box.width for page in pages), default=first.width)
    for each in sorted(taken, key=lambda each: each.x):
        is_level = first.y - each.height < each.y < first.y + height
        if is_level and each.x < right + 1.1 * width:
            right = max(right, each.x + each.width)
    box = Box(right + width / 20, first.y, width, height)
    _add_pages(root, pages, first, [box])
    return box


def grid_of_pages(first: Box, count: int) -> list[Box]:
    """The places of so many pages in rows, about as many across as down."""
    columns, gap = math.ceil(math.sqrt(count)), first.width / 20
    across, down = first.width + gap, first.height + gap
    return [
        Box(first.x + column * across, first.y + row * down, first.width, first.height)
        for row, column in (divmod(place, columns) for place in range(count))
    ]


def add_labelled_pages(root: Element, boxes: Mapping[str, Box]) -> None:
    """Add a page at each box. One at the document's own box becomes its first."""
    pages, own = read_pages(root), list(boxes.values())
    added = _add_pages(root, pages, pages[0].box if pages else own[0], own)
    for element, label in zip(added, boxes, strict=True):
        element.set(LABEL, xml_text(label))


def _add_pages(root: Element, pages: list[Page], first: Box, boxes: list[Box]) -> list[Element]:
    """Give the elements of the new pages. If no page is listed yet, the `first` is listed too."""
    known = next((page.element for page in pages if page.element is not None), None)
    parent = root.find(f"{{{SODIPODI}}}namedview") if known is None else known.getparent()
    if parent is None:
        parent = etree.SubElement(root, f"{{{SODIPODI}}}namedview", nsmap={"sodipodi": SODIPODI})
    tag = f"{{{INKSCAPE}}}page" if known is None else known.tag
    origin = values.page_box(root) or Box(0, 0, 0, 0)
    added = []
    for box in [first, *boxes] if known is None and first not in boxes else boxes:
        added.append(etree.SubElement(parent, tag, nsmap={"inkscape": INKSCAPE}))
        _place(added[-1], box, origin)
    return added[-len(boxes) :]


def _place(element: Element, box: Box, origin: Box) -> None:
    if tag_of(element) == "view":
        element.set("viewBox", box_text(box))
        return
    place = {"x": box.x - origin.x, "y": box.y - origin.y, "width": box.width, "height": box.height}
    for name, value in place.items():
        element.set(name, number_text(value))


def box_text(box: Box) -> str:
    return " ".join(map(number_text, (box.x, box.y, box.width, box.height)))


def _resize_root(root: Element, old: Box, new: Box) -> None:
    _pin_percentages(root, old)
    root.set("viewBox", box_text(new))
    for name, factor in (("width", new.width / old.width), ("height", new.height / old.height)):
        # A size that is missing or unreadable follows the viewBox by itself.
        with suppress(ValueError):
            amount, unit = values.split_length(root.get(name, ""))
            root.set(name, number_text(amount if unit == "%" else amount * factor) + unit)


def _pin_percentages(parent: Element, page: Box) -> None:
    """Fix the lengths that are given as shares of the page, which would grow with it."""
    for element in parent:
        tag = tag_of(element)
        if tag in (*SHAPES, "use", "svg", "text"):
            for name in _GEOMETRY:
                default = "100%" if tag == "svg" and name in ("width", "height") else ""
                if (text := element.get(name, default).strip()).endswith("%"):
                    with suppress(ValueError):
                        element.set(name, number_text(values.length(text, page.percent_base(name))))
        if tag in ("g", "a", "switch", "defs", "clipPath"):
            _pin_percentages(element, page)
