"""What a relaxation wants of the lines, as terms of a least-squares system."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...geometry.arrays import Indices, Numbers, Points
from ...geometry.polyline import cross, dot, unit
from ...puzzle.plane import Plane
from .anchors import Anchors
from .mesh import Joints, Mesh
from .system import System

_ANGLE_PUSH = 40.0
"""The weight with which a flat angle is opened, against an outline with a stiffness of 1."""

_GAP_PUSH = 3.0
"""The weight with which a narrow gap is opened, against an outline with a stiffness of 1."""

_CELL_PUSH = 5.0
"""The weight with which a small cell is widened, against an outline with a stiffness of 1."""

_SPACING_PUSH = 0.5
"""The weight with which a strand's points keep evenly apart.

It is light, since no eye sees that."""

_MOST_SPACING_ERROR = 0.3
"""The logarithm of an edge's length over its strand's mean, beyond which it pushes no harder."""

_BUFFER = 1.12
"""The share of its goal up to which a distance is still held.

Else it would close and bounce back."""

_BUFFER_PUSH = 0.06
"""The share of the full push with which it is held there, so that it can still give way."""

_AT_THE_FRAME = 1.12
"""A line that ends on the frame may bend within its last edge, with none after it to say so. So it
is given this many times the angle."""

_WEDGE = 0.25
"""Lines that meet need only be this share of the way round their corner apart: 29 degrees."""

_SHORTEST_SPAN = 0.5
"""The least length, in percent, over which a bend is weighed.

Weighed by their true lengths, the kinks of a tiny face would keep it from growing."""

_LEAST_SIDE = 0.02
"""The least length, in percent, that a side counts for. Else a tiny face would not push at all."""

_FAR_MOVED = 2.0
"""In percent. A line that had to move so far is not pulled back ever harder."""

_MOST_GROWTH = 1.5
"""As a logarithm, the most by which a length wants to grow in one round."""

_LEAST_OPENING = 0.1
"""In radians. An angle wants to triple in one round, and to open by this much more."""

_OWN_REACH = 2.0
"""How far a face would like to draw in its sides, in percent, if it has e times the mean area."""

_REGIONAL_REACH = 16.0
"""How far it would like to draw them in, in percent, if the faces round it have that area.

This moves lines far, without making them wobble."""

_BLURRINGS = 5
"""So often, each face's area is averaged with its neighbours', to give that of its region."""

_EXCESS = (-1, 2)
"""The range of the logarithm of a face's area over the mean, beyond which it presses no harder."""

_TINY = 1e-9


@dataclass(frozen=True)
class Goals:
    """Lengths are in percent and the angle is in radians. `evenness` is how hard large cells are
    shrunk and small ones grown."""

    cell: float
    angle: float
    gap: float
    evenness: float = 0.0


