"""A copy of some objects of a document that is safe to hand to a renderer.

It has no style sheet, no link to another file, and no image that we have not decoded ourselves.
Each property stands on its element, and each reference leads to a definition in the copy.
"""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Collection, Mapping

from lxml import etree

from ... import limits
from ...reporting.problems import InputError, Problem, problem_at
from ..document import Element, name_of, tag_of
from ..renderer import svg_element
from .effort import effort_of
from .embedded import EmbeddedImages
from .outlines import SHAPES
from .presentation import PROPERTIES, REFERRING, properties_of
from .references import ById, index_by_id, link_of, original_of, referred_id
from .styles import Cascade

GROUPS = ("svg", "g", "a", "switch")
OBJECTS = (*SHAPES, "text", "use")

_IN_TEXT = ("tspan", "textPath", "tref")
_DRAWN = (*GROUPS, *OBJECTS, *_IN_TEXT, "stop")
_DEFINITIONS = {tag for tags in REFERRING.values() for tag in tags}
_NOT_COPIED = ("id", "class", "style", "href", "transform-origin", *PROPERTIES)
_ONLY_AS_STYLE = ("mix-blend-mode", "isolation", "font-kerning")
_SPACE = "{http://www.w3.org/XML/1998/namespace}space"

_MOST_OCTAVES = 8
"""Of turbulence. Further ones are finer than a pixel, and each takes as long as the first."""


