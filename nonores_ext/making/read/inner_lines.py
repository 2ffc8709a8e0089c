"""Lines that bring back edges which the choice of colours hides: a mouth, a door, a wing.

Lengths are shares of the figure's size.
"""

from __future__ import annotations

import numpy as np

from ...geometry import masks
from ...geometry.arrays import Flags, Labels, Mask
from .patches import Patches
from .penwork import Penwork

_WIDTH = 0.028  # of a line as it is drawn: a row of cells
_SHORTEST = 0.09  # length: a shorter line is not missed
_ALL_EDGES = 11.0  # length of edge that a usual puzzle holds: lines get what the patches leave
_MANY_LINES = 2.6  # length of all lines, beyond which only the main ones are drawn
_MAIN_WALLS = 0.8 * _MANY_LINES  # length of those, which leaves some for eyes and the like
_MOST_ROOMS = 14  # between which the main lines run: more would be smaller than a few cells
_HATCHING = 1.45  # widths of a line: lines that merge into a broader band are hatching
_SCRAP = 0.25  # length: a shorter line that leads into hatching is a part of it
_LIGHTER = 17.0  # difference in lightness at which two filled patches get a line between them
_OTHER_HUE = 45.0  # contrast at which they do too, if one is attached to the other, as a leaf is
_ATTACHED = 0.55  # share of the other's area: panels of a like size are only a pattern
_BROAD = 1.5 * _WIDTH  # mean width of a patch that can give up half a line and still hold cells
_WINDOW = 0.06  # share of the filled area: a larger room would be missed as a hole
_CLEARANCE = 0.035  # from an edge: a nearer line leaves no room for a cell between them
_PAST_PENWORK = 0.85  # widths of the line along an edge, which is not to be drawn again


def hidden_penwork(penwork: Penwork, labels: Labels, patches: Patches) -> Mask:
    """The drawn lines that have the same label on both sides, and are not close to an edge."""
    if not penwork.lines.any():
        return np.zeros(labels.shape, bool)
    size, body = patches.size, patches.labels > 0
    clearance = max(_PAST_PENWORK * penwork.width + 2, _CLEARANCE * size)
    inner = body & masks.is_level(labels + body, clearance)
    middles = masks.shrunk(penwork.lines, max(0, min(penwork.width / 4, penwork.width / 2 - 2)))
    middles = middles & masks.shrunk(inner, penwork.width / 4)
    widening = max(penwork.width / 4, (_WIDTH * size - penwork.width / 2) / 2)
    lines = masks.grown(middles, widening)
    if lines.sum() <= _MANY_LINES * _WIDTH * size**2:
        return lines
    walls = _main_walls(penwork, lines, size)
    if not walls.any():
        return lines
    # What stands free in a room, as an eye does, is kept beside the walls.
    is_free = ~masks.touching(lines, masks.grown(walls, 1) | ~masks.shrunk(inner, 2))
    return masks.grown(walls & inner, _WIDTH * size / 2) | (lines & is_free)


def _main_walls(penwork: Penwork, lines: Mask, size: int) -> Mask:
    """The middles of the lines between the largest rooms into which lines part the body."""
    rooms = masks.parts_of(penwork.body & ~masks.grown(penwork.lines, _WIDTH * size / 3))
    areas = masks.areas_of(rooms)
    largest = np.argsort(-areas, kind="stable")[:_MOST_ROOMS]
    largest = largest[areas[largest] > (_SHORTEST * size) ** 2 / 2]
    ranks = np.zeros(len(areas), np.uint8)
    ranks[largest] = 1 + np.arange(len(largest))
    rooms = ranks.take(rooms)
    rooms = rooms.ravel().take(masks.nearest(rooms > 0, penwork.body, _SHORTEST * size))
    low, high = masks.shrunk(rooms, 1), masks.grown(rooms, 1)
    is_wall = (low > 0) & (low == rooms) & (high > rooms) & lines
    lengths = np.cumsum(np.bincount(high[is_wall], minlength=1))
    return is_wall & (high < np.searchsorted(lengths, _MAIN_WALLS * size))


def hidden_edges(patches: Patches, filled: Flags) -> Mask:
    """Lines between filled patches that differ much."""
    lightness = patches.colours[:, 0]
    is_strong = np.minimum(abs(lightness[:, None] - lightness), patches.contrasts) > _LIGHTER
    is_attached = patches.areas[:, None] < _ATTACHED * patches.areas
    is_strong |= (is_attached | is_attached.T) & (patches.contrasts > _OTHER_HUE)
    has_room = filled & (patches.widths > _BROAD)
    is_long = patches.lengths > _SHORTEST * patches.size
    is_hidden = is_strong & is_long & has_room[:, None] & has_room
    labels, radius = patches.labels, _WIDTH * patches.size / 2
    if not is_hidden.any():
        return np.zeros(labels.shape, bool)
    edges = np.zeros(labels.shape, bool)
    edges[1:] = is_hidden[labels[1:], labels[:-1]]
    edges[:, 1:] |= is_hidden[labels[:, 1:], labels[:, :-1]]
    return masks.grown(edges, radius)


def affordable(lines: Mask, labels: Labels, size: int) -> Mask:
    """The longest lines that a puzzle can hold beside the edges of the labels, less hatching."""
    if not lines.any():
        return lines
    width = _WIDTH * size
    hatching = masks.opened(masks.closed(lines, width / 3), _HATCHING * width)
    parts = masks.parts_of(lines & ~masks.grown(hatching, width / 2))
    lengths, extents = masks.areas_of(parts) / width, masks.extents_of(parts)
    is_scrap = masks.areas_of(parts, masks.grown(hatching, width / 2 + 2)) > 0
    extents[is_scrap & (extents < _SCRAP * size)] = 0
    # An edge has a pixel on either side, and a line has two edges.
    edges = np.count_nonzero(~masks.is_level(labels, 1)) / 2
    is_kept, left = np.zeros(len(lengths), bool), (_ALL_EDGES * size - edges) / 2
    for part in np.argsort(-extents, kind="stable"):
        if extents[part] > _SHORTEST * size and lengths[part] <= left:
            is_kept[part], left = True, left - lengths[part]
    return is_kept.take(parts)


def windows(lines: Mask, labels: Labels) -> Mask:
    """The small, plain areas within rings of lines, which take fewer cells as holes."""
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


def rims(patches: Patches, is_empty: Flags) -> Mask:
    """Lines along the silhouette where it passes a broad patch that is left empty."""
    is_open = is_empty & (patches.lengths[0] > _SHORTEST * patches.size)
    is_open[0] = False
    labels, width = patches.labels, _WIDTH * patches.size
    if not is_open.any():
        return np.zeros(labels.shape, bool)
    return is_open.take(labels) & masks.grown(labels == 0, width)
