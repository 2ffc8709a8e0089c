"""Eyes, spots and wheels. Each is one closed curve, with two others that cross inside it.

That takes fewer curves than a polygon, and is truly round. Crossed so, it makes no popular face.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely

from nonores_core.darts import segment_of

from ...geometry.arrays import Points
from ...geometry.polyline import as_points, coordinates, evenly, inside, is_closed, length, unit, xy
from ...geometry.raster import Raster
from ...puzzle.plane import Plane

_SMALLEST = 2.45  # hundredths: the radius at which each of an oval's four cells is just legible
_LONGEST = 2.4  # length over width: a longer oval is a line
_ROUGHNESS = 0.045  # share of its radius by which a contour may miss an oval: a square's is 0.11
_LEAST_ROUGHNESS = 0.16  # hundredths by which a small one may, on average, for its pixels
_MOST_MISS = 0.7  # hundredths by which it may anywhere: more is a feature of the picture
_SPACING = 1.0  # hundredths between the points of an oval, which bends more than an arc
_CROSSED = 85.0  # hundredths: a shorter ring gets two curves through it, as chance may send none
_SHARED = 50.0  # hundredths: two rings that are no farther apart share one of those curves
_CELLS_PER_DECOY = 50  # for each oval that is no part of the picture, lest they fill the frame
_DECOYS_EACH = 3  # for each oval of the picture: enough that no pair stands out
_DECOY_SIZES = (0.8, 1.4)  # times the size of a real one, so that those are not told by size
_DECOY_ROOM = 1.0  # hundredths between a decoy and the lines that do not cross it: a legible gap
_DECOYS_APART = 13.0  # hundredths from other ovals, so that they make no knot


def as_oval(contour: Points) -> Points | None:
    """The ellipse that a contour is, if it is one."""
    if not is_closed(contour):
        return None
    points = evenly(contour, min(_SPACING, length(contour) / 24))[:-1]
    centre = complex(coordinates(shapely.Polygon(xy(points)).centroid)[0])
    spokes = points - centre
    axis = np.exp(0.5j * np.angle((spokes**2).sum()))
    x, y = (spokes / axis).real, (spokes / axis).imag
    inverse_squares = np.linalg.lstsq(np.column_stack([x * x, y * y]), np.ones(len(x)), rcond=None)[
        0
    ]
    if inverse_squares.min() <= 0:
        return None
    long, short = inverse_squares**-0.5
    misses = abs(spokes) * abs(1 - 1 / np.hypot(x / long, y / short))
    is_smooth = np.sqrt((misses**2).mean()) < max(_ROUGHNESS * short, _LEAST_ROUGHNESS)
    if not (is_smooth and misses.max() < _MOST_MISS and long < _LONGEST * short):
        return None
    return _ellipse(centre, max(long, _SMALLEST), max(short, _SMALLEST), axis)


def with_dots_as_ovals(raster: Raster, rings: Sequence[Points]) -> Raster:
    """An oval that had to be larger than its dot gives the dot its size."""
    labels = raster.labels.copy()
    for ring in rings:
        if length(ring) < 2 * np.pi * _SMALLEST * (1 + _LONGEST) / 2:
            labels[raster.mask_of(shapely.Polygon(xy(ring)))] = raster.at(
                np.array([ring[:-1].mean()])
            )
    return replace(raster, labels=labels)


def needs_crossing(ring: Points) -> bool:
    return length(ring) < _CROSSED


def crosses_in(rings: Sequence[Points], rng: np.random.Generator) -> list[Points]:
    """Two short lines for each small ring, but for one round another that has them."""
    centres: list[complex] = []
    for ring in sorted(filter(needs_crossing, rings), key=length):
        if not inside(shapely.Polygon(xy(ring)), np.array(centres, complex)).any():
            centres.append(complex(ring[:-1].mean()))
    reach, lines = _SMALLEST / 2 * np.linspace(-1, 1, 3), []
    while centres:
        one = centres.pop()
        other = min(centres, key=lambda centre: abs(centre - one), default=None)
        if other is not None and abs(other - one) < _SHARED:
            centres.remove(other)
            way = unit(other - one)
            lines.append(np.r_[one + way * reach, other + way * reach])
            lines += [
                at + 1j * way * np.exp(0.2j * rng.uniform(-1, 1)) * reach for at in (one, other)
            ]
        else:
            way = np.exp(2j * np.pi * rng.random())
            lines += [one + way * reach, one + 1j * way * reach]
    return lines


def decoys_for(rings: Sequence[Points], cells: int) -> int:
    """Two ovals alone are a pair of eyes, so they get company."""
    return min(cells // _CELLS_PER_DECOY, _DECOYS_EACH * sum(map(needs_crossing, rings)))


def decoy_ovals(
    plane: Plane, rings: Sequence[Points], wanted: int, rng: np.random.Generator
) -> list[Points]:
    """Circles that are no part of the picture, round the crossings that have most room."""
    real = list(filter(needs_crossing, rings))
    if not wanted:
        return []
    taken, decoys = [ring.mean() for ring in real], []
    for at, room in _roomy_crossings(plane):
        radius = length(real[rng.integers(len(real))]) / (2 * np.pi) * rng.uniform(*_DECOY_SIZES)
        radius = min(max(radius, _SMALLEST), room - _DECOY_ROOM)
        if radius >= _SMALLEST and abs(np.array(taken) - at).min() > _DECOYS_APART:
            decoys.append(_ellipse(at, radius, radius, 1))
            taken.append(at)
        if len(decoys) == wanted:
            break
    return decoys


def _roomy_crossings(plane: Plane) -> list[tuple[complex, float]]:
    """Each crossing with its distance from other lines, the greatest first."""
    leaving = {at: darts for at, darts in plane.network.leaving.items() if len(darts) == 4}
    spots, own = as_points(list(leaving)), segment_of(np.array(list(leaving.values())))
    room = np.full(len(spots), 2 * plane.face_size)
    spot, line = shapely.STRtree(plane.segment_lines).query(spots, "dwithin", room)
    is_other = (own[spot] != line[:, None]).all(axis=1)
    spot, line = spot[is_other], line[is_other]
    np.minimum.at(room, spot, shapely.distance(spots[spot], plane.segment_lines[line]))
    return sorted(zip(leaving, room.tolist(), strict=True), key=lambda pair: -pair[1])


def _ellipse(centre: complex, long: float, short: float, axis: complex) -> Points:
    count = max(20, round(2 * np.pi * long / _SPACING))
    angles = 2 * np.pi * (np.arange(count + 1) % count) / count
    return centre + axis * (long * np.cos(angles) + 1j * short * np.sin(angles))
