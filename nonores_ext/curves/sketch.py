"""A puzzle between reading and writing: polylines that can be cut, joined and added to exactly,
however thin its faces are."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

import numpy as np

from nonores_core.darts import is_backward, segment_of, twin
from nonores_core.resolving.uncrossing import Uncrossing

from ..geometry.polyline import (
    as_lines,
    as_points,
    at_distance,
    distances_along,
    head,
    length,
    midpoint,
    without_repeats,
)
from ..geometry.shapes import Array, Paint, Pen
from ..puzzle.arrangement import Arrangement
from ..puzzle.frame import Frame
from ..puzzle.noding import Network
from ..puzzle.plane import Plane, map_of
from .face_paths import inner_part

_CORNER = np.radians(35)
_CUSP = np.radians(150)
"""A turn between these, at one node, is a corner that the designer meant."""

_CORNER_ARM = 0.015
"""As a share of the frame: a corner's arms are at least this long. Shorter ones are slips."""

_TURN = 0.05
"""How far from a crossing the turns that replace it begin, as a share of the frame."""


@dataclass(frozen=True)
class Coat:
    """What a face is painted with, and whether it is part of the picture."""

    filled: bool = False
    paint: Paint | None = None


@dataclass(frozen=True)
class Trait:
    """What a segment keeps through all changes. `coats` are those on its left and right.
    A segment that `is_free` is ours, and has no shape to keep."""

    pen: Pen
    coats: tuple[Coat, Coat]
    is_free: bool = False

    def reversed(self) -> Trait:
        return replace(self, coats=self.coats[::-1])


@dataclass(frozen=True, eq=False)
class Sketch(Plane):
    traits: Sequence[Trait]
    corners: frozenset[complex] = frozenset()

    @classmethod
    def of(cls, arrangement: Arrangement, coats: Sequence[Coat]) -> Sketch:
        """`coats` is by face."""
        pens = {line.shape.pen for line in arrangement.linework.lines}

        def pen_of(points: Array) -> Pen:
            near = arrangement.linework.near(midpoint(points)) if len(pens) > 1 else ()
            return next((line.shape.pen for line in near if line.shape.pen), arrangement.pen)

        segments, outer = arrangement.network.segments, [*coats, Coat()]
        traits = [
            Trait(pen_of(points), (outer[left], outer[right]))
            for points, (left, right) in zip(segments, arrangement.sides.tolist(), strict=True)
        ]
        arm = _CORNER_ARM * arrangement.frame.shorter_side
        inland = (
            s for s, sides in zip(segments, arrangement.sides, strict=True) if sides.min() >= 0
        )
        corners = frozenset(corner for points in inland for corner in _corners(points, arm))
        return cls(arrangement.frame, arrangement.map, arrangement.network, traits, corners)

    @cached_property
    def coats(self) -> list[Coat]:
        """By face."""
        return [
            self.traits[segment_of(face[0][0])].coats[is_backward(face[0][0])]
            for face in self.map.faces
        ]

    @cached_property
    def filled(self) -> list[int]:
        return [face for face, coat in enumerate(self.coats) if coat.filled]

    def with_curve(self, entries: Sequence[int], parts: Sequence[Array], pen: Pen) -> Sketch:
        """Each part starts on the dart in `entries` and runs through that dart's face. The last
        entry is the dart on which the last part ends."""
        cuts: dict[int, set[complex]] = {}
        ends = [*(part[0] for part in parts), parts[-1][-1]]
        for dart, end in zip(entries, ends, strict=True):
            cuts.setdefault(segment_of(dart), set()).add(complex(end))
        segments, traits = [], []
        for segment, (points, trait) in enumerate(
            zip(self.network.segments, self.traits, strict=True)
        ):
            pieces = _cut(points, cuts[segment]) if segment in cuts else [points]
            segments += pieces
            traits += [trait] * len(pieces)
        for dart, part in zip(entries, parts, strict=False):
            coat = self.coats[self.map.face_of(dart)]
            segments.append(without_repeats(part))
            traits.append(Trait(pen, (coat, coat), is_free=True))
        return sketch_from(self.frame, segments, traits, self.corners)

    def switched(self, switches: Sequence[Uncrossing]) -> Sketch:
        """Each crossing is replaced by two turns, as wide as their faces allow."""
        segments, traits = list(self.network.segments), list(self.traits)
        for one, other in (turn for switch in switches for turn in switch.turns):
            turn, reach = self._turn(one, other)
            for dart, end in ((one, turn[0]), (other, turn[-1])):
                way = -1 if is_backward(dart) else 1
                points = segments[segment_of(dart)][::way]
                segments[segment_of(dart)] = np.append(
                    head(points, length(points) - reach)[:-1], end
                )[::way]
            trait = self.traits[segment_of(one)]
            segments.append(turn)
            traits.append(trait.reversed() if is_backward(one) else trait)
        return sketch_from(self.frame, segments, traits, self.corners)

    def _turn(self, one: int, other: int) -> tuple[Array, float]:
        arms = [self.network.points(twin(dart)) for dart in (one, other)]
        face, t = self.polygon(self.map.face_of(one)), np.linspace(0, 1, 9)
        reach = min(_TURN * self.frame.shorter_side, 0.45 * min(map(length, arms)))
        while True:
            start, stop = (complex(at_distance(arm, reach)) for arm in arms)
            # Its middle is drawn back from the crossing, so that it leaves each arm at an angle.
            middle = 0.7 * arms[0][0] + 0.15 * (start + stop)
            turn = (1 - t) ** 2 * start + 2 * t * (1 - t) * middle + t**2 * stop
            turn[[0, -1]] = start, stop
            if face.contains_properly(as_lines([inner_part(turn)])[0]) or reach < self.frame.grid:
                return turn, reach
            reach /= 2


