"""The edges between the colours of a picture, as lines for curves to follow."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations, pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from nonores_core.darts import twin

from ...geometry.arrays import Flags, Points
from ...geometry.polyline import (
    as_lines,
    as_points,
    at_distance,
    dot,
    evenly,
    is_closed,
    length,
    unit,
)
from ...geometry.raster import Raster
from ...puzzle.noding import Network
from .ovals import as_oval

_HEADING_REACH = 3.0  # hundredths over which an edge's direction is taken: more than a few pixels
_STEP = 0.5  # hundredths between the points at which an edge is compared with a line
_ALONG = 1.0  # hundredths within which a line follows an edge: no cell fits between
_PARALLEL = 0.4  # sine of the angle from which a line crosses an edge, and does not follow it
_MOSTLY = 0.75  # share of an oval: lines that follow less only graze it, and it is drawn whole
_SHORTEST = 2.2  # hundredths: a shorter edge is no side of a cell


def contours_of(raster: Raster) -> list[Points]:
    """The edges between the raster's colours. A closed one ends with its first point.

    Where three colours meet, the two edges that are most in line are one, and the third ends on it.
    """
    network = Network([_smoothed(points) for points in raster.borders])
    if not network.segments:
        return []
    onward = {}
    for darts in network.leaving.values():
        for one, other in _straightest_pairs(network, darts):
            onward[twin(one)], onward[twin(other)] = other, one
    contours = (network.joined(chain) for chain in network.chains(onward))
    return [points for points in contours if length(points) > _SHORTEST]


def split_by_lines(
    contours: list[Points], lines: BaseGeometry
) -> tuple[list[Points], list[Points]]:
    """The stretches that none of the lines follows, and those that one does."""
    free, followed = [], []
    shapely.prepare(lines)
    for contour in contours:
        if not lines.dwithin(as_lines([contour])[0], _ALONG):
            free.append(contour)
            continue
        points = evenly(contour, _STEP)
        is_followed = _is_followed(points, lines)
        if is_followed.mean() < _MOSTLY and as_oval(contour) is not None:
            free.append(contour)
            continue
        if is_closed(contour) and is_followed.any():
            first = int(is_followed.argmax())
            points = np.concatenate([points[first:-1], points[: first + 1]])
            is_followed = np.roll(is_followed, -first)
        for start, stop in _runs(is_followed):
            if is_followed[start]:
                followed.append(points[start : stop + 1])
            elif (stop - start) * _STEP > _SHORTEST:
                free.append(points[start : stop + 1])
    return free, followed


def _is_followed(points: Points, lines: BaseGeometry) -> Flags:
    """For each step between two points, whether a line runs along it."""
    distances = shapely.distance(as_points(points), lines)
    is_near = np.maximum(distances[1:], distances[:-1]) < _ALONG
    is_followed = is_near & (abs(np.diff(distances)) < _PARALLEL * _STEP)
    for start, stop in _runs(is_followed):
        if (stop - start) * _STEP < _SHORTEST / 2:
            is_followed[start:stop] = False
    # At a corner, the edge passes from one line to the next.
    for start, stop in _runs(is_followed):
        if is_near[start:stop].all():
            is_followed[start:stop] = is_followed.any()
    return is_followed


def _runs(values: Flags) -> list[tuple[int, int]]:
    return list(pairwise([0, *(1 + np.flatnonzero(np.diff(values))).tolist(), len(values)]))


def _smoothed(steps: Points) -> Points:
    """The border without the stairs of its pixels. Its ends stay."""
    middles = (steps[1:] + steps[:-1]) / 2
    points = np.r_[steps[0], middles, steps[-1]]
    for _ in range(2):
        points[1:-1] = (points[:-2] + 2 * points[1:-1] + points[2:]) / 4
    return points


def _straightest_pairs(network: Network, darts: list[int]) -> Iterator[tuple[int, int]]:
    def heading(dart: int) -> complex:
        points = network.points(dart)
        return complex(
            unit(at_distance(points, min(_HEADING_REACH, length(points) / 2)) - points[0])
        )

    left = {dart: heading(dart) for dart in darts}
    while len(left) > 1:
        one, other = min(combinations(left, 2), key=lambda pair: dot(left[pair[0]], left[pair[1]]))
        del left[one], left[other]
        yield one, other
