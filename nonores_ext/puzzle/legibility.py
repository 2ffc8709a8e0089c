"""How small the cells, angles and gaps of an arrangement are. The frame counts as a line."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import shapely

from ..geometry.arrays import Indices, Numbers, Points
from ..geometry.polyline import at_shares, coordinates, simplified, tips_of
from ..reporting.problems import Problem, problem_at
from ..time_limit import batches, checkpoint
from .arrangement import Arrangement
from .plane import Plane

_CHORD = 0.005
"""Over what share of the frame an angle is measured."""

_MOST_MEASURED = 1500
"""Of more faces that may be too small, only the thinnest are measured."""

_MOST_POINTED_OUT = 50
"""Beyond this, rings would hide the drawing."""


def small_cells(arrangement: Plane, limit: float) -> tuple[Indices, Numbers, Points]:
    """The faces whose largest circle has a diameter below the limit: their numbers, those
    diameters, and the circles' centres."""
    lengths, areas = arrangement.face_measures
    # That diameter is at least twice the area over the perimeter.
    faces = np.flatnonzero(2 * areas < limit * lengths)
    checkpoint(arrangement.map.segment_count)
    faces = np.sort(
        faces[np.argsort(areas[faces] / lengths[faces], kind="stable")[:_MOST_MEASURED]]
    )
    diameters, centres = _largest_circles(arrangement, faces, limit)
    small = diameters < limit
    return faces[small], diameters[small], centres[small]


def _largest_circles(plane: Plane, faces: Indices, usual: float) -> tuple[Numbers, Points]:
    """Their diameters and centres. The error is a small share of the `usual` diameter."""
    lengths, areas = (measure[faces] for measure in plane.face_measures)
    polygons = np.array([plane.polygon(face) for face in faces.tolist()], object)
    tolerance = np.maximum(np.minimum(usual / 400, areas / lengths / 8), lengths / 4000)
    radii = coordinates(
        shapely.maximum_inscribed_circle(simplified(polygons, tolerance / 2), tolerance)
    )
    return 2 * abs(radii[1::2] - radii[::2]), radii[::2]


def narrow_gaps(arrangement: Plane, limit: float) -> tuple[Numbers, Points]:
    """The distances below the limit between segments of a face that share no crossing, and the
    middles of those gaps."""
    sides, segments = arrangement.sides, arrangement.network.segments
    lines = arrangement.segment_lines.copy()
    # Boxes first: measuring between the lines themselves is slow, and few pairs need it.
    reaches = shapely.box(*(shapely.bounds(lines) + limit * np.array([-1, -1, 1, 1])).T)
    tree, pairs = shapely.STRtree(lines), []
    for batch in batches(len(lines), len(lines)):
        pairs.append(tree.query(reaches[batch]) + np.array([[batch.start], [0]]))
    one, other = np.concatenate(pairs, axis=1)
    one, other = one[one < other], other[one < other]
    ends = tips_of(segments)
    meet = (ends[one, :, None] == ends[other, None, :]).any(axis=(1, 2))
    border = (sides[one, :, None] == sides[other, None, :]) & (sides[one, :, None] >= 0)
    facing = border.any(axis=(1, 2)) & ~meet
    one, other = one[facing], other[facing]
    measured = np.union1d(one, other)
    lines[measured] = simplified(lines[measured], limit / 300)
    near = shapely.dwithin(lines[one], lines[other], limit)
    links = coordinates(shapely.shortest_line(lines[one[near]], lines[other[near]]))
    return abs(links[1::2] - links[::2]), (links[1::2] + links[::2]) / 2


def short_segments(plane: Plane) -> tuple[Numbers, Points]:
    """The lengths of all segments, and their middles."""
    return shapely.length(plane.segment_lines), at_shares(plane.network.segments, [0.5]).ravel()


def angles(plane: Plane) -> tuple[Numbers, Points]:
    """In degrees, between neighbouring lines at each crossing and each end, and their places."""
    share = np.minimum(1, _CHORD * plane.frame.shorter_side / shapely.length(plane.segment_lines))
    tips = at_shares(plane.network.segments, np.column_stack([share, 1 - share])).ravel()
    darts, before, places = [], [], []
    for place, leaving in plane.network.leaving.items():
        if len(leaving) > 2:
            darts += leaving
            before += [leaving[-1], *leaving[:-1]]
            places += [place] * len(leaving)
    spots = np.array(places, complex)
    return np.degrees(abs(np.angle((tips[darts] - spots) * (tips[before] - spots).conj()))), spots


@dataclass(frozen=True)
class Limits:
    """The least that is legible: lengths in percent of the frame's shorter side, and degrees."""

    cell: float
    angle: float
    gap: float


@dataclass(frozen=True)
class Legibility:
    """The smallest of each, in those units. `flaws` are the places that are not legible."""

    cell: float
    angle: float
    gap: float
    flaws: tuple[Problem, ...]


def measure_legibility(plane: Plane, limits: Limits) -> Legibility:
    percent = plane.frame.shorter_side / 100
    lengths, areas = plane.face_measures
    # The smallest cell is no wider than the thinnest, so wider ones need not be measured.
    thinnest = np.array([(areas / lengths).argmin()])
    widest = float(_largest_circles(plane, thinnest, limits.cell * percent)[0][0])
    _, diameters, centres = small_cells(plane, max(limits.cell * percent, widest))
    checkpoint(plane.map.segment_count)
    spans, middles = short_segments(plane)
    gaps, places = narrow_gaps(
        plane, max(limits.gap * percent, min(spans.min(), 2 * plane.face_size))
    )
    measured = (
        ("small-cell", "A cell is only {:.2g}% wide", diameters / percent, centres, limits.cell),
        ("flat-angle", "Lines meet at only {:.0f} degrees", *angles(plane), limits.angle),
        (
            "narrow-gap",
            "A gap is only {:.2g}% wide",
            np.r_[spans, gaps] / percent,
            np.r_[middles, places],
            limits.gap,
        ),
    )
    flaws = [
        problem_at(kind, what.format(value), "", at)
        for kind, what, values, spots, limit in measured
        for value, at in worst_apart(values[values < limit], spots[values < limit], 2 * percent)
    ]
    cell, angle, gap = (
        float(values.min(initial=most))
        for (_, _, values, _, _), most in zip(
            measured, (widest / percent, 180, np.inf), strict=True
        )
    )
    return Legibility(cell, angle, gap, tuple(flaws))


def has_room(plane: Plane, limits: Limits) -> bool:
    """Whether the frame could hold a legible circle for each face, packed as tightly as can be."""
    cell = limits.cell * plane.frame.shorter_side / 100
    return bool(len(plane.map.faces) * cell**2 * np.sqrt(3) / 2 <= plane.frame.polygon.area)


def worst_apart(values: Numbers, places: Points, apart: float) -> list[tuple[float, complex]]:
    """Of places that are close together, the one with the least value. The least come first."""
    order = np.argsort(values, kind="stable")
    left = np.arange(len(order))
    leaders: list[int] = []
    while len(left) and len(leaders) < _MOST_POINTED_OUT:
        leaders.append(left[0])
        left = left[abs(places[order[left]] - places[order[left[0]]]) > apart]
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
