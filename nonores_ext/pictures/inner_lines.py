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

_LIGHTER = 17.0
"""Two filled patches get a line between them if their lightness differs by this much."""

_OTHER_HUE, _ATTACHED = 45.0, 0.55
"""So they do at this contrast, if one has at most this share of the other's area, as a leaf has
of a fruit. Panels of a like size are only a pattern."""

_WINDOW = 0.06
"""The largest, as a share of the filled area."""

_MOST_ROOMS = 14
"""Of a drawing with too many lines, those between so many of the largest rooms are considered."""


def hidden_outlines(outlines: Outlines, labels: Array, size: int) -> Array:
    """The drawn lines that have the same label on both sides, and are not close to an edge."""
    clearance = max(0.6 * outlines.width + 2, WIDTH * size)
    inner = masks.is_level(labels, clearance) & (labels > 0)
    if not (outlines.lines & inner).any():
        return np.zeros(labels.shape, bool)
    middles = masks.shrunk(outlines.lines, max(0, min(outlines.width / 4, outlines.width / 2 - 2)))
    middles &= masks.shrunk(inner, outlines.width / 4)
    widening = max(outlines.width / 4, (WIDTH * size - outlines.width / 2) / 2)
    lines = masks.grown(middles, widening)
    if (
        lines.sum() > _BUDGET * WIDTH * size**2
        and (walls := _main_walls(outlines, lines, size)).any()
    ):
        # What stands free in a room, as an eye does, is kept beside the walls.
        is_free = ~masks.touching(lines, masks.grown(walls, 1) | ~masks.shrunk(inner, 2))
        return masks.grown(walls & inner, WIDTH * size / 2) | (lines & is_free)
    return lines


def _main_walls(outlines: Outlines, lines: Array, size: int) -> Array:
    """The lines part the body into rooms. These are the middles of the lines between the largest
    rooms, as many as the budget allows."""
    rooms = masks.parts_of(outlines.body & ~masks.grown(outlines.lines, 1))
    areas = masks.areas_of(rooms)
    largest = np.argsort(-areas, kind="stable")[:_MOST_ROOMS]
    largest = largest[areas[largest] > (_SHORTEST * size) ** 2 / 2]
    ranks = np.zeros(len(areas), np.uint8)
    ranks[largest] = 1 + np.arange(len(largest))
    rooms = ranks.take(rooms)
    rooms = rooms.ravel().take(masks.nearest(rooms > 0, outlines.body, _SHORTEST * size))
    low, high = masks.shrunk(rooms, 1), masks.grown(rooms, 1)
    is_wall = (low > 0) & (low == rooms) & (high > rooms) & lines
    lengths = np.cumsum(np.bincount(high[is_wall], minlength=1))
    return is_wall & (high < np.searchsorted(lengths, 0.7 * _BUDGET * size))


def hidden_edges(patches: Patches, filled: Array) -> Array:
    """Lines between filled patches that differ much."""
    lightness = patches.colours[:, 0]
    is_strong = np.minimum(abs(lightness[:, None] - lightness), patches.contrasts) > _LIGHTER
    is_attached = patches.areas[:, None] < _ATTACHED * patches.areas
    is_strong |= (is_attached | is_attached.T) & (patches.contrasts > _OTHER_HUE)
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


def windows(lines: Array, labels: Array) -> Array:
    """The small, plain areas that the lines run all round. A hole takes fewer cells than a ring."""
    rooms = masks.parts_of(masks.without_holes(lines) & ~lines)
    areas = masks.areas_of(rooms)
    is_window = (areas < _WINDOW * np.count_nonzero(labels)) & (areas > 0)
    is_window &= masks.areas_of(rooms, labels == 0) == 0
    groups = masks.parts_of(lines | (rooms > 0))
    # Where rooms lie side by side, the lines between them are the picture.
    owners = np.zeros(len(areas), int)
    owners[rooms] = groups
    is_window &= np.bincount(owners[1:], minlength=groups.max() + 1)[owners] == 1
    return is_window.take(rooms)


def rims(patches: Patches, is_empty: Array) -> Array:
    """Lines along the silhouette where it passes a broad patch that is left empty."""
    is_open = is_empty & (patches.lengths[0] > _SHORTEST * patches.size)
    is_open[0] = False
    labels, width = patches.labels, WIDTH * patches.size
    if not is_open.any():
        return np.zeros(labels.shape, bool)
    return is_open.take(labels) & masks.grown(labels == 0, width)
