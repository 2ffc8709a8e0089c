"""The part of a relaxation that never changes: which lines there are, and how they meet.

A strand is a segment, or a part of one between corners. Lengths are in percent of the frame's
shorter side.
"""

from __future__ import annotations

from dataclasses import dataclass
from itertools import accumulate, pairwise

import numpy as np

from nonores_core.darts import in_direction_of, is_backward, segment_of

from ...geometry.arrays import Flags, Indices, Points
from ...geometry.polyline import coordinates, tips_of
from ...puzzle.sketch import Sketch

_FRAME_CORNER = np.radians(12)
"""Lines cannot slide round a turn of the frame that is sharper."""


@dataclass(frozen=True)
class Course:
    """A curve, as darts of strands: 2s along strand s, and 2s + 1 against it."""

    darts: tuple[int, ...]
    closed: bool


class Strands:
    """`lines` are the strands as they were given. `ends` are their nodes, numbered from 0."""

    def __init__(self, sketch: Sketch) -> None:
        self.sketch, planar = sketch, sketch.map
        self._origin = complex(coordinates(sketch.frame.polygon).mean())
        self._unit = sketch.frame.shorter_side / 100
        on_frame = sketch.on_frame
        lines: list[Points] = []
        self._of_segment = []
        for points, is_frame in zip(sketch.network.segments, on_frame.tolist(), strict=True):
            stops = [0, *_breaks(points, is_frame, sketch.corners), len(points) - 1]
            self._of_segment.append(range(len(lines), len(lines) + len(stops) - 1))
            lines += [points[start : stop + 1] for start, stop in pairwise(stops)]
        inward = self.inward(np.concatenate(lines))
        bounds = accumulate(map(len, lines), initial=0)
        self.lines = [inward[start:stop] for start, stop in pairwise(bounds)]
        self._of_dart = [
            darts
            for own in self._of_segment
            for darts in (
                range(2 * own[0], 2 * own.stop, 2),
                range(2 * own[-1] + 1, 2 * own[0], -2),
            )
        ]
        self.segment = np.repeat(np.arange(len(on_frame)), [len(r) for r in self._of_segment])
        self.on_frame: Flags = on_frame[self.segment]

        places, ends = np.unique(tips_of(lines), return_inverse=True)
        self.ends: Indices = ends.reshape(-1, 2)
        self.nodes: Points = self.inward(places)
        self.degree = np.bincount(self.ends.ravel())
        self.is_corner = np.isin(places, np.array(list(sketch.corners), complex)) & (
            self.degree == 2
        )
        self.segment_ends = self.ends[[(own[0], own[-1]) for own in self._of_segment], [0, 1]]

        self.courses = [Course(self._darts(c.darts), c.closed) for c in planar.curves]
        rings = [self._darts(ring) for ring in planar.rings]
        self.ring_darts = np.concatenate(rings)
        self.ring_of_dart = np.repeat(np.arange(len(rings)), [len(ring) for ring in rings])
        self.face_of_ring = np.array(planar.face_of_ring)
        self.is_shell = np.append(True, np.diff(self.face_of_ring) > 0)

        border = self._darts(sketch.network.rings[sketch.network.outside])
        arms = [self.line(dart) for dart in border]
        self.border = np.append(np.concatenate([arm[:-1] for arm in arms]), arms[0][0])
        self.is_pinned = np.zeros(len(places), bool)
        for before, arm, dart in zip([arms[-1], *arms], arms, border, strict=False):
            turn = np.angle((arm[1] - arm[0]) * np.conj(before[-1] - before[-2]))
            self.is_pinned[self.ends[segment_of(dart), is_backward(dart)]] = (
                abs(turn) > _FRAME_CORNER
            )

    def line(self, dart: int) -> Points:
        return in_direction_of(dart, self.lines[segment_of(dart)])

    def inward(self, points: Points) -> Points:
        """From the document's coordinates."""
        return (points - self._origin) / self._unit

    def outward(self, points: Points) -> Points:
        return points * self._unit + self._origin

    def segments_from(self, lines: list[Points]) -> list[Points]:
        return [
            np.concatenate([lines[own[0]], *(lines[strand][1:] for strand in own[1:])])
            for own in self._of_segment
        ]

    def _darts(self, segment_darts: tuple[int, ...]) -> tuple[int, ...]:
        return tuple([own for dart in segment_darts for own in self._of_dart[dart]])


def _breaks(points: Points, is_frame: bool, corners: frozenset[complex]) -> list[int]:
    if is_frame:
        edges = np.diff(points)
        return (
            1 + np.flatnonzero(abs(np.angle(edges[1:] * edges[:-1].conj())) > _FRAME_CORNER)
        ).tolist()
    return (
        [i for i, point in enumerate(points[1:-1].tolist(), 1) if point in corners]
        if corners
        else []
    )
