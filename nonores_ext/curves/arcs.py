"""Gentle arcs from frame to frame, through faces that need another curve."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from itertools import groupby

import numpy as np

from nonores_core import Clue
from nonores_core.clock import Clock
from nonores_core.darts import twin
from nonores_core.solving.line_solver import EMPTY, FILLED, UNKNOWN, LineSolver

from ..geometry.polyline import cross, distances_along, unit
from ..geometry.shapes import Array
from .sketch import Sketch

_SAMPLES = 90
_LEAST_RADIUS = 0.7
"""As a share of the frame."""

_STEP = 0.01
"""Between the points of an arc, as a share of the frame."""

_AMPLE = 0.03
"""A crossing this far from the next, as a share of the frame, needs no more room."""

_ENOUGH_SETTLED = 6
"""From so many faces on, the other clues usually do the rest."""

_POPULAR_PRICE = 9.0
"""What passing a face twice costs, in faces settled: it takes one more curve."""


@dataclass(frozen=True, eq=False)
class Arc:
    """As `Sketch.with_curve` takes it. The higher the `merit`, the better."""

    entries: list[int]
    parts: list[Array]
    merit: float


def arcs_through(sketch: Sketch, doubtful: Collection[int], rng: np.random.Generator) -> list[Arc]:
    """The best first: those that pass many doubtful faces, cross steeply and have room."""
    caster, targets = _Caster(sketch, set(doubtful)), sketch.middles[list(doubtful)]
    size = sketch.frame.shorter_side

    def sampled() -> Iterator[Arc | None]:
        for _ in range(_SAMPLES):
            at, other = rng.choice(targets, 2)
            heading = np.exp(2j * np.pi * rng.random())
            radius = rng.choice([-1, 1]) * _LEAST_RADIUS * size / rng.uniform(0.1, 1)
            if at != other and rng.random() < 0.5:
                heading = unit(other - at) * np.exp(
                    -1j * np.arcsin(np.clip(abs(other - at) / 2 / radius, -1, 1))
                )
            yield caster.cast(at, at + 1j * heading * radius)

    return sorted(filter(None, sampled()), key=lambda arc: -arc.merit)


class _Caster:
    def __init__(self, sketch: Sketch, doubtful: set[int]) -> None:
        self._sketch, self._doubtful = sketch, doubtful
        segments = sketch.network.segments
        counts = np.array([len(points) for points in segments])
        self._points, self._owner = (
            np.concatenate(segments),
            np.repeat(np.arange(len(counts)), counts),
        )
        self._is_edge = np.diff(self._owner) == 0
        self._along = distances_along(self._points)
        self._bounds = self._along[np.array([np.cumsum(counts) - counts, np.cumsum(counts) - 1])]

    def _settled(self, faces: list[int]) -> int:
        """How many doubtful faces a curve's own clue would settle at once."""
        dark = [self._sketch.coats[face].filled for face in faces]
        runs = tuple(len(list(run)) for is_dark, run in groupby(dark) if is_dark)
        known = [
            UNKNOWN if f in self._doubtful else FILLED if d else EMPTY
            for f, d in zip(faces, dark, strict=True)
        ]
        found = (
            LineSolver(Clue(0, "left", tuple(range(len(faces))), runs)).narrow(known, Clock()) or {}
        )
        return min(_ENOUGH_SETTLED, sum(value != known[place] for place, value in found.items()))

    def cast(self, at: complex, centre: complex) -> Arc | None:
        """The arc round the centre through the point; None if it cannot be traced."""
        sides, size, radius = self._sketch.sides, self._sketch.frame.shorter_side, abs(at - centre)
        outside = abs(self._points - centre) - radius
        edges = np.flatnonzero(((outside[1:] > 0) != (outside[:-1] > 0)) & self._is_edge)
        start, way = self._points[edges] - centre, np.diff(self._points)[edges]
        half, square = (start * way.conj()).real, abs(way) ** 2
        root = np.sqrt(np.maximum(half**2 - square * (abs(start) ** 2 - radius**2), 0))
        share = np.clip((-half + np.where(outside[edges] > 0, -root, root)) / square, 0, 1)
        hits = start + share * way
        angles = np.angle(hits / (at - centre))
        on_frame = sides[self._owner[edges]].min(axis=1) < 0
        if not (angles[on_frame] < 0).any() or not (angles[on_frame] > 0).any():
            return None
        low, high = angles[on_frame & (angles < 0)].max(), angles[on_frame & (angles > 0)].min()
        order = np.argsort(angles)
        order = order[(angles[order] >= low) & (angles[order] <= high)]
        edges, hits, angles, way, share = (
            each[order] for each in (edges, hits, angles, way, share)
        )

        segments, slant = self._owner[edges], cross(unit(way), unit(1j * hits))
        entries = 2 * segments + (slant > 0)
        faces, behind = sides.ravel()[entries], sides.ravel()[twin(entries)]
        if (faces[:-1] != behind[1:]).any() or (faces[:-1] < 0).any():
            return None
        along = self._along[edges] + share * abs(way)
        room = np.minimum(along - self._bounds[0, segments], self._bounds[1, segments] - along)
        if room.min() < 1e-4 * size:
            return None
        passed = set(faces[:-1].tolist())
        merit = np.sqrt(len(passed & self._doubtful)) + self._settled(faces[:-1].tolist())
        merit -= _POPULAR_PRICE * (len(faces) - 1 - len(passed))
        merit -= (np.maximum(0, 1 - room / (_AMPLE * size)) ** 2).sum()
        merit -= 3 * (np.maximum(0, 1 - abs(slant) / 0.6) ** 2).sum()
        parts = []
        for i in range(len(hits) - 1):
            count = 3 + int((angles[i + 1] - angles[i]) * radius / (_STEP * size))
            part = centre + (at - centre) * np.exp(
                1j * np.linspace(angles[i], angles[i + 1], count)
            )
            part[[0, -1]] = centre + hits[i : i + 2]
            parts.append(part)
        return Arc(entries.tolist(), parts, float(merit))
