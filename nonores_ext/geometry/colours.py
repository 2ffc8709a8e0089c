"""Colours as the eye compares them."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from .shapes import Array, channels

_TO_XYZ = np.array([[0.4124, 0.3576, 0.1805], [0.2126, 0.7152, 0.0722], [0.0193, 0.1192, 0.9505]])
"""From linear sRGB, with daylight as white."""


def lab_of(colour: str) -> Array:
    """CIE Lab of "#rrggbb": lightness from 0 to 100, and two axes of hue."""
    rgb = np.array(channels(colour))
    linear = np.where(rgb > 0.04045, ((rgb + 0.055) / 1.055) ** 2.4, rgb / 12.92)
    xyz = _TO_XYZ @ linear / _TO_XYZ.sum(axis=1)
    x, y, z = np.where(xyz > 0.008856, np.cbrt(xyz), 7.787 * xyz + 16 / 116)
    return np.array([116 * y - 16, 500 * (x - y), 200 * (y - z)])


def hex_of(colour: Sequence[float]) -> str:
    return "#" + bytes(round(255 * channel) for channel in colour).hex()
