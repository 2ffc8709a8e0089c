"""Lines that bring back edges which the choice of colours hides: a mouth, a door, a wing.

Lengths are shares of the figure's size.
"""

from __future__ import annotations

import numpy as np

from ...geometry import masks
from ...geometry.arrays import Flags, Labels, Mask
from .patches import SMALLEST, Patches
from .penwork import Penwork

WIDTH = 0.028  # of a line as it is drawn: a row of cells
_SHORTEST = 0.09  # length: a shorter line is not missed
_ALL_EDGES = 11.0  # length of edge that a usual puzzle holds: lines get what the patches leave
_OUTLINES = 0.8 * _ALL_EDGES  # length of edge that whole outlines may take of that
_MOST_COVERED = 0.3  # share of the figure that they may cover, lest its colours be lost
_MANY_LINES = 2.6  # length of all lines, beyond which only the main ones are drawn
_MAIN_WALLS = 0.8 * _MANY_LINES  # length of those, which leaves some for eyes and the like
_MOST_ROOMS = 14  # between which the main lines run: more would be smaller than a few cells
_HATCHING = 1.45  # widths of a line: lines that merge into a broader band are hatching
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
    cores = masks.shrunk(penwork.lines, max(0, min(penwork.width / 4, penwork.width / 2 - 2)))
    middles = cores & masks.shrunk(inner, penwork.width / 4)
    # A line runs on to the edge that it ends on, and so is whole.
    beside = body & masks.is_level(labels + body, penwork.width / 2 + 1)
    ends = masks.nearest(middles, cores & beside, clearance + penwork.width)
    middles = middles.take(ends)
    widening = max(penwork.width / 4, (WIDTH * size - penwork.width / 2) / 2)
    lines = masks.grown(middles, widening)
    if lines.sum() <= _MANY_LINES * WIDTH * size**2:
        return lines
    walls = _main_walls(penwork, lines, size)
    if not walls.any():
        return lines
    # What stands free in a room, as an eye does, is kept beside the walls.
    is_free = ~masks.touching(lines, masks.grown(walls, 1) | ~masks.shrunk(inner, 2))
    return masks.grown(walls & inner, WIDTH * size / 2) | (lines & is_free)


def whole_outlines(penwork: Penwork, patches: Patches) -> Mask:
    """All the lines of a plain cartoon, each as wide as a cell; or none, if that is too much."""
    size, body = patches.size, patches.labels > 0
    lines = masks.grown(penwork.lines, max(0, WIDTH * size - penwork.width) / 2)
    is_all_round = lines[masks.rim(body)].mean() > 1 - _MOST_COVERED
    has_room = lines[body].mean() < _MOST_COVERED and masks.rim(lines).sum() < _OUTLINES * size
    return lines & (is_all_round and has_room)


def _main_walls(penwork: Penwork, lines: Mask, size: int) -> Mask:
    """The middles of the lines between the largest rooms into which lines part the body."""
    rooms = masks.parts_of(penwork.body & ~masks.grown(penwork.lines, WIDTH * size / 3))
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


def hidden_marks(penwork: Penwork, labels: Labels, patches: Patches) -> Mask:
    """The short strokes that stand free and do not show yet, as eyes do. Many are only texture."""
    size, body = patches.size, patches.labels > 0
    parts = masks.parts_of(masks.grown(penwork.ink, 1))
    extents = masks.extents_of(parts) - 2
    is_mark = (extents > SMALLEST * size) & (extents < _SHORTEST * size)
    if 0 < is_mark.sum() <= _MOST_ROOMS:
        is_plain = body & masks.is_level(labels + body, WIDTH * size / 3)
        is_mark &= masks.areas_of(parts, ~is_plain) == 0
        return masks.without_holes(masks.grown(is_mark.take(parts), SMALLEST * size / 3))
    return np.zeros(labels.shape, bool)


def between(patches: Patches, is_drawn: Flags) -> Mask:
    """Lines along the edges of these pairs of patches."""
    labels, radius = patches.labels, WIDTH * patches.size / 2
    if not is_drawn.any():
        return np.zeros(labels.shape, bool)
    edges = np.zeros(labels.shape, bool)
    edges[1:] = is_drawn[labels[1:], labels[:-1]]
    edges[:, 1:] |= is_drawn[labels[:, 1:], labels[:, :-1]]
    return masks.grown(edges, radius)


def affordable(lines: Mask, labels: Labels, size: int) -> Mask:
    """The longest lines that a puzzle can hold beside the edges of the labels, less hatching."""
    if not lines.any():
        return lines
    width = WIDTH * size
    hatching = masks.opened(masks.closed(lines, width / 3), _HATCHING * width)
    patches = masks.parts_of(hatching)
    # Two lines that meet at a sharp angle are as broad, but not for long.
    hatching &= (masks.areas_of(patches) > (_SHORTEST * size) ** 2).take(patches)
    parts = masks.parts_of(lines & ~masks.grown(hatching, width / 2))
    lengths, extents = masks.areas_of(parts) / width, masks.extents_of(parts)
    # An edge has a pixel on either side, and a line has two edges.
    edges = np.count_nonzero(~masks.is_level(labels, 1)) / 2
    is_kept, left = np.zeros(len(lengths), bool), (_ALL_EDGES * size - edges) / 2
    for part in np.argsort(-extents, kind="stable"):
        if extents[part] > _SHORTEST * size and lengths[part] <= left:
            is_kept[part], left = True, left - lengths[part]
    return is_kept.take(parts)


def with_windows(lines: Mask, labels: Labels, size: int) -> Mask:
    """The lines, with each small ring made a hole, which takes fewer cells."""
    if not lines.any():
        return lines
    rooms = masks.parts_of(masks.without_holes(lines) & ~lines)
    areas = masks.areas_of(rooms)
    is_window = (areas < _WINDOW * np.count_nonzero(labels)) & (areas > 0)
    is_window &= masks.areas_of(rooms, labels == 0) == 0
    groups = masks.parts_of(lines | (rooms > 0))
    # Where rooms lie side by side, the lines between them are the picture.
    owners = np.zeros(len(areas), int)
    owners[rooms] = groups
    is_window &= np.bincount(owners[1:], minlength=groups.max() + 1)[owners] == 1
    windows = is_window.take(rooms)
    # The hole ends in the middle of its ring.
    has_window = masks.areas_of(groups, windows) > 0
    is_ring = has_window & (masks.areas_of(groups, ~masks.grown(windows, 3 * WIDTH * size)) == 0)
    return (lines & ~is_ring.take(groups)) | masks.grown(windows, WIDTH * size / 2)


def rims(patches: Patches, is_empty: Flags) -> Mask:
    """Lines along the silhouette where it passes a broad patch that is left empty."""
    is_open = is_empty & (patches.lengths[0] > _SHORTEST * patches.size)
    is_open[0] = False
    labels, width = patches.labels, WIDTH * patches.size
    if not is_open.any():
        return np.zeros(labels.shape, bool)
    return is_open.take(labels) & masks.grown(labels == 0, width)
