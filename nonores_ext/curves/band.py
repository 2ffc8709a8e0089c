"""An elastic band through a channel, relaxed as a whole until it lies like a drawn line.

It resists bending and stretching, is pushed off the walls, and is turned square to its gates.
Points on gates slide along them and all others move sideways, so each has one unknown. Every
move is checked against the faces, which keeps the band on its route throughout.
"""

from __future__ import annotations

from itertools import pairwise

import numpy as np

from nonores_core.clock import Clock

from ..geometry.polyline import distances_along, dot, ranges, unit
from ..geometry.shapes import Array
from .chain_system import ChainSystem
from .channel import ENTRY, WALL, Channel, Nearby, NoWayThrough
from .face_paths import thread

_ROUNDS = 20
_POLISHING_ROUNDS = 3
_STIFFNESS = 4.0
_TENSION = 0.5
_COMFORT = 0.48
"""The distance from walls at which they stop pushing, in sizes of the average face."""

_WALL_PUSH = 1.0
_CORNER_PUSH = 2.2
_GAP_PUSH = 40.0
_ANGLE_PUSHES = ((np.radians(25), 3.0), (np.radians(47), 80.0))
"""From what slant against the gate's normal on, and how hard, the band is turned back."""

_STEEPEST_SLANT = np.radians(54)
_INSISTING = 4
_DAMPING = 0.1
_MOST_APPROACH = 0.8
_MOST_TWIST = 0.7
_RETREATS = 8
_CALM = 0.03


