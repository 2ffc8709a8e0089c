"""The layers that nonores adds to a document, and takes away again."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import count

from lxml import etree

from ..document import INKSCAPE, SODIPODI, SVG, Element
from ..marks import ANNOTATION_CLASS, PART_CLASS

_ROLE = "data-nonores-layer"
_MADE = "data-nonores-made"


class Layers:
    """Everything made is marked, so that what a user draws on these layers is never removed."""

    def __init__(self, root: Element) -> None:
        self.root = root
        self._ids: set[str | None] | None = None
        self._numbers = count(1)

    def find(self, role: str) -> list[Element]:
        return [element for element in self.root.iter("{*}g") if element.get(_ROLE) == role]

    def remove(self, *roles: str) -> None:
        for layer in [layer for role in roles for layer in self.find(role)]:
            if _remove_made(layer):
                _detach(layer)
        self._ids = None

    def annotation(self, role: str, label: str, locked: bool = True, shown: bool = True) -> Element:
        layer = self._layer(role, label, ANNOTATION_CLASS)
        if locked:
            layer.set(f"{{{SODIPODI}}}insensitive", "true")
        if not shown:
            layer.set("style", "display:none")
        return layer

    def part(self, role: str, label: str, css_class: str | None = PART_CLASS) -> Element:
        return self._layer(role, label, css_class)

    def add(
        self, parent: Element, tag: str, attributes: Mapping[str, str], text: str | None = None
    ) -> Element:
        element = etree.SubElement(parent, self._tag(tag), {"id": self._new_id(tag), **attributes})
        element.set(_MADE, "1")
        element.text, element.tail = text, "\n"
        return element

    def _layer(self, role: str, label: str, css_class: str | None) -> Element:
        prefixes = {"inkscape": INKSCAPE, "sodipodi": SODIPODI}
        layer = etree.SubElement(self.root, self._tag("g"), id=self._new_id(role), nsmap=prefixes)
        layer.set(f"{{{INKSCAPE}}}groupmode", "layer")
        layer.set(f"{{{INKSCAPE}}}label", label)
        layer.set(_ROLE, role)
        if css_class:
            layer.set("class", css_class)
        layer.text = layer.tail = "\n"
        return layer

    def _tag(self, name: str) -> str:
        return name if self.root.tag == "svg" else f"{{{SVG}}}{name}"

    def _new_id(self, stem: str) -> str:
        if self._ids is None:
            self._ids = {element.get("id") for element in self.root.iter("{*}*")}
        return next(name for n in self._numbers if (name := f"nonores-{stem}-{n}") not in self._ids)


def _remove_made(parent: Element) -> bool:
    """Whether the element is empty afterwards."""
    for child in list(parent):
        is_group = isinstance(child.tag, str) and etree.QName(child).localname == "g"
        if child.get(_MADE) and (not is_group or _remove_made(child)):
            _detach(child)
    return not len(parent)


def _detach(element: Element) -> None:
    if (parent := element.getparent()) is not None:
        parent.remove(element)
