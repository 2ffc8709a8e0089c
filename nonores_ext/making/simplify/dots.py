"""Dots, such as eyes, which are often smaller than a cell and tell more than anything else."""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import islice

import numpy as np

from ...geometry import masks
from ...geometry.arrays import Indices, Labels
from ...geometry.raster import Raster

FEW_DOTS = 6  # any puzzle has room for two eyes, a nose and some buttons
CELL_AREA = 9.0  # square hundredths: the least that makes a good cell
THINNEST = 2.4  # hundredths: the narrowest part or gap that is a legible cell with room to spare
LARGEST_DOT = 80.0  # square hundredths: a disc that is about two usual cells wide

_SPECK = 0.8  # square hundredths: a smaller part is not seen in the source
_CRUMB = 2 * _SPECK  # likewise on the paper round the figure, where it is seldom an eye
_SLIT = 3.0  # times its width: a longer hole is a crack, and not worth a wall
_ALIKE = 0.7  # share of another dot's area that is the same kind: pixels make equal ones differ
_CURVES_PER_DOT = 2.5  # each dot takes one and a half curves, and the outline needs the rest


def room_for_dots(curves: int) -> int:
    """How many small dots a puzzle of so many curves can hold."""
    return max(FEW_DOTS, int(curves / _CURVES_PER_DOT))


def with_dots_enlarged(source: Raster, thickened: Labels, most: int) -> Labels:
    """The thickened labels, with the most telling parts that are too small grown to a cell's area.

    A part may be too small only since the lines round it were thickened, as a letter's hole is.
    It keeps a wall round it, which grows outwards if need be.
    """
    parts, pixel = masks.all_parts_of(source.labels), source.pixel
    areas = np.bincount(parts.ravel()) * pixel**2
    left = np.bincount(parts.ravel(), (thickened == source.labels).ravel()) * pixel**2
    is_outside = masks.areas_of(parts, masks.grown(parts == 0, 1)) > 0
    is_enclosed = np.isin(np.arange(len(areas)), _dots_among(parts, pixel)) & ~is_outside
    is_small = np.where(is_enclosed, left, areas) < CELL_AREA
    dots = np.flatnonzero((areas > np.where(is_outside, _CRUMB, _SPECK)) & is_small)
    enlarged = thickened.copy()
    for dot in islice(most_telling_first(parts, dots), most):
        mask = parts == dot
        growth = math.sqrt(CELL_AREA / math.pi) - math.sqrt(areas[dot] / math.pi)
        grown = masks.grown(mask, math.ceil(growth / pixel))
        if is_enclosed[dot] and masks.size_of(mask) ** 2 < _SLIT * mask.sum():
            wall = masks.grown(grown, THINNEST / pixel) & (parts == 0)
            enlarged[wall] = source.labels[masks.grown(mask, 1) & ~mask].max()
        enlarged[grown] = source.labels[mask][0]
    return enlarged


def count_dots(raster: Raster) -> int:
    """The number of small parts that each lie within one other part."""
    return len(_dots_among(masks.all_parts_of(raster.labels), raster.pixel))


def with_fewer_dots(raster: Raster, most: int) -> Raster:
    """The picture with its least telling dots given to the parts round them."""
    parts = masks.all_parts_of(raster.labels)
    surplus = list(most_telling_first(parts, _dots_among(parts, raster.pixel)))[most:]
    labels = masks.filled_in(raster.labels, ~np.isin(parts, surplus))
    return Raster(labels, raster.origin, raster.pixel)


def most_telling_first(parts: Labels, dots: Indices) -> Iterator[int]:
    """The order in which to keep these parts, where not all can be kept.

    The largest come first, as eyes do before freckles. Of those that are alike, the next is the one
    that is furthest from all before it, so that a pattern is thinned out evenly.
    """
    rows, columns = np.nonzero(np.isin(parts, dots))
    owners = parts[rows, columns]
    areas, xs, ys = (np.bincount(owners, weights)[dots] for weights in (None, columns, rows))
    centres, room = (xs + 1j * ys) / areas, np.full(len(dots), np.inf)
    for _ in dots:
        chosen = np.where(areas >= _ALIKE * areas.max(), room, -1).argmax()
        yield int(dots[chosen])
        areas[chosen] = 0
        room = np.minimum(room, abs(centres - centres[chosen]))


def _dots_among(parts: Labels, pixel: float) -> Indices:
    areas = np.bincount(parts.ravel()) * pixel**2
    is_beside = np.zeros((len(areas), len(areas)), bool)
    for one, other in ((parts[1:], parts[:-1]), (parts[:, 1:], parts[:, :-1])):
        is_edge = one != other
        is_beside[one[is_edge], other[is_edge]] = True
    neighbours = (is_beside | is_beside.T).sum(axis=1)
    return np.flatnonzero((areas < LARGEST_DOT) & (neighbours == 1))
