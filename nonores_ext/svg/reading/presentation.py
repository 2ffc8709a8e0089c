"""All the properties that one element sets, by attributes, style sheets and its own style."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache

import tinycss2

from ...geometry.shapes import hex_of
from .. import values
from ..document import Element
from ..renderer import OUR_FAMILY, quoted
from .properties import INITIAL, MARKERS, colour_of, judge
from .styles import Declaration

_PAINT_SERVERS = ("linearGradient", "radialGradient", "pattern")

REFERRING = {
    "fill": _PAINT_SERVERS,
    "stroke": _PAINT_SERVERS,
    "clip-path": ("clipPath",),
    "mask": ("mask",),
    "filter": ("filter",),
    **dict.fromkeys(MARKERS[1:], ("marker",)),
}
"""The properties that may refer to a definition, and to which kinds."""

PROPERTIES = {
    *INITIAL,
    *("stroke-linejoin", "stroke-miterlimit", "stroke-dashoffset", "paint-order"),
    *("mix-blend-mode", "isolation", "mask-type"),
    *("flood-color", "flood-opacity", "lighting-color", "color-interpolation-filters"),
    *("font-style", "font-stretch", "font-variant", "font-kerning", "text-decoration"),
    *("letter-spacing", "word-spacing", "writing-mode", "direction"),
    *("baseline-shift", "dominant-baseline", "alignment-baseline"),
} - {"-inkscape-stroke"}

_SANS = ("DejaVu Sans", "Verdana", "Arial", "Liberation Sans", "Noto Sans")
GENERIC_FAMILIES = {
    **dict.fromkeys(("sans-serif", "sans", "system-ui", "cursive", "fantasy"), _SANS),
    "serif": ("DejaVu Serif", "Times New Roman", "Liberation Serif", "Noto Serif"),
    "monospace": ("DejaVu Sans Mono", "Consolas", "Menlo", "Courier New", "Liberation Mono"),
}
"""The fonts that Inkscape takes for each on the usual systems."""

_FONT = re.compile(rf"(?P<manner>.*?)(?P<size>{values.NUMBER}([a-z]+|%))(/\S+)?\s+(?P<family>.+)")


def properties_of(element: Element, rules: Sequence[str]) -> dict[str, str]:
    """As in CSS, a value that cannot be read leaves an earlier one in force."""
    declared = [(str(k), str(v).strip(), False) for k, v in element.items() if k in PROPERTIES]
    for block in (*rules, element.get("style", "")):
        declared += _declarations(block)
    own: dict[str, str] = {}
    for name, text, _ in sorted(declared, key=lambda declaration: declaration[2]):
        value = text if "(" in text or name == "font-family" else text.lower()
        if judge(name, value)[0]:
            own |= dict.fromkeys(MARKERS[1:] if name == "marker" else [name], _plain(name, value))
    return own


def families_in(value: str) -> list[str]:
    return [name.strip(" '\"") for name in value.split(",")]


def _plain(name: str, value: str) -> str:
    """The value in words that every renderer takes as we do."""
    if name == "font-family" and value != "inherit":
        lists = (GENERIC_FAMILIES.get(each.lower(), [each]) for each in families_in(value))
        return ", ".join(quoted(each) for names in (*lists, [OUR_FAMILY]) for each in names)
    if value == "currentcolor":
        return "currentColor"
    if name in ("fill", "stroke", "color", "stop-color") and (colour := colour_of(value)):
        return hex_of(colour)
    return value


@lru_cache(maxsize=1024)
def _declarations(block: str) -> tuple[Declaration, ...]:
    found: list[Declaration] = []
    for item in tinycss2.parse_blocks_contents(block, True, True):
        if item.type == "declaration":
            value = tinycss2.serialize(item.value).strip()
            parts = _font_parts(value) if item.name == "font" else [(item.name, value)]
            found += [(name, text, item.important) for name, text in parts if name in PROPERTIES]
    return tuple(found)


def _font_parts(shorthand: str) -> Iterator[tuple[str, str]]:
    if match := _FONT.fullmatch(shorthand):
        yield "font-size", match["size"]
        yield "font-family", match["family"]
        for word in match["manner"].split():
            yield "font-style" if word in ("italic", "oblique") else "font-weight", word