class Band:
    """`gates` are the indices of the points on gates; `clearance` is each point's room to move."""

    def __init__(
        self, channel: Channel, parts: list[Array], face_size: float, min_gap: float
    ) -> None:
        self.channel, self._size, self._min_gap = channel, face_size, min_gap
        self._positions = channel.first_guess
        self._insistence = np.ones(len(self._positions))
        self._take(parts)
        self.clearance = np.full(len(self.points), face_size)

    @classmethod
    def through(cls, channel: Channel, face_size: float, min_gap: float) -> Band:
        """A first band. Raises NoWayThrough."""
        ends = channel.on_gates(channel.first_guess).tolist()
        normals = -1j * channel.gate_directions(channel.first_guess)[0]
        parts = []
        for step, polygon in enumerate(channel.polygons):
            part = thread(polygon, ends[step], ends[step + 1], normals[step : step + 2] * [1, -1])
            if part is None:
                raise NoWayThrough(step)
            parts.append(part)
        return cls(channel, parts, face_size, min_gap)

    def relax(self, clock: Clock) -> None:
        """Where the walls force too slanted a crossing, that gate insists harder and harder."""
        self._look()
        for rounds in (_ROUNDS, *[_ROUNDS // 4] * _INSISTING):
            for _ in range(rounds):
                self._respace()
                if self._move(self._solve(self._look())) < _CALM or clock.left < -0.2:
                    break
            for _ in range(_POLISHING_ROUNDS):
                self._move(self._solve(self._look()))
            slanted = self._slants() > _STEEPEST_SLANT
            if not slanted.any() or clock.expired:
                break
            self._insistence[slanted] *= 5
        self._look()

    def rough_out(self, rounds: int, clock: Clock) -> None:
        self._look()
        for _ in range(rounds):
            self._respace()
            if self._move(self._solve(self._look())) < _CALM or clock.expired:
                break

    def parts(self) -> list[Array]:
        """One polyline for each face passed."""
        points = self.points.copy()
        if self.channel.closed:
            points[-1] = points[0]
        return [points[start : stop + 1] for start, stop in pairwise(self.gates)]

    @property
    def tightest_step(self) -> int:
        return min(
            len(self.gates) - 2, int(np.searchsorted(self.gates[1:], self.clearance.argmin()))
        )

    def _slants(self) -> Array:
        normals = -1j * self.channel.gate_directions(self._positions)[0]
        edges = np.diff(self.points)
        slants = np.zeros(len(self.gates))
        slants[:-1] = abs(np.angle(edges[self.gates[:-1]] / normals[:-1]))
        slants[1:] = np.maximum(slants[1:], abs(np.angle(edges[self.gates[1:] - 1] / normals[1:])))
        return slants

    def _take(self, parts: list[Array]) -> None:
        self.points: Array = np.concatenate([*(part[:-1] for part in parts), parts[-1][-1:]])
        self.gates: Array = np.cumsum([0, *(len(part) - 1 for part in parts)])

    def _look(self) -> tuple[Nearby, Array]:
        """What is near each point, and how far from each such side it would like to be.

        A gate is a wall too, except where the band is on its way through it.
        """
        near = self.channel.nearby(self.points, self.gates)
        along = distances_along(self.points)
        from_gate = abs(along[near.point] - along[self.gates[near.step + (near.role != ENTRY)]])
        comfort = max(_COMFORT * self._size, 1.5 * self._min_gap)
        wanted = np.where(near.role == WALL, comfort, np.minimum(comfort, 0.55 * from_gate))
        distance = np.maximum(abs(near.away), 1e-9 * self._size)
        self.clearance = np.full(len(self.points), comfort)
        np.minimum.at(self.clearance, near.point, distance * comfort / np.maximum(wanted, 1e-300))
        if self.channel.closed:
            self.clearance[[0, -1]] = self.clearance[[0, -1]].min()
        # A crossing also shuns the face's other gate, or it would cut a sliver between them.
        wanted[np.isin(near.point, self.gates)] = comfort
        return near, wanted

    def _respace(self) -> None:
        """Points lie closer together where there is less room."""
        spacing = np.minimum(0.8 * self.clearance, self._size / 5)
        measure = np.append(
            0, np.cumsum(abs(np.diff(self.points)) * 2 / (spacing[1:] + spacing[:-1]))
        )
        spans = np.diff(measure[self.gates])
        counts = np.clip(np.ceil(spans), 4, 120).astype(int)
        for _ in range(3):
            step = np.repeat(np.arange(len(counts)), counts)
            shares = ranges(np.zeros(len(counts), int), counts) / counts[step]
            at = np.append(measure[self.gates[step]] + shares * spans[step], measure[-1])
            points, gates = np.interp(at, measure, self.points), np.append(0, np.cumsum(counts))
            strays = self.channel.strays(points, gates)
            if not strays.any():
                self.points, self.gates = points, gates
                return
            counts[strays] *= 2
        old = [self.points[a : b + 1] for a, b in zip(self.gates, self.gates[1:], strict=False)]
        self._take(
            [
                old[i] if stray else points[gates[i] : gates[i + 1] + 1]
                for i, stray in enumerate(strays)
            ]
        )

    def _solve(self, seen: tuple[Nearby, Array]) -> tuple[Array, Array, Array]:
        """One damped Gauss-Newton step: each point's direction and how far it should go, and
        the share of that which each face's walls allow."""
        points, gates, closed = self.points, self.gates, self.channel.closed
        edges = np.diff(points)
        lengths = np.maximum(abs(edges), 1e-12 * self._size)
        normals = 1j * edges / lengths
        before = np.append(-1 if closed else 0, np.arange(len(edges)))
        after = np.append(np.arange(len(edges)), 0 if closed else -1)
        direction = unit(normals[before] + normals[after])
        direction[gates], gate_turning = self.channel.gate_directions(self._positions)
        share = (lengths[before] + lengths[after]) / 2
        # How fast each edge turns as its first and its last point move.
        by_first, by_last = (
            -dot(normals, direction[:-1]) / lengths,
            dot(normals, direction[1:]) / lengths,
        )
        system = ChainSystem(len(points) - closed, closed)

        joints = np.arange(not closed, len(edges))
        into, out = before[joints], after[joints]
        turns = np.angle(edges[out] * edges[into].conj())
        slopes = (-by_first[into], by_first[out] - by_last[into], by_last[out])
        system.add(joints - 1, _STIFFNESS * self._size / share[joints], turns, *slopes)

        tension = _TENSION / self._size
        every = np.arange(len(edges))
        system.add(every, tension * lengths, 0.0, by_first, by_last)
        pull = np.append(0, dot(edges, direction[1:]) / lengths) - np.append(
            dot(edges, direction[:-1]) / lengths, 0
        )
        weight = np.minimum(share / self.clearance, 1)
        damping = _DAMPING * weight / self.clearance**2
        system.add(np.arange(len(points)), damping, tension * pull / damping, np.ones(len(points)))

        for edge, gate in ((gates[:-1], slice(None, -1)), (gates[1:] - 1, slice(1, None))):
            slant = np.angle(edges[edge] * (-1j * direction[gates[gate]]).conj())
            leaving = gate.start is None
            first = by_first[edge] - gate_turning[gate] * leaving
            last = by_last[edge] - gate_turning[gate] * (not leaving)
            for limit, push in _ANGLE_PUSHES:
                system.add(
                    edge,
                    push / 2 * self._insistence[gate] * (abs(slant) > limit),
                    slant - np.sign(slant) * limit,
                    first,
                    last,
                )

        near, wanted = seen
        distance = np.maximum(abs(near.away), 1e-9 * self._size)
        slope = -dot(near.away, direction[near.point]) / distance**2
        push = _WALL_PUSH * weight
        push[gates] = _CORNER_PUSH / 2
        # Pushing for more of a gap than the gates allow would only make the band wriggle.
        allowed = np.minimum(self.channel.gate_room[:-1], self.channel.gate_room[1:])
        gap = np.minimum(wanted, np.minimum(1.25 * self._min_gap, 1.1 * allowed[near.step]))
        for goal, strength in ((wanted, push[near.point]), (gap, _GAP_PUSH * weight[near.point])):
            shortfall = np.log(np.maximum(goal / distance, 1))
            # A gap that is far out of reach must not bend the band without limit.
            resignation = 1 + shortfall**2 * (goal is gap)
            system.add(near.point, strength * (shortfall > 0) / resignation, shortfall, slope)

        moves = system.solve()
        moves = np.append(moves, moves[:1]) if closed else moves
        # A point that jumped right up to a wall would stick there.
        approach = np.ones(len(gates) - 1)
        np.maximum.at(approach, near.step, slope * moves[near.point] / _MOST_APPROACH)
        return direction, moves, 1 / approach

    def _move(self, step: tuple[Array, Array, Array]) -> float:
        """Go as far as the faces allow. Returns the largest move wanted, in clearances."""
        direction, moves, face_share = step
        channel, gates = self.channel, self.gates
        wanted = float(abs(moves / self.clearance).max())
        moves = moves * min(0.8, max(0.3, 1.5 / max(wanted, 1e-9)))
        for attempt in range(_RETREATS + len(gates)):
            share = self._by_point(face_share)
            limits = np.array([[0.002], [0.998]]) * channel.gate_length
            positions = np.clip(self._positions + (share * moves)[gates], *limits)
            points = self.points + share * moves * direction
            points[gates] = channel.on_gates(positions)
            # Across a hair-thin face, the least difference between two moves folds the band.
            twist = abs(np.angle(np.diff(points) * np.diff(self.points).conj()))
            faulty = channel.strays(points, gates) | (
                np.maximum.reduceat(twist, gates[:-1]) > _MOST_TWIST
            )
            faulty &= face_share > 0
            if not faulty.any():
                self.points, self._positions = points, positions
                break
            least = np.minimum(share[gates[:-1]], share[gates[1:]])
            retreat = np.where(least < face_share, least, 0.4 * least) * (attempt < _RETREATS)
            face_share = np.where(faulty, retreat, face_share)
        return wanted

    def _by_point(self, by_face: Array) -> Array:
        """Each point takes its face's value, and a gate the smaller of its two faces'."""
        values = np.append(np.repeat(by_face, np.diff(self.gates)), by_face[-1])
        values[self.gates[1:]] = np.minimum(values[self.gates[1:]], by_face)
        if self.channel.closed:
            values[[0, -1]] = values[[0, -1]].min()
        return values
