"""Work on arrays of pixels: growing, shrinking, and connected parts.

A mask is an array of booleans. In an array of labels, 0 is the paper.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator

import numpy as np
import shapely

from .arrays import Indices, Labels, Mask, Numbers
from .raster import Raster

Window = tuple[slice, slice]

_NEARLY_ALL = 0.98
"""The share of its box that a rectangle covers, if a pixel along its edges is missing."""

_DIAGONAL_SHARE = 0.42
"""Of the steps of growth, those that are also diagonal. It makes the octagon regular."""


def _stepped(values: Numbers, step: int, pick: Callable[..., Numbers]) -> Numbers:
    """Each value against its neighbours, which in some steps include the diagonal ones."""
    result = values.copy()
    pick(result[1:], values[:-1], out=result[1:])
    pick(result[:-1], values[1:], out=result[:-1])
    if round((step + 1) * _DIAGONAL_SHARE) > round(step * _DIAGONAL_SHARE):
        values = result.copy()
    pick(result[:, 1:], values[:, :-1], out=result[:, 1:])
    pick(result[:, :-1], values[:, 1:], out=result[:, :-1])
    return result


def grown(values: Numbers, radius: float) -> Numbers:
    """The greatest value within the radius of each pixel."""
    for step in range(round(radius)):
        values = _stepped(values, step, np.maximum)
    return values


def shrunk(values: Numbers, radius: float) -> Numbers:
    """The least value within the radius of each pixel."""
    for step in range(round(radius)):
        values = _stepped(values, step, np.minimum)
    return values


def shrinking(mask: Mask) -> Iterator[Mask]:
    """The mask, shrunk by 1, 2, 3 and so on, until nothing is left or nothing changes."""
    for step in range(max(mask.shape)):
        mask = _stepped(mask, step, np.minimum)
        yield mask
        if not mask.any():
            return


def opened(values: Numbers, radius: float) -> Numbers:
    """The values, less the peaks that are thinner than twice the radius."""
    return grown(shrunk(values, radius), radius)


def closed(values: Numbers, radius: float) -> Numbers:
    """The values, with the gaps filled that are narrower than twice the radius."""
    return shrunk(grown(values, radius), radius)


def rim(mask: Mask, width: int = 1) -> Mask:
    """A mask's outermost pixels, also where it meets the edge of the array."""
    return mask & ~shrunk(np.pad(mask, 1), width)[1:-1, 1:-1]


def is_level(labels: Labels, radius: float) -> Mask:
    """Where there is only one label within the radius."""
    return grown(labels, radius) == shrunk(labels, radius)


def parts_of(labels: Labels) -> Labels:
    """Numbers from 1 for the connected parts of each label, or of a mask."""
    starts = np.ones(labels.shape, bool)
    starts[:, 1:] = labels[:, 1:] != labels[:, :-1]
    firsts, width = np.flatnonzero(starts), labels.shape[1]
    is_link = (labels[1:] == labels[:-1]) & (starts[1:] | starts[:-1]) & (labels[1:] != 0)
    links = np.flatnonzero(is_link)
    above, below = (np.searchsorted(firsts, at, "right") - 1 for at in (links, links + width))
    roots = _roots(len(firsts), above, below)
    is_marked = labels.ravel()[firsts] != 0
    numbers = np.cumsum((roots == np.arange(len(roots))) & is_marked)[roots] * is_marked
    lengths = np.diff(firsts, append=labels.size)
    return np.repeat(numbers.astype(np.int32), lengths).reshape(labels.shape)


def all_parts_of(labels: Labels) -> Labels:
    """Numbers from 0 for the connected parts of each label, the paper's included."""
    return parts_of(labels.astype(np.uint8) + 1) - 1


def _roots(count: int, one: Indices, other: Indices) -> Indices:
    """For each item, the lowest that the pairs connect it with."""
    roots = np.arange(count)
    while (is_apart := roots[one] != roots[other]).any():
        one, other = one[is_apart], other[is_apart]
        roots[np.maximum(roots[one], roots[other])] = np.minimum(roots[one], roots[other])
        while (roots != (further := roots[roots])).any():
            roots = further
    return roots


