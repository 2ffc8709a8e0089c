"""The faces along a route: the gates that a curve must cross and the walls that it must not."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import shapely

from nonores_core import Route
from nonores_core.darts import is_backward, segment_of, twin

from ..geometry.arrays import Flags, Geometries, Indices, Numbers, Points
from ..geometry.polyline import (
    as_lines,
    as_points,
    as_polylines,
    distances_along,
    nearest_on_edges,
    ranges,
    simplified,
    unit,
    xy,
)
from ..geometry.regions import polygons_of
from ..puzzle.plane import Plane
from .face_paths import inner_part
from .room import SPOTS, CrossingRoom

WALL = 0
ENTRY = 1
EXIT = 2

_OFF_CENTRE = 0.3
"""The share by which a gate's room counts less, for each gate's length from its middle.

A gate is first crossed where it has most room, and this favours the middle."""

_WHIMS = (0.6, 1)
"""The range of the random factor on that room instead, so that each seed draws another curve."""

_THIN = 1 / 8
"""The width, in sizes of the average face, below which a face is first crossed straight."""

_OPPOSITE = (0.05, 0.95)
"""The shares of the next gate's length between which that straight way must meet it."""

_ROUGH_IN_FACES = 1 / 300
"""How far the sides that push the band may stray from the true ones, in average face sizes.

They are simplified because every point is measured against each of their edges."""

_ROUGH_IN_ROOM = 1 / 30
"""How far they may stray as a share of the room at the gates, so that a thin face stays true."""


class NoWayThrough(Exception):
    """No curve fits through the face at this step of a route."""

    def __init__(self, step: int) -> None:
        super().__init__(step)
        self.step = step


@dataclass(frozen=True)
class Nearby:
    """One row for each point and each side of its face: the vector from that side's nearest
    point, the face's step of the route, and whether the side is a wall or one of the gates."""

    point: Indices
    away: Points
    step: Indices
    role: Indices


