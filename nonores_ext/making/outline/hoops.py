"""A *hoop* is a thin band between two large rings, such as the rim of a sign or a coin.

A ring has no clues. So all that the clues say of a hoop is a 1 on each curve that crosses it, and
it might as well lie a cell further out. Spare curves that pass outside it settle that. Round a busy
picture there are none to spare, and the hoop's outer edge has to be open arcs.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import shapely

from ...geometry.arrays import Points
from ...geometry.polyline import as_lines, as_points, is_closed, xy
from .ovals import needs_crossing

_THIN = 5.0  # hundredths: a narrower band is one cell wide


def is_outer_edge_of_hoop(contour: Points, contours: Sequence[Points]) -> bool:
    """Whether another of the contours runs close inside this one, all the way round."""
    if not _is_large_ring(contour):
        return False
    within, points = shapely.Polygon(xy(contour)), as_points(contour)
    inner = as_lines([each for each in contours if _is_large_ring(each)])
    return any(
        np.median(shapely.distance(points, ring)) < _THIN
        for ring in inner[shapely.contains_properly(within, inner)]
    )


def _is_large_ring(contour: Points) -> bool:
    return is_closed(contour) and not needs_crossing(contour)
