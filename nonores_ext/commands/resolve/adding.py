"""Plan, draw and check added curves, one at a time."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache, partial

import numpy as np

from nonores_core import Plan, Route, popular_faces
from nonores_core.clock import Clock
from nonores_core.resolving.one_curve import Settings
from nonores_core.resolving.planning import plan_curves
from nonores_core.resolving.route import carry_over, insert_route
from nonores_core.resolving.terrain import Terrain
from nonores_core.resolving.unique_routes import prefer_unique

from ...arrangement.arrangement import Arrangement, arrange
from ...arrangement.picture import Picture, filled_faces
from ...curves.drawing import LEAST_ANGLE, ResolvingCurve, draw_route
from ...curves.room import forbidden_region, measure_room
from ...geometry.shapes import Shape
from ...problems import InputError
from ...svg import path_data
from ..puzzle import flattened, main_pen
from ..stopwatch import Stopwatch

_DRAWINGS_PER_CURVE = 3
_FAILURES_PER_CURVE = 8


@dataclass(frozen=True, eq=False)
class Added:
    """A curve, and the arrangement that was rebuilt with it as it will be written."""

    curve: ResolvingCurve
    arrangement: Arrangement


@dataclass(frozen=True, eq=False)
class Outcome:
    """`plans` has the plan behind each curve, or behind the lack of one. `as_planned` is false
    if some route had to be given up because no curve fits it, which voids all claims."""

    arrangement: Arrangement
    added: tuple[Added, ...]
    plans: tuple[Plan, ...]
    as_planned: bool

    @property
    def popular_left(self) -> int:
        return len(popular_faces(self.arrangement.map))


@dataclass(frozen=True, eq=False)
class Adder:
    min_gap: float
    avoided: Sequence[Shape]
    picture: Picture
    clock: Clock
    watch: Stopwatch

    def add_curves(self, arrangement: Arrangement, settings: Settings) -> Outcome:
        """The last curve is planned again once the others are drawn, and their room is known."""
        added: list[Added] = []
        plans: list[Plan] = []
        as_planned, rest = True, None
        while True:
            plan, new, drawable = self._add_curve(arrangement, settings, rest)
            plans.append(plan)
            as_planned &= drawable
            if new is None:
                break
            added.append(new)
            before, arrangement = arrangement, new.arrangement
            if len(plan.routes) == 1:
                break
            is_last = plan.status == "resolved" and len(plan.routes) == 2
            rest = None if is_last else _rest_of(plan, before, arrangement)
            settings = replace(settings, max_curves=len(plan.routes) - 1, keep_partial=True)
        return Outcome(arrangement, tuple(added), tuple(plans), as_planned)

    def _add_curve(
        self, arrangement: Arrangement, settings: Settings, plan: Plan | None
    ) -> tuple[Plan, Added | None, bool]:
        """Where a curve comes out badly, the planner is told and asked for another route."""
        room = measure_room(arrangement, forbidden_region(arrangement, self.avoided), self.min_gap)
        terrain = Terrain(tuple(room.clearance.max(axis=1).tolist()), self.min_gap)
        if plan is None or not all(terrain.room[segment] for segment in plan.routes[0].segments):
            plan = self._plan(arrangement, terrain, settings, prefer=True)
        first, drawable = plan, True
        drawn: list[tuple[Plan, ResolvingCurve]] = []
        rebuilt = cache(partial(_rebuilt, arrangement))
        tried: list[Route] = []
        while plan.routes and len(tried) - len(drawn) < _FAILURES_PER_CURVE:
            route = plan.routes[0]
            is_repeat = route in tried
            tried.append(route)
            self.clock.report("drawing")
            seed = settings.seed + is_repeat * len(tried)
            curve = draw_route(arrangement, route, room, self.min_gap, seed, self.clock)
            # The check is slow, so it waits for the choice unless it is likely to fail.
            if isinstance(curve, int) or (
                curve.gaps.min() < arrangement.frame.size / 1000 and not rebuilt(curve)
            ):
                step = curve if isinstance(curve, int) else int(curve.gaps.argmin())
                gate = _tighter_gate(terrain, route, step)
                is_hopeless = terrain.shunned.count(gate) >= 2
                terrain = terrain.narrowed({gate: 0}) if is_hopeless else terrain.shunning([gate])
                drawable &= not is_hopeless or bool(drawn)
            else:
                drawn.append((plan, curve))
                # A tight gap is worth another try only if the planner did not expect it,
                # and if planning is quick.
                expected = min(self.min_gap, 0.85 * min(terrain.room[s] for s in route.segments))
                if (
                    not curve.flaws(expected * (len(plan.routes) == 1))
                    or len(drawn) == _DRAWINGS_PER_CURVE
                ):
                    break
                terrain = self._learn(terrain, curve)
            if self.clock.expired:
                break
            again = replace(settings, one_is_too_few=len(first.routes) > 1)
            plan = self._plan(arrangement, terrain, again, prefer=False)

        def merit(entry: tuple[Plan, ResolvingCurve]) -> tuple[int, int, float]:
            plan, curve = entry
            left = len(popular_faces(plan.arrangement))
            return left, len(plan.routes), curve.flaws(self.min_gap) + 0.05 * curve.route.crossings

        for plan, best in sorted(drawn, key=merit):
            if result := rebuilt(best):
                fewest = first.fewest_curves and len(plan.routes) <= len(first.routes)
                error = max(first.error_bound, plan.error_bound)
                plan = replace(plan, fewest_curves=fewest, error_bound=error)
                return plan, Added(best, result), drawable
        return first, None, not first.routes

    def _plan(
        self, arrangement: Arrangement, terrain: Terrain, settings: Settings, prefer: bool
    ) -> Plan:
        with self.watch.solving():
            plan = plan_curves(arrangement.map, terrain, settings, self.clock.share(0.9))
        if not prefer or plan.status != "resolved" or len(plan.routes) > 1:
            return plan
        filled = filled_faces(self.picture, arrangement, main_pen(arrangement).width)[0]
        if not filled:
            return plan
        with self.watch.solving():
            clock = self.clock.share(0.3)
            return prefer_unique(arrangement.map, filled, plan, terrain, settings, clock)

    def _learn(self, terrain: Terrain, curve: ResolvingCurve) -> Terrain:
        """A face's narrow part is held against the tighter of its two gates."""
        route = curve.route
        narrow = {
            _tighter_gate(terrain, route, step): curve.gaps[step]
            for step in np.flatnonzero(curve.gaps < 0.95 * self.min_gap).tolist()
        }
        shallow = [
            s for s, angle in zip(route.segments, curve.angles, strict=True) if angle < LEAST_ANGLE
        ]
        return terrain.narrowed(narrow).shunning([*narrow, *shallow] or route.segments)


