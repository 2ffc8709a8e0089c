"""Lines that bring back edges which the choice of colours hides: a mouth, a door, a wing.

Lengths are shares of the figure's size.
"""

from __future__ import annotations

import numpy as np

from ..geometry.shapes import Array
from . import masks
from .outlines import Outlines
from .patches import Patches

WIDTH = 0.028
"""A line is drawn so wide that it can be a row of cells."""

_SHORTEST = 0.09
"""A shorter line is not missed."""

_BUDGET = 2.6
"""The most length of all lines together. More would use up the puzzle's cells."""

_CROWDED = 1.45
"""Lines are hatching if closing the narrow gaps between them multiplies their area by this."""

_LIGHTER = 20.0
"""Two filled patches get a line between them if their lightness differs by this much."""


def hidden_outlines(outlines: Outlines, labels: Array, size: int) -> Array:
    """The drawn lines that have the same label on both sides, and are not close to an edge."""
    clearance = max(0.6 * outlines.width + 2, WIDTH * size)
    inner = masks.is_level(labels, clearance) & (labels > 0)
    if not (outlines.lines & inner).any():
        return np.zeros(labels.shape, bool)
    middles = masks.shrunk(outlines.lines, max(0, min(outlines.width / 4, outlines.width / 2 - 2)))
    middles &= masks.shrunk(inner, outlines.width / 4)
    return masks.grown(middles, max(outlines.width / 4, (WIDTH * size - outlines.width / 2) / 2))


def hidden_edges(patches: Patches, filled: Array) -> Array:
    """Lines between filled patches that differ much in lightness."""
    lightness = patches.colours[:, 0]
    is_strong = np.minimum(abs(lightness[:, None] - lightness), patches.contrasts) > _LIGHTER
    is_hidden = is_strong & filled[:, None] & filled & (patches.lengths > _SHORTEST * patches.size)
    labels, radius = patches.labels, WIDTH * patches.size / 2
    if not is_hidden.any():
        return np.zeros(labels.shape, bool)
    # A patch must be broad enough to give up half of the line's width.
    broad = masks.grown(masks.is_level(labels, 1.5 * radius) & (labels > 0), 1.5 * radius + 2)
    is_broad = masks.areas_of(labels, broad) > 0.7 * patches.areas
    is_hidden &= is_broad[:, None] & is_broad
    edges = np.zeros(labels.shape, bool)
    edges[1:] = is_hidden[labels[1:], labels[:-1]]
    edges[:, 1:] |= is_hidden[labels[:, 1:], labels[:, :-1]]
    return masks.grown(edges, radius)


def affordable(lines: Array, size: int) -> Array:
    """The longest that fit in the budget, less hatching."""
    if not lines.any():
        return lines
    width = WIDTH * size
    hatching = masks.opened(masks.closed(lines, width / 3), _CROWDED * width)
    parts = masks.parts_of(lines & ~masks.grown(hatching, width / 2))
    lengths, extents = masks.areas_of(parts) / width, masks.extents_of(parts)
    is_kept, left = np.zeros(len(lengths), bool), _BUDGET * size
    for part in np.argsort(-extents, kind="stable"):
        if extents[part] > _SHORTEST * size and lengths[part] <= left:
            is_kept[part], left = True, left - lengths[part]
    return is_kept.take(parts)


def rims(patches: Patches, is_empty: Array) -> Array:
    """Lines along the silhouette where it passes a broad patch that is left empty."""
    is_open = is_empty & (patches.lengths[0] > _SHORTEST * patches.size)
    is_open[0] = False
    labels, width = patches.labels, WIDTH * patches.size
    if not is_open.any():
        return np.zeros(labels.shape, bool)
    return is_open.take(labels) & masks.grown(labels == 0, width)
