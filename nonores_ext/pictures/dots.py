"""An eye is often smaller than a cell, and tells more than anything else: so it is enlarged.

Lengths are shares of the figure's size.
"""

from __future__ import annotations

import numpy as np

from ..geometry import masks
from ..geometry.shapes import Array

_SMALLEST, _ENLARGED = 0.012, 0.042
"""The widths of the least dot that is seen, and of one that makes a good cell."""

_MOST = 6
"""More dots than this are a texture."""


def with_dots_enlarged(labels: Array, body: Array, size: int) -> Array:
    """Those within the body that have room to grow, on a ground of one label."""
    parts = masks.parts_of(np.where(body, labels + 1, 0))
    widths = 2 * np.sqrt(masks.areas_of(parts) / np.pi) / size
    is_dot = (widths > _SMALLEST) & (widths < _ENLARGED)
    if not 0 < is_dot.sum() <= 2 * _MOST:
        return labels
    enlarged, count = labels.copy(), 0
    for dot in np.flatnonzero(is_dot):
        own, growth = parts == dot, (_ENLARGED - widths[dot]) * size / 2
        window = _padded(masks.window_of(own), round(_ENLARGED * size))
        own = own[window]
        ground = np.unique(parts[window][masks.grown(own, growth + _SMALLEST * size) & ~own])
        if len(ground) == 1 and ground[0] and masks.size_of(own) < 2 * widths[dot] * size:
            enlarged[window][masks.grown(own, growth)] = labels[window][own][0]
            count += 1
    return enlarged if count <= _MOST else labels


def _padded(window: masks.Window, margin: int) -> masks.Window:
    rows, columns = (slice(max(0, side.start - margin), side.stop + margin) for side in window)
    return rows, columns
