"""Some way through a face, from one point of its boundary to another."""

from __future__ import annotations

import heapq

import numpy as np
import shapely

from nonores_core.darts import darts_of

from ..geometry.arrays import Indices, Points
from ..geometry.bezier import sample
from ..geometry.polyline import as_lines, as_points, at_distance, coordinates, length, unit
from ..puzzle.arrangement import Arrangement


def inner_part(points: Points, firsts: Indices | int = 0, lasts: Indices | int = -1) -> Points:
    """A path between two boundary points, its ends drawn in so that it can lie strictly inside.
    For several paths in one array, give the indices of their ends."""
    inner = points.copy()
    inner[firsts] += 0.05 * (points[firsts + 1] - points[firsts])
    inner[lasts] += 0.05 * (points[lasts - 1] - points[lasts])
    return inner


def thread(
    polygon: shapely.Polygon, start: complex, stop: complex, inward: Points
) -> Points | None:
    """A polyline within the polygon; `inward` are the unit normals at its two ends."""
    if not polygon.interiors:
        for reach in np.array([0.35, 0.12]) * abs(stop - start):
            handles = np.array([start, stop]) + reach * inward
            points = sample(np.array([[start, *handles, stop]]), np.array([12]))[0]
            line = as_lines([inner_part(points)])[0]
            if polygon.contains_properly(line) and line.is_simple:
                return points
    return _through_triangles(polygon, start, stop)


def _through_triangles(polygon: shapely.Polygon, start: complex, stop: complex) -> Points | None:
    """From chord to chord of a triangulation, which works however thin or bent the face is.
    Round a hole it takes the wider side."""
    dense = shapely.segmentize(polygon, polygon.exterior.length / 60)
    try:
        triangles = shapely.get_parts(shapely.constrained_delaunay_triangles(dense))
    except shapely.errors.GEOSException:
        return None
    if not len(triangles):
        return None
    first, last = (
        shapely.distance(as_points([start, stop])[:, None], triangles).argmin(axis=1).tolist()
    )
    corners = coordinates(triangles).reshape(-1, 4)
    centres = corners[:, :3].mean(axis=1).tolist()
    middles = ((corners[:, 1:] + corners[:, :-1]) / 2).tolist()
    widths = abs(np.diff(corners)).tolist()
    sharing: dict[complex, list[int]] = {}
    for triangle, chords in enumerate(middles):
        for middle in chords:
            sharing.setdefault(middle, []).append(triangle)

    came_from: dict[int, tuple[int, complex]] = {}
    queue = [(0.0, first, -1, start.real, start.imag)]
    while queue and last not in came_from:
        cost, triangle, before, x, y = heapq.heappop(queue)
        if triangle in came_from:
            continue
        came_from[triangle] = before, complex(x, y)
        for middle, width in zip(middles[triangle], widths[triangle], strict=True):
            for beyond in sharing[middle]:
                if beyond not in came_from:
                    further = cost + abs(middle - complex(x, y)) / width
                    heapq.heappush(queue, (further, beyond, triangle, middle.real, middle.imag))
    if last not in came_from:
        return None
    path, triangle = [stop, centres[last]], last
    while triangle != first:
        triangle, middle = came_from[triangle]
        path.append(middle)
    return np.array([*path, *([centres[first]] if first != last else []), start])[::-1]


def curtain(arrangement: Arrangement, face: int, one: int, other: int) -> Points | None:
    """A line through a face between the middles of two of its segments."""
    ends, inward = [], []
    for segment in (one, other):
        dart = next(d for d in darts_of(segment) if arrangement.map.face_of(d) == face)
        points = arrangement.network.points(dart)
        before, middle, after = at_distance(points, length(points) * np.array([0.49, 0.5, 0.51]))
        ends.append(complex(middle))
        inward.append(-1j * unit(after - before))
    polygon = arrangement.polygon(face)
    path = thread(polygon, ends[0], ends[1], np.array(inward))
    if path is None:
        return None
    for count in (6, 12, 24):
        smooth = at_distance(path, np.linspace(0, length(path), count))
        for _ in range(3):
            cuts = np.column_stack([3 * smooth[:-1] + smooth[1:], smooth[:-1] + 3 * smooth[1:]]) / 4
            smooth = np.concatenate([smooth[:1], cuts.ravel(), smooth[-1:]])
        if polygon.contains(as_lines([inner_part(smooth)])[0]):
            return smooth
    return path
