"""How much room each segment offers to a curve that crosses it."""

from __future__ import annotations

import random
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace

from ..darts import segment_of
from .route import Route


@dataclass(frozen=True)
class Terrain:
    """By segment, the gap that a crossing can keep; 0 forbids it. `min_gap` is a wish."""

    room: tuple[float, ...]
    min_gap: float = 0.0
    shunned: tuple[int, ...] = ()
    """Each mention makes a segment less welcome among equally short routes."""

    def narrowed(self, room: Mapping[int, float]) -> Terrain:
        return replace(
            self, room=tuple(min(old, room.get(s, old)) for s, old in enumerate(self.room))
        )

    def shunning(self, segments: Iterable[int]) -> Terrain:
        return replace(self, shunned=(*self.shunned, *segments))

    def tighter_than(self, gap: float) -> frozenset[int]:
        return frozenset(s for s, room in enumerate(self.room) if room < gap or room == 0)

    def shortfall(self, route: Route) -> float:
        """0 if the route keeps `min_gap` everywhere; about 1 for each segment with no room."""
        tight = (self.room[s] for s in route.segments if self.room[s] < self.min_gap)
        return sum(1 - room / self.min_gap for room in tight)

    def costs(self, seed: int) -> list[float]:
        """The tightest segments dominate. Any seed but 0 shakes the order of similar routes."""
        rng, widest = random.Random(seed), max(self.room)
        costs = [
            (widest / room) ** 2 * (rng.lognormvariate(0, 1) if seed else 1) if room else 0.0
            for room in self.room
        ]
        for segment in self.shunned:
            costs[segment] *= 4
        return costs

    def after(self, route: Route) -> Terrain:
        """An estimate for the map that `insert_route` gives."""
        room = list(self.room)
        for segment in route.segments:
            room[segment] /= 2
        room += [room[segment] for segment in route.segments]
        room += [room[segment_of(entry)] + room[segment_of(exit_)] for entry, exit_ in route.steps]
        return replace(self, room=tuple(room))
