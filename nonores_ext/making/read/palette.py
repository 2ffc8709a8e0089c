"""Choose the pencils for a picture: few, clearly apart, and none near the paper's white."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...geometry.lab import WHITE, as_pencil, contrast, distance, from_hex, is_white, to_hex
from ...geometry.shapes import Array
from .patches import Patches

APART, _CONTRAST = 24.0, 17.0
"""The least distance and contrast between two pencils. Shades of one hue are then 27 apart."""

OFF_WHITE = 22.0
"""The least distance of a pencil from white."""

_FOR_WHITE = from_hex("#b4cbe0")
"""The light blue-grey that stands in for white."""

_EXPOSED = 0.2
"""A white patch with this share of its edge on the paper is part of the silhouette."""

_LEAST_COLOURED = 0.3
"""If less of the figure would be left, its white is coloured in too."""

_FEATURE, _LARGEST_FEATURE = 32.0, 0.02
"""A feature is this far from the colour round it, and at most this share of the figure."""

_WITHIN = 0.9
"""It is hidden if this share of its edge has its own pencil beyond."""

_WEIGHT_OF_LIGHTNESS = np.array([1.6, 1, 1])
"""When a colour must go, dark and light are kept apart first, since they draw the features."""

_DEEPER = (0.98, 1.1, 1.1)
"""A step by which a pale colour is made darker and fuller."""

_WEIGHT_OF_AREA = 0.36
"""A colour matters by this power of its area, so that a beak survives."""


@dataclass(frozen=True, eq=False)
class Palette:
    """`colours` are in Lab, the commonest first. `numbers` has each patch's colour, counted from
    1, or 0 if the patch is left empty."""

    colours: Array
    numbers: Array


def palette_for(patches: Patches, most: int) -> Palette:
    pencils = np.array([pencil_for(colour) for colour in patches.colours])
    groups = np.where(_is_left_empty(patches), 0, np.arange(len(pencils)))
    while True:
        leaders = np.unique(groups[groups > 0])
        members = (groups == leaders[:, None]).astype(float)
        areas = members @ patches.areas
        shared = members @ patches.lengths @ members.T
        pair = _next_merger(pencils[leaders], areas, shared, most)
        if pair is None:
            break
        groups[groups == leaders[pair[0]]] = leaders[pair[1]]
    leaders = leaders[np.argsort(-areas, kind="stable")]
    numbers = np.zeros(len(groups), np.uint8)
    numbers[leaders] = 1 + np.arange(len(leaders))
    return Palette(pencils[leaders], _features_apart(patches, pencils[leaders], numbers[groups]))


def _features_apart(patches: Patches, pencils: Array, numbers: Array) -> Array:
    """An eye that got the pencil of the face round it gets the next nearest, or is left empty."""
    choices, changed = np.vstack([WHITE, pencils]), numbers.copy()
    is_small = patches.areas < _LARGEST_FEATURE * patches.areas[1:].sum()
    for patch in np.flatnonzero(is_small & (numbers > 0)):
        edges, own = patches.lengths[patch], patches.colours[patch]
        is_hidden = edges[numbers == numbers[patch]].sum() > _WITHIN * edges.sum()
        if is_hidden and _stands_out(own, patches.colours[edges.argmax()]):
            distances = distance(choices, own)
            distances[numbers[patch]] = np.inf
            changed[patch] = distances.argmin()
    return changed


def _stands_out(feature: Array, ground: Array) -> bool:
    """Black on charcoal does, on a screen, although the two are one pencil."""
    on_screen = distance(feature, ground)
    on_paper = distance(as_pencil(feature), as_pencil(ground))
    return bool(on_screen > _FEATURE or on_paper < APART <= on_screen)


def pencil_for(colour: Array) -> Array:
    """The nearest colour that shows on white paper."""
    if is_white(colour):
        return _FOR_WHITE
    while distance(colour := from_hex(to_hex(colour)), WHITE) < OFF_WHITE:
        colour = colour * _DEEPER
    return colour


def are_apart(one: Array, other: Array) -> Array:
    one, other = as_pencil(one), as_pencil(other)
    return (distance(one, other) >= APART) & (contrast(one, other) >= _CONTRAST)


def _is_left_empty(patches: Patches) -> Array:
    """The paper, and white that is held within other colours, as an eye's is."""
    is_empty = is_white(patches.colours) & (patches.exposure < _EXPOSED)
    is_empty[0] = True
    if patches.areas[~is_empty].sum() < _LEAST_COLOURED * patches.areas[1:].sum():
        is_empty[1:] = False
    return is_empty


def _next_merger(colours: Array, areas: Array, shared: Array, most: int) -> tuple[int, int] | None:
    """The colour that is given up, and the larger one that takes its patches. The larger keeps
    its colour, since a mean of two is often mud."""
    contrasts = contrast(colours[:, None], colours[None])
    order = np.argsort(np.argsort(areas, kind="stable"))
    contrasts[order[:, None] >= order[None]] = np.inf
    is_near = ~are_apart(colours[:, None], colours[None]) & np.isfinite(contrasts)
    if is_near.any():
        costs = np.where(is_near, contrasts, np.inf)
    elif len(colours) > most:
        # Merging neighbours also loses the edge between them.
        hidden = shared / np.maximum(shared.sum(axis=1, keepdims=True), 1)
        weighted = colours * _WEIGHT_OF_LIGHTNESS
        losses = distance(weighted[:, None], weighted[None]) * (1 + hidden / 2)
        costs = np.where(np.isfinite(contrasts), losses * areas[:, None] ** _WEIGHT_OF_AREA, np.inf)
    else:
        return None
    given_up, taker = np.unravel_index(costs.argmin(), costs.shape)
    return int(given_up), int(taker)
