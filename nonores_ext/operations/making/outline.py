"""A silhouette's outline as few gentle arcs that meet at clear angles.

An arc from one vertex to the next is its chord, plus a bulge of a t (1 - t)^2 + b t^2 (1 - t)
chords at the share t of the way.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ...geometry.polyline import at_distance, coordinates, length, xy
from ...geometry.regions import polygons_of
from ...geometry.shapes import Array

_SAMPLING = 1.25
_LONGEST = 60
"""In samples, the longest stretch that one arc may follow."""

_STEEPEST = 0.95
"""The largest a and b: an arc turns by under 90 degrees."""

_LEAST_RADIUS = 9.0
"""Tighter bends catch the eye in a blank puzzle, so they become corners."""

_LEAST_TURN, _MOST_TURN = np.radians(40), np.radians(140)
"""At a vertex, so that the two curves cross legibly."""

_SHORTEST = 3.6
"""The chord of an arc, which is a side of at least one cell."""


@dataclass(frozen=True, eq=False)
class Outline:
    """`arcs` are polylines; those of a ring follow each other."""

    arcs: list[Array]
    region: BaseGeometry


class Tracing:
    """All ways to cut a silhouette's outline, from which the best for a price is chosen."""

    def __init__(self, silhouette: BaseGeometry) -> None:
        rings = shapely.get_rings(np.array(polygons_of(silhouette), object))
        self._rings = [_Ring(coordinates(ring)) for ring in rings if ring.length > 6 * _SAMPLING]

    def count(self, price: float) -> int:
        return sum(len(ring.cuts(price)) for ring in self._rings)

    def outline(self, price: float) -> Outline:
        """`price` is the squared error, summed along the outline, that one more arc must save."""
        arcs: list[Array] = []
        region: BaseGeometry = shapely.Polygon()
        for ring in self._rings:
            if cuts := ring.cuts(price):
                arcs += (own := _Adjustment(ring.points, cuts).arcs())
                shape = shapely.make_valid(shapely.Polygon(xy(np.concatenate(own))))
                region = region.symmetric_difference(shapely.MultiPolygon(polygons_of(shape)))
        return Outline(arcs, region)


