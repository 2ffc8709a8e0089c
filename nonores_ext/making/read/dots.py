"""An eye is often smaller than a cell, and tells more than anything else: so it is enlarged.

Lengths are shares of the figure's size.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice

import numpy as np

from ...geometry import masks
from ...geometry.shapes import Array
from ..values.dot_order import most_telling_first

_SMALLEST, _ENLARGED = 0.012, 0.042
"""The widths of the least dot that is seen, and of one that makes a good cell."""

_MOST = 6
"""So many are enlarged in any puzzle. The others stay as they are, for one with curves to spare."""


def with_dots_enlarged(labels: Array, body: Array, size: int) -> Array:
    """Those within the body that have room to grow, on a ground of one label."""
    parts = masks.parts_of(np.where(body, labels + 1, 0))
    enlarged = labels.copy()
    for window, own, grown in islice(_dots_with_room(parts, size), _MOST):
        enlarged[window][grown] = labels[window][own][0]
    return enlarged


def _dots_with_room(parts: Array, size: int) -> Iterator[tuple[masks.Window, Array, Array]]:
    """For each, a window round it, and in that its mask as it is and as it would be enlarged."""
    widths = 2 * np.sqrt(masks.areas_of(parts) / np.pi) / size
    dots = np.flatnonzero((widths > _SMALLEST) & (widths < _ENLARGED))
    for dot in most_telling_first(parts, dots):
        own, growth = parts == dot, (_ENLARGED - widths[dot]) * size / 2
        window = _padded(masks.window_of(own), round(_ENLARGED * size))
        own = own[window]
        ground = np.unique(parts[window][masks.grown(own, growth + _SMALLEST * size) & ~own])
        if len(ground) == 1 and ground[0] and masks.size_of(own) < 2 * widths[dot] * size:
            yield window, own, masks.grown(own, growth)


def _padded(window: masks.Window, margin: int) -> masks.Window:
    rows, columns = (slice(max(0, side.start - margin), side.stop + margin) for side in window)
    return rows, columns
