"""From labelled pixels to regions that share their edges exactly."""

from __future__ import annotations

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ...geometry.arrays import Labels, Points
from ...geometry.polyline import as_lines, coordinates
from ...geometry.raster import Raster
from ...geometry.regions import valid_area

_TOLERANCE = 0.6  # pixels: enough to straighten the steps of a slanting edge


def traced(labels: Labels, count: int) -> list[BaseGeometry]:
    """The regions of the labels from 1 to `count`, in pixels. The array's edge must be paper."""
    borders = Raster(labels, 0, 1).borders
    smooth = shapely.simplify(as_lines([_midway(line) for line in borders]), _TOLERANCE)
    faces = shapely.get_parts(shapely.polygonize(shapely.get_parts(shapely.union_all(smooth))))
    centres = coordinates(shapely.get_point(shapely.maximum_inscribed_circle(faces, 1.0), 0))
    owners = labels[centres.imag.astype(int), centres.real.astype(int)]
    return [valid_area(shapely.union_all(faces[owners == label])) for label in range(1, count + 1)]


def _midway(line: Points) -> Points:
    """The line through the middles of its steps. Its ends stay, since other borders meet there."""
    return np.concatenate([line[:1], (line[1:] + line[:-1]) / 2, line[-1:]])
