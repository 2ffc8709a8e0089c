"""Lines that bring back edges which the choice of colours hides: a mouth, a door, a wing.

Lengths are shares of the figure's size.
"""

from __future__ import annotations

import numpy as np

from ...geometry import masks
from ...geometry.shapes import Array
from .linework import Linework
from .patches import Patches

_WIDTH = 0.028
"""A line is drawn so wide that it can be a row of cells."""

_SHORTEST = 0.09
"""A shorter line is not missed."""

_BUDGET = 2.6
"""The most length of all lines together. More would use up the puzzle's cells."""

_ALL_EDGES = 11.0
"""About as much outline as a puzzle of the usual size holds. Lines get what the patches leave."""

_SCRAP = 0.25
"""A shorter line that leads into hatching is a part of it."""

_CROWDED = 1.45
"""Lines are hatching if closing the narrow gaps between them multiplies their area by this."""

_LIGHTER = 17.0
"""Two filled patches get a line between them if their lightness differs by this much."""

_OTHER_HUE, _ATTACHED = 45.0, 0.55
"""So they do at this contrast, if one has at most this share of the other's area, as a leaf has
of a fruit. Panels of a like size are only a pattern."""

_WINDOW = 0.06
"""The largest, as a share of the filled area."""

_MOST_ROOMS, _FOR_WALLS = 14, 0.8
"""Of too many lines, those between so many of the largest rooms get this share of the budget."""

_CLEARANCE, _PAST_OUTLINE = 0.035, 0.85
"""A line keeps this far from an edge, and this many widths of the outline that runs along it."""

_BROAD_WIDTH, _BROAD = 0.042, 0.7
"""A patch can give up half a line if it is this wide in this share of its area."""


def hidden_linework(linework: Linework, labels: Array, patches: Patches) -> Array:
    """The drawn lines that have the same label on both sides, and are not close to an edge."""
    if not linework.lines.any():
        return np.zeros(labels.shape, bool)
    size, body = patches.size, patches.labels > 0
    clearance = max(_PAST_OUTLINE * linework.width + 2, _CLEARANCE * size)
    inner = body & masks.is_level(labels + body, clearance)
    middles = masks.shrunk(linework.lines, max(0, min(linework.width / 4, linework.width / 2 - 2)))
    middles = middles & masks.shrunk(inner, linework.width / 4)
    widening = max(linework.width / 4, (_WIDTH * size - linework.width / 2) / 2)
    lines = masks.grown(middles, widening)
    if (
        lines.sum() > _BUDGET * _WIDTH * size**2
        and (walls := _main_walls(linework, lines, size)).any()
    ):
        # What stands free in a room, as an eye does, is kept beside the walls.
        is_free = ~masks.touching(lines, masks.grown(walls, 1) | ~masks.shrunk(inner, 2))
        return masks.grown(walls & inner, _WIDTH * size / 2) | (lines & is_free)
    return lines


def _main_walls(linework: Linework, lines: Array, size: int) -> Array:
    """The lines part the body into rooms. These are the middles of the lines between the largest
    rooms, as many as the budget allows."""
    rooms = masks.parts_of(linework.body & ~masks.grown(linework.lines, _WIDTH * size / 3))
    areas = masks.areas_of(rooms)
    largest = np.argsort(-areas, kind="stable")[:_MOST_ROOMS]
    largest = largest[areas[largest] > (_SHORTEST * size) ** 2 / 2]
    ranks = np.zeros(len(areas), np.uint8)
    ranks[largest] = 1 + np.arange(len(largest))
    rooms = ranks.take(rooms)
    rooms = rooms.ravel().take(masks.nearest(rooms > 0, linework.body, _SHORTEST * size))
    low, high = masks.shrunk(rooms, 1), masks.grown(rooms, 1)
    is_wall = (low > 0) & (low == rooms) & (high > rooms) & lines
    lengths = np.cumsum(np.bincount(high[is_wall], minlength=1))
    return is_wall & (high < np.searchsorted(lengths, _FOR_WALLS * _BUDGET * size))


def is_much_lighter(colours: Array, contrasts: Array) -> Array:
    """For each pair of patches, whether one is so much lighter that their edge has to show."""
    return np.minimum(abs(colours[:, None, 0] - colours[:, 0]), contrasts) > _LIGHTER


def hidden_edges(patches: Patches, filled: Array) -> Array:
    """Lines between filled patches that differ much."""
    is_strong = is_much_lighter(patches.colours, patches.contrasts)
    is_attached = patches.areas[:, None] < _ATTACHED * patches.areas
    is_strong |= (is_attached | is_attached.T) & (patches.contrasts > _OTHER_HUE)
    is_hidden = is_strong & filled[:, None] & filled & (patches.lengths > _SHORTEST * patches.size)
    labels, radius = patches.labels, _WIDTH * patches.size / 2
    if not is_hidden.any():
        return np.zeros(labels.shape, bool)
    broad = masks.grown(
        masks.is_level(labels, _BROAD_WIDTH * patches.size / 2) & (labels > 0),
        _BROAD_WIDTH * patches.size / 2 + 2,
    )
    is_broad = masks.areas_of(labels, broad) > _BROAD * patches.areas
    is_hidden &= is_broad[:, None] & is_broad
    edges = np.zeros(labels.shape, bool)
    edges[1:] = is_hidden[labels[1:], labels[:-1]]
    edges[:, 1:] |= is_hidden[labels[:, 1:], labels[:, :-1]]
    return masks.grown(edges, radius)


def affordable(lines: Array, labels: Array, size: int) -> Array:
    """The longest that fit in the budget beside the edges between the labels, less hatching."""
    if not lines.any():
        return lines
    width = _WIDTH * size
    hatching = masks.opened(masks.closed(lines, width / 3), _CROWDED * width)
    parts = masks.parts_of(lines & ~masks.grown(hatching, width / 2))
    lengths, extents = masks.areas_of(parts) / width, masks.extents_of(parts)
    is_scrap = masks.areas_of(parts, masks.grown(hatching, width / 2 + 2)) > 0
    extents[is_scrap & (extents < _SCRAP * size)] = 0
    # An edge has a pixel on either side, and a line has two edges.
    edges = np.count_nonzero(~masks.is_level(labels, 1)) / 2
    is_kept, left = (
        np.zeros(len(lengths), bool),
        min(_BUDGET * size, (_ALL_EDGES * size - edges) / 2),
    )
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
    labels, width = patches.labels, _WIDTH * patches.size
    if not is_open.any():
        return np.zeros(labels.shape, bool)
    return is_open.take(labels) & masks.grown(labels == 0, width)
