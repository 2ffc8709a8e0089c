"""The ways in which an object or a layer stops being ours."""

from __future__ import annotations

import re

from ...svg import layers, marks
from ...svg.document import Element, classes_of, tag_of
from . import hiding

_OUR_MARKS = (
    marks.MADE,
    marks.SEAL,
    "data-curve",
    "data-side",
    "data-starts",
    "data-sides",
    "data-words",
    "data-difficulty",
    "data-stars",
    "data-check",
    "data-aids",
    marks.CHIP_LETTER,
)


def delete(element: Element) -> None:
    """With the groups that held nothing else, unless the designer made them."""
    while (parent := element.getparent()) is not None:
        parent.remove(element)
        is_ours = parent.get(marks.MADE) or parent.get(marks.LAYER) or not parent.get("id")
        is_empty = all(tag_of(child) == "title" and child.get(marks.MADE) for child in parent)
        if not is_empty or tag_of(parent) != "g" or not is_ours:
            return
        element = parent


def hand_over(element: Element, role: str) -> None:
    """From now on it is the designer's. A copy of an annotation still is no curve."""
    for each in element.iter("{*}*"):
        for name in _OUR_MARKS:
            each.attrib.pop(name, "")
    for name in ("nonores-clue", marks.AID_CLASS, marks.BEADS_CLASS):
        _drop_class(element, name)
    element.set(marks.KEPT, role)


def set_aside(element: Element, role: str) -> None:
    hand_over(element, role)
    _drop_class(element, marks.CURVE_CLASS)
    hiding.switch_off(element)


def hand_over_spent_layers(root: Element) -> None:
    """A layer with nothing of ours left on it goes, or else becomes the designer's."""
    for layer in [element for element in root.iter("{*}g") if element.get(marks.LAYER)]:
        inner = list(layer.iterdescendants("{*}*"))
        if any(each.get(marks.MADE) and tag_of(each) != "g" for each in inner):
            continue
        if all(each.get(marks.MADE) for each in inner):
            delete(layer)
            continue
        layer.set(marks.KEPT, layer.get(marks.LAYER, ""))
        for name in (marks.LAYER, marks.PUZZLE, marks.REFUSED):
            layer.attrib.pop(name, "")
        layer.attrib.pop(layers.LOCK, "")
        for group in (each for each in inner if each.get(marks.MADE)):
            del group.attrib[marks.MADE]
            _drop_class(group, "nonores-clue-pair")
        if (label := layer.get(layers.LABEL)) and re.fullmatch(
            r"nonores-\D+\d+", layer.get("id", "")
        ):
            layer.set(layers.LABEL, f"Kept from {label}")


def _drop_class(element: Element, name: str) -> None:
    if name in (classes := classes_of(element)):
        classes.remove(name)
        if classes:
            element.set("class", " ".join(classes))
        else:
            del element.attrib["class"]
