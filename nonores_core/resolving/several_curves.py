"""Plans of several curves: helpful routes first, then one exact curve for all that is left."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from ..clock import Clock
from ..planar_map import PlanarMap
from ..snesc.solver import SnescResult
from .helpful_routes import helpful_routes, mendable_burden
from .obstacles import local_obstacles
from .one_curve import Settings, one_curve
from .route import Route, insert_route
from .terrain import Terrain

_TOLLS = (0.15, 0.3, 0.06, 0.2, 0.02, 0.1)
"""One beam search each. A high toll leaves more to the exact curve, a low one less."""

_TRIES_PER_SEARCH = 5
_ENOUGH_PLANS = 4
_KEPT_DRAFTS = 3


@dataclass(frozen=True)
class Draft:
    """Some routes and the map they lead to. `exact` is set if an engine found the last one."""

    arrangement: PlanarMap
    terrain: Terrain
    routes: tuple[Route, ...] = ()
    shortfall: float = 0.0
    exact: SnescResult | None = None

    def plus(self, route: Route, exact: SnescResult | None = None) -> Draft:
        return Draft(
            insert_route(self.arrangement, route),
            self.terrain.after(route),
            (*self.routes, route),
            self.shortfall + self.terrain.shortfall(route),
            exact,
        )

    @property
    def popular(self) -> list[int]:
        return self.arrangement.popular_rings

    @property
    def burden(self) -> float:
        return sum(mendable_burden(self.arrangement.ring_curves[ring]) for ring in self.popular)

    @property
    def price(self) -> float:
        """In crossings. A closed curve is dearer because it carries no clues."""
        return 10 * self.shortfall + sum(
            route.crossings + 8 * route.closed for route in self.routes
        )


def several_curves(start: Draft, settings: Settings, clock: Clock) -> Draft:
    """A draft with no popular face and as few curves as were found to do; else the most helpful."""
    drafts, best = [start], start
    for count in range(1, settings.max_curves + 1):
        children: list[Draft] = []
        complete: list[Draft] = []
        for round_, batch in enumerate(_children(drafts, settings, clock)):
            clock.report(f"trying routes for curve {count}", min(1, round_ / len(_TOLLS)))
            children += batch
            complete += [child for child in batch if not child.popular]
            if count < settings.max_curves:
                complete += _finished(batch, settings, clock)
            if len(complete) >= _ENOUGH_PLANS and round_:
                break
        if complete:
            return min(complete, key=lambda draft: (len(draft.routes), draft.price))
        best = min([best, *children], key=lambda d: (len(d.popular), len(d.routes), d.price))
        children.sort(key=lambda draft: draft.burden + 0.02 * draft.price)
        drafts = [child for child in children if child.burden < drafts[0].burden][:_KEPT_DRAFTS]
        if not drafts:
            break
    return best


def _children(drafts: list[Draft], settings: Settings, clock: Clock) -> Iterator[list[Draft]]:
    for round_, toll in enumerate(_TOLLS):
        draft = drafts[round_ % len(drafts)]
        # With a free choice of shape, closed curves come last: they alone reach islands.
        for closed in settings.closedness[: 1 if round_ < len(_TOLLS) // 2 else 2]:
            seed = len(_TOLLS) * settings.seed + round_
            routes = helpful_routes(draft.arrangement, draft.terrain, closed, toll, seed, clock)
            yield [
                draft.plus(route) for route in routes[: 2 * _TRIES_PER_SEARCH] if not clock.expired
            ]


def _finished(drafts: list[Draft], settings: Settings, clock: Clock) -> Iterator[Draft]:
    hopeful = [
        draft for draft in drafts if draft.popular and not local_obstacles(draft.arrangement)
    ]
    for draft in hopeful[:_TRIES_PER_SEARCH]:
        last = one_curve(draft.arrangement, draft.terrain, settings, clock.share(0.15), hasty=True)
        if last.route:
            yield draft.plus(last.route, last.result)
