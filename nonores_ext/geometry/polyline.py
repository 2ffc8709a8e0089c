"""Polylines as arrays of complex points, and their way into shapely and back."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import Any

import numpy as np
import shapely

from .arrays import Flags, Geometries, Indices, Numbers, Points


def xy(points: Points | Sequence[complex]) -> Numbers:
    return np.ascontiguousarray(points, complex).view(float).reshape(-1, 2)


def coordinates(geometry: Any) -> Points:
    return shapely.get_coordinates(geometry).view(complex).ravel()


def as_points(points: Points | Sequence[complex]) -> Geometries:
    return np.asarray(shapely.points(xy(points)))


def as_lines(polylines: Sequence[Points]) -> Geometries:
    if not len(polylines):
        return np.empty(0, object)
    owners = np.repeat(np.arange(len(polylines)), [len(points) for points in polylines])
    return np.asarray(shapely.linestrings(xy(np.concatenate(polylines)), indices=owners))


def as_polylines(lines: Geometries) -> list[Points]:
    ends = np.cumsum(shapely.get_num_coordinates(lines))
    points = coordinates(lines)
    return [points[start:stop] for start, stop in pairwise([0, *ends.tolist()])]


def inside(region: Any, points: Points) -> Flags:
    return np.asarray(shapely.contains_xy(region, points.real, points.imag))


def nearest_on(geometry: Any, point: complex) -> complex:
    return complex(coordinates(shapely.shortest_line(geometry, as_points([point])[0]))[0])


def distances_along(points: Points) -> Numbers:
    along = np.zeros(len(points))
    abs(points[1:] - points[:-1]).cumsum(out=along[1:])
    return along


def length(points: Points) -> float:
    return float(abs(points[1:] - points[:-1]).sum())


def at_distance(points: Points, distance: Numbers | float) -> Any:
    return np.interp(distance, distances_along(points), points)


def at_shares(polylines: Sequence[Points], shares: Numbers | Sequence[float]) -> Points:
    """A row for each polyline, with the points at its own row of shares of its length."""
    counts = np.array([len(points) for points in polylines])
    points, lasts = np.concatenate(polylines), np.cumsum(counts)[:, None] - 1
    along = distances_along(points)
    starts, stops = along[lasts + 1 - counts[:, None]], along[lasts]
    return np.interp(starts + shares * (stops - starts), along, points)


def midpoint(points: Points) -> complex:
    return complex(at_distance(points, length(points) / 2))


def head(points: Points, distance: float) -> Points:
    """The polyline from its start up to a distance."""
    return np.append(points[distances_along(points) < distance], at_distance(points, distance))


def extent(points: Points) -> float:
    return float(max(np.ptp(points.real), np.ptp(points.imag)))


def tips_of(polylines: Sequence[Points], inset: int = 0) -> Points:
    """For each polyline a row with its first and last point, or with those so far from its ends."""
    return np.array([(points[inset], points[-1 - inset]) for points in polylines], complex)


def without_repeats(points: Points) -> Points:
    is_new = np.ones(len(points), bool)
    is_new[1:] = points[1:] != points[:-1]
    return points[is_new]


def cross(a: Any, b: Any) -> Any:
    return a.real * b.imag - a.imag * b.real


def dot(a: Any, b: Any) -> Any:
    return a.real * b.real + a.imag * b.imag


def unit(vectors: Any) -> Any:
    return vectors / np.maximum(abs(vectors), 1e-300)


def nearest_on_edges(points: Points, starts: Points, stops: Points) -> Points:
    along = stops - starts
    share = dot(points - starts, along) / np.maximum(dot(along, along), 1e-300)
    return starts + np.clip(share, 0, 1) * along


def ranges(starts: Indices, counts: Indices) -> Indices:
    """The runs start, start + 1, ... of the given lengths, one after another."""
    return np.arange(counts.sum()) + np.repeat(starts - np.cumsum(counts) + counts, counts)


def components(count: int, pairs: Iterable[Sequence[int]]) -> Indices:
    """For each of `count` items, the lowest item that the pairs connect it with."""
    parent = list(range(count))

    def root(item: int) -> int:
        while parent[item] != item:
            parent[item] = parent[parent[item]]
            item = parent[item]
        return item

    for pair in pairs:
        low, high = sorted(map(root, pair))
        parent[high] = low
    return np.array([root(item) for item in range(count)], np.intp)


def clusters(points: Points, radius: float) -> Indices:
    """For each point, the first one that it reaches by steps of at most `radius`."""
    # One point stands for each small cell, so that a heap of points makes no square of pairs.
    cells = np.round(points * (4 / radius)) if radius else points
    _, first, cell_of = np.unique(cells, return_index=True, return_inverse=True)
    order = np.argsort(first)
    spots = as_points(points[first[order]])
    one, other = shapely.STRtree(spots).query(spots, "dwithin", radius)
    pairs = np.column_stack([one, other])[one < other]
    leader = first[order][components(len(spots), pairs.tolist())]
    return leader[np.argsort(order)[cell_of]]


def simplified(lines: Any, tolerance: Numbers | float) -> Any:
    """The lines with fewer points, by the quick method, which ignores topology.

    A ring that it would wipe out is kept."""
    coarse = shapely.simplify(lines, tolerance, preserve_topology=False)
    return np.where(shapely.is_empty(coarse), lines, coarse)


def end_to_end(parts: Sequence[Points | Numbers]) -> Points | Numbers:
    """The parts joined into one array. Each must begin with the last value of the one before."""
    return np.concatenate([parts[0], *(part[1:] for part in parts[1:])])


def is_closed(points: Points) -> bool:
    return bool(points[0] == points[-1])


def evenly(points: Points, step: float) -> Points:
    """The polyline with its points spaced anew, about `step` apart."""
    along = distances_along(points)
    edges = max(1, round(along[-1] / step))
    return np.interp(np.arange(edges + 1) / edges * along[-1], along, points)


def directions(points: Points) -> Numbers:
    """The angle of each edge, counted on through full turns. It works on rows of polylines too."""
    angles = np.angle(points[..., 1:] - points[..., :-1])
    full_turns = np.rint((angles[..., 1:] - angles[..., :-1]) / (2 * np.pi)).cumsum(axis=-1)
    angles[..., 1:] -= 2 * np.pi * full_turns
    return angles


def swing(points: Points) -> float:
    """The greatest angle between two of a polyline's directions."""
    return float(np.ptp(directions(points)))