def sketch_from(
    frame: Frame,
    segments: list[Array],
    traits: list[Trait],
    corners: frozenset[complex] = frozenset(),
) -> Sketch:
    """Segments that only continue each other become one, with the trait of the longest."""
    meeting: dict[complex, list[int]] = {}
    for index, points in enumerate(segments):
        for end in (0, 1):
            meeting.setdefault(complex(points[-end]), []).append(2 * index + end)
    onward = {
        twin(a): b for darts in meeting.values() if len(darts) == 2 for a, b in (darts, darts[::-1])
    }
    network, taken = Network(segments), set()
    whole, kept = [], []
    darts = range(2 * len(segments))
    for first in [*(dart for dart in darts if twin(dart) not in onward), *darts]:
        chain, dart = [], first
        while dart >= 0 and segment_of(dart) not in taken:
            taken.add(segment_of(dart))
            chain.append(dart)
            dart = onward.get(dart, -1)
        if chain:
            main = (
                max(chain, key=lambda dart: length(segments[segment_of(dart)]))
                if chain[1:]
                else first
            )
            whole.append(network.joined(chain))
            kept.append(
                traits[segment_of(main)].reversed()
                if is_backward(main)
                else traits[segment_of(main)]
            )
    network = Network(whole)
    return Sketch(frame, map_of(network), network, kept, corners)


def _cut(points: Array, spots: set[complex]) -> list[Array]:
    line, along = as_lines([points])[0], distances_along(points)
    places = sorted((line.project(as_points([spot])[0]), spot.real, spot.imag) for spot in spots)
    stops = [
        (0.0, points[0]),
        *((at, complex(x, y)) for at, x, y in places),
        (along[-1], points[-1]),
    ]
    margin = 1e-9 * along[-1]
    return [
        np.r_[start, points[(along > low + margin) & (along < high - margin)], stop]
        for (low, start), (high, stop) in pairwise(stops)
    ]


def _corners(points: Array, arm: float) -> list[complex]:
    along, is_closed = distances_along(points), points[0] == points[-1]
    edges = np.diff(points)
    turns = abs(np.angle(edges * np.roll(edges, 1).conj()))
    found: list[complex] = []
    for index in np.flatnonzero((turns > _CORNER) & (turns < _CUSP)).tolist():
        ends = along[index] + np.array([-arm, arm])
        if not is_closed and (ends[0] < 0 or ends[1] > along[-1]):
            continue
        before, after = np.interp(ends % along[-1], along, points) - points[index]
        is_apart = all(abs(points[index] - other) > arm for other in found)
        if is_apart and abs(np.angle(-after * np.conj(before))) > _CORNER:
            found.append(complex(points[index]))
    return found
