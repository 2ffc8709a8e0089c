"""Fill rings and regions with pixels, row by row. All coordinates are in pixels."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from .arrays import Indices, Mask, Numbers, Points
from .polyline import coordinates, ranges
from .regions import polygons_of

_MOST_CROSSINGS = 1_000_000  # of edges with rows, in one batch: it bounds the memory


def filled(rings: Sequence[Points], shape: tuple[int, ...]) -> Mask:
    """The pixels whose centres the rings wind round an odd number of times."""
    height, width = shape
    crossed = np.zeros(height * (width + 1), np.int16)
    for rows, xs in _crossings(rings, height):
        np.add.at(crossed, rows * (width + 1) + _first_beyond(xs, width), np.int16(1))
    changes = np.flatnonzero(crossed & 1)
    is_inside = np.arange(len(changes) + 1) % 2 == 1
    lengths = np.diff(changes, prepend=0, append=crossed.size)
    return np.repeat(is_inside, lengths).reshape(height, width + 1)[:, :width]


def covered(region: BaseGeometry, shape: tuple[int, ...], origin: complex, pixel: float) -> Mask:
    """The pixels whose centres lie in a region, which is in the units of `origin` and `pixel`."""
    rings = shapely.get_rings(np.array(polygons_of(region), object))
    return filled([(coordinates(ring) - origin) / pixel for ring in rings], shape)


def _edges_of(rings: Sequence[Points]) -> tuple[Points, Points]:
    """The starts and the ends of all edges, with one that closes each ring."""
    starts = np.concatenate(rings)
    ends = np.cumsum([len(ring) for ring in rings])
    following = np.arange(1, len(starts) + 1)
    following[ends - 1] = np.append(0, ends[:-1])
    return starts, starts[following]


def _crossings(rings: Sequence[Points], height: int) -> Iterator[tuple[Indices, Numbers]]:
    """Where the edges cross the middles of the rows: the row, and x."""
    if not rings:
        return
    starts, stops = _edges_of(rings)
    one, other = _first_beyond(starts.imag, height), _first_beyond(stops.imag, height)
    first, counts = np.minimum(one, other), np.abs(one - other)
    batches = 1 + counts.sum() // _MOST_CROSSINGS
    for batch in np.array_split(np.flatnonzero(counts), batches):
        edge, rows = np.repeat(batch, counts[batch]), ranges(first[batch], counts[batch])
        start, step = starts[edge], stops[edge] - starts[edge]
        xs = start.real + (rows + 0.5 - start.imag) * step.real / step.imag
        yield rows, xs


def _first_beyond(places: Numbers, count: int) -> Indices:
    """The first of so many rows or columns whose middle is not before each place."""
    return np.clip(np.ceil(places - 0.5), 0, count).astype(int)
