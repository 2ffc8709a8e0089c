"""The layers that nonores adds to a document."""

from __future__ import annotations

import hashlib
from collections.abc import Iterable, Mapping
from itertools import count

from lxml import etree

from ...svg import layers, marks
from ...svg.document import INKSCAPE, SODIPODI, SVG, Element, tag_of
from ...svg.reading.reader import Reader
from ..ownership import hiding
from ..ownership.homes import Home
from ..ownership.items import marked_elements
from ..ownership.seal import Seal

_SAMPLES_OF_MARKS = 3
"""How many points of a mark its seal holds: enough to tell that it has moved."""

_SAMPLES_OF_PARTS = 16
"""How many points of a puzzle's curve its seal holds. Designers edit those node by node."""


class Layers:
    """The layers that one run writes for one puzzle.

    `colours` is the designer's choice of them, if she has made one, to be recorded.
    """

    def __init__(self, root: Element) -> None:
        self.root = root
        self.colours: str | None = None
        self._ids: set[str | None] | None = None
        self._numbers = count(1)
        self._stood_in_for: dict[Element, list[tuple[Element, str]]] = {}

    @property
    def layers(self) -> list[Element]:
        """Those that have been written to."""
        return list(self._stood_in_for)

    def annotation(self, role: str, label: str, locked: bool = True, shown: bool = True) -> Element:
        layer = self._layer(role, label, marks.ANNOTATION_CLASS)
        if locked:
            layer.set(layers.LOCK, "true")
        if not shown:
            layer.set("style", "display:none")
        return layer

    def part(self, role: str, label: str, css_class: str | None = marks.PART_CLASS) -> Element:
        return self._layer(role, label, css_class)

    def add(
        self, parent: Element, tag: str, attributes: Mapping[str, str], text: str | None = None
    ) -> Element:
        element = etree.SubElement(parent, self._tag(tag), {"id": self._new_id(tag), **attributes})
        element.set(marks.MADE, "1")
        element.text, element.tail = text, "\n"
        return element

    def stands_in(self, layer: Element, hidden: Iterable[Element], reason: str) -> None:
        """Note that the layer shows in place of objects that were hidden."""
        self._stood_in_for.setdefault(layer, []).extend((element, reason) for element in hidden)

    def seal(self, home: Home) -> None:
        """Bind all that was written to its puzzle, as it now is. This is the last thing to do."""
        if not self._stood_in_for:
            return
        reader = Reader(self.root)
        for layer, hidden in self._stood_in_for.items():
            role = layer.get(marks.LAYER, "")
            layer.set(marks.PUZZLE, home.link)
            if self.colours and role in marks.WITH_COLOURS:
                for element in marked_elements(layer):
                    if role != marks.CLUES or tag_of(element) == "text":
                        element.set(marks.COLOURS, self.colours)
            batch = hashlib.sha256(etree.tostring(layer, method="c14n")).hexdigest()[:10]
            samples = _SAMPLES_OF_PARTS if role in marks.PARTS else _SAMPLES_OF_MARKS
            new = [element for element in marked_elements(layer) if not element.get(marks.SEAL)]
            sealed = [(element, marks.SEAL, samples) for element in new]
            sealed += [
                (element, hiding.place_record(reason), _SAMPLES_OF_MARKS)
                for element, reason in hidden
            ]
            for element, attribute, points in sealed:
                if probe := reader.probe(element):
                    seal = Seal.of(probe, role, batch, home.centre, home.size, points)
                    element.set(attribute, str(seal))

    def _layer(self, role: str, label: str, css_class: str | None) -> Element:
        prefixes = {"inkscape": INKSCAPE, "sodipodi": SODIPODI}
        layer = etree.SubElement(self.root, self._tag("g"), id=self._new_id(role), nsmap=prefixes)
        layer.set(f"{{{INKSCAPE}}}groupmode", "layer")
        layer.set(layers.LABEL, label)
        layer.set(marks.LAYER, role)
        if css_class:
            layer.set("class", css_class)
        layer.text = layer.tail = "\n"
        self._stood_in_for[layer] = []
        return layer

    def _tag(self, name: str) -> str:
        return name if self.root.tag == "svg" else f"{{{SVG}}}{name}"

    def _new_id(self, stem: str) -> str:
        if self._ids is None:
            self._ids = {element.get("id") for element in self.root.iter("{*}*")}
        return next(name for n in self._numbers if (name := f"nonores-{stem}-{n}") not in self._ids)
