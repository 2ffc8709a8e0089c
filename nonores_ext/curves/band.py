"""An elastic band through a channel, relaxed as a whole until it lies like a drawn line.

It resists bending and stretching, is pushed off the walls, and is turned square to its gates.
Points on gates slide along them and all others move sideways, so each has one unknown. Every
move is checked against the faces, which keeps the band on its route throughout.
"""

from __future__ import annotations

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from nonores_core.clock import Clock

from ..geometry.arrays import Flags, Indices, Numbers, Points
from ..geometry.polyline import distances_along, dot, ranges, unit
from .chain_system import ChainSystem
from .channel import ENTRY, WALL, Channel, Nearby, NoWayThrough
from .face_paths import thread

_ROUNDS = 20
"""The most steps in which the band finds its shape, with its points spaced anew each time."""

_POLISHING_ROUNDS = 3
"""The steps that follow with no new spacing, so that the points come to rest."""

_STIFFNESS = 4.0
"""The weight against bending, with lengths in sizes of the average face. It keeps bends wide."""

_TENSION = 0.5
"""The weight of the band's length, in sizes of the average face. It keeps detours short."""

_COMFORT = 0.48
"""The distance at which a wall stops pushing, in sizes of the average face: about its middle."""

_COMFORT_IN_GAPS = 1.5
"""The least that this distance may be, in smallest gaps, for puzzles whose faces are small."""

_FUNNEL = 0.55
"""A gate pushes at up to this share of the way along the band to it, so that it can be crossed."""

_WALL_PUSH = 1.0
"""The weight with which a wall pushes a point within a face towards the middle."""

_CORNER_PUSH = 1.1
"""The weight with which a point on a gate is pushed away from the corners at the gate's ends."""

_GAP_PUSH = 40.0
"""The weight of the push on a point that leaves too small a gap. It outweighs a smooth shape."""

_GAP_GOAL = 1.25
"""The gap that the band aims for, in smallest gaps. Fitting Béziers takes some of it away."""

_GAP_OF_GATES = 1.1
"""The most that it aims for, in the room at a face's gates. More would only make it wriggle."""

_EASY_SLANT = np.radians(25)
"""The slant against a gate's normal up to which a crossing is square enough to be left alone."""

_EASY_SLANT_PUSH = 1.5
"""The weight with which more slant is turned back. It is light, so that the band stays smooth."""

_HARD_SLANT = np.radians(47)
"""The slant from which a crossing is in danger of becoming too flat to read."""

_HARD_SLANT_PUSH = 40.0
"""The weight with which such a crossing is turned back. It outweighs a smooth shape."""

_ANGLE_PUSHES = ((_EASY_SLANT, _EASY_SLANT_PUSH), (_HARD_SLANT, _HARD_SLANT_PUSH))

_STEEPEST_SLANT = np.radians(54)
"""Against a gate's normal. Beyond it, the crossing is too flat to read."""

_SLANT_TRIES = 4
"""How often the band is relaxed again while the walls still force too flat a crossing."""

_SLANT_PUSH_GROWTH = 5
"""The factor by which such a crossing is pushed harder each time, until the band gives way."""

_DAMPING = 0.1
"""Against moves that are as large as the room to move."""

_STEP_SHARES = (0.3, 0.8)
"""The least and the most of a computed step that is taken. A whole one would overshoot."""

_STEP_IN_CLEARANCES = 1.5
"""Within that range, the share is such that no point moves farther than this, in clearances."""

_MOST_APPROACH = 0.8
"""Of its distance from a wall, in one step. A point that jumped right up to it would stick."""

_MOST_TWIST = 0.7
"""In radians. Across a hair-thin face, the least difference between two moves folds the band."""

_RETREATS = 8
"""How often a step that strays from a face or folds in it is shortened, before it is dropped."""

_RETREAT = 0.4
"""The share of the step in that face that is left each time."""

_CALM = 0.03
"""When no point wants to move by more, in clearances, the band has settled."""

_OVERTIME = 0.2
"""In seconds. A band that is stopped at once is of no use, so it may pass the limit by this."""

_SPACING_IN_CLEARANCES = 0.8
"""The most between two points, in clearances, so that an edge seldom cuts a corner."""

_SPACING_IN_FACES = 0.2
"""The most between two points, in sizes of the average face, so that the band can bend in one."""

_POINTS = (4, 120)
"""The fewest and the most points in one face: enough to bend, and not so many as to be slow."""

_REFINEMENTS = 3
"""How often that number is doubled where fewer points would cut a corner."""

_ON_THE_GATE = np.array([[0.002], [0.998]])
"""The shares of a gate's length between which it may be crossed."""


@dataclass(frozen=True, eq=False)
class _BandStep:
    """Each point's direction and how far it should go, and the share of that which each face's
    walls allow."""

    direction: Points
    moves: Numbers
    face_share: Numbers


