"""How leaders get from ends in a dent of the frame, such as a heart's, out to its convex hull.

Most go straight. Where one would graze or cross the frame, the dent is cut into triangles, and
every leader in it keeps to a lane of its own across each cut, so that none can meet.
"""

from __future__ import annotations

from itertools import combinations

import numpy as np
import shapely

from ...geometry.arrays import Flags, Points
from ...geometry.polyline import (
    as_lines,
    as_points,
    coordinates,
    distances_along,
    nearest_on_edges,
    xy,
)
from ...geometry.regions import polygons_of
from .border import Border

_CLEARANCE = 0.4
"""A straight leader's least distance from the frame, as a share of its way so far: 24 degrees."""


_CHECKED_SHARES = np.linspace(0.1, 1, 10)
"""Where that distance is measured, as shares of a straight leader's length."""


_UNSEEN = 0.001
"""How far a dent's simplified wall may stray, as a share of the frame."""


_LANE_MARGIN = 0.3
"""The share of its lane that a leader leaves free on either side."""

_STRAIGHTENINGS = 40
"""The number of rounds in which the leaders are pulled taut within their lanes."""


def ways_out(border: Border, ends: Points) -> list[Points]:
    """The points of each end's leader before it leaves for the rail.

    That is the end alone, if the leader goes straight.
    """
    ways = [np.array([end]) for end in ends]
    is_blocked = are_blocked(border, ends)
    if not is_blocked.any():
        return ways
    dents = polygons_of(border.hull.difference(border.frame.polygon))
    near = shapely.dwithin(
        np.array(dents, object)[:, None], as_points(ends), 2 * border.frame.same_point
    )
    for dent, is_in_it in zip(dents, near, strict=True):
        if (is_in_it & is_blocked).any():
            members = np.flatnonzero(is_in_it)
            routed = _through_lanes(_wall(dent, border), ends[members])
            for member, way in zip(members.tolist(), routed, strict=True):
                ways[member] = way
    return ways


def are_blocked(border: Border, ends: Points) -> Flags:
    """Whether each end's shortest way to the hull comes too near the frame."""
    links = coordinates(shapely.shortest_line(as_points(ends), border.hull.boundary))
    ways = links[1::2] - ends
    is_deep = abs(ways) > 2 * _UNSEEN * border.frame.size
    steps = ways[is_deep, None] * _CHECKED_SHARES
    spots = as_points((ends[is_deep, None] + steps).ravel())
    room = shapely.distance(border.frame.polygon, spots).reshape(steps.shape)
    is_blocked = np.zeros(len(ends), bool)
    is_blocked[is_deep] = (room < _CLEARANCE * abs(steps)).any(axis=1)
    return is_blocked


def _wall(dent: shapely.Polygon, border: Border) -> Points:
    """The dent's corners, from one end of its mouth to the other."""
    corners = coordinates(shapely.get_exterior_ring(dent.simplify(_UNSEEN * border.frame.size)))
    middles = as_points((corners[1:] + corners[:-1]) / 2)
    mouth = int(np.argmax(shapely.distance(border.frame.polygon, middles)))
    return np.roll(corners[:-1], -mouth - 1)


def _through_lanes(wall: Points, ends: Points) -> list[Points]:
    places = np.asarray(shapely.line_locate_point(as_lines([wall])[0], as_points(ends)))
    along = distances_along(wall)
    lanes: list[list[Points]] = [[] for _ in ends]
    for first, last in _cuts(wall):
        behind = np.flatnonzero((along[first] <= places) & (places <= along[last]))
        for rank, end in enumerate(behind[np.argsort(places[behind])].tolist()):
            shares = (rank + np.array([_LANE_MARGIN, 1 - _LANE_MARGIN])) / len(behind)
            lanes[end].append(wall[first] + shares * (wall[last] - wall[first]))
    return [_taut(end, np.array(own)) for end, own in zip(ends, lanes, strict=True)]


def _cuts(wall: Points) -> list[tuple[int, int]]:
    """The triangles' sides that span the dent, by their corners' numbers.

    The innermost come first, and the mouth last.
    """
    number = {corner: index for index, corner in enumerate(wall.tolist())}
    triangles = shapely.constrained_delaunay_triangles(shapely.Polygon(xy(wall)))
    sides = {
        side
        for corners in coordinates(triangles).reshape(-1, 4).tolist()
        for side in combinations(sorted(number[corner] for corner in corners[:3]), 2)
    }
    cuts = [(first, last) for first, last in sides if last - first > 1]
    return sorted(cuts, key=lambda cut: (cut[1] - cut[0], cut))


def _taut(end: complex, lanes: Points) -> Points:
    """A path from the end through each lane in turn, as straight as they allow."""
    path = np.append(end, lanes.mean(axis=1))
    for _ in range(_STRAIGHTENINGS):
        between = (path[:-1] + np.append(path[2:], path[-2])) / 2
        path[1:] = nearest_on_edges((path[1:] + between) / 2, lanes[:, 0], lanes[:, 1])
    return path