class Channel:
    """Step i leads from gate i to gate i + 1. A closed route's last gate is its first again."""

    def __init__(
        self, plane: Plane, route: Route, room: CrossingRoom, rng: np.random.Generator | None
    ) -> None:
        self.closed = route.closed
        network = plane.network
        # Each gate runs so that the curve goes through it to the gate's left.
        darts = [entry for entry, _ in route.steps] + [twin(route.steps[-1][1])]
        gates = [network.points(dart) for dart in darts]
        self._gate_points = np.concatenate(gates)
        self._along = distances_along(self._gate_points)
        bounds = np.cumsum([0, *map(len, gates)])
        self._gate_start = self._along[bounds[:-1]]
        self.gate_length: Numbers = self._along[bounds[1:] - 1] - self._gate_start

        clearance = room.clearance[segment_of(np.array(darts))]
        taste = (
            1 - _OFF_CENTRE * abs(SPOTS - 0.5)
            if rng is None
            else rng.uniform(*_WHIMS, clearance.shape)
        )
        shares = SPOTS[(clearance * taste).argmax(axis=1)]
        self.first_guess: Numbers = (
            np.where(is_backward(np.array(darts)), 1 - shares, shares) * self.gate_length
        )
        self.gate_room: Numbers = clearance.max(axis=1)
        self._line_up(as_lines(gates), _THIN * plane.face_size)
        self._gather_sides(plane, route, room)

    def _gather_sides(self, plane: Plane, route: Route, room: CrossingRoom) -> None:
        """Of each face, less what is forbidden, whose edges are walls too."""
        planar = plane.map

        entries = as_points(self.on_gates(self.first_guess))
        polygons, sides, roles, counts = [], [], [], []
        for step, (entry, exit_) in enumerate(route.steps):
            face = planar.face_of(entry)
            polygon = plane.polygon(face)
            face_darts = [dart for ring in planar.faces[face] for dart in ring]
            lines = list(plane.segment_lines[segment_of(np.array(face_darts))])
            if polygon.intersects(room.forbidden):
                lines += [
                    ring
                    for part in polygons_of(polygon.intersection(room.forbidden))
                    for ring in shapely.get_rings(part)
                ]
                parts = polygons_of(polygon.difference(room.forbidden))
                polygon = min(parts, key=entries[step].distance, default=polygon)
            polygons.append(polygon)
            tolerance = min(
                _ROUGH_IN_FACES * plane.face_size,
                _ROUGH_IN_ROOM * self.gate_room[step : step + 2].min(),
            )
            sides += list(simplified(lines, tolerance))
            roles += [
                ENTRY if dart == entry else EXIT if dart == exit_ else WALL for dart in face_darts
            ]
            roles += [WALL] * (len(lines) - len(face_darts))
            counts.append(len(lines))
        self.polygons: Geometries = np.array(polygons, object)
        shapely.prepare(self.polygons)

        polylines = as_polylines(np.array(sides, object))
        self._starts = np.concatenate([points[:-1] for points in polylines])
        self._stops = np.concatenate([points[1:] for points in polylines])
        self._edge_count = np.array([len(points) - 1 for points in polylines])
        self._first_edge = np.cumsum(self._edge_count) - self._edge_count
        self._side_count = np.array(counts)
        self._first_side = np.cumsum(counts) - self._side_count
        self._role = np.array(roles)

    def _line_up(self, gates: Geometries, thin: float) -> None:
        """Start straight across a thin face; sliding along it would take many small steps."""
        for gate in range(1, len(gates) - 1 if self.closed else len(gates)):
            before = as_points(self.on_gates(self.first_guess))[gate - 1]
            facing = gates[gate].project(before)
            is_opposite = _OPPOSITE[0] < facing / self.gate_length[gate] < _OPPOSITE[1]
            if is_opposite and gates[gate].distance(before) < min(thin, 2 * self.gate_room[gate]):
                self.first_guess[gate] = facing
        if self.closed:
            self.first_guess[-1] = self.first_guess[0]

    def on_gates(self, positions: Numbers) -> Points:
        """For each gate, the point at a distance from its start."""
        within = np.clip(positions, 0, self.gate_length)
        return np.interp(self._gate_start + within, self._along, self._gate_points)

    def gate_directions(self, positions: Numbers) -> tuple[Points, Numbers]:
        """The gates' unit tangents, and how fast they turn."""
        reach = np.minimum(self.gate_room / 4, self.gate_length / 20)
        before, here, after = (self.on_gates(positions + shift) for shift in (-reach, 0, reach))
        tangents = unit(self.on_gates(positions + reach / 8) - self.on_gates(positions - reach / 8))
        return tangents, np.angle((after - here) * (here - before).conj()) / reach

    def nearby(self, points: Points, gates: Indices) -> Nearby:
        """`gates` are the indices of the points that lie on gates; they are in two faces."""
        counts = np.diff(gates) + 1
        step = np.repeat(np.arange(len(counts)), counts)
        sides = self._side_count[step]
        point, step = np.repeat(ranges(gates[:-1], counts), sides), np.repeat(step, sides)
        side = ranges(self._first_side[step[np.cumsum(sides) - 1]], sides)
        role = self._role[side]
        own_gate = ((role == ENTRY) & (point == gates[step])) | (
            (role == EXIT) & (point == gates[step + 1])
        )
        point, step, side = point[~own_gate], step[~own_gate], side[~own_gate]

        edges = self._edge_count[side]
        edge, at = ranges(self._first_edge[side], edges), np.repeat(points[point], edges)
        away = at - nearest_on_edges(at, self._starts[edge], self._stops[edge])
        distance, starts = abs(away), np.cumsum(edges) - edges
        is_least = distance == np.repeat(np.minimum.reduceat(distance, starts), edges)
        least = np.maximum.reduceat(np.where(is_least, np.arange(len(edge)), 0), starts)
        return Nearby(point, away[least], step, self._role[side])

    def strays(self, points: Points, gates: Indices) -> Flags:
        """By step, whether the polyline leaves its face or crosses itself."""
        counts = np.diff(gates) + 1
        lasts = np.cumsum(counts) - 1
        inner = inner_part(points[ranges(gates[:-1], counts)], lasts - counts + 1, lasts)
        lines = shapely.linestrings(xy(inner), indices=np.repeat(np.arange(len(counts)), counts))
        return ~(shapely.contains_properly(self.polygons, lines) & shapely.is_simple(lines))
