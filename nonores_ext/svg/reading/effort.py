"""What it would take to draw a plain copy, counted without expanding it.

Clones, patterns, markers, masks and filters may all hold each other, so a few lines can stand for
more than any machine can draw. The unit of effort is one plain element.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping

from ... import limits
from ...reporting.problems import InputError, problem_at
from .. import values
from ..document import Element, tag_of
from .outlines import SHAPES
from .properties import MARKERS
from .references import original_of, referred_id

Handed = tuple[str, ...]
"""The values of the properties in _HANDED_DOWN."""

_HANDED_DOWN = ("fill", "stroke", *MARKERS[1:])
_NOTHING: Handed = ("",) * len(_HANDED_DOWN)

_FILTER_STEP = 100
"""The effort of one step of a filter, which works on every pixel."""

_LAYER = 10
"""The effort of a pattern's tile or a mask, which is drawn apart."""

_LETTERS = 200
"""So many letters of path data or text take as long as an element."""


def effort_of(drawing: Element, by_id: Mapping[str, Element], images: Mapping[str, float]) -> float:
    """Raises InputError if it is too much, or has no end. `images` has the effort of each link."""
    return _Count(by_id, images).of(drawing, _NOTHING, ())[0]


class _Count:
    def __init__(self, by_id: Mapping[str, Element], images: Mapping[str, float]) -> None:
        self._by_id, self._images = by_id, images
        self._known: dict[tuple[Element, Handed], tuple[float, int]] = {}

    def of(self, element: Element, outer: Handed, chain: tuple[Element, ...]) -> tuple[float, int]:
        """The element's effort, and how many levels lie within it."""
        if (element, outer) not in self._known:
            if element in chain:
                what = "A pattern, marker, mask, clip or filter contains itself"
                raise InputError(problem_at("clone-loop", what, "Remove it from its own objects."))
            limits.check_limit(len(chain), limits.NESTING, "levels of nesting")
            effort, depth = self._own_effort(element), 0
            for part, handed, times in self._parts(element, _handed(element, outer)):
                inner, levels = self.of(part, handed, (*chain, element))
                effort, depth = effort + times * inner, max(depth, levels + 1)
                limits.check_limit(effort, limits.ELEMENTS, "elements once all is expanded")
            limits.check_limit(depth, limits.NESTING, "levels of nesting")
            self._known[element, outer] = effort, depth
        return self._known[element, outer]

    def _own_effort(self, element: Element) -> float:
        tag = tag_of(element)
        effort = 1 + len(_outline(element) + (element.text or "")) / _LETTERS
        effort += self._images.get(element.get("href", ""), 0)
        if tag.startswith("fe"):
            return effort + _FILTER_STEP * (1 + len(element.get("kernelMatrix", "").split()))
        return effort + _LAYER if tag in ("pattern", "mask") else effort

    def _parts(self, element: Element, handed: Handed) -> Iterator[tuple[Element, Handed, int]]:
        """All that is drawn for the element, with what it inherits, and how often."""
        for child in element:
            yield child, handed, 1
        if (original := original_of(element, self._by_id)) is not None:
            yield original, handed if tag_of(element) == "use" else _in_place(original), 1
        used = {name: element.get(name, "") for name in ("clip-path", "mask", "filter")}
        if tag_of(element) in (*SHAPES, "text", "tspan", "textPath", "tref"):
            used |= zip(_HANDED_DOWN, handed, strict=True)
        for name, value in used.items():
            if (definition := self._by_id.get(referred_id(value) or "")) is not None:
                times = _most_vertices(element) if name == "marker-mid" else 1
                yield definition, _in_place(definition), times


def _handed(element: Element, outer: Handed) -> Handed:
    """A plain colour counts as nothing, so that clones in many colours are counted once."""
    own = [element.get(name, "inherit") for name in _HANDED_DOWN]
    kept = [
        old if new == "inherit" or new.startswith("context-") else new
        for new, old in zip(own, outer, strict=True)
    ]
    return tuple(value if referred_id(value) else "" for value in kept)


def _in_place(definition: Element) -> Handed:
    handed = _NOTHING
    for ancestor in reversed(list(definition.iterancestors())):
        handed = _handed(ancestor, handed)
    return handed


def _outline(element: Element) -> str:
    return element.get("d", "") + element.get("points", "")


def _most_vertices(element: Element) -> int:
    return 1 + len(re.findall(values.NUMBER, _outline(element)))
