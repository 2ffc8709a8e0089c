"""The names of colours, as a solver sees them."""

from __future__ import annotations

import colorsys

from ...geometry.shapes import channels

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
