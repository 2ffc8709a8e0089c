"""Resolve a planar map: one curve if that can be done, else as few as can be found."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Literal, get_args

from ..clock import Clock, Progress
from ..planar_map import PlanarMap
from ..popularity import curves_needed
from ..snesc.solver import Engine, check_engine
from .obstacles import Obstacle, local_obstacles, unjoinable_faces
from .one_curve import Settings, Shape, one_curve
from .route import Route
from .several_curves import Draft, several_curves
from .terrain import Terrain

Status = Literal["resolved", "already-basic", "partial", "impossible", "timeout"]


@dataclass(frozen=True)
class Plan:
    """Each route lies in the map that the routes before it give; `arrangement` is the last map.

    `fewest_curves` and `fewest_crossings` (of the last curve, given the others) are true only
    where they are proved, up to `error_bound`. `obstacles` say why one curve is not enough.
    """

    status: Status
    routes: tuple[Route, ...]
    arrangement: PlanarMap
    obstacles: tuple[Obstacle, ...] = ()
    fewest_curves: bool = False
    fewest_crossings: bool = False
    error_bound: float = 0.0
    engine: str | None = None


def resolve_map(
    arrangement: PlanarMap,
    *,
    shape: Shape = "auto",
    max_curves: int = 3,
    engine: Engine = "auto",
    seed: int = 0,
    time_limit: float | None = None,
    progress: Progress | None = None,
) -> Plan:
    """Find the routes of curves that leave no face popular. docs/api.md has an example."""
    check_engine(engine)
    if shape not in get_args(Shape):
        raise ValueError(f"shape must be one of {', '.join(get_args(Shape))}, not {shape!r}")
    if max_curves < 1:
        raise ValueError(f"max_curves must be at least 1, not {max_curves}")
    terrain = Terrain((1.0,) * arrangement.segment_count)
    settings = Settings(shape, max_curves, engine, seed)
    return plan_curves(arrangement, terrain, settings, Clock(time_limit, progress))


def plan_curves(arrangement: PlanarMap, terrain: Terrain, settings: Settings, clock: Clock) -> Plan:
    start = Draft(arrangement, terrain)
    if not start.popular:
        return Plan("already-basic", (), arrangement, fewest_curves=True)
    single = settings.max_curves == 1 and not settings.keep_partial
    failed = Plan("impossible", (), arrangement, local_obstacles(arrangement))
    if not failed.obstacles and not settings.one_is_too_few:
        # Time is kept back so that a search can still offer curves if the engine cannot decide.
        attempt = one_curve(arrangement, terrain, settings, clock.share(0.9 if single else 0.4))
        if attempt.route:
            return _resolved(start.plus(attempt.route, attempt.result), failed, at_least=1)
        failed = replace(failed, engine=attempt.result.engine)
        if attempt.result.status == "timeout":
            failed = replace(failed, status="timeout")
        else:
            failed = replace(failed, error_bound=attempt.result.error_bound)

    ruled_out = failed.status == "impossible"
    draft = start if single and ruled_out else several_curves(start, settings, clock)
    if not draft.popular:
        return _resolved(draft, failed, at_least=max(1 + ruled_out, curves_needed(arrangement)))
    if ruled_out and not failed.obstacles and (single or not draft.routes):
        blame = unjoinable_faces(arrangement, settings.closedness, terrain.tighter_than(0), clock)
        failed = replace(failed, obstacles=(blame,))
    if single:
        return failed
    if draft.routes:
        return replace(failed, status="partial", routes=draft.routes, arrangement=draft.arrangement)
    if arrangement.self_crossings or curves_needed(arrangement) > settings.max_curves:
        return failed
    return replace(failed, status="timeout" if clock.expired else "partial")


def _resolved(draft: Draft, failed: Plan, at_least: int) -> Plan:
    exact = draft.exact
    shortest = exact is not None and exact.shortest
    return replace(
        failed,
        status="resolved",
        routes=draft.routes,
        arrangement=draft.arrangement,
        fewest_curves=len(draft.routes) <= at_least,
        fewest_crossings=shortest,
        error_bound=max(failed.error_bound, exact.error_bound if exact and shortest else 0.0),
        engine=exact.engine if exact else failed.engine,
    )
