"""Whether the cells of a puzzle gather into a knot."""

from __future__ import annotations

import numpy as np
import shapely

from ..geometry.polyline import coordinates
from .plane import Plane

KNOTTED = 2.5
"""From this crowding on, one sees a knot."""

_NEIGHBOURS = 20
"""Fewer small cells together go unnoticed."""


def most_crowded(plane: Plane) -> tuple[float, complex]:
    """The crowding, and its place.

    It is the mean area of all cells, over the least mean area of a cell and those nearest to it.
    """
    areas, centres = plane.face_measures[1], coordinates(shapely.centroid(plane.polygons))
    nearest = np.argsort(abs(centres[:, None] - centres), axis=1)[:, :_NEIGHBOURS]
    means = areas[nearest].mean(axis=1)
    return float(areas.mean() / means.min()), complex(centres[means.argmin()])