def areas_of(parts: Labels, within: Mask | None = None) -> Indices:
    """The pixels of each part, or those of them in a mask. Part 0 has none."""
    chosen = parts[parts > 0 if within is None else within & (parts > 0)]
    return np.bincount(chosen, minlength=int(parts.max()) + 1)


def extents_of(parts: Labels) -> Indices:
    """The longer side of the box round each part."""
    rows, columns = np.nonzero(rim(parts > 0))
    owners, count = parts[rows, columns], int(parts.max()) + 1
    extents = np.zeros(count, int)
    for places in (rows, columns):
        low, high = np.full(count, max(parts.shape)), np.zeros(count, int)
        np.minimum.at(low, owners, places)
        np.maximum.at(high, owners, places + 1)
        extents = np.maximum(extents, high - low)
    return extents


def touching(mask: Mask, other: Mask) -> Mask:
    """The parts of the mask that have a pixel in the other."""
    parts = parts_of(mask)
    return (areas_of(parts, other) > 0).take(parts)


def largest_part(mask: Mask) -> Mask:
    parts = parts_of(mask)
    return mask & (parts == areas_of(parts).argmax())


def without_holes(mask: Mask) -> Mask:
    gaps = parts_of(~np.pad(mask, 1))
    return (gaps != gaps[0, 0])[1:-1, 1:-1]


def window_of(mask: Mask) -> Window:
    """The smallest window that holds a mask that is not empty."""
    rows, columns = np.flatnonzero(mask.any(axis=1)), np.flatnonzero(mask.any(axis=0))
    return slice(int(rows[0]), int(rows[-1]) + 1), slice(int(columns[0]), int(columns[-1]) + 1)


def size_of(mask: Mask) -> int:
    """The longer side of the box round a mask."""
    return max(mask[window_of(mask)].shape) if mask.any() else 0


def is_rectangle(mask: Mask) -> bool:
    """Whether a mask is an upright rectangle with sharp corners."""
    box = mask[window_of(mask)]
    inset = min(1, (min(box.shape) - 1) // 2)
    corners = box[np.ix_([inset, -1 - inset], [inset, -1 - inset])]
    return bool(box.mean() > _NEARLY_ALL and corners.all())


def hull_of(mask: Mask) -> shapely.Polygon:
    """The convex hull of the pixels of a mask that is not empty."""
    rows = np.flatnonzero(mask.any(axis=1))
    left, right = mask[rows].argmax(axis=1), mask.shape[1] - mask[rows, ::-1].argmax(axis=1)
    corners = np.c_[np.r_[left, right, left, right], np.r_[rows, rows, rows + 1, rows + 1]]
    return shapely.Polygon(shapely.LineString(corners).convex_hull)


def mask_of(polygon: shapely.Polygon, shape: tuple[int, ...]) -> Mask:
    """The pixels whose centres lie in the polygon."""
    return Raster(np.zeros(shape, np.uint8), origin=0j, pixel=1).mask_of(polygon)


def nearest(known: Mask, wanted: Mask, reach: float) -> Indices:
    """For each wanted pixel, the flat index of the nearest known one by way of wanted pixels.

    Other pixels, and those out of reach, get their own. None may lie on the array's edge.
    """
    width = known.shape[1]
    origins, is_pending = np.arange(known.size, dtype=np.int32), (wanted & ~known).ravel()
    front = np.flatnonzero(known & grown(wanted & ~known, 1))
    for _ in range(round(reach)):
        reached = []
        for offset in (1, -1, width, -width):
            givers = front[is_pending[front + offset]]
            origins[givers + offset] = origins[givers]
            is_pending[givers + offset] = False
            reached.append(givers + offset)
        if not len(front := np.concatenate(reached)):
            break
    return origins.reshape(known.shape)


def spread(values: Numbers, is_kept: Mask) -> Numbers:
    """Colours, where each pixel that is not kept has that of the nearest one that is."""
    origins = filled_in(np.arange(is_kept.size).reshape(is_kept.shape), is_kept)
    return values.reshape(is_kept.size, -1)[origins]


def filled_in(labels: Labels, is_kept: Mask) -> Labels:
    """The labels, where each pixel that is not kept has that of the nearest one that is."""
    if is_kept.all():
        return labels
    origins = nearest(np.pad(is_kept, 1), np.pad(~is_kept, 1), sum(labels.shape))
    return np.pad(labels, 1).take(origins)[1:-1, 1:-1]
