"""How far from everything else each segment can be crossed."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ..geometry.arrays import Numbers, Points
from ..geometry.bezier import flatten_all
from ..geometry.polyline import as_lines, simplified
from ..geometry.regions import filled_region
from ..geometry.shapes import Shape
from ..puzzle.frame import Frame
from ..puzzle.plane import Plane
from ..time_limit import batches

SPOTS = np.array([0.5, 0.36, 0.64, 0.22, 0.78, 0.08, 0.92])
"""Where along a segment the room is measured, as shares of its length."""


@dataclass(frozen=True, eq=False)
class CrossingRoom:
    """`clearance` has a row for each segment and a column for each of the `SPOTS`."""

    clearance: Numbers
    forbidden: BaseGeometry


def forbidden_region(
    frame: Frame, bridges: Sequence[Points], avoided: Sequence[Shape]
) -> BaseGeometry:
    """The avoided objects, and the gaps that were bridged: the user sees no line to cross there."""
    parts = list(as_lines(bridges))
    for shape in avoided:
        parts += list(as_lines(flatten_all(shape.subpaths, frame.flattening)))
        if shape.paint or not shape.pen:
            parts.append(
                filled_region(
                    shape.subpaths, bool(shape.paint and shape.paint.even_odd), frame.flattening
                )
            )
    return shapely.union_all(
        shapely.buffer(np.array(parts, object), 20 * frame.same_point, quad_segs=2)
    )


def measure_room(plane: Plane, forbidden: BaseGeometry, min_gap: float) -> CrossingRoom:
    lines, frame = plane.segment_lines, plane.frame
    spots = shapely.line_interpolate_point(lines[:, None], SPOTS, normalized=True).ravel()
    enough = np.minimum(max(plane.face_size / 2, 1.01 * min_gap), shapely.length(lines))
    clearance = np.repeat(enough, len(SPOTS))
    coarse = simplified(lines, np.minimum(enough / 100, frame.size / 5000))
    tree = shapely.STRtree(coarse)
    for batch in batches(len(spots), len(lines)):
        spot, line = tree.query(spots[batch], "dwithin", clearance[batch])
        spot += batch.start
        other = line != spot // len(SPOTS)
        spot, line = spot[other], line[other]
        distance = shapely.distance(spots[spot], coarse[line])
        close = distance < frame.size / 500
        distance[close] = shapely.distance(spots[spot[close]], lines[line[close]])
        np.minimum.at(clearance, spot, distance)
    clearance = np.maximum(clearance, frame.grid)
    if not forbidden.is_empty:
        clearance = np.minimum(clearance, shapely.distance(spots, forbidden))
    return CrossingRoom(clearance.reshape(-1, len(SPOTS)), forbidden)
