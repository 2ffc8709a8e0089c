"""Names that a solver sees: of a colour, and of a picture."""

from __future__ import annotations

import colorsys
import re

from ..geometry.shapes import channels

_HUES = {
    14: "red",
    41: "orange",
    68: "yellow",
    85: "light_green",
    168: "green",
    190: "turquoise",
    255: "blue",
    300: "purple",
    342: "pink",
    360: "red",
}
"""By the hue, in degrees, up to which each reaches."""

_BLACK, _NEARLY_BLACK, _DARK, _LIGHT = 0.2, 0.32, 0.72, 0.8
"""Values, as HSV has them."""

_GREY, _PALE = 0.2, 0.55
"""Saturations."""

_WHEN_DARK = {"orange": "brown", "yellow": "brown", "light_green": "green"}
_WHEN_PALE = {"red": "pink", "orange": "beige", "green": "light_green", "blue": "light_blue"}

_SUFFIX = re.compile(r"\.(svgz?|png|jpe?g|gif|webp|bmp|tiff?)$", re.IGNORECASE)
_CAMERAS = re.compile(r"(img|dsc[nf]?|pxl|screenshot|untitled)(?![a-z])", re.IGNORECASE)
"""How the names begin that no person chose."""

_ICON_SETS = {"fa", "mdi", "fluent", "twemoji", "noto", "openmoji", "lucide", "emoji", "ic"}
_OF_THE_FILE = {"svgrepo", "com", "icon", "svg", "copy", "final", "drawing", "image", "clipart"}
"""Words in a file's name that say nothing of its picture."""


def colour_name(colour: str) -> str:
    """Its key in a language file: the pencil that one would reach for."""
    hue, saturation, value = colorsys.rgb_to_hsv(*channels(colour))
    if value < _BLACK or (value < _NEARLY_BLACK and saturation < _PALE):
        return "black"
    if saturation < _GREY:
        return "grey" if value < _DARK else "light_grey"
    name = next(name for most, name in _HUES.items() if 360 * hue <= most)
    if name == "red" and value < _DARK and saturation < _PALE:
        return "brown"
    if value < _DARK:
        return _WHEN_DARK.get(name, name)
    if value > _LIGHT and saturation < _PALE:
        return _WHEN_PALE.get(name, name)
    return name


def picture_name(title: str) -> str:
    """A title that is a file's name is put into words: "mdi-sail_boat-2.svg" is "Sail boat".
    Any other stays as it was typed."""
    stem = _SUFFIX.sub("", title.strip())
    if _CAMERAS.match(stem):
        return ""
    is_one_word = len(stem.split()) == 1
    looks_typed = stem[:1].isupper() and "_" not in stem
    if stem == title.strip() and (not is_one_word or looks_typed):
        return title
    words = [word for word in re.split(r"[\s_.()-]+", stem) if not re.search(r"\d", word)]
    if words and words[0].lower() in _ICON_SETS:
        del words[0]
    name = " ".join(word for word in words if word and word.lower() not in _OF_THE_FILE)
    return name[:1].upper() + name[1:]
