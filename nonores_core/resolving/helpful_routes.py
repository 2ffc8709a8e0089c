"""Routes that resolve much but maybe not all: a beam search from popular face to popular face."""

from __future__ import annotations

import heapq
import random
from collections.abc import Iterator
from dataclasses import dataclass

from ..clock import Clock
from ..darts import segment_of, twin
from ..planar_map import OUTSIDE, PlanarMap
from ..popularity import burden, has_self_corner
from .route import Route
from .terrain import Terrain

_BEAM = 12
_NEAREST_STOPS = 5
_EXITS_PER_STOP = 3
_ADDED_CURVE = -2


def mendable_burden(curves: tuple[int, ...]) -> float:
    return 1.0 if has_self_corner(curves) else burden(curves)


@dataclass(frozen=True)
class _Partial:
    """A route so far, as the darts it left by. `score` is burden removed less the way's cost."""

    score: float
    exits: tuple[int, ...]
    visited: int
    goal: int
    """The dart by which a closed route must leave its last face; OUTSIDE for an open one."""


def helpful_routes(
    arrangement: PlanarMap, terrain: Terrain, closed: bool, toll: float, seed: int, clock: Clock
) -> list[Route]:
    """The best route for each number of popular faces passed, best first.

    `toll` is the cost of a crossing, where resolving an ordinary popular face earns 1.
    """
    if clock.expired:
        return []
    search = _Search(arrangement, terrain, toll, random.Random(seed))
    beam = search.closed_starts() if closed else [_Partial(0.0, (), 0, OUTSIDE)]
    finished = []
    while beam and not clock.expired:
        children: dict[tuple[int, int], _Partial] = {}
        endings = []
        for partial in beam:
            for child, ends in search.extend(partial, clock):
                key = (child.visited & search.popular_mask, child.exits[-1])
                if ends:
                    endings.append(child)
                elif key not in children or child.score > children[key].score:
                    children[key] = child
        finished += heapq.nlargest(2, endings, key=lambda partial: partial.score)
        beam = search.most_promising(list(children.values()))
    finished.sort(key=lambda partial: -partial.score)
    return [Route.through(partial.exits, closed) for partial in finished]


