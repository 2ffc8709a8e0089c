"""Curves that are added for their clues: parts of large circles, from frame to frame."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass, fields
from itertools import pairwise

import numpy as np

from nonores_core.darts import twin
from nonores_core.solving.solver import settled_in_row

from ..geometry.arrays import Indices, Numbers, Points
from ..geometry.polyline import cross, distances_along, dot, unit
from ..puzzle.editing import NewCurve
from ..puzzle.puzzle import Puzzle

_SAMPLES = 90
"""So many circles are tried. Most pass a face twice, or cross something at a flat angle."""

_RADII = (0.7, 7.0)
"""As shares of the frame: from as bent as a drawn curve to nearly straight."""

_STEP = 0.01
"""Between the points of an arc, as a share of the frame."""


_AMPLE = 0.03
"""A crossing this far from the next, as a share of the frame, needs no more room."""


_ENOUGH_SETTLED = 6
"""From so many faces on, the other clues usually do the rest."""


_POPULAR_PRICE = 9.0
"""The price, in faces settled, of passing a face twice. That takes one more curve to resolve."""

_FLAT_PRICE = 3.0
"""The price, in faces settled, of a crossing at no angle, which the relaxation has to open."""

_STEEP = 0.6
"""The sine of an angle at which a crossing needs no opening."""

_GRAZING = 1e-4
"""As a share of the frame. An arc that passes a crossing as closely cannot be traced."""


@dataclass(frozen=True, eq=False)
class ClueCurve:
    """The higher the `merit`, the better."""

    curve: NewCurve
    merit: float


@dataclass(frozen=True, eq=False)
class _CircleCrossings:
    """Of a circle with the lines. `angles` are round its centre, `sines` of the angles at which
    it crosses, and `room` is the distance along each crossed segment to its nearer end."""

    points: Points
    angles: Numbers
    segments: Indices
    sines: Numbers
    room: Numbers

    def only(self, chosen: Indices) -> _CircleCrossings:
        return _CircleCrossings(*(getattr(self, each.name)[chosen] for each in fields(self)))


def clue_curves_through(
    puzzle: Puzzle, undecided: Collection[int], rng: np.random.Generator
) -> list[ClueCurve]:
    """The best first: those that pass many undecided faces, cross steeply and have room."""
    tracer, targets = _Tracer(puzzle, set(undecided)), puzzle.plane.middles[list(undecided)]
    circles = (_circle(targets, puzzle.frame.shorter_side, rng) for _ in range(_SAMPLES))
    found = (tracer.clue_curve(at, centre) for at, centre in circles)
    return sorted(filter(None, found), key=lambda each: -each.merit)


def _circle(targets: Points, size: float, rng: np.random.Generator) -> tuple[complex, complex]:
    """A target, and the centre of a circle through it. Every other one passes a second target."""
    at, other = rng.choice(targets, 2)
    heading = np.exp(2j * np.pi * rng.random())
    radius = rng.choice([-1, 1]) * size / rng.uniform(1 / _RADII[1], 1 / _RADII[0])
    if at != other and rng.random() < 0.5:
        off_chord = np.arcsin(np.clip(abs(other - at) / 2 / radius, -1, 1))
        heading = unit(other - at) * np.exp(-1j * off_chord)
    return at, at + 1j * heading * radius


class _Tracer:
    """All segments lie end to end in one array, so that a circle meets them all at once."""

    def __init__(self, puzzle: Puzzle, undecided: set[int]) -> None:
        self._puzzle, self._undecided, self._size = puzzle, undecided, puzzle.frame.shorter_side
        segments = puzzle.plane.network.segments
        counts = np.array([len(points) for points in segments])
        self._points = np.concatenate(segments)
        self._ways = np.diff(self._points)
        self._segment = np.repeat(np.arange(len(counts)), counts)
        self._is_edge = np.diff(self._segment) == 0
        self._along = distances_along(self._points)
        self._starts = self._along[np.cumsum(counts) - counts]
        self._stops = self._along[np.cumsum(counts) - 1]

    def clue_curve(self, at: complex, centre: complex) -> ClueCurve | None:
        """The arc round the centre through the point; None if it cannot be traced."""
        if not (crossings := self._within_frame(self._crossings(at, centre))):
            return None
        along, against = 2 * crossings.segments, twin(2 * crossings.segments)
        entries = np.where(crossings.sines > 0, against, along)
        face_of = self._puzzle.plane.sides.ravel()
        faces, behind = face_of[entries[:-1]], face_of[twin(entries[1:])]
        if (
            (faces != behind).any()
            or faces.min() < 0
            or crossings.room.min() < _GRAZING * self._size
        ):
            return None
        curve = NewCurve(entries.tolist(), self._parts(crossings, at, centre))
        return ClueCurve(curve, self._merit(faces.tolist(), crossings))

    def _crossings(self, at: complex, centre: complex) -> _CircleCrossings:
        radius = abs(at - centre)
        is_outside = abs(self._points - centre) > radius
        edges = np.flatnonzero((is_outside[1:] != is_outside[:-1]) & self._is_edge)
        start, way = self._points[edges] - centre, self._ways[edges]
        # The share of its way at which an edge is on the circle solves a quadratic equation.
        half, square = dot(start, way), abs(way) ** 2
        root = np.sqrt(np.maximum(half**2 - square * (abs(start) ** 2 - radius**2), 0))
        share = np.clip((-half + np.where(is_outside[edges], -root, root)) / square, 0, 1)
        spokes, segments = start + share * way, self._segment[edges]
        along = self._along[edges] + share * abs(way)
        return _CircleCrossings(
            points=centre + spokes,
            angles=np.angle(spokes / (at - centre)),
            segments=segments,
            sines=cross(unit(way), unit(1j * spokes)),
            room=np.minimum(along - self._starts[segments], self._stops[segments] - along),
        )

    def _within_frame(self, crossings: _CircleCrossings) -> _CircleCrossings | None:
        """In order, from the last on the frame before the angle 0 to the first after it."""
        angles = crossings.angles
        on_frame = angles[self._puzzle.plane.on_frame[crossings.segments]]
        if not (on_frame < 0).any() or not (on_frame > 0).any():
            return None
        low, high = on_frame[on_frame < 0].max(), on_frame[on_frame > 0].min()
        order = np.argsort(angles)
        return crossings.only(order[(angles[order] >= low) & (angles[order] <= high)])

    def _parts(self, crossings: _CircleCrossings, at: complex, centre: complex) -> list[Points]:
        turns = np.diff(crossings.angles)
        edges = 2 + (turns * abs(at - centre) / (_STEP * self._size)).astype(int)
        bounds = np.append(0, np.cumsum(edges))
        angles = np.interp(np.arange(bounds[-1] + 1), bounds, crossings.angles)
        points = centre + (at - centre) * np.exp(1j * angles)
        points[bounds] = crossings.points
        return [points[start : stop + 1] for start, stop in pairwise(bounds.tolist())]

    def _merit(self, faces: list[int], crossings: _CircleCrossings) -> float:
        gain = np.sqrt(len(self._undecided.intersection(faces))) + self._settled(faces)
        passed_twice = len(faces) - len(set(faces))
        crowding = (np.maximum(0, 1 - crossings.room / (_AMPLE * self._size)) ** 2).sum()
        flatness = (np.maximum(0, 1 - abs(crossings.sines) / _STEEP) ** 2).sum()
        return float(gain - _POPULAR_PRICE * passed_twice - crowding - _FLAT_PRICE * flatness)

    def _settled(self, faces: list[int]) -> int:
        """How many undecided faces a curve's own clue would settle at once."""
        colours = [self._puzzle.fills[face].colour for face in faces]
        undecided = [place for place, face in enumerate(faces) if face in self._undecided]
        return min(_ENOUGH_SETTLED, settled_in_row(colours, undecided))
