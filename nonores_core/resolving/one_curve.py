"""The paper's problem: one curve, with the fewest crossings, that leaves no face popular."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from ..clock import Clock
from ..planar_map import PlanarMap
from ..snesc.solver import Engine, SnescResult, solve
from .route import Route
from .route_graph import RouteGraph
from .terrain import Terrain

Shape = Literal["auto", "open", "closed"]

_RELAXED_GAPS = (1, 0.5, 0.25)


@dataclass(frozen=True)
class Settings:
    shape: Shape = "auto"
    max_curves: int = 3
    engine: Engine = "auto"
    seed: int = 0
    keep_partial: bool = False
    """Offer a curve that helps even if `max_curves` is 1."""

    one_is_too_few: bool = False
    """One curve was already tried, so the attempt is skipped."""

    @property
    def closedness(self) -> tuple[bool, ...]:
        """Whether the curve is closed, in order of preference."""
        return {"auto": (False, True), "open": (False,), "closed": (True,)}[self.shape]


@dataclass(frozen=True)
class Attempt:
    route: Route | None
    result: SnescResult


def one_curve(
    arrangement: PlanarMap, terrain: Terrain, settings: Settings, clock: Clock, hasty: bool = False
) -> Attempt:
    """The shortest route of the preferred shape that keeps the gap, or as much of it as any can."""
    costs = terrain.costs(settings.seed)

    def attempt(closed: bool, gap: float, clock: Clock) -> Attempt:
        graph = RouteGraph(arrangement, closed, terrain.tighter_than(gap), costs)
        result = solve(graph.graph, settings.engine, settings.seed, clock, hasty)
        return Attempt(graph.route(result.edges) if result.edges else None, result)

    failures = []
    for closed in settings.closedness:
        free = attempt(closed, 0, clock)
        if free.route is None:
            failures.append(free)
            continue
        for gap in (share * terrain.min_gap for share in _RELAXED_GAPS):
            if min(terrain.room[segment] for segment in free.route.segments) >= gap:
                break
            if (roomier := attempt(closed, gap, clock.share(0.3))).route:
                return roomier
        return free
    return max(failures, key=lambda failure: failure.result.error_bound)
