"""Lines and tints as heavy as a press needs them."""

from __future__ import annotations

import numpy as np

from ...geometry.shapes import channels, lightness_of
from ..editions.figures import Drawn, Item
from ..layout.looks import WHITE
from .pages import LIGHTEST_TINT, THINNEST_LINE


def fit_for_a_press(item: Item) -> Item:
    """The item with no line too thin, and no tint too light."""
    if not isinstance(item, Drawn):
        return item
    width = max(item.width, THINNEST_LINE) if item.width else 0.0
    return Drawn(item.paths, _dark_enough(item.colour), width)


def _dark_enough(colour: str) -> str:
    tint = 1 - lightness_of(channels(colour))
    if tint >= LIGHTEST_TINT or colour == WHITE:
        return colour
    darker = np.array(channels(colour)) * (1 - LIGHTEST_TINT) / (1 - tint)
    return "#" + bytes((255 * darker).astype(np.uint8)).hex()
