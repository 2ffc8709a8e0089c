"""A picture with only the details that cells can hold."""

from __future__ import annotations

import math
from dataclasses import replace
from itertools import islice

import numpy as np

from ...geometry.masks import all_parts_of
from ...geometry.raster import Raster, dilated, opened_by_disc
from ...geometry.shapes import Array
from ..values.dot_order import most_telling_first

PIXEL = 0.25
"""Fine enough that its steps are lost in the fit of an arc."""

_THINNEST = 2.4
"""The narrowest part or gap that can be a legible cell with room to spare."""

_VANISHING = 2.0
"""A part that is narrower than this, and is not thickened, goes."""

_LINE_LENGTH = 6.0
"""A part that is too thin, but as long as this, is a stem, a leg or a mouth: it is thickened."""

_HAIRLINE, _CRACK = 0.25, 0.55
"""The mean widths below which a coloured line, and an empty one, are flaws and not lines."""

_SPECK, _DOT = 1.6, 8.0
"""A part with less than the first area goes. Any other is enlarged to the second, for a cell."""

FEW_DOTS = 6
"""Any puzzle has room for so many: two eyes, a nose and some buttons."""

_LARGEST_DOT = 80.0
"""The area of a disc that is about two cells wide."""

_TIP = 1.0
"""How much of a corner's tip grows back after the narrow parts are taken away."""


def simplify_picture(raster: Raster, coarseness: float = 1.0, enlarged: int = FEW_DOTS) -> Raster:
    """Thin lines are thickened, and up to so many dots are `enlarged`.

    What is still too narrow or too small goes to its neighbours. The greater the `coarseness`, the
    more that is.
    """
    labels = _with_lines_thickened(raster.labels, coarseness)
    labels = _with_dots_enlarged(labels, coarseness, enlarged)
    is_kept = np.zeros(labels.shape, bool)
    for label in np.unique(labels).tolist():
        mask = labels == label
        # Closing a gap joins two parts, and so saves more outline than dropping a part would.
        width = _VANISHING * coarseness if label == 0 else _VANISHING
        is_kept |= mask & dilated(opened_by_disc(mask, width / 2 / PIXEL), _TIP / PIXEL / 2)
    labels = _filled_in(labels, is_kept)
    patches = all_parts_of(labels)
    is_large = np.bincount(patches.ravel()) * PIXEL**2 > _DOT / 2 * coarseness
    return replace(raster, labels=_filled_in(labels, is_large[patches]))


def count_dots(raster: Raster) -> int:
    """Of the small parts that each lie within one other part."""
    return len(_dots_among(all_parts_of(raster.labels)))


def with_fewer_dots(raster: Raster, most: int) -> Raster:
    """The least telling go to the parts round them."""
    patches = all_parts_of(raster.labels)
    surplus = list(most_telling_first(patches, _dots_among(patches)))[most:]
    return replace(raster, labels=_filled_in(raster.labels, ~np.isin(patches, surplus)))


def _dots_among(patches: Array) -> Array:
    areas = np.bincount(patches.ravel()) * PIXEL**2
    is_beside = np.zeros((len(areas), len(areas)), bool)
    for one, other in ((patches[1:], patches[:-1]), (patches[:, 1:], patches[:, :-1])):
        is_edge = one != other
        is_beside[one[is_edge], other[is_edge]] = True
    neighbours = (is_beside | is_beside.T).sum(axis=1)
    return np.flatnonzero((areas < _LARGEST_DOT) & (neighbours == 1))


def _with_lines_thickened(labels: Array, coarseness: float) -> Array:
    """Empty lines first, so that a coloured one beside them is not eaten away."""
    thickened = labels.copy()
    for label in np.unique(labels).tolist():
        mask = labels == label
        thin = mask & ~dilated(opened_by_disc(mask, _THINNEST / 2 / PIXEL), 1.5)
        if not thin.any():
            continue
        patches = all_parts_of(thin)
        rim = thin & dilated(~thin, 1)
        areas = np.bincount(patches[thin], minlength=patches.max() + 1) * PIXEL**2
        lengths = np.bincount(patches[rim], minlength=len(areas)) * PIXEL / 2
        widths = areas / np.maximum(lengths, PIXEL)
        is_line = (lengths > _LINE_LENGTH * coarseness) & (
            widths > (_HAIRLINE if label else _CRACK)
        )
        growth = np.ceil((_THINNEST - widths) / 2 / PIXEL)
        for pixels in np.unique(growth[is_line]).tolist():
            thickened[dilated((is_line & (growth == pixels))[patches], max(1, pixels))] = label
    return thickened


def _with_dots_enlarged(labels: Array, coarseness: float, most: int) -> Array:
    patches = all_parts_of(labels)
    areas = np.bincount(patches.ravel()) * PIXEL**2
    dots = np.flatnonzero((areas > _SPECK * coarseness) & (areas < _DOT))
    enlarged = labels.copy()
    for dot in islice(most_telling_first(patches, dots), most):
        mask = patches == dot
        growth = math.sqrt(_DOT / math.pi) - math.sqrt(areas[dot] / math.pi)
        enlarged[dilated(mask, growth / PIXEL + 0.5)] = labels[mask][0]
    return enlarged


def _filled_in(labels: Array, is_kept: Array) -> Array:
    """The pixels that are not kept take the label of the nearest one that is."""
    labels, is_kept = labels.copy(), is_kept.copy()
    height, width = labels.shape
    rows, columns = np.nonzero(~is_kept)
    while len(rows) and is_kept.any():
        is_open = np.ones(len(rows), bool)
        for down, right in ((0, 1), (0, -1), (1, 0), (-1, 0)):
            beside = np.clip(rows + down, 0, height - 1), np.clip(columns + right, 0, width - 1)
            taken = is_open & is_kept[beside]
            labels[rows[taken], columns[taken]] = labels[beside][taken]
            is_open &= ~taken
        is_kept[rows[~is_open], columns[~is_open]] = True
        rows, columns = rows[is_open], columns[is_open]
    return labels
