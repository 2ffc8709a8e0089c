"""Make the page larger without moving anything on it."""

from __future__ import annotations

from contextlib import suppress

from .. import values
from ..document import INKSCAPE, Element, tag_of
from ..path_data import number_text
from ..reading.outlines import SHAPES
from ..values import Box

_GEOMETRY = ("x", "y", "width", "height", "cx", "cy", "r", "rx", "ry", "x1", "y1", "x2", "y2")


def grow_page(root: Element, page: Box, needed: Box) -> bool:
    """Returns whether the page had to grow to hold the box."""
    left, top = min(page.x, needed.x), min(page.y, needed.y)
    right = max(page.x + page.width, needed.x + needed.width)
    bottom = max(page.y + page.height, needed.y + needed.height)
    grown = Box(left, top, right - left, bottom - top)
    if grown.width + grown.height <= (page.width + page.height) * (1 + 1e-9):
        return False
    _pin_percentages(root, page)
    root.set("viewBox", " ".join(map(number_text, (left, top, grown.width, grown.height))))
    for name, factor in (
        ("width", grown.width / page.width),
        ("height", grown.height / page.height),
    ):
        # A size that is missing or unreadable follows the viewBox by itself.
        with suppress(ValueError):
            amount, unit = values.split_length(root.get(name, ""))
            root.set(name, number_text(amount if unit == "%" else amount * factor) + unit)
    # Inkscape's pages are placed from the corner of the viewBox, which has just moved.
    for number, sheet in enumerate(root.iter(f"{{{INKSCAPE}}}page")):
        try:
            x, y = (values.attribute_length(sheet, name, page) for name in "xy")
        except ValueError:
            continue
        moved = {"x": x + page.x - left, "y": y + page.y - top}
        changes = moved if number else {"width": grown.width, "height": grown.height}
        for name, value in changes.items():
            sheet.set(name, number_text(value))
    return True


def _pin_percentages(parent: Element, page: Box) -> None:
    """Lengths given as shares of the page would grow with it."""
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
