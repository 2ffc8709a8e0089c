"""A *twin* is a second, unpainted copy of the outline, turned and moved. Whatever catches the eye
in the outline then occurs twice, and the eye cannot tell which line belongs to which.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import groupby

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ...geometry.arrays import Numbers, Points
from ...geometry.placement import Placement
from ...geometry.polyline import coordinates, evenly, inside, is_closed, length, swing, xy
from ..outline.ovals import needs_crossing

_TRIES = 24

_LEAST_TURN = np.radians(35)
"""Less, and the twin would be seen as a shadow of the picture, which doubles the hint."""

_SIZES, _MOST_SHIFT = (0.78, 1.0), 12.0
"""Against the picture's size; and in each direction."""

_STEP = 1.5
"""Between the points at which the twin is compared with the outline."""

_AMPLE = 8.0
"""Farther than this from the outline, a stretch of the twin is as well placed as can be."""

_CLOSE, _MOST_HUGGING = 2.2, 7.0
"""An arc that is so close to a real one over this length, or over half of its own, is left out."""

_INSIDE = 2.5
"""How far within the frame the twin stays."""

_SHORTEST = 9.0
"""Shorter arcs are not noticed, and would only draw more curves into one place."""

_BUSY_RADIUS, _MOST_BUSY = 11.0, 5
"""An arc is left out if so many ends of arcs, real or not, lie within this of most of it."""


def twin_of(
    lines: Sequence[Points], frame: BaseGeometry, rings: Sequence[Points], rng: np.random.Generator
) -> list[Points]:
    """What can be kept of the lines, in the best of some placements. It keeps out of those of the
    picture's `rings` that are too small for more cells."""
    lines = [evenly(line, _STEP) for line in lines]
    real = np.concatenate(lines)
    inner: BaseGeometry = frame.buffer(-_INSIDE)
    small = [shapely.Polygon(xy(ring)).buffer(_INSIDE) for ring in filter(needs_crossing, rings)]
    inner = inner.difference(shapely.union_all([shapely.Polygon(), *small]))
    shapely.prepare(inner)

    def room(placement: Placement) -> float:
        points = placement.of(real[::3])
        return float(np.minimum(_distances(points, real[::2]), _AMPLE)[inside(inner, points)].sum())

    centre = complex(coordinates(frame.centroid)[0])
    best = max((_placement(centre, rng) for _ in range(_TRIES)), key=room)
    ends = [end for line in lines if not is_closed(line) for end in line[[0, -1]]]
    kept = []
    for part in sorted((_longest_within(best.of(line), inner) for line in lines), key=len)[::-1]:
        if length(part) > _SHORTEST and _is_clear(part, real) and not _is_busy(part, ends):
            kept.append(part)
            ends += list(part[[0, -1]])
    return kept


def _is_busy(points: Points, ends: list[complex]) -> bool:
    near = (abs(points[:, None] - np.array(ends)) < _BUSY_RADIUS).sum(axis=1)
    return bool(np.median(near) >= _MOST_BUSY)


def _placement(centre: complex, rng: np.random.Generator) -> Placement:
    factor = rng.uniform(*_SIZES) * np.exp(1j * rng.uniform(_LEAST_TURN, 2 * np.pi - _LEAST_TURN))
    shift = complex(*rng.uniform(-_MOST_SHIFT, _MOST_SHIFT, 2))
    return Placement(complex(factor), centre + shift - centre * factor)


def _distances(points: Points, others: Points) -> Numbers:
    return abs(points[:, None] - others).min(axis=1)


def _longest_within(points: Points, inner: BaseGeometry) -> Points:
    is_inside = inside(inner, points)
    if is_inside.all():
        return points
    runs = np.split(points, np.flatnonzero(~is_inside))
    longest = max([runs[0], *(run[1:] for run in runs[1:])], key=len)
    # Most of a ring would have ends that run into each other.
    while len(longest) > 2 and swing(longest) > np.pi:
        longest = longest[1:-1]
    return longest


def _is_clear(points: Points, real: Points) -> bool:
    """A line that crosses another is close to it for a while too, which does no harm."""
    is_close = _distances(points, real) < _CLOSE
    longest = max((len(list(run)) for close, run in groupby(is_close.tolist()) if close), default=0)
    return bool(longest * _STEP < _MOST_HUGGING and is_close.mean() <= 0.5)
