"""Hide the user's objects in a way that can be undone exactly."""

from __future__ import annotations

import re

from ..document import Element

UNCROSSED, SHEET = "uncrossed", "sheet"
"""The reasons for hiding; each is undone on its own."""


def hide(element: Element, reason: str, stroke_only: bool = False) -> None:
    """The attribute that records this holds the property, then "=" and the style it had."""
    if element.get(_record(reason)) is not None:
        return
    name, style = "stroke" if stroke_only else "display", element.get("style")
    element.set(_record(reason), name if style is None else f"{name}={style}")
    element.set("style", _with(style or "", name, [f"{name}:none"]))


def reveal(root: Element, reason: str) -> int:
    """Returns how many elements were hidden. Later edits to other properties are kept."""
    hidden = [element for element in root.iter("{*}*") if element.get(_record(reason)) is not None]
    for element in hidden:
        name, had_style, before = element.get(_record(reason), "").partition("=")
        del element.attrib[_record(reason)]
        now = element.get("style", "")
        if now != _with(before, name, [f"{name}:none"]):
            element.set("style", _with(now, name, [d for d in _split(before) if _name(d) == name]))
        elif had_style:
            element.set("style", before)
        else:
            element.attrib.pop("style", "")
    return len(hidden)


def _record(reason: str) -> str:
    return f"data-nonores-{reason}"


def _split(style: str) -> list[str]:
    return [part for part in re.split(r";(?![^(]*\))", style) if part.strip()]


def _name(declaration: str) -> str:
    return declaration.partition(":")[0].strip().lower()


def _with(style: str, name: str, declarations: list[str]) -> str:
    return ";".join([*(part for part in _split(style) if _name(part) != name), *declarations])
