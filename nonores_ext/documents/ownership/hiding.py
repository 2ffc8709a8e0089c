"""Hide the user's objects in a way that can be undone, whatever has saved the file since."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress

import numpy as np

from ...geometry.arrays import Matrix
from ...svg import values
from ...svg.document import Element
from ...svg.path_data import number_text
from ...svg.reading.reader import Reader
from ...svg.reading.styles import Style

# The reasons for hiding; each is undone on its own.
UNCROSSED = "uncrossed"
TIDIED = "tidied"
SHEET = "sheet"

_PEN = "data-nonores-pen"


def record(reason: str) -> str:
    """The attribute that holds the property set to none, then "=" and the style there was."""
    return f"data-nonores-{reason}"


def place_record(reason: str) -> str:
    """The attribute that holds the hidden object's seal."""
    return f"data-nonores-{reason}-place"


def hidden_for(root: Element, reason: str) -> list[Element]:
    return [element for element in root.iter("{*}*") if element.get(record(reason)) is not None]


def is_replaced(element: Element) -> bool:
    """Whether curves of ours are part of the puzzle in its place."""
    return any(element.get(record(reason)) is not None for reason in (UNCROSSED, TIDIED))


def hide(element: Element, reason: str, stroke_of: Style | None = None) -> None:
    """With the element's computed style, only its stroke is hidden."""
    if element.get(record(reason)) is not None:
        return
    name, style = "display" if stroke_of is None else "stroke", element.get("style")
    element.set(record(reason), name if style is None else f"{name}={style}")
    if stroke_of is not None:
        # An optimiser drops the pen of an object that has no stroke.
        pen = (f"{key}:{value}" for key, value in stroke_of.items() if key.startswith("stroke"))
        element.set(_PEN, ";".join(pen))
    switch_off(element, name)


def switch_off(element: Element, name: str = "display") -> None:
    element.set("style", _with(element.get("style", ""), name, [f"{name}:none"]))


def reveal(element: Element, reason: str) -> None:
    """Later edits to other properties are kept."""
    name, had_style, before = element.get(record(reason), "").partition("=")
    pen = str(element.attrib.pop(_PEN, "")) if name == "stroke" else ""
    for attribute in (record(reason), place_record(reason)):
        element.attrib.pop(attribute, "")
    now = element.get("style", "")
    was_rewritten = not any(_name(part) == name for part in _split(now))
    if was_rewritten and element.get(name, "").strip() == "none":
        del element.attrib[name]
    if now == _with(before, name, [f"{name}:none"]):
        style = before
    elif was_rewritten and name == "stroke":
        own = [part for part in _split(pen or before) if _name(part).startswith(name)]
        style = ";".join([*own, *_split(now)])
    else:
        style = _with(now, name, [part for part in _split(before) if _name(part) == name])
    if style or (had_style and not was_rewritten):
        element.set("style", style)
    else:
        element.attrib.pop("style", "")


def move(element: Element, motion: Matrix, reader: Reader) -> None:
    """By a motion in the document's coordinates."""
    outer = reader.matrix_round(element)
    own = np.linalg.inv(outer) @ motion @ outer
    with suppress(ValueError):
        own = own @ values.transform(element.get("transform"))
    element.set("transform", f"matrix({','.join(map(number_text, own[:2].T.ravel().tolist()))})")


@contextmanager
def on_trial(elements: Iterable[Element]) -> Iterator[None]:
    """The elements' attributes are put back afterwards."""
    saved = [(element, list(element.items())) for element in elements]
    try:
        yield
    finally:
        for element, attributes in saved:
            element.attrib.clear()
            for name, value in attributes:
                element.set(name, value)


def _split(style: str) -> list[str]:
    return [part for part in re.split(r";(?![^(]*\))", style) if part.strip()]


def _name(declaration: str) -> str:
    return declaration.partition(":")[0].strip().lower()


def _with(style: str, name: str, declarations: list[str]) -> str:
    return ";".join([*(part for part in _split(style) if _name(part) != name), *declarations])
