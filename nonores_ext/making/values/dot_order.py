"""Which of a picture's dots to keep first."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ...geometry.shapes import Array

_ALIKE = 0.7
"""A dot with this share of another's area is of the same kind: pixels make equal ones differ."""


def most_telling_first(parts: Array, dots: Array) -> Iterator[int]:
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
