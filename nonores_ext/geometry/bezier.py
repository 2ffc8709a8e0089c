"""Paths as arrays of cubic Béziers: making, flattening and cutting them."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry
from svgpathtools import bezier_point, split_bezier

from .. import limits
from .arrays import Beziers, Indices, Numbers, Points
from .polyline import (
    as_lines,
    as_points,
    at_distance,
    coordinates,
    cross,
    distances_along,
    extent,
    head,
    inside,
    nearest_on_edges,
    ranges,
    unit,
    without_repeats,
)

DIGITS = 12
"""The significant digits of a number in a document: far finer than any tolerance, yet short."""


def straight(points: Points | Sequence[complex]) -> Beziers:
    """Straight Béziers from each of the points to the next."""
    start, stop = np.asarray(points, complex)[:-1], np.asarray(points, complex)[1:]
    third = (stop - start) / 3
    return np.column_stack([start, start + third, stop - third, stop])


def elliptic(centre: complex, radii: complex, tilt: float, start: float, sweep: float) -> Beziers:
    """An arc of an ellipse as Béziers, with angles in radians.

    Pieces of 30 degrees stray by 4e-7 of the radius."""
    angles = np.linspace(
        start, start + sweep, max(1, int(np.ceil(abs(sweep) * 6 / np.pi - 1e-9))) + 1
    )
    on = np.exp(1j * angles)
    handle = 4j / 3 * np.tan((angles[1] - angles[0]) / 4) * on
    circle = np.column_stack([on[:-1], (on + handle)[:-1], (on - handle)[1:], on[1:]])
    return centre + np.exp(1j * tilt) * (circle.real * radii.real + 1j * circle.imag * radii.imag)


def sample(pieces: Beziers, counts: Indices) -> tuple[Points, Numbers]:
    """Points at even parameters, and their positions: piece number plus parameter."""
    piece = np.repeat(np.arange(len(pieces)), counts)
    t = ranges(np.zeros(len(pieces), int), counts) / counts[piece]
    points = bezier_point(tuple(pieces[piece].T), t)
    return np.append(points, pieces[-1, 3]), np.append(piece + t, len(pieces))


def edge_counts(pieces: Beziers, tolerance: float) -> Indices:
    """Into how many edges each piece must be cut to stay within the tolerance."""
    handles = pieces[:, 1:3]
    bulge = abs(handles - nearest_on_edges(handles, pieces[:, :1], pieces[:, 3:])).max(axis=1)
    # Only acceleration across the path makes it leave its chords, except near a cusp.
    first, second = np.diff(pieces).T[:, :, None], np.diff(pieces, 2).T[:, :, None]
    t = np.linspace(0, 1, 13)
    velocity = bezier_point(tuple(first), t)
    across = abs(cross(unit(velocity), bezier_point(tuple(second), t))).max(axis=1)
    is_steady = abs(velocity).min(axis=1) > 0.25 * abs(velocity).max(axis=1)
    bend = np.minimum(abs(second).max(axis=(0, 2)), np.where(is_steady, 1.2 * across, np.inf))
    counts = np.where(bulge <= tolerance, 1, np.ceil(np.sqrt(0.75 * bend / tolerance)))
    limits.check_limit(counts.sum(), limits.POINTS, "points when flattened")
    return np.maximum(counts, 1).astype(np.intp)


def flatten(pieces: Beziers, tolerance: float) -> Points:
    return without_repeats(sample(pieces, edge_counts(pieces, tolerance))[0])


def flatten_all(paths: Sequence[Beziers], tolerance: float) -> list[Points]:
    """Each path as a polyline, with the limit on points applied to their total."""
    if not paths:
        return []
    pieces = np.concatenate(paths)
    counts = edge_counts(pieces, tolerance)
    bounds = np.cumsum(counts)[np.cumsum([len(path) for path in paths]) - 1]
    parts = np.split(sample(pieces, counts)[0], bounds)
    return [
        without_repeats(np.append(part, path[-1, 3]))
        for part, path in zip(parts, paths, strict=False)
    ]


def reverse(pieces: Beziers) -> Beziers:
    return pieces[::-1, ::-1]


def headings(pieces: Beziers) -> Points:
    """The direction in which each piece sets out."""
    chords = pieces[:, 1:] - pieces[:, :1]
    first = (abs(chords) > 1e-9 * abs(chords).max(axis=1, keepdims=True)).argmax(axis=1)
    return unit(chords[np.arange(len(pieces)), first])


def end_direction(pieces: Beziers) -> complex:
    """The direction in which the path leaves its last point."""
    return -complex(headings(reverse(pieces[-1:]))[0])


def starting_at(pieces: Beziers, target: complex, ink: float) -> Beziers:
    """The path with its start taken to a point nearby.

    Its first node is moved if the point is within `ink` of it, and otherwise a straight piece is
    added. What has passed the point is cut back, so that no hook results."""
    gap = abs(pieces[0, 0] - target)
    if gap <= ink:
        near = abs(pieces - target).max(axis=1) <= max(3 * gap, ink)
        moved = pieces[min(int(np.append(near, False).argmin()), len(pieces) - 1) :].copy()
        first = moved[0]
        if abs(first - nearest_on_edges(first, first[0], first[3])).max() < 1e-9 * abs(
            first[3] - first[0]
        ):
            moved[0] = straight([target, first[3]])[0]
        else:
            first[: 2 if abs(first[1] - first[0]) < 4 * gap else 1] += target - first[0]
            first[0] = target
        return moved
    points, positions = sample(pieces, edge_counts(pieces, gap / 50))
    along = distances_along(points)
    tip = as_lines([head(points, min(3 * gap, along[-1]))])[0]
    if (passed := tip.project(as_points([target])[0])) > 0:
        cut = passed + tip.distance(as_points([target])[0])
        if cut >= along[-1]:
            return pieces[:0]
        edge = int(np.searchsorted(along, cut))
        start = _position(pieces, positions[edge - 1], positions[edge], at_distance(points, cut))
        pieces = _between(pieces, start, len(pieces))
    if abs(pieces[0, 0] - target) < gap / 50:
        return starting_at(pieces, target, gap / 50)
    return np.concatenate([straight([target, pieces[0, 0]]), pieces])


def trim(
    pieces: Beziers, region: BaseGeometry, keep_inside: bool, tolerance: float
) -> list[Beziers]:
    """The parts of a path on one side of a region's boundary, as exact parts of its Béziers."""
    points, positions = sample(pieces, edge_counts(pieces, tolerance))
    along = distances_along(points)
    line = as_lines([points])[0]
    hits = coordinates(shapely.intersection(line, region.boundary))
    edges = np.searchsorted(along, shapely.line_locate_point(line, as_points(hits)))
    edges = np.clip(edges, 1, len(points) - 1)
    cuts = [
        _position(pieces, positions[e - 1], positions[e], hit)
        for e, hit in zip(edges, hits, strict=True)
    ]
    spans: list[list[float]] = []
    for start, stop in pairwise(sorted({0.0, *cuts, float(len(pieces))})):
        if (
            stop - start > 1e-9
            and inside(region, _point(pieces, np.array([(start + stop) / 2])))[0] == keep_inside
        ):
            if spans and start - spans[-1][1] <= 1e-9:
                spans[-1][1] = stop
            else:
                spans.append([start, stop])
    return [_between(pieces, start, stop) for start, stop in spans]


