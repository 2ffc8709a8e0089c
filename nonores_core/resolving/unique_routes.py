"""Among equally good routes, one that leaves the puzzle with a single solution."""

from __future__ import annotations

from dataclasses import replace

from ..clock import Clock
from ..darts import darts_of
from ..planar_map import PlanarMap
from ..solving.clues import Filled, colours_of
from ..solving.uniqueness import Uniqueness, uniqueness_of
from .one_curve import Settings, one_curve
from .planning import Plan
from .route import Route, insert_route
from .terrain import Terrain

_ALTERNATIVES = 12


def prefer_unique(
    arrangement: PlanarMap,
    filled: Filled,
    plan: Plan,
    terrain: Terrain,
    settings: Settings,
    clock: Clock,
) -> Plan:
    """The plan of one curve, with another route if that is as short, as roomy and makes the
    solution unique. Alternatives are drawn towards the faces that are in doubt."""

    def verdict(route: Route) -> Uniqueness:
        colours = colours_of(filled)
        for step, (entry, _) in enumerate(route.steps):
            colours[len(arrangement.faces) + step] = colours.get(arrangement.face_of(entry), 0)
        return uniqueness_of(insert_route(arrangement, route), colours, clock)

    (first,) = plan.routes
    tried, latest = [first], verdict(first)
    if latest.unique or first.closed:
        return plan
    shaken, repeats = terrain, 0
    while len(tried) <= _ALTERNATIVES and repeats < 3 and not clock.expired:
        doubtful = set(latest.differing)
        shaken = shaken.shunning(
            s
            for s in tried[-1].segments
            if not doubtful & set(map(arrangement.face_of, darts_of(s)))
        )
        variant = replace(settings, shape="open", seed=settings.seed + len(tried) + repeats)
        route = one_curve(arrangement, shaken, variant, clock, hasty=True).route
        if route is None or route.crossings > first.crossings:
            break
        if any(set(route.segments) == set(other.segments) for other in tried):
            repeats += 1
            continue
        tried.append(route)
        latest = verdict(route)
        if latest.unique and terrain.shortfall(route) <= terrain.shortfall(first):
            return replace(plan, routes=(route,), arrangement=insert_route(arrangement, route))
    return plan