def _rest_of(plan: Plan, before: Arrangement, after: Arrangement) -> Plan | None:
    """The plan less its first route, in the arrangement that drawing that route gave."""
    routes = carry_over(plan.routes[1:], insert_route(before.map, plan.routes[0]), after.map)
    return replace(plan, routes=tuple(routes)) if routes else None


def _tighter_gate(terrain: Terrain, route: Route, step: int) -> int:
    return min((dart >> 1 for dart in route.steps[step]), key=terrain.room.__getitem__)


def _rebuilt(arrangement: Arrangement, curve: ResolvingCurve) -> Arrangement | None:
    """The arrangement with the curve as its text will be read, if that is what was planned."""
    strokes = tuple(path_data.parse(path_data.curve_data(curve.pieces)))
    shape = Shape("<the added curve>", strokes, strokes, main_pen(arrangement), added=True)
    lines = [*arrangement.lines, *flattened([shape], arrangement.frame.flattening)]
    try:
        rebuilt = arrange(lines, arrangement.frame, arrangement.snap)
    except InputError:
        return None
    planned, found = (
        (
            len(planar.faces),
            len(planar.curves),
            planar.segment_count,
            len(planar.popular_rings),
        )
        for planar in (insert_route(arrangement.map, curve.route), rebuilt.map)
    )
    return rebuilt if planned == found else None
