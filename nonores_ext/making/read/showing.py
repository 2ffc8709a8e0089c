"""Which paint on a transparent ground shows: not a haze, and not always what looks like paper."""

from __future__ import annotations

import numpy as np

from ...geometry import masks
from ...geometry.lab import distance
from ...geometry.shapes import Array
from .painting import Painting
from .paper import without_halo

SAME = 4.0
"""Paint this near to the paper's colour cannot be told from it."""

_UNSEEN, _GLOW = 0.06, 0.25
"""Opacities. Paint of less than the first does not show, and of less than the second is a glow."""

_SOLID, _MOSTLY_SOLID = 0.65, 0.35
"""If paint of the first opacity is the second share of all, then dark, translucent paint beside
it is a shadow."""

_DARK = 128
"""The brightest channel of a shadow's own colour is below this."""

_NOTABLE_SHADOW = 0.02
"""As a share of the solid paint. A smaller one is only a soft edge."""

_ALL_ROUND, _CLOSE = 0.8, 0.75
"""A halo has this share of the outline, and what it holds has this share of its size."""

_ONE_COLOUR, _NEARLY_ALL, _LEAST_REST = 14.0, 0.97, 0.3
"""An eraser lies beside paint that is nearly all within this distance of one colour, and that is
this share of all the paint."""


def solid_paint(painting: Painting) -> tuple[Array, Array]:
    """The pixels that are painted, less any haze round them; and those of a shadow."""
    opacity = painting.pixels[..., 3].astype(np.float32) / 255
    ink = without_halo(opacity, _UNSEEN, painting.softness)
    solid, nothing = opacity > _SOLID * opacity.max(), np.zeros(ink.shape, bool)
    sheer = masks.opened(ink & ~solid, painting.softness + 1)
    if not sheer.any() or solid.sum() < _MOSTLY_SOLID * ink.sum():
        return ink, nothing
    is_dark = painting.pixels[..., :3].max(axis=2) < _DARK * opacity
    haze = masks.grown(sheer & (is_dark | (opacity < _GLOW)), painting.softness + 2) & ink & ~solid
    shadow = haze & is_dark
    return ink & ~haze, shadow if shadow.sum() > _NOTABLE_SHADOW * solid.sum() else nothing


def paint_as_paper(ink: Array, colours: Array, paper: Array, softness: int) -> Array:
    """Paint in the paper's colour at the outside of the figure, if it is a halo or an eraser.
    Otherwise that is a white part of the figure."""
    blank = ink & (distance(colours, paper) < SAME)
    rest, nothing = ink & ~blank, np.zeros(ink.shape, bool)
    if not blank.any() or not rest.any():
        return nothing
    whole = masks.without_holes(ink)
    rim = masks.rim(whole, softness + 1)
    outer = masks.touching(blank, rim)
    is_close = masks.size_of(rest) > _CLOSE * masks.size_of(ink)
    is_halo = outer[rim].mean() > _ALL_ROUND and (is_close or masks.is_rectangle(whole))
    some = colours[rest][::8]
    is_one_colour = (distance(some, np.median(some, axis=0)) < _ONE_COLOUR).mean() > _NEARLY_ALL
    is_eraser = is_one_colour and rest.sum() > _LEAST_REST * ink.sum()
    return outer if is_halo or is_eraser else nothing