def _point(pieces: Beziers, positions: Numbers) -> Points:
    piece = np.minimum(positions.astype(int), len(pieces) - 1)
    return bezier_point(tuple(pieces[piece].T), positions - piece)


def _position(pieces: Beziers, low: float, high: float, target: complex) -> float:
    for _ in range(6):
        tried = np.linspace(low, high, 33)
        best = int(abs(_point(pieces, tried) - target).argmin())
        low, high = tried[max(best - 1, 0)], tried[min(best + 1, 32)]
    return float(tried[best])


def _between(pieces: Beziers, start: float, stop: float) -> Beziers:
    first, last = int(start + 1e-9), int(np.ceil(stop - 1e-9)) - 1
    part = pieces[first : last + 1].copy()
    if stop - last < 1:
        part[-1] = split_bezier(part[-1], stop - last)[0]
    if start > first:
        part[0] = split_bezier(part[0], (start - first) / min(1, stop - first))[1]
    return part


def size_of(paths: list[Beziers]) -> float:
    """The longer side of a box round the paths. It ignores handles, which can reach far out."""
    pieces = np.concatenate(paths)
    return max(
        extent(np.concatenate([pieces[:, 0], pieces[:, 3], pieces @ [1, 3, 3, 1] / 8])), 1e-12
    )


def as_written(pieces: Beziers) -> Beziers:
    """The path rounded as in a document, so that what is checked is what will be read."""
    parts = np.ascontiguousarray(pieces).view(float)
    rounded = [float(f"{value:.{DIGITS}g}") for value in parts.ravel().tolist()]
    return np.reshape(rounded, parts.shape).view(complex)
