"""A picture with only the details that cells can hold."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...geometry import masks
from ...geometry.arrays import Labels, Mask
from ...geometry.raster import Raster
from .dots import CELL_AREA, FEW_DOTS, THINNEST, with_dots_enlarged

PIXEL = 0.25  # hundredths: so fine that its steps are lost in the fit of an arc

_VANISHING = 2.0  # hundredths: a narrower part goes, unless it has been thickened
_LINE_LENGTH = 6.0  # hundredths: a thin part as long as this is a stem, a leg or a mouth
_CRACK = 0.55  # hundredths of mean width: a thinner empty line is a gap between two fills
_TIP = 2  # pixels of a corner's tip that belong to the broad part behind it


def simplify_picture(raster: Raster, coarseness: float = 1.0, enlarged: int = FEW_DOTS) -> Raster:
    """Thicken thin lines, enlarge so many dots, and drop what is still too narrow or too small.

    The greater the `coarseness`, the more is dropped. Its neighbours take its place.
    """
    thickened = replace(raster, labels=_with_lines_thickened(raster.labels, coarseness))
    labels = with_dots_enlarged(raster, thickened.labels, enlarged)
    labels = _without_narrow_parts(labels, coarseness)
    return replace(raster, labels=_without_small_parts(labels, coarseness))


def _with_lines_thickened(labels: Labels, coarseness: float) -> Labels:
    thickened = labels.copy()
    # Empty lines come first, so that a coloured one beside them is not eaten away.
    for label in _labels_in(labels):
        mask = labels == label
        thin = mask & ~_broad(mask, THINNEST)
        parts = masks.parts_of(thin)
        lengths = masks.areas_of(parts, masks.rim(thin)) * PIXEL / 2
        widths = masks.areas_of(parts) * PIXEL**2 / np.maximum(lengths, PIXEL)
        is_line = lengths > _LINE_LENGTH * coarseness
        if label == 0:
            is_line &= widths > _CRACK
        growth = np.ceil((THINNEST - widths) / 2 / PIXEL).clip(min=1)
        for pixels in np.unique(growth[is_line]).tolist():
            thickened[masks.grown((is_line & (growth == pixels)).take(parts), pixels)] = label
    return thickened


def _without_narrow_parts(labels: Labels, coarseness: float) -> Labels:
    is_kept = np.zeros(labels.shape, bool)
    for label in _labels_in(labels):
        # Closing a gap joins two parts, and so saves more edge than dropping a part would.
        width = _VANISHING * coarseness if label == 0 else _VANISHING
        is_kept |= _broad(labels == label, width)
    return masks.filled_in(labels, is_kept)


def _without_small_parts(labels: Labels, coarseness: float) -> Labels:
    parts = masks.all_parts_of(labels)
    is_large = np.bincount(parts.ravel()) * PIXEL**2 > CELL_AREA / 2 * coarseness
    return masks.filled_in(labels, is_large.take(parts))


def _broad(mask: Mask, width: float) -> Mask:
    """The parts of the mask that are at least so wide, with the tips of their corners."""
    radius = int((width / PIXEL - 1) / 2)  # round a middle pixel
    return mask & masks.grown(masks.opened(mask, radius), _TIP)


def _labels_in(labels: Labels) -> list[int]:
    return np.flatnonzero(np.bincount(labels.ravel())).tolist()
