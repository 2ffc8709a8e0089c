"""Colours in CIE Lab, where distance is about the difference that a person sees.

Black and white are 100 apart. The last axis of an array holds lightness, a and b.
"""

from __future__ import annotations

import numpy as np

from .arrays import Colours, Flags, Numbers

WHITE = np.array([100, 0, 0], np.float32)
BLACK = np.zeros(3, np.float32)

USUAL_COLOURS = 4
"""The most colours unless more are asked for. More are hard to tell apart in a clue."""

NEUTRAL = 10.0
"""The chroma below which a colour is called grey."""

_NEARLY_WHITE = 13.0
"""A grey this near to white is called white."""

_SAME_HUE = np.cos(np.radians(24))
"""The cosine of the widest angle within one hue. Orange is further from yellow and from red."""

_SHADING = 0.62
"""How much a difference within one hue counts, since it is often only light and shade."""

_DARKEST_PENCIL = 15.0
"""The lightness of black ink or crayon on paper. Nothing comes out darker."""

_LEVELS = np.arange(256) / 255
_LINEAR = np.where(_LEVELS > 0.04045, ((_LEVELS + 0.055) / 1.055) ** 2.4, _LEVELS / 12.92)
_TO_XYZ = np.array([[0.4339, 0.3762, 0.1899], [0.2126, 0.7152, 0.0722], [0.0177, 0.1095, 0.8728]])
_TO_LAB = np.array([[0, 116, 0], [500, -500, 0], [0, 200, -200]])
_OFFSET = np.array([16, 0, 0], np.float32)

_KNEE = 6 / 29
"""The value below which CIE Lab replaces its cube root, too steep near black, by a line."""

_SLOPE = 841 / 108
"""The slope of that line, which is the cube root's at the knee."""

_FOOT = 4 / 29
"""The value of that line at black, such that it meets the cube root at the knee."""


def lab_of(rgb: Colours) -> Colours:
    """The Lab colours of sRGB bytes."""
    xyz = _LINEAR.astype(np.float32).take(rgb.reshape(-1, 3)) @ _TO_XYZ.T.astype(np.float32)
    bent = np.where(xyz > _KNEE**3, np.cbrt(xyz), _SLOPE * xyz + _FOOT)
    return (bent @ _TO_LAB.T.astype(np.float32) - _OFFSET).reshape(rgb.shape)


def from_hex(colour: str) -> Colours:
    return lab_of(np.frombuffer(bytes.fromhex(colour[1:]), np.uint8))


def to_hex(colour: Colours) -> str:
    bent = np.linalg.solve(_TO_LAB, colour + _OFFSET)
    xyz = np.where(bent > _KNEE, bent**3, (bent - _FOOT) / _SLOPE)
    levels = np.interp(np.linalg.solve(_TO_XYZ, xyz), _LINEAR, np.arange(256))
    return "#" + bytes(levels.round().astype(np.uint8)).hex()


def in_white_light(colours: Colours, paper: Colours) -> Colours:
    """The colours as they would be in a light that makes the paper white."""
    to_roots = np.linalg.inv(_TO_LAB).T.astype(np.float32)
    roots = ((colours + _OFFSET) @ to_roots) / np.maximum((paper + _OFFSET) @ to_roots, _FOOT)
    return (roots @ _TO_LAB.T.astype(np.float32) - _OFFSET).astype(np.float32)


def distance(one: Colours, other: Colours) -> Numbers:
    difference = one - other
    return np.sqrt(np.einsum("...i,...i", difference, difference))


def chroma(colour: Colours) -> Numbers:
    return np.sqrt(colour[..., 1] ** 2 + colour[..., 2] ** 2)


def contrast(one: Colours, other: Colours) -> Numbers:
    """The distance between two colours, less what may be shading."""
    return distance(one, other) * np.where(_is_one_hue(one, other), _SHADING, 1.0)


def as_pencil(colour: Colours) -> Colours:
    """The colour as ink or a crayon shows it. Black and charcoal are then nearly one."""
    return np.maximum(colour, np.array([_DARKEST_PENCIL, -np.inf, -np.inf], colour.dtype))


def is_white(colour: Colours) -> Flags:
    return (distance(colour, WHITE) < _NEARLY_WHITE) & (chroma(colour) < NEUTRAL)


def is_tint(one: Colours, other: Colours) -> Flags:
    """Whether two colours are of one hue, or both grey."""
    return _is_one_hue(one, other) | (np.maximum(chroma(one), chroma(other)) < NEUTRAL)


def _is_one_hue(one: Colours, other: Colours) -> Flags:
    first, second = chroma(one), chroma(other)
    agreement = one[..., 1] * other[..., 1] + one[..., 2] * other[..., 2]
    return (np.minimum(first, second) > NEUTRAL) & (agreement > _SAME_HUE * first * second)
