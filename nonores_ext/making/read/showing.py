"""Which paint on a transparent ground shows: not a haze, and not always what looks like paper."""

from __future__ import annotations

import numpy as np

from ...geometry import masks
from ...geometry.arrays import Colours, Mask
from ...geometry.lab import distance
from .painting import Painting
from .paper import DISTINCT, FAINTEST, without_halo

_UNSEEN = 0.06  # opacity: fainter paint does not show
_GLOW = 0.25  # opacity: fainter paint beside a solid figure is a glow, whatever its colour
_SOLID = 0.65  # of the greatest opacity: paint with less may be a shadow
_MOSTLY_SOLID = 0.35  # of the paint: with less that is solid, the figure itself is translucent
_DARK = 128  # of 255: no channel of a shadow's own colour is brighter
_NOTABLE_SHADOW = 0.02  # of the solid paint: a smaller shadow is a soft edge, and not mentioned
_HALO = 0.75  # of the paint's edge, and of its size: a sticker's white rim has and holds so much
_NEARLY_ALL = 0.97  # of the other paint: so much is of one colour where white serves as an eraser
_LEAST_REST = 0.3  # of the paint: if less is not white, that is the lines of a white figure


def solid_paint(painting: Painting) -> tuple[Mask, Mask]:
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


def paint_as_paper(ink: Mask, colours: Colours, paper: Colours, softness: int) -> Mask:
    """Outer paint in the paper's colour that is a sticker's rim or an eraser, and no white part."""
    blank = ink & (distance(colours, paper) < FAINTEST)
    rest, nothing = ink & ~blank, np.zeros(ink.shape, bool)
    if not blank.any() or not rest.any():
        return nothing
    rim = masks.rim(masks.without_holes(ink), softness + 1)
    outer = masks.touching(blank, rim)
    if not outer.any():
        return nothing
    # The smeared edge of a white figure on a dark ground is nothing that a rim holds.
    held = masks.opened(rest, softness)
    is_halo = outer[rim].mean() > _HALO and masks.size_of(held) > _HALO * masks.size_of(ink)
    is_eraser = rest.sum() > _LEAST_REST * ink.sum() and _is_one_colour(colours[rest][::8])
    return outer if is_halo or is_eraser else nothing


def _is_one_colour(colours: Colours) -> bool:
    is_alike = distance(colours, np.median(colours, axis=0)) < DISTINCT
    return bool(is_alike.mean() > _NEARLY_ALL)
