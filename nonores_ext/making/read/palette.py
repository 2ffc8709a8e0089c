"""Choose the pencils for a picture: few, clearly apart, and none near the paper's white."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...geometry.arrays import Colours, Flags, Indices, Numbers
from ...geometry.lab import WHITE, as_pencil, distance, from_hex, is_white, to_hex
from .patches import Patches

APART = 24.0  # distance in Lab at which two pencils are told apart in a small clue
OFF_WHITE = 22.0  # distance in Lab at which a pencil shows on white paper

_LARGEST_FEATURE = 0.02  # share of the figure's area: an eye's or a nose's
_WITHIN = 0.9  # share of a patch's edge that is on another, if it is said to lie within that
_DEEPER = (0.98, 1.1, 1.1)  # factors in Lab: a small step that makes a colour darker and fuller
_WEIGHT_OF_EDGE = 0.5  # share by which a colour is missed more if all its edge goes with it
_WEIGHT_OF_AREA = 0.36  # power of its area by which a colour matters: low, so that a beak survives


@dataclass(frozen=True, eq=False)
class Palette:
    """A picture's pencils as `colours` in Lab, the commonest first.

    `numbers` has each patch's colour, counted from 1, or 0 if the patch is left empty.
    """

    colours: Colours
    numbers: Indices


def palette_for(patches: Patches, most: int) -> Palette:
    pencils = np.array([pencil_for(colour) for colour in patches.colours])
    groups = np.where(is_white(patches.colours), 0, np.arange(len(pencils)))
    while True:
        leaders = np.unique(groups[groups > 0])
        members = (groups == leaders[:, None]).astype(float)
        areas, shared = members @ patches.areas, members @ patches.lengths @ members.T
        pair = _next_merger(pencils[leaders], areas, shared, most)
        if pair is None:
            break
        groups[groups == leaders[pair[0]]] = leaders[pair[1]]
    leaders = leaders[np.argsort(-areas, kind="stable")]
    numbers = np.zeros(len(groups), np.uint8)
    numbers[leaders] = 1 + np.arange(len(leaders))
    return Palette(pencils[leaders], _features_apart(patches, pencils[leaders], numbers[groups]))


def _features_apart(patches: Patches, pencils: Colours, numbers: Indices) -> Indices:
    """Give an eye that has the pencil of the face round it the next nearest, or none."""
    choices, changed = np.vstack([WHITE, pencils]), numbers.copy()
    is_small = patches.areas < _LARGEST_FEATURE * patches.areas[1:].sum()
    for patch in np.flatnonzero(is_small & (numbers > 0)):
        edges, own = patches.lengths[patch], patches.colours[patch]
        is_hidden = edges[numbers == numbers[patch]].sum() > _WITHIN * edges.sum()
        if is_hidden and distance(own, patches.colours[edges.argmax()]) >= APART:
            distances = distance(choices, own)
            distances[numbers[patch]] = np.inf
            changed[patch] = distances.argmin()
    return changed


def pencil_for(colour: Colours) -> Colours:
    """The nearest colour that shows on white paper."""
    while distance(colour := from_hex(to_hex(colour)), WHITE) < OFF_WHITE:
        colour = colour * _DEEPER
    return colour


def are_apart(one: Colours, other: Colours) -> Flags:
    return distance(as_pencil(one), as_pencil(other)) >= APART


def _next_merger(
    colours: Colours, areas: Numbers, shared: Numbers, most: int
) -> tuple[int, int] | None:
    """The colour that is given up, and the larger one that takes its patches.

    The larger keeps its colour, since a mean of two is often mud.
    """
    ranks = np.argsort(np.argsort(areas, kind="stable"))
    is_smaller = ranks[:, None] < ranks
    distances = distance(colours[:, None], colours)
    is_near = is_smaller & ~are_apart(colours[:, None], colours)
    if is_near.any():
        costs = np.where(is_near, distances, np.inf)
    elif len(colours) > most:
        # Merging neighbours also loses the edge between them.
        hidden = shared / np.maximum(shared.sum(axis=1, keepdims=True), 1)
        losses = distances * (1 + _WEIGHT_OF_EDGE * hidden)
        costs = np.where(is_smaller, losses * areas[:, None] ** _WEIGHT_OF_AREA, np.inf)
    else:
        return None
    given_up, taker = np.unravel_index(costs.argmin(), costs.shape)
    return int(given_up), int(taker)
