"""The pages of a document. Inkscape 1.2 to 1.4 list them in the named view; later ones as views."""

from __future__ import annotations

from dataclasses import dataclass

from . import values
from .document import INKSCAPE, Element, tag_of
from .values import Box


@dataclass(frozen=True)
class Page:
    """`box` is in user units. The page that the root's viewBox shows `is_first`."""

    box: Box
    element: Element | None
    is_first: bool


def read_pages(root: Element) -> list[Page]:
    first = values.page_box(root)
    listed = [(box, element) for element in page_elements(root) if (box := _box(element, first))]
    own = next((element for box, element in listed if first and _same(box, first)), None)
    pages = [Page(box, element, False) for box, element in listed if element is not own]
    return [Page(first, own, True), *pages] if first else pages


def page_elements(root: Element) -> list[Element]:
    views = [e for defs in root if tag_of(defs) == "defs" for e in defs if tag_of(e) == "view"]
    return [*root.iter(f"{{{INKSCAPE}}}page"), *views]


def page_under(pages: list[Page], point: complex) -> Page | None:
    return next((page for page in pages if page.box.holds(point)), None)


def _box(element: Element, first: Box | None) -> Box | None:
    if tag_of(element) == "view":
        return values.view_box(element)
    # These are placed from the corner of the viewBox.
    origin = first or Box(0, 0, 0, 0)
    x, y, width, height = (values.root_length(element, n) for n in ("x", "y", "width", "height"))
    return Box(origin.x + x, origin.y + y, width, height) if min(width, height) > 0 else None


def _same(one: Box, other: Box) -> bool:
    """Up to the rounding with which Inkscape saves a page."""
    return bool(abs(one.corners - other.corners).max() < 1e-3 * max(one.width, one.height))
