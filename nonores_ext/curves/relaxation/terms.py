"""What a relaxation wants of the lines, as terms of a least-squares system."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...geometry.polyline import cross, dot, unit
from ...geometry.shapes import Array
from .anchors import Anchors
from .mesh import Mesh
from .system import System

_EVENNESS = 0.5
_ANGLE_PUSH, _GAP_PUSH, _CELL_PUSH = 40.0, 3.0, 5.0
_BUFFER_PUSH = 0.06
"""Of those pushes, the share that holds just above a goal."""

_AT_THE_FRAME = 1.12
_BUFFER = 1.12
"""A distance just above its goal is kept from closing at once, which would only bounce back."""

_PRESSURE_REACH = 2.0
"""How far a face of e times the mean area would like to draw in its sides, in percent."""

_WEDGE = 0.25
"""Lines that meet need only be this share of the way round their corner apart: 29 degrees."""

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
    circle that it must hold. `reached` has the least shares of the goals that are met."""

    def __init__(self, mesh: Mesh, points: Array, goals: Goals, insistence: Array) -> None:
        self._mesh, self._points, self._goals, self._insistence = mesh, points, goals, insistence
        self.system = System(len(points))
        self.reached = np.full(len(mesh.strands.sketch.map.faces), np.inf)
        self._start, self._stop = points[mesh.start], points[mesh.stop]
        self._sides = self._stop - self._start
        self._lengths = np.maximum(abs(self._sides), _TINY)

    def keep_shape(self, anchors: Anchors, berths: Array, joints: tuple[Array, ...]) -> None:
        """`joints` are the places before, at and after each point at which a curve is smooth;
        the one at it comes twice, as the end of one edge and the start of the next."""
        mesh, points = self._mesh, self._points
        before, arriving, leaving, after = joints
        a, b, c = mesh.point[before], mesh.point[arriving], mesh.point[after]
        into, out = points[b] - points[a], points[c] - points[b]
        span = np.maximum((abs(into) + abs(out)) / 2, _TINY)
        rest = (
            anchors.turning(berths[arriving] - abs(into) / 2, span)
            * anchors.bends[mesh.strand[leaving]]
        )
        stiffness = anchors.rigidity[mesh.strand[leaving]]
        first, second = _turning(into), _turning(out)
        turn = np.angle(out * into.conj()) - rest
        # Weighed by their true length, the kinks of a tiny face would keep it from growing.
        self.system.add(
            stiffness / np.maximum(span, 0.5), turn, (a, first), (b, -first - second), (c, second)
        )

        places, strand = points[mesh.point], mesh.strand[mesh.edges]
        edges = places[mesh.edges + 1] - places[mesh.edges]
        lengths = abs(edges)
        mean = np.maximum(np.bincount(strand, lengths) / mesh.counts, _TINY)[strand]
        local = np.maximum(lengths, _TINY)
        ends = (
            (mesh.point[mesh.edges], -unit(edges) / local),
            (mesh.point[mesh.edges + 1], unit(edges) / local),
        )
        self.system.add(
            _EVENNESS * np.minimum(local, 1), np.clip(np.log(local / mean), -0.3, 0.3), *ends
        )

        share = np.bincount(np.r_[mesh.edges, mesh.edges + 1], np.r_[lengths, lengths]) / 2
        normals, distance, stiffness = anchors.pull(mesh, places, berths)
        # A line that had to move far is not pulled back ever harder.
        self.system.add(
            stiffness * share / (1 + (distance / 2) ** 2), distance, (mesh.point, normals)
        )

    def open_angles(self, turns: Array) -> None:
        mesh, strands = self._mesh, self._mesh.strands
        sides = np.flatnonzero(mesh.start < len(strands.nodes))
        sides = sides[strands.degree[mesh.start[sides]] > 2]
        # A line that ends on the frame may bend within its last edge, with none after to say so.
        on_frame = strands.on_frame[mesh.side_strand]
        angles = (np.pi - turns[sides]) / np.where(
            on_frame[sides] | on_frame[mesh.before[sides]], _AT_THE_FRAME, 1
        )
        self._note(mesh.face[sides], angles / max(self._goals.angle, _TINY))
        sides, angles = sides[angles < self._goals.angle], angles[angles < self._goals.angle]
        first, second = _turning(self._sides[mesh.before[sides]]), _turning(self._sides[sides])
        self.system.add(
            _ANGLE_PUSH * self._insistence[mesh.face[sides]],
            np.maximum(angles - self._goals.angle, -0.1 - 2 * angles),
            (mesh.start[mesh.before[sides]], first),
            (mesh.start[sides], -first - second),
            (mesh.stop[sides], second),
        )

    def open_gaps(self, pairs: tuple[Array, Array]) -> None:
        mesh, strands, goals = self._mesh, self._mesh.strands, self._goals
        one, other = np.concatenate(pairs), np.concatenate(pairs[::-1])
        share, away = self._nearest(self._start[one], other)
        on_frame = strands.on_frame[mesh.side_strand]
        close = (abs(away) < _BUFFER * goals.gap) & ~(on_frame[one] & on_frame[other])
        one, other, share, away = one[close], other[close], share[close], away[close]

        along = np.cumsum(self._lengths) - self._lengths
        way = abs(along[other] + share * self._lengths[other] - along[one])
        way = np.minimum(
            way, np.add.reduceat(self._lengths, mesh.ring_firsts)[mesh.ring[one]] - way
        )
        ends = strands.segment_ends[strands.segment[mesh.side_strand]]
        meet = (ends[one, :, None] == ends[other, None, :]).any(axis=(1, 2))
        room = np.where(mesh.ring[one] == mesh.ring[other], _WEDGE * way, np.inf)
        wanted = np.where(meet, np.minimum(goals.gap, room), goals.gap)
        self._note(mesh.face[one[~meet]], abs(away[~meet]) / max(goals.gap, _TINY))
        weight = _GAP_PUSH * np.minimum(self._lengths[one], self._lengths[other]).clip(0.02, 1)
        self._repel(
            mesh.start[one], other, share, away, wanted, weight * self._insistence[mesh.face[one]]
        )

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
        """Each face presses on its sides, the harder the smaller it is."""
        mesh = self._mesh
        areas = np.maximum(np.bincount(mesh.face, cross(self._stop, self._start)) / 2, _TINY)
        excess = np.clip(np.log(areas / areas.mean()), -1, 2)
        outward = 0.5j * unit(self._sides)
        shrinking = _PRESSURE_REACH * np.maximum(excess, excess * abs(excess))[mesh.face]
        self.system.add(
            self._goals.evenness * self._lengths,
            shrinking,
            (mesh.start, outward),
            (mesh.stop, outward),
        )

    def _nearest(self, points: Array, sides: Array) -> tuple[Array, Array]:
        """How far along each side its point nearest to the given one is, and the way from there."""
        offset = points - self._start[sides]
        share = np.clip(dot(offset, self._sides[sides]) / self._lengths[sides] ** 2, 0, 1)
        return share, offset - share * self._sides[sides]

    def _repel(
        self,
        points: Array,
        sides: Array,
        share: Array,
        away: Array,
        wanted: Array | float,
        weight: Array,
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

    def _note(self, faces: Array, shares: Array) -> None:
        short = shares < 1
        np.minimum.at(self.reached, faces[short], shares[short])


def _shortfall(lengths: Array, wanted: Array | float) -> Array:
    """As a logarithm, so that a tiny length grows by a factor each round."""
    return np.clip(np.log(lengths / np.maximum(wanted, _TINY)), -1.5, 0)


def _turning(edges: Array) -> Array:
    """How fast an edge turns as its head moves."""
    return 1j * edges / np.maximum(abs(edges), _TINY) ** 2
