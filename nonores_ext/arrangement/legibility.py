"""How small the cells, angles and gaps of an arrangement are. The frame counts as a line."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
import shapely

from ..geometry.polyline import clusters, coordinates, simplified
from ..geometry.shapes import Array
from ..problems import Problem, problem_at
from .arrangement import Arrangement

_MOST_POINTED_OUT = 50
"""Beyond this, rings would hide the drawing."""


def small_cells(arrangement: Arrangement, limit: float) -> tuple[Array, Array, Array]:
    """The faces whose largest circle has a diameter below the limit: their numbers, those
    diameters, and the circles' centres."""
    lengths, areas = arrangement.face_measures
    # That diameter is at least twice the area over the perimeter.
    faces = np.flatnonzero(2 * areas < limit * lengths)
    polygons = np.array([arrangement.polygon(face) for face in faces.tolist()], object)
    tolerance = np.maximum(
        np.minimum(limit / 400, areas[faces] / lengths[faces] / 8), lengths[faces] / 4000
    )
    radii = coordinates(
        shapely.maximum_inscribed_circle(simplified(polygons, tolerance / 2), tolerance)
    )
    diameters = 2 * abs(radii[1::2] - radii[::2])
    small = diameters < limit
    return faces[small], diameters[small], radii[::2][small]


def narrow_gaps(arrangement: Arrangement, limit: float) -> tuple[Array, Array]:
    """The distances below the limit between segments of a face that share no crossing, and the
    middles of those gaps."""
    planar, segments = arrangement.map, arrangement.network.segments
    lines = simplified(arrangement.segment_lines, limit / 300)
    one, other = shapely.STRtree(lines).query(lines, "dwithin", limit)
    one, other = one[one < other], other[one < other]
    ends = np.array([points[[0, -1]] for points in segments])
    sides = np.array([planar.face_of(dart) for dart in range(2 * len(segments))]).reshape(-1, 2)
    meet = (ends[one, :, None] == ends[other, None, :]).any(axis=(1, 2))
    border = (sides[one, :, None] == sides[other, None, :]) & (sides[one, :, None] >= 0)
    facing = border.any(axis=(1, 2)) & ~meet
    links = coordinates(shapely.shortest_line(lines[one[facing]], lines[other[facing]]))
    return abs(links[1::2] - links[::2]), (links[1::2] + links[::2]) / 2


def worst_apart(values: Array, places: Array, apart: float) -> list[tuple[float, complex]]:
    """Of places that are close together, the one with the least value. The least come first."""
    order = np.argsort(values, kind="stable")
    leaders = np.unique(clusters(places[order], apart))[:_MOST_POINTED_OUT]
    return list(zip(values[order][leaders].tolist(), places[order][leaders].tolist(), strict=True))


def too_small_to_see(arrangement: Arrangement, pen_width: float) -> Iterator[Problem]:
    """Faces that the ink covers, and lines whose ink runs together although they do not cross."""
    _, diameters, centres = small_cells(arrangement, pen_width)
    what, mend = "A face that counts is too small to see", "Move the lines apart."
    for _, at in worst_apart(diameters, centres, pen_width):
        yield problem_at("tiny-face", what, mend, at, arrangement.linework.names_at(at, pen_width))
    gaps, places = narrow_gaps(arrangement, pen_width)
    what = "Lines that do not cross leave a gap too small to see"
    for _, at in worst_apart(gaps, places, 3 * pen_width):
        if abs(centres - at).min(initial=np.inf) > 4 * pen_width:
            names = arrangement.linework.names_at(at, pen_width)
            yield problem_at("tiny-gap", what, mend, at, names)
