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
"""The name of each hue, by the angle in degrees up to which it reaches."""


_BLACK = 0.2
"""The HSV value below which every colour is black."""

_NEARLY_BLACK = 0.32
"""The HSV value below which a pale colour is black."""

_DARK = 0.72
"""The HSV value below which a colour has its dark name, such as brown for orange."""

_LIGHT = 0.8
"""The HSV value above which a pale colour has its light name, such as pink for red."""


_GREY = 0.2
"""The HSV saturation below which a colour is grey."""

_PALE = 0.55
"""The HSV saturation below which a colour is pale."""


_WHEN_DARK = {"orange": "brown", "yellow": "brown", "light_green": "green"}
_WHEN_PALE = {"red": "pink", "orange": "beige", "green": "light_green", "blue": "light_blue"}


def colour_name(colour: str) -> str:
    """The key, in a language file, of the pencil that one would reach for to paint this colour."""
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
