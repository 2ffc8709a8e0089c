"""The strands as polylines that share their nodes, indexed for work on all of them at once."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from nonores_core.darts import direction_of, is_backward, segment_of

from ...geometry.arrays import Flags, Indices, Numbers, Points
from ...geometry.polyline import cross, ranges
from .strands import Strands

_FOLD = 2.0
"""In radians. No step turns a corner this much unless it has folded over."""


_SWEEP = np.exp(0.5j)
"""The sweep for neighbours is slanted, since frames and grids are not."""


@dataclass(frozen=True, eq=False)
class Joints:
    """For each point at which a curve is smooth, the places before it, at it and after it. The one
    at it comes twice, as the end of one edge and as the start of the next."""

    before: Indices
    arriving: Indices
    leaving: Indices
    after: Indices


class Mesh:
    """Points are numbered: the nodes, then the points within strands.

    `point` lists each strand's points in turn; an index into it is a *place*. A *side* is an
    edge as the ring of a face passes it, from `start` to `stop`.
    """

    def __init__(self, strands: Strands, counts: Indices) -> None:
        self.strands, self.counts = strands, counts
        self.firsts = np.cumsum(counts + 1) - counts - 1
        self.lasts = self.firsts + counts
        self.strand = np.repeat(np.arange(len(counts)), counts + 1)
        self.point = np.full(len(self.strand), -1)
        self.point[self.firsts], self.point[self.lasts] = strands.ends.T
        self.inner = np.flatnonzero(self.point < 0)
        self.size = len(strands.nodes) + len(self.inner)
        self.point[self.inner] = np.arange(len(strands.nodes), self.size)
        self.edges = ranges(self.firsts, counts)
        """The places at which edges begin."""

        darts = strands.ring_darts
        places, steps = self.places(darts)
        self.start, self.stop = self.point[places], self.point[places + steps]
        self.side_strand = self.strand[places]
        self.ring = np.repeat(strands.ring_of_dart, counts[segment_of(darts)])
        self.face = strands.face_of_ring[self.ring]
        self.ring_firsts = np.flatnonzero(np.append(True, np.diff(self.ring)))
        self.before = np.arange(len(places)) - 1
        self.before[self.ring_firsts] = np.append(self.ring_firsts[1:], len(places)) - 1

    def places(self, darts: Indices) -> tuple[Indices, Indices]:
        """Where each edge along the darts begins, and the step of 1 or -1 to where it ends."""
        counts = self.counts[segment_of(darts)]
        steps = np.repeat(direction_of(darts), counts)
        origins = np.where(
            is_backward(darts), self.lasts[segment_of(darts)], self.firsts[segment_of(darts)]
        )
        return np.repeat(origins, counts) + steps * ranges(np.zeros_like(counts), counts), steps

    @cached_property
    def on_frame(self) -> Indices:
        """The points."""
        return np.unique(self.point[self.strands.on_frame[self.strand]])

    @cached_property
    def joints(self) -> Joints:
        courses = self.strands.courses
        places, steps = self.places(np.concatenate([course.darts for course in courses]))
        edges = [self.counts[segment_of(np.array(course.darts))].sum() for course in courses]
        firsts = np.cumsum(edges) - edges
        before = np.arange(len(places)) - 1
        before[firsts] = firsts + edges - 1
        is_corner = np.append(self.strands.is_corner, np.zeros(len(self.inner), bool))
        is_smooth = ~is_corner[self.point[places]]
        is_smooth[firsts] &= [course.closed for course in courses]
        ends = places + steps
        return Joints(*(each[is_smooth] for each in (places[before], ends[before], places, ends)))

    def gathered(self, by_place: Points) -> Points:
        """The points, from a position for each place."""
        points = np.empty(self.size, complex)
        points[self.point] = by_place
        return points

    def turns(self, points: Points) -> Numbers:
        """At the start of each side. It is positive where the face is convex."""
        sides = points[self.stop] - points[self.start]
        return np.angle(sides[self.before] * sides.conj())

    def neighbours(self, points: Points, reach: float) -> tuple[Indices, Indices]:
        """Pairs of sides of one face that share no point and may lie within reach, by a sweep."""
        start, stop = points[self.start], points[self.stop]
        middle, radius = (start + stop) / 2, (abs(stop - start) + reach) / 2
        along = (middle * _SWEEP).real
        key = along + self.face * (np.ptp(along) + 2 * radius.max() + 1)
        order = np.argsort(key - radius)
        first = np.arange(len(order)) + 1
        counts = np.searchsorted((key - radius)[order], (key + radius)[order]) - first
        one, other = np.repeat(order, counts), order[ranges(first, counts)]
        near = abs(middle[one] - middle[other]) < radius[one] + radius[other]
        one, other = one[near], other[near]
        apart = (self.before[one] != other) & (self.before[other] != one)
        return one[apart], other[apart]

    def crossing(self, points: Points, one: Indices, other: Indices) -> Flags:
        a, b, c, d = (points[end[side]] for side in (one, other) for end in (self.start, self.stop))
        return (cross(b - a, c - a) * cross(b - a, d - a) < 0) & (
            cross(d - c, a - c) * cross(d - c, b - c) < 0
        )

    def faulty_strands(self, points: Points) -> Flags:
        """Those that cross another, or bound a face that is turned inside out. With none, the
        mesh has the planar map of its strands."""
        one, other = self.neighbours(points, 0.0)
        crossed = self.crossing(points, one, other)
        turns = self.turns(points)
        windings = np.add.reduceat(turns, self.ring_firsts) / (2 * np.pi)
        inverted = (abs(windings - np.where(self.strands.is_shell, 1, -1)) > 0.5)[self.ring]
        faulty = np.zeros(len(self.counts), bool)
        faulty[self.side_strand[np.append(one[crossed], other[crossed])]] = True
        blamed = np.maximum.reduceat(faulty[self.side_strand], self.ring_firsts)[self.ring]
        faulty[self.side_strand[inverted & ~blamed]] = True
        return faulty

    def spoiled(
        self, points: Points, old_turns: Numbers, pairs: tuple[Indices, Indices]
    ) -> Indices:
        """The points of the sides that a step has made cross or fold."""
        one, other = pairs
        crossed = self.crossing(points, one, other)
        folded = np.flatnonzero(abs(self.turns(points) - old_turns) > _FOLD)
        sides = np.concatenate([one[crossed], other[crossed], folded, self.before[folded]])
        return np.append(self.start[sides], self.stop[sides])