class _Search:
    def __init__(
        self, arrangement: PlanarMap, terrain: Terrain, toll: float, rng: random.Random
    ) -> None:
        self._map = arrangement
        self._burden = {
            ring: mendable_burden(arrangement.ring_curves[ring])
            for ring in arrangement.popular_rings
        }
        self.popular_mask = sum(1 << ring for ring in self._burden)
        comfortable = 2 * terrain.min_gap
        self._toll = [
            toll * rng.uniform(0.7, 1.3) + min(2.0, 0.15 * max(0, comfortable / room - 1) ** 2)
            if room
            else 0.0
            for room in terrain.room
        ]
        for segment in terrain.shunned:
            self._toll[segment] *= 3
        self._doors = [
            [d for d in ring if terrain.room[segment_of(d)]] for ring in arrangement.rings
        ]
        ring_of = arrangement.ring_of
        self._neighbours = [
            sum({1 << ring_of[twin(d)] for d in doors if ring_of[twin(d)] != OUTSIDE})
            for doors in self._doors
        ]
        self._from_outside = [
            twin(d) for doors in self._doors for d in doors if ring_of[twin(d)] == OUTSIDE
        ]
        self._at_frame = sum({1 << ring_of[twin(dart)] for dart in self._from_outside})
        self._passages: dict[int, list[tuple[float, int]]] = {}

    def closed_starts(self) -> list[_Partial]:
        heaviest = heapq.nlargest(_BEAM, self._burden, key=self._burden.__getitem__)
        return self.most_promising(
            [
                _Partial(gain, (exit_,), 1 << ring, twin(entry))
                for ring in heaviest
                for entry in self._doors[ring][:_BEAM]
                for gain, exit_ in self._ways_through(entry)[:_EXITS_PER_STOP]
                if gain > 0 and self._map.ring_of[twin(entry)] != OUTSIDE
            ]
        )

    def extend(self, partial: _Partial, clock: Clock) -> Iterator[tuple[_Partial, bool]]:
        """The route carried on through a nearby or heavy popular ring, or to its end."""
        arrivals, came_by = self._explore(partial)
        stops = 0
        for cost, dart in arrivals:
            ring = self._map.ring_of[twin(dart)]
            ends = ring == OUTSIDE or dart == partial.goal
            stops += not ends
            if not ends and (clock.expired or (stops > _NEAREST_STOPS and self._burden[ring] < 4)):
                continue
            leg, visited = [dart], partial.visited
            while (passed := self._map.ring_of[leg[-1]]) in came_by:
                visited |= 1 << passed
                leg.append(came_by[passed])
            exits = (*partial.exits[:-1], *reversed(leg))
            if ends:
                yield _Partial(partial.score - cost, exits, visited, partial.goal), True
                continue
            ways = [
                way
                for way in self._ways_through(twin(dart))
                if self._may_leave(way[1], visited, partial.goal)
            ]
            for gain, exit_ in ways[:_EXITS_PER_STOP]:
                score = partial.score - cost + gain
                yield _Partial(score, (*exits, exit_), visited | 1 << ring, partial.goal), False

    def _may_leave(self, dart: int, visited: int, goal: int) -> bool:
        beyond = self._map.ring_of[twin(dart)]
        return goal == OUTSIDE if beyond == OUTSIDE else dart == goal or not _has(visited, beyond)

    def _explore(self, partial: _Partial) -> tuple[list[tuple[float, int]], dict[int, int]]:
        """Dijkstra through plain rings: the darts that lead into a popular ring or end the
        route, cheapest first, and the dart that led into each plain ring."""
        ring_of = self._map.ring_of
        queue = sorted(
            (self._toll[segment_of(d)], d) for d in partial.exits[-1:] or self._from_outside
        )
        arrivals, can_end = [], bool(partial.exits)
        came_by: dict[int, int] = {}
        while queue:
            cost, dart = heapq.heappop(queue)
            ring = ring_of[twin(dart)]
            if ring == OUTSIDE or dart == partial.goal:
                if can_end and (ring == OUTSIDE) == (partial.goal == OUTSIDE):
                    arrivals.append((cost, dart))
                    can_end = False
            elif ring in came_by or _has(partial.visited, ring):
                continue
            elif ring in self._burden:
                arrivals.append((cost, dart))
            else:
                came_by[ring] = dart
                for door in self._doors[ring]:
                    if ring_of[twin(door)] not in came_by:
                        heapq.heappush(queue, (cost + self._toll[segment_of(door)], door))
        return arrivals, came_by

    def _ways_through(self, entry: int) -> list[tuple[float, int]]:
        """The burden removed and the exit, best first, for the exits that add no burden."""
        if entry not in self._passages:
            ring = self._map.ring_of[entry]
            darts, curves = self._map.rings[ring], self._map.ring_curves[ring]
            start = darts.index(entry)
            darts, curves = darts[start:] + darts[:start], curves[start:] + curves[:start]
            ways = [
                (
                    self._burden[ring]
                    - mendable_burden((*curves[: i + 1], _ADDED_CURVE))
                    - mendable_burden((*curves[i:], curves[0], _ADDED_CURVE)),
                    darts[i],
                )
                for i in range(1, len(darts))
                if self._toll[segment_of(darts[i])]
            ]
            ways.sort(key=lambda way: self._toll[segment_of(way[1])] - way[0])
            self._passages[entry] = [way for way in ways if way[0] >= 0]
        return self._passages[entry]

    def most_promising(self, partials: list[_Partial]) -> list[_Partial]:
        """By score and by the burden that the route has not yet walled off."""
        rated = []
        for partial in heapq.nlargest(6 * _BEAM, partials, key=lambda partial: partial.score):
            ahead = self._map.ring_of[twin(partial.exits[-1])]
            at_end = ahead == OUTSIDE or partial.exits[-1] == partial.goal
            reach = 0 if at_end else self._flood(ahead, partial.visited)
            last = (
                self._at_frame if partial.goal == OUTSIDE else 1 << self._map.ring_of[partial.goal]
            )
            if (at_end and (ahead == OUTSIDE) == (partial.goal == OUTSIDE)) or reach & last:
                open_burden = sum(b for ring, b in self._burden.items() if _has(reach, ring))
                rated.append((partial.score + 0.6 * open_burden, at_end, partial))
        rated.sort(key=lambda item: -item[0])
        finishing = [partial for _, at_end, partial in rated if at_end]
        return [partial for _, at_end, partial in rated if not at_end][:_BEAM] + finishing[:2]

    def _flood(self, ring: int, visited: int) -> int:
        reach = front = 1 << ring & ~visited
        while front:
            lowest = front & -front
            fresh = self._neighbours[lowest.bit_length() - 1] & ~(reach | visited)
            reach |= fresh
            front = front ^ lowest | fresh
        return reach


def _has(rings: int, ring: int) -> bool:
    """Sets of rings are kept as the bits of an integer."""
    return bool(rings >> ring & 1)