class _Ring:
    """`points` start at the sharpest corner, and end there again."""

    def __init__(self, outline: Array) -> None:
        count = max(12, round(length(outline) / _SAMPLING))
        points = at_distance(outline, np.linspace(0, length(outline), count, endpoint=False))
        turns = abs(np.angle((np.roll(points, -2) - points) * (points - np.roll(points, 2)).conj()))
        points, turns = (np.roll(each, -int(turns.argmax())) for each in (points, turns))
        self.points = np.append(points, points[0])
        # A vertex where the outline is smooth has to be bent into a corner.
        self._blunt = 1 + 0.6 * np.clip(1 - np.append(turns, turns[0]) / _LEAST_TURN, 0, 1)
        polygon = shapely.Polygon(xy(points))
        self._worth = 3 * polygon.area**2 / polygon.length + 2 * polygon.area
        """What leaving the ring out costs. An eye matters more than its size."""

        step = length(outline) / count
        spans = np.arange(1, min(_LONGEST, count // 2) + 1)
        stops = np.arange(count + 1)[:, None]
        along = stops[..., None] - spans[:, None] * (1 - np.linspace(0, 1, 14))
        stretches = np.interp(along, np.arange(count + 1), self.points)
        self._errors = _fitted(stretches)[2] * spans * step
        self._errors += (
            20 * np.maximum(0, _SHORTEST - abs(stretches[..., -1] - stretches[..., 0])) ** 2
        )
        self._errors[stops < spans] = np.inf

    def cuts(self, price: float) -> list[int]:
        """The samples at which arcs begin; none if the ring is not worth its arcs."""
        count, longest = self._errors.shape
        total, back = np.full(count + longest, np.inf), np.zeros(count, int)
        total[longest] = 0
        for stop in range(1, count):
            options = total[stop : stop + longest][::-1] + self._errors[stop]
            back[stop] = span = options.argmin()
            total[longest + stop] = options[span] + price * self._blunt[stop]
        cuts = [count - 1]
        while cuts[-1]:
            cuts.append(cuts[-1] - back[cuts[-1]] - 1)
        if len(cuts) < 4:
            thirds = np.linspace(0, count - 1, 4).round().astype(int).tolist()
            cuts = thirds[::-1] if abs(self.points[cuts[0]] - self.points[cuts[1]]) < 12 else cuts
        return cuts[:0:-1] if price * (len(cuts) - 1) < self._worth else []


def _bulge(a: Array, b: Array, t: Array) -> Array:
    return t * (1 - t) * (a * (1 - t) + b * t)


def _tightness(a: Array, b: Array, chord: Array) -> Array:
    """The curvature at an arc's ends, in units of the most that is allowed."""
    return (
        np.maximum(abs(4 * a - 2 * b), abs(4 * b - 2 * a)) * _LEAST_RADIUS / np.maximum(chord, 1e-9)
    )


def _fitted(stretches: Array) -> tuple[Array, Array, Array]:
    """For rows of points, the a and b of the arc through their ends, and its mean squared error."""
    chords = stretches[..., -1:] - stretches[..., :1]
    chords = np.where(abs(chords) > 1e-9, chords, 1e-9)
    local = (stretches - stretches[..., :1]) / chords
    t = np.clip(local.real, 0, 1)
    first, second = t * (1 - t) ** 2, t * t * (1 - t)
    aa, ab, bb = ((x * y).sum(-1) for x, y in ((first, first), (first, second), (second, second)))
    ya, yb = (first * local.imag).sum(-1), (second * local.imag).sum(-1)
    determinant = aa * bb - ab * ab + 1e-9
    a, b = (
        np.clip(v / determinant, -_STEEPEST, _STEEPEST)
        for v in (ya * bb - yb * ab, yb * aa - ya * ab)
    )
    a, b = (each / np.maximum(1, _tightness(a, b, abs(chords[..., 0]))) for each in (a, b))
    misses = (local - t - 1j * _bulge(a[..., None], b[..., None], t)) * chords
    return a, b, (abs(misses) ** 2).mean(-1)


class _Adjustment:
    """Vertices and bulges moved together, by Gauss-Newton, so that every vertex is a corner."""

    def __init__(self, points: Array, cuts: list[int]) -> None:
        self._points, self._given = points[:-1], points[cuts]
        self._arc = np.searchsorted(cuts, np.arange(len(points) - 1), "right") - 1
        along = np.linspace(cuts, [*cuts[1:], len(points) - 1], 14).T
        a, b, _ = _fitted(np.interp(along, np.arange(len(points)), points))
        self._values = np.concatenate([self._given.real, self._given.imag, a, b])
        self._signs = np.where(self._turns(self._given, a, b) < 0, -1, 1)

    def arcs(self) -> list[Array]:
        values, nudge = self._values, 1e-5 * np.eye(len(self._values))
        for _ in range(10):
            misses = self._misses(values)
            slopes = (self._misses(values + nudge) - misses) / 1e-5
            step = np.linalg.solve(slopes @ slopes.T + 0.5e5 * nudge, -slopes @ misses)
            values = min(
                (values + share * step for share in (1, 0.5, 0.2)),
                key=lambda v: (self._misses(v) ** 2).sum(),
            )
        x, y, a, b = np.split(values, 4)
        starts, arcs = x + 1j * y, []
        for i, (start, stop) in enumerate(zip(starts, np.roll(starts, -1), strict=True)):
            t = np.linspace(0, 1, 3 + int(abs(stop - start) / 1.5))
            arcs.append(
                np.r_[
                    start, (start + (stop - start) * (t + 1j * _bulge(a[i], b[i], t)))[1:-1], stop
                ]
            )
        return arcs

    @staticmethod
    def _turns(vertices: Array, a: Array, b: Array) -> Array:
        chords = np.roll(vertices, -1, -1) - vertices
        return (
            np.angle(chords * np.roll(chords, 1, -1).conj())
            + np.arctan(a)
            + np.roll(np.arctan(b), 1, -1)
        )

    def _misses(self, values: Array) -> Array:
        x, y, a, b = np.split(values, 4, axis=-1)
        vertices, arc = x + 1j * y, self._arc
        chords = np.roll(vertices, -1, -1) - vertices
        local = (self._points - vertices[..., arc]) / chords[..., arc]
        off = local.imag - _bulge(a[..., arc], b[..., arc], np.clip(local.real, 0, 1))
        turns = (self._signs * self._turns(vertices, a, b) + np.pi / 2) % (2 * np.pi) - np.pi / 2
        moved = vertices - self._given
        return np.concatenate(
            [
                off * abs(chords[..., arc]),
                0.35 * moved.real,
                0.35 * moved.imag,
                25 * (turns - np.clip(turns, _LEAST_TURN, _MOST_TURN)),
                3 * np.maximum(0, _tightness(a, b, abs(chords)) - 1),
                10 * np.maximum(0, np.maximum(abs(a), abs(b)) - _STEEPEST),
                3 * np.maximum(0, _SHORTEST - abs(chords)),
            ],
            axis=-1,
        )
