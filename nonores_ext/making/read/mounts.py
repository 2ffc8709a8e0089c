"""A figure may lie on a mount: a pale disc or card, or a sheet of paper on a table."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
import shapely

from ...geometry import masks
from ...geometry.lab import WHITE, distance
from ...geometry.shapes import Array
from .paper import Inked, ink_on_paper
from .surroundings import holds_figure

_CONVEX, _MOST_OF_THE_INK = 0.95, 0.7
"""A mount covers the first share of its convex hull, and is the second share of all the ink."""

_OBLONG = 0.85
"""A sheet seen at a slant still covers this share of a rectangle round it."""

_EDGE = 0.02
"""As a share of its size, the edge of a mount, which may be ragged or shaded."""

_PALE = 14.0
"""A pale mount is this near to white, and a sheet this much lighter than its table."""

_MOST_OVERHANG = 0.1
"""With more of its edge in other colours, it has an outline, and is a thing such as a clock."""


def ink_on_mount(ink: Array, colours: Array, softness: int, is_opaque_image: bool) -> Inked | None:
    """None if the ink is no mount with a figure on it."""
    mount, size = masks.largest_part(ink), masks.size_of(ink)
    hull = masks.hull_of(mount)
    if mount.sum() < max(_CONVEX * hull.area, _MOST_OF_THE_INK * ink.sum()):
        return None
    edge = masks.rim(mount, round(_EDGE * size) + 1)
    if not (area := mount & ~edge).any():
        return None
    own = np.median(colours[masks.rim(area)], axis=0)
    is_sheet = is_opaque_image and _is_sheet(hull, own, colours[~mount])
    if not is_sheet and distance(own, WHITE) > _PALE:
        return None
    inked = ink_on_paper(colours, area, softness)
    if inked is None or not holds_figure(inked.ink, size):
        return None
    if is_sheet:
        return inked
    overhang = edge & (distance(colours, own) > 2 * _PALE)
    if overhang.sum() > _MOST_OVERHANG * edge.sum():
        return None
    return replace(inked, ink=inked.ink | overhang | (ink & ~mount))


def _is_sheet(hull: shapely.Polygon, colour: Array, around: Array) -> bool:
    if not len(around) or hull.area < _OBLONG * shapely.oriented_envelope(hull).area:
        return False
    return bool(colour[0] > np.median(around[::16, 0]) + _PALE)