class PlainCopy:
    """The copy of these `objects` of a document, or of all, as a `root` that draws them.

    `copies` has those of each element. `unusable` says why images are left out, and `ignored` why
    filters are.
    """

    def __init__(
        self,
        root: Element,
        objects: Collection[Element] | None = None,
        images: EmbeddedImages | None = None,
    ) -> None:
        self._by_id, self._cascade = ById(root), Cascade(root)
        self.images = images or EmbeddedImages()
        self.copies: dict[Element, list[Element]] = defaultdict(list)
        self.unusable: list[Problem] = []
        self.ignored: list[Problem] = []
        self._names: dict[Element, str] = {}
        self._waiting: list[Element] = []
        self._count = 0
        self._wanted = None if objects is None else _with_ancestors(objects)
        self.root = svg_element("svg")
        for name in ("width", "height", "viewBox", "preserveAspectRatio"):
            if value := root.get(name):
                self.root.set(name, value)
        definitions = svg_element("defs", self.root)
        # On a group, so that the definitions do not inherit them twice.
        drawing = self._bare_group(root, self.root)
        drawing.set("opacity", self._properties(root).get("opacity", "1"))
        self._copy_children(root, drawing, 0, self._wanted is not None)
        while self._waiting:
            self._define(self._waiting.pop(), definitions)
        self.effort = effort_of(drawing, index_by_id(self.root), self.images.efforts)

    def _properties(self, element: Element) -> dict[str, str]:
        return properties_of(element, self._cascade.rules.get(element, ()))

    def _copy_children(self, element: Element, copy: Element, depth: int, chooses: bool) -> None:
        limits.check_limit(depth, limits.NESTING, "levels of nesting")
        is_text = tag_of(element) in ("text", "a", *_IN_TEXT)
        if is_text:
            copy.text = element.text
        for child in element:
            tag = tag_of(child)
            is_chosen = not chooses or child in (self._wanted or ())
            if is_chosen and (tag in _DRAWN or re.match("fe[A-Z]", tag)):
                self._copy(child, copy, depth + 1, chooses and tag in GROUPS)
            if is_text and child.tail:
                _add_text(copy, child.tail)

    def _copy(self, element: Element, parent: Element, depth: int, chooses: bool) -> Element | None:
        tag, properties = tag_of(element), self._properties(element)
        if properties.pop("display", "") == "none" and tag not in _DEFINITIONS:
            return None
        copy = self._new(tag, parent)
        self.copies[element].append(copy)
        for name, value in element.items():
            if name == _SPACE or (
                re.fullmatch(r"[a-zA-Z\d-]+", str(name)) and name not in _NOT_COPIED
            ):
                copy.set(name, value)
        self._set_properties(copy, properties)
        if tag == "feTurbulence" and not re.fullmatch(r"\d", copy.get("numOctaves", "1")):
            copy.set("numOctaves", str(_MOST_OCTAVES))
        if tag != "image" and (original := original_of(element, self._by_id)) is not None:
            copy.set("href", f"#{self._name(original)}")
        elif tag in ("image", "feImage"):
            self._embed(element, copy)
        self._copy_children(element, copy, depth, chooses)
        return copy

    def _new(self, tag: str, parent: Element) -> Element:
        self._count += 1
        limits.check_limit(self._count, limits.ELEMENTS, "elements with its clones expanded")
        return svg_element(tag, parent)

    def _set_properties(self, copy: Element, properties: Mapping[str, str]) -> None:
        styles = []
        for name, value in properties.items():
            if name in REFERRING:
                copy.set(name, self._resolved(name, value))
            elif name not in _ONLY_AS_STYLE:
                copy.set(name, value)
            elif re.fullmatch("[a-z-]+", value):
                styles.append(f"{name}:{value}")
        if styles:
            copy.set("style", ";".join(styles))

    def _resolved(self, name: str, value: str) -> str:
        """The value with its reference renamed, or else what stands in for a broken one."""
        is_paint = name in ("fill", "stroke")
        if "url" not in value.lower():
            return value if is_paint else "none"
        target = self._by_id.get(referred_id(value) or "")
        if target is not None and tag_of(target) in REFERRING[name] and self._is_bounded(target):
            return f"url(#{self._name(target)})"
        spare = value.partition(")")[2].strip()
        return spare if is_paint and spare and "url" not in spare.lower() else "none"

    def _is_bounded(self, definition: Element) -> bool:
        """Whether it has no effect that may take minutes, as growing by a large radius does."""
        if not any(tag_of(part) == "feMorphology" for part in definition):
            return True
        what = "Read an object as if it had no filter that grows or shrinks it"
        self.ignored[:] = [problem_at("filter", what, "", None, [name_of(definition)])]
        return False

    def _name(self, definition: Element) -> str:
        if definition not in self._names:
            self._names[definition] = f"d{len(self._names)}"
            self._waiting.append(definition)
        return self._names[definition]

    def _define(self, element: Element, parent: Element) -> None:
        """Copy a definition. All but a clone's original inherit from where they stand."""
        tag = tag_of(element)
        if tag in _DEFINITIONS:
            for ancestor in reversed(list(element.iterancestors())):
                parent = self._bare_group(ancestor, parent)
        is_known = tag in (*_DRAWN, *_DEFINITIONS, "symbol")
        if not is_known or (copy := self._copy(element, parent, 0, False)) is None:
            # An image of a filter would take a name that leads nowhere for a file's.
            copy = self._new("g", parent)
        copy.set("id", self._names[element])

    def _bare_group(self, element: Element, parent: Element) -> Element:
        """A group that hands down what the element does, and has no effect of its own."""
        group, own = self._new("g", parent), ("display", "opacity", "clip-path", "mask", "filter")
        self._set_properties(
            group, {k: v for k, v in self._properties(element).items() if k not in own}
        )
        if space := element.get(_SPACE):
            group.set(_SPACE, space)
        return group

    def _embed(self, element: Element, copy: Element) -> None:
        try:
            image = self.images.embedded(link_of(element), name_of(element), self._inner)
        except InputError as error:
            self.unusable += error.problems
            return
        copy.set("href", image.link)
        copy.set("image-rendering", "optimizeSpeed" if image.is_pixel_art else "optimizeQuality")
        for name, side in zip(("width", "height"), image.size, strict=True):
            if side and copy.get(name, "auto") == "auto":
                copy.set(name, str(side))

    def _inner(self, root: Element) -> tuple[bytes, float]:
        """The plain copy of a drawing that is embedded as an image, and its effort."""
        inner = PlainCopy(root, None, self.images)
        self.unusable += inner.unusable
        return etree.tostring(inner.root), inner.effort


def _with_ancestors(objects: Collection[Element]) -> set[Element]:
    return {*objects, *(ancestor for each in objects for ancestor in each.iterancestors())}


def _add_text(copy: Element, text: str) -> None:
    if len(copy):
        copy[-1].tail = (copy[-1].tail or "") + text
    else:
        copy.text = (copy.text or "") + text
