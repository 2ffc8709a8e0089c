"""The style properties that matter here, and which of their values count."""

from __future__ import annotations

import re
from functools import lru_cache

from tinycss2.color3 import parse_color

from .. import values
from .doubts import Doubt, bad_value, viewers_differ

Colour = tuple[float, ...]
"""Red, green, blue and alpha, each from 0 to 1."""

MARKERS = ("marker", "marker-start", "marker-mid", "marker-end")
INHERITED = {
    "fill": "black",
    "fill-opacity": "1",
    "fill-rule": "nonzero",
    "clip-rule": "nonzero",
    "stroke": "none",
    "stroke-width": "1",
    "stroke-opacity": "1",
    "stroke-linecap": "butt",
    "stroke-dasharray": "none",
    **dict.fromkeys(MARKERS, "none"),
    "visibility": "visible",
    "color": "black",
    "font-family": "sans-serif",
    "font-size": "medium",
    "font-weight": "normal",
    "text-anchor": "start",
}
NOT_INHERITED = {
    "display": "inline",
    "opacity": "1",
    "clip-path": "none",
    "mask": "none",
    "filter": "none",
    "overflow": "hidden",
    "vector-effect": "none",
    "-inkscape-stroke": "none",
    "stop-color": "black",
    "stop-opacity": "1",
}
INITIAL = INHERITED | NOT_INHERITED

ONLY_IN_BROWSERS = ("transform", "transform-origin", "d", "r", "rx", "ry", "cx", "cy", "x", "y")
"""Inkscape takes these from attributes alone, or not at all."""

FONT_SIZES = {"xx-small": 6, "x-small": 8, "small": 10, "medium": 12, "large": 14}
FONT_SIZES |= {"x-large": 18, "xx-large": 24}
"""Inkscape's. Those of browsers are a third larger."""

_PAINTS = ("fill", "stroke", "color", "stop-color")
_PAINT_WORDS = ("none", "currentcolor", "context-fill", "context-stroke")
_KEYWORDS = {
    "fill-rule": ("nonzero", "evenodd"),
    "clip-rule": ("nonzero", "evenodd"),
    "stroke-linecap": ("butt", "round", "square"),
    "visibility": ("visible", "hidden", "collapse"),
}
_NEWER_CSS = re.compile(
    r"(rgba?|hsla?|hwb|(ok)?l(ab|ch)|color(-mix)?|light-dark|var|calc|min|max|clamp)\(.*"
    r"|initial|unset|revert|(window|canvas|button)(text|face)?"
    rf"|{values.NUMBER}(rem|ch|v[wh]|vm(in|ax))",
    re.IGNORECASE,
)


@lru_cache(maxsize=1024)
def colour_of(value: str) -> Colour | None:
    plain = re.sub(r"\s+icc-color.*", "", value)
    colour = parse_color("#663399" if plain == "rebeccapurple" else plain)
    if not isinstance(colour, tuple) and re.fullmatch(r"rgb\([\d.,\s]+\)", plain):
        colour = parse_color(re.sub(r"\.\d*", "", plain))
    return tuple(min(1.0, max(0.0, part)) for part in colour) if isinstance(colour, tuple) else None


@lru_cache(maxsize=4096)
def judge(name: str, value: str) -> tuple[bool, Doubt | None]:
    """Whether a declaration counts, and anything to be said of it. As in CSS, one that does not
    count leaves in force what would hold without it."""
    if name in ONLY_IN_BROWSERS:
        return False, viewers_differ(f"{name} as a style")
    if name == "stroke-width" and re.fullmatch(f"(?=-){values.NUMBER}", value):
        return True, viewers_differ("a negative stroke-width")
    if value == "inherit" or _is_valid(name, value):
        is_percent = name.endswith("opacity") and value.endswith("%") and value != "100%"
        if is_percent or (name in _PAINTS and "icc-color" in value):
            return True, viewers_differ(f"{name}: {value[:30]}")
        return True, None
    if _NEWER_CSS.fullmatch(value):
        return False, viewers_differ(f"{name}: {value[:30]}")
    return False, bad_value(f"{value[:30]!r} is no colour") if name in _PAINTS else None


def _is_valid(name: str, value: str) -> bool:
    if name in _PAINTS:
        return value in _PAINT_WORDS or value.startswith("url(") or colour_of(value) is not None
    if name in _KEYWORDS:
        return value in _KEYWORDS[name]
    if name.endswith("opacity"):
        return bool(re.fullmatch(f"{values.NUMBER}%?", value))
    if name == "stroke-dasharray":
        return value == "none" or all(map(_is_size, value.replace(",", " ").split()))
    if name in ("stroke-width", "font-size"):
        return _is_size(value) or (name == "font-size" and value in FONT_SIZES)
    return value not in ("", "initial", "unset")


def _is_size(text: str) -> bool:
    try:
        return values.length(text, 1) >= 0
    except ValueError:
        return False
