"""Keep our own curves off the crossings of other lines.

A curve that by chance all but hits a crossing is noded into it, and the relaxation never parts what
is one point. Bent aside by a hair, it leaves a tiny cell there, which the relaxation opens.
"""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np
import shapely

from ...geometry.arrays import Points
from ...geometry.polyline import as_lines, as_points, at_distance, distances_along, is_closed, unit
from ...puzzle.frame import Frame
from ...puzzle.noding import Network

_DENT_DEPTH = 0.01  # hundredths: too little to see, and far more than noding takes for one point
_DENT_REACH = 0.25  # hundredths to either side: steeper dents cross twice


def triple_points_on(
    curves: Sequence[Points], network: Network, frame: Frame
) -> dict[complex, list[int]]:
    """Each point where three or more lines cross, with those of the curves that pass it.

    One that only the designer's lines make is not listed.
    """
    found = {}
    for at in network.triple_points:
        is_through = shapely.dwithin(as_lines(curves), as_points([at]), frame.same_point)
        if is_through.any():
            found[at] = np.flatnonzero(is_through).tolist()
    return found


def bent_aside(curves: Sequence[Points], points: dict[complex, list[int]]) -> list[Points]:
    """The curves at one point get dents of different depths, so that they do not meet again."""
    bent = list(curves)
    for at, numbers in points.items():
        for rank, number in enumerate(numbers, 1):
            bent[number] = _dented(bent[number], at, _DENT_DEPTH * math.sqrt(rank))
    return bent


def _dented(points: Points, at: complex, depth: float) -> Points:
    along = distances_along(points)
    middle = as_lines([points])[0].project(as_points([at])[0])
    stops = middle + _DENT_REACH * np.array([-1, 0, 1])
    if is_closed(points):
        stops %= along[-1]
    before, tip, after = at_distance(points, stops)
    finer = at_distance(points, np.union1d(along, np.clip(stops, 0, along[-1])))
    nearness = np.maximum(0, 1 - abs(finer - tip) / _DENT_REACH)
    return finer + 1j * unit(after - before) * depth * nearness