class Terms:
    """For one round. `points` are the mesh's, then a point within each face: the centre of the
    circle that it must hold. `reached` has, by face, the least share of a goal that is met."""

    def __init__(self, mesh: Mesh, points: Points, goals: Goals, insistence: Numbers) -> None:
        self._mesh, self._points, self._goals, self._insistence = mesh, points, goals, insistence
        self.system = System(len(points))
        self.reached = np.full(len(mesh.strands.sketch.map.faces), np.inf)
        self._start, self._stop = points[mesh.start], points[mesh.stop]
        self._sides = self._stop - self._start
        self._lengths = np.maximum(abs(self._sides), _TINY)

    def keep_bends(self, anchors: Anchors, stations: Numbers, joints: Joints) -> None:
        mesh, points = self._mesh, self._points
        a, b, c = (mesh.point[places] for places in (joints.before, joints.arriving, joints.after))
        into, out = points[b] - points[a], points[c] - points[b]
        span, strand = np.maximum((abs(into) + abs(out)) / 2, _TINY), mesh.strand[joints.leaving]
        old_turn = anchors.turning(stations[joints.arriving] - abs(into) / 2, span)
        first, second = _turning(into), _turning(out)
        self.system.add(
            anchors.bending[strand] / np.maximum(span, _SHORTEST_SPAN),
            np.angle(out * into.conj()) - anchors.bends[strand] * old_turn,
            (a, first),
            (b, -first - second),
            (c, second),
        )

    def keep_spacing(self) -> None:
        mesh = self._mesh
        starts, stops = mesh.point[mesh.edges], mesh.point[mesh.edges + 1]
        edges, strand = self._points[stops] - self._points[starts], mesh.strand[mesh.edges]
        lengths = np.maximum(abs(edges), _TINY)
        mean = (np.bincount(strand, lengths) / mesh.counts)[strand]
        self.system.add(
            _SPACING_PUSH * np.minimum(lengths, 1),
            np.clip(np.log(lengths / mean), -_MOST_SPACING_ERROR, _MOST_SPACING_ERROR),
            (starts, -unit(edges) / lengths),
            (stops, unit(edges) / lengths),
        )

    def keep_place(self, anchors: Anchors, stations: Numbers) -> None:
        mesh = self._mesh
        places = self._points[mesh.point]
        lengths = abs(places[mesh.edges + 1] - places[mesh.edges])
        share = np.bincount(np.r_[mesh.edges, mesh.edges + 1], np.r_[lengths, lengths]) / 2
        normals, distance, stiffness = anchors.pull(mesh, places, stations)
        weight = stiffness * share / (1 + (distance / _FAR_MOVED) ** 2)
        self.system.add(weight, distance, (mesh.point, normals))

    def open_angles(self, turns: Numbers) -> None:
        mesh, strands = self._mesh, self._mesh.strands
        sides = np.flatnonzero(mesh.start < len(strands.nodes))
        sides = sides[strands.degree[mesh.start[sides]] > 2]
        on_frame = strands.on_frame[mesh.side_strand]
        angles = (np.pi - turns[sides]) / np.where(
            on_frame[sides] | on_frame[mesh.before[sides]], _AT_THE_FRAME, 1
        )
        self._note(mesh.face[sides], angles / max(self._goals.angle, _TINY))
        sides, angles = sides[angles < self._goals.angle], angles[angles < self._goals.angle]
        first, second = _turning(self._sides[mesh.before[sides]]), _turning(self._sides[sides])
        self.system.add(
            _ANGLE_PUSH * self._insistence[mesh.face[sides]],
            np.maximum(angles - self._goals.angle, -_LEAST_OPENING - 2 * angles),
            (mesh.start[mesh.before[sides]], first),
            (mesh.start[sides], -first - second),
            (mesh.stop[sides], second),
        )

    def open_gaps(self, pairs: tuple[Indices, Indices]) -> None:
        """`pairs` are sides of one face that lie near each other."""
        mesh, strands, gap = self._mesh, self._mesh.strands, self._goals.gap
        one, other = np.concatenate(pairs), np.concatenate(pairs[::-1])
        share, away = self._nearest(self._start[one], other)
        on_frame = strands.on_frame[mesh.side_strand]
        close = (abs(away) < _BUFFER * gap) & ~(on_frame[one] & on_frame[other])
        one, other, share, away = one[close], other[close], share[close], away[close]

        ends = strands.segment_ends[strands.segment[mesh.side_strand]]
        meet = (ends[one, :, None] == ends[other, None, :]).any(axis=(1, 2))
        wanted = np.where(meet, np.minimum(gap, _WEDGE * self._way_round(one, other, share)), gap)
        self._note(mesh.face[one[~meet]], abs(away[~meet]) / max(gap, _TINY))
        shorter = np.minimum(self._lengths[one], self._lengths[other]).clip(_LEAST_SIDE, 1)
        weight = _GAP_PUSH * shorter * self._insistence[mesh.face[one]]
        self._repel(mesh.start[one], other, share, away, wanted, weight)

    def lengthen_strands(self) -> None:
        strands = self._mesh.strands
        first, last = strands.ends.T
        chords = self._points[last] - self._points[first]
        can_grow = (first != last) & ~(strands.is_pinned[first] & strands.is_pinned[last])
        short = np.flatnonzero((abs(chords) < self._goals.gap) & can_grow)
        lengths = np.maximum(abs(chords[short]), _TINY)
        faces = strands.sketch.sides[strands.segment[short]].max(axis=1)
        self._note(faces, lengths / self._goals.gap)
        slope = chords[short] / lengths**2
        weight = 2 * _GAP_PUSH * self._insistence[faces]
        self.system.add(
            weight,
            _shortfall(lengths, self._goals.gap),
            (first[short], -slope),
            (last[short], slope),
        )

    def widen_cells(self) -> None:
        mesh, goals = self._mesh, self._goals
        every, centres = np.arange(len(mesh.face)), mesh.size + mesh.face
        share, away = self._nearest(self._points[centres], every)
        self._note(mesh.face, 2 * abs(away) / max(goals.cell, _TINY))
        weight = _CELL_PUSH * np.minimum(1, self._lengths / np.maximum(abs(away), _TINY))
        self._repel(
            centres, every, share, away, goals.cell / 2, weight * self._insistence[mesh.face]
        )

    def even_out(self) -> None:
        """Each face presses on its sides, the harder the smaller it and those round it are."""
        mesh = self._mesh
        areas = np.maximum(np.bincount(mesh.face, cross(self._stop, self._start)) / 2, _TINY)
        own = np.clip(np.log(areas / areas.mean()), *_EXCESS)
        regional = np.log(_blurred(areas, mesh.strands.sketch) / areas.mean())
        shrinking = _OWN_REACH * np.maximum(own, own * abs(own)) + _REGIONAL_REACH * regional
        outward = 0.5j * unit(self._sides)
        self.system.add(
            self._goals.evenness * self._lengths,
            shrinking[mesh.face],
            (mesh.start, outward),
            (mesh.stop, outward),
        )

    def _way_round(self, one: Indices, other: Indices, share: Numbers) -> Numbers:
        """Along their ring, from the start of one side to a point on the other."""
        mesh, along = self._mesh, np.cumsum(self._lengths) - self._lengths
        way = abs(along[other] + share * self._lengths[other] - along[one])
        around = np.add.reduceat(self._lengths, mesh.ring_firsts)[mesh.ring[one]]
        return np.where(mesh.ring[one] == mesh.ring[other], np.minimum(way, around - way), np.inf)

    def _nearest(self, points: Points, sides: Indices) -> tuple[Numbers, Points]:
        """How far along each side its point nearest to the given one is, and the way from there."""
        offset = points - self._start[sides]
        share = np.clip(dot(offset, self._sides[sides]) / self._lengths[sides] ** 2, 0, 1)
        return share, offset - share * self._sides[sides]

    def _repel(
        self,
        points: Indices,
        sides: Indices,
        share: Numbers,
        away: Points,
        wanted: Numbers | float,
        weight: Numbers,
    ) -> None:
        distance = np.maximum(abs(away), _TINY)
        near = distance < _BUFFER * wanted
        weight = np.where(distance < wanted, weight, _BUFFER_PUSH * weight)
        slope, sides, share = (away / distance**2)[near], sides[near], share[near]
        self.system.add(
            weight[near],
            _shortfall(distance, wanted)[near],
            (points[near], slope),
            (self._mesh.start[sides], -slope * (1 - share)),
            (self._mesh.stop[sides], -slope * share),
        )

    def _note(self, faces: Indices, shares: Numbers) -> None:
        short = shares < 1
        np.minimum.at(self.reached, faces[short], shares[short])


def _blurred(areas: Numbers, plane: Plane) -> Numbers:
    pairs = plane.sides[~plane.on_frame]
    faces, others = pairs.ravel(), pairs[:, ::-1].ravel()
    counts = np.maximum(1, np.bincount(faces, minlength=len(areas)))
    for _ in range(_BLURRINGS):
        areas = (areas + np.bincount(faces, areas[others], len(areas)) / counts) / 2
    return areas


def _shortfall(lengths: Numbers, wanted: Numbers | float) -> Numbers:
    """As a logarithm, so that a tiny length grows by a factor each round."""
    return np.clip(np.log(lengths / np.maximum(wanted, _TINY)), -_MOST_GROWTH, 0)


def _turning(edges: Points) -> Points:
    """How fast an edge turns as its head moves."""
    return 1j * edges / np.maximum(abs(edges), _TINY) ** 2
