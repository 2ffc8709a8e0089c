"""A figure may lie on a mount: a pale disc or card, or a sheet of paper on a table."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
import shapely

from ...geometry import masks
from ...geometry.arrays import Colours, Mask
from ...geometry.lab import WHITE, distance
from .paper import DISTINCT, Inked, ink_on_paper
from .surroundings import holds_figure

_CONVEX = 0.95  # of its convex hull: a mount covers so much, even with a ragged edge
_OBLONG = 0.85  # of a rectangle round it: a sheet at a slant covers so much, and a disc does not
_EDGE = 0.02  # of its size: so much of a mount's edge may be ragged or shaded
_MOST_OVERHANG = 0.1  # of its edge: with more in other colours, it is a thing such as a clock


def ink_on_mount(ink: Mask, colours: Colours, softness: int, is_opaque_image: bool) -> Inked | None:
    """What is drawn on a mount, or None if the ink is no mount with a figure on it."""
    part, size = masks.largest_part(ink), masks.size_of(ink)
    hull = masks.hull_of(part)
    may_be_sheet = is_opaque_image and hull.area > _OBLONG * shapely.oriented_envelope(hull).area
    # What is drawn on a sheet in the colour of its table leaves holes in it, but most is blank.
    mount = masks.without_holes(part) if may_be_sheet else part
    if mount.sum() < _CONVEX * hull.area or part.sum() < mount.sum() / 2:
        return None
    edge = masks.rim(mount, round(_EDGE * size) + 1)
    if not (area := mount & ~edge).any():
        return None
    own = np.median(colours[masks.rim(area)], axis=0)
    is_sheet = may_be_sheet and _is_lighter(own, colours[~mount])
    if not is_sheet and distance(own, WHITE) > DISTINCT:
        return None
    inked = ink_on_paper(colours, area, softness)
    if inked is None or not holds_figure(inked.ink, size):
        return None
    if is_sheet:
        return inked
    # The eyes and the mouth of a pale face are no picture without it.
    if masks.largest_part(masks.grown(inked.ink, 2))[inked.ink].mean() < _CONVEX:
        return None
    overhang = edge & (distance(colours, own) > 2 * DISTINCT)
    if overhang.sum() > _MOST_OVERHANG * edge.sum():
        return None
    return replace(inked, ink=inked.ink | overhang | (ink & ~mount))


def _is_lighter(colour: Colours, around: Colours) -> bool:
    return len(around) > 0 and bool(colour[0] > np.median(around[::16, 0]) + DISTINCT)
