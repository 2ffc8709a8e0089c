"""A document as it was, in case a change has to be taken back."""

from __future__ import annotations

from lxml import etree

from ..svg.document import Element, parse


def snapshot(root: Element) -> bytes:
    """The document as text, which takes a tenth of the memory of a second tree."""
    return etree.tostring(root)


def go_back_to(before: bytes, root: Element) -> None:
    root[:] = parse(before)