@dataclass(frozen=True, eq=False)
class _Shape:
    """The band's edges, and for each point the edges `before` and `after` it, its `direction` of
    moving, and its `share` of the length. An edge turns `by_first` and `by_last` as its first and
    its last point move, and a gate by `gate_turning` as the band slides along it."""

    edges: Points
    lengths: Numbers
    before: Indices
    after: Indices
    direction: Points
    share: Numbers
    by_first: Numbers
    by_last: Numbers
    gate_turning: Numbers


class Band:
    """`gates` are the indices of the points on gates; `clearance` is each point's room to move."""

    def __init__(
        self, channel: Channel, parts: list[Points], face_size: float, min_gap: float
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
        for attempt in range(1 + _SLANT_TRIES):
            self.rough_out(_ROUNDS // _SLANT_TRIES if attempt else _ROUNDS, clock.less(-_OVERTIME))
            for _ in range(_POLISHING_ROUNDS):
                self._move(self._next_step())
            slanted = self._slants() > _STEEPEST_SLANT
            if not slanted.any() or clock.expired:
                break
            self._insistence[slanted] *= _SLANT_PUSH_GROWTH
        self._look()

    def rough_out(self, rounds: int, clock: Clock) -> None:
        self._look()
        for _ in range(rounds):
            self._respace()
            if self._move(self._next_step()) < _CALM or clock.expired:
                break

    def parts(self) -> list[Points]:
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

    def _slants(self) -> Numbers:
        normals = -1j * self.channel.gate_directions(self._positions)[0]
        edges = np.diff(self.points)
        slants = np.zeros(len(self.gates))
        slants[:-1] = abs(np.angle(edges[self.gates[:-1]] / normals[:-1]))
        slants[1:] = np.maximum(slants[1:], abs(np.angle(edges[self.gates[1:] - 1] / normals[1:])))
        return slants

    def _take(self, parts: list[Points]) -> None:
        self.points: Points = np.concatenate([*(part[:-1] for part in parts), parts[-1][-1:]])
        self.gates: Indices = np.cumsum([0, *(len(part) - 1 for part in parts)])

    def _look(self) -> tuple[Nearby, Numbers]:
        """What is near each point, and how far from each such side it would like to be.

        A gate is a wall too, except where the band is on its way through it.
        """
        near = self.channel.nearby(self.points, self.gates)
        along = distances_along(self.points)
        from_gate = abs(
            along[near.point]
            - along[self.gates[np.where(near.role == ENTRY, near.step, near.step + 1)]]
        )
        comfort = max(_COMFORT * self._size, _COMFORT_IN_GAPS * self._min_gap)
        wanted = np.where(near.role == WALL, comfort, np.minimum(comfort, _FUNNEL * from_gate))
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
        spacing = np.minimum(
            _SPACING_IN_CLEARANCES * self.clearance, _SPACING_IN_FACES * self._size
        )
        measure = np.append(
            0, np.cumsum(abs(np.diff(self.points)) * 2 / (spacing[1:] + spacing[:-1]))
        )
        spans = np.diff(measure[self.gates])
        counts = np.clip(np.ceil(spans), *_POINTS).astype(int)
        for _ in range(_REFINEMENTS):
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

    def _next_step(self) -> _BandStep:
        """By damped Gauss-Newton."""
        near, wanted = self._look()
        shape, closed = self._shape(), self.channel.closed
        system = ChainSystem(len(shape.edges) if closed else len(self.points), closed)
        weight = np.minimum(shape.share / self.clearance, 1)
        self._resist_bending(system, shape)
        self._resist_stretching(system, shape, weight)
        self._turn_square_to_gates(system, shape)
        nearing = self._push_off_walls(system, shape, weight, near, wanted)
        moves = system.solve()
        if closed:
            moves = np.append(moves, moves[0])
        approach = np.ones(len(self.gates) - 1)
        np.maximum.at(approach, near.step, nearing * moves[near.point] / _MOST_APPROACH)
        return _BandStep(shape.direction, moves, 1 / approach)

    def _shape(self) -> _Shape:
        edges, closed = np.diff(self.points), self.channel.closed
        lengths = np.maximum(abs(edges), 1e-12 * self._size)
        normals = 1j * edges / lengths
        before = np.append(-1 if closed else 0, np.arange(len(edges)))
        after = np.append(np.arange(len(edges)), 0 if closed else -1)
        direction = unit(normals[before] + normals[after])
        direction[self.gates], gate_turning = self.channel.gate_directions(self._positions)
        share = (lengths[before] + lengths[after]) / 2
        by_first, by_last = (
            -dot(normals, direction[:-1]) / lengths,
            dot(normals, direction[1:]) / lengths,
        )
        return _Shape(
            edges, lengths, before, after, direction, share, by_first, by_last, gate_turning
        )

    def _resist_bending(self, system: ChainSystem, shape: _Shape) -> None:
        joints = np.arange(0 if self.channel.closed else 1, len(shape.edges))
        into, out = shape.before[joints], shape.after[joints]
        turns = np.angle(shape.edges[out] * shape.edges[into].conj())
        slopes = (
            -shape.by_first[into],
            shape.by_first[out] - shape.by_last[into],
            shape.by_last[out],
        )
        system.add(joints - 1, _STIFFNESS * self._size / shape.share[joints], turns, *slopes)

    def _resist_stretching(self, system: ChainSystem, shape: _Shape, weight: Numbers) -> None:
        """The pull of the tension is added together with the damping."""
        tension, headings = _TENSION / self._size, shape.edges / shape.lengths
        every = np.arange(len(self.points))
        system.add(every[:-1], tension * shape.lengths, 0.0, shape.by_first, shape.by_last)
        pull = dot(np.append(0, headings) - np.append(headings, 0), shape.direction)
        damping = _DAMPING * weight / self.clearance**2
        system.add(every, damping, tension * pull / damping, np.ones(len(every)))

    def _turn_square_to_gates(self, system: ChainSystem, shape: _Shape) -> None:
        gates, turning = self.gates, shape.gate_turning
        leaving, arriving = gates[:-1], gates[1:] - 1
        for edge, own, first, last in (
            (
                leaving,
                slice(None, -1),
                shape.by_first[leaving] - turning[:-1],
                shape.by_last[leaving],
            ),
            (
                arriving,
                slice(1, None),
                shape.by_first[arriving],
                shape.by_last[arriving] - turning[1:],
            ),
        ):
            slant = np.angle(shape.edges[edge] * (-1j * shape.direction[gates[own]]).conj())
            for limit, push in _ANGLE_PUSHES:
                weight = np.where(abs(slant) > limit, push * self._insistence[own], 0)
                system.add(edge, weight, slant - np.sign(slant) * limit, first, last)

    def _push_off_walls(
        self, system: ChainSystem, shape: _Shape, weight: Numbers, near: Nearby, wanted: Numbers
    ) -> Numbers:
        """Returns, for each row of `near`, the share of the distance that a move of 1 takes."""
        distance = np.maximum(abs(near.away), 1e-9 * self._size)
        nearing = -dot(near.away, shape.direction[near.point]) / distance**2
        push = _WALL_PUSH * weight
        push[self.gates] = _CORNER_PUSH
        shortfall = np.log(np.maximum(wanted / distance, 1))
        system.add(near.point, np.where(shortfall > 0, push[near.point], 0), shortfall, nearing)

        allowed = np.minimum(self.channel.gate_room[:-1], self.channel.gate_room[1:])[near.step]
        gap = np.minimum(wanted, np.minimum(_GAP_GOAL * self._min_gap, _GAP_OF_GATES * allowed))
        shortfall = np.log(np.maximum(gap / distance, 1))
        # A gap that is far out of reach must not bend the band without limit.
        push = _GAP_PUSH * weight[near.point] / (1 + shortfall**2)
        system.add(near.point, np.where(shortfall > 0, push, 0), shortfall, nearing)
        return nearing

    def _move(self, step: _BandStep) -> float:
        """Go as far as the faces allow. Returns the largest move wanted, in clearances."""
        channel, gates, face_share = self.channel, self.gates, step.face_share
        wanted = float(abs(step.moves / self.clearance).max())
        moves = step.moves * np.clip(_STEP_IN_CLEARANCES / max(wanted, 1e-9), *_STEP_SHARES)
        first, last = _ON_THE_GATE * channel.gate_length
        for attempt in range(_RETREATS + len(gates)):
            share = self._by_point(face_share)
            positions = np.clip(self._positions + (share * moves)[gates], first, last)
            points = self.points + share * moves * step.direction
            points[gates] = channel.on_gates(positions)
            faulty = (channel.strays(points, gates) | self._is_folded(points)) & (face_share > 0)
            if not faulty.any():
                self.points, self._positions = points, positions
                break
            least = np.minimum(share[gates[:-1]], share[gates[1:]])
            retreat = np.where(least < face_share, least, _RETREAT * least)
            face_share = np.where(faulty, retreat if attempt < _RETREATS else 0, face_share)
        return wanted

    def _is_folded(self, points: Points) -> Flags:
        """By face, on the way to these points."""
        twist = abs(np.angle(np.diff(points) * np.diff(self.points).conj()))
        return np.maximum.reduceat(twist, self.gates[:-1]) > _MOST_TWIST

    def _by_point(self, by_face: Numbers) -> Numbers:
        """Each point takes its face's value, and a gate the smaller of its two faces'."""
        values = np.append(np.repeat(by_face, np.diff(self.gates)), by_face[-1])
        values[self.gates[1:]] = np.minimum(values[self.gates[1:]], by_face)
        if self.channel.closed:
            values[[0, -1]] = values[[0, -1]].min()
        return values
