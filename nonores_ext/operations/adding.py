"""Plan, draw and check added curves, one at a time."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

from nonores_core import Plan, Route, popular_faces
from nonores_core.clock import Clock
from nonores_core.resolving.one_curve import Settings
from nonores_core.resolving.planning import plan_curves
from nonores_core.resolving.route import carry_over, insert_route
from nonores_core.resolving.terrain import Terrain
from nonores_core.resolving.unique_routes import prefer_unique

from ..curves.drawing import ResolvingCurve, draw_route
from ..curves.room import Room, forbidden_region, measure_room
from ..geometry.shapes import Shape
from ..puzzle.arrangement import Arrangement
from ..puzzle.paint import PaintedPicture, filled_faces
from ..stopwatch import Stopwatch
from .trials import Candidate, judged

_DRAWINGS_PER_CURVE = 3
_FAILURES_PER_CURVE = 8
_STEPS_PER_CURVE = 70
"""Once a curve is in hand, others are drawn only up to so many faces in all: half a second."""


@dataclass(frozen=True, eq=False)
class Added:
    """A curve, and the arrangement that was rebuilt with it as it will be written. `detour`
    is how many more crossings it has than the route that was planned first."""

    curve: ResolvingCurve
    arrangement: Arrangement
    detour: int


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
    """`shunned` and `closed` are segments of the arrangement `start`."""

    min_gap: float
    avoided: Sequence[Shape]
    picture: PaintedPicture
    clock: Clock
    watch: Stopwatch
    start: Arrangement
    shunned: Sequence[int]
    closed: Sequence[int]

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
        """The plan followed, its first curve, and whether the best route could be drawn."""
        room = measure_room(
            arrangement,
            forbidden_region(arrangement.frame, arrangement.bridges, self.avoided),
            self.min_gap,
        )
        terrain = Terrain(tuple(room.clearance.max(axis=1).tolist()), self.min_gap)
        if arrangement is self.start:
            terrain = terrain.shunning(self.shunned).narrowed(dict.fromkeys(self.closed, 0))
        if plan is None or not all(terrain.room[segment] for segment in plan.routes[0].segments):
            plan = self._plan(arrangement, terrain, settings, prefer=True)
        candidates, drawable = self._candidates(arrangement, room, terrain, settings, plan)
        for best in sorted(candidates, key=lambda candidate: candidate.rank(self.min_gap)):
            if best.after:
                detour = (best.curve.route.crossings - plan.routes[0].crossings) * (
                    len(plan.routes) == 1
                )
                return (
                    _with_claims(best.plan, plan),
                    Added(best.curve, best.after, detour),
                    drawable,
                )
        return plan, None, not plan.routes

    def _candidates(
        self, arrangement: Arrangement, room: Room, terrain: Terrain, settings: Settings, plan: Plan
    ) -> tuple[list[Candidate], bool]:
        """Where a curve comes out badly, the planner is told and asked for another route.
        Also says whether the first candidate came before any segment had to be closed."""
        again = replace(settings, one_is_too_few=len(plan.routes) > 1)
        candidates: list[Candidate] = []
        tried: list[Route] = []
        closed_at_first, drawable = terrain.tighter_than(0), True
        while plan.routes and len(tried) - len(candidates) < _FAILURES_PER_CURVE:
            route = plan.routes[0]
            seed = settings.seed + (route in tried) * (len(tried) + 1)
            tried.append(route)
            self.clock.report("drawing")
            drawn = draw_route(arrangement, route, room, self.min_gap, seed, self.clock)
            trial = judged(plan, drawn, arrangement)
            if isinstance(trial, Candidate):
                candidates.append(trial)
                is_spent = sum(len(each.steps) for each in [*tried, route]) > _STEPS_PER_CURVE
                if (
                    trial.is_good_enough(terrain)
                    or is_spent
                    or len(candidates) == _DRAWINGS_PER_CURVE
                ):
                    break
            terrain = trial.lesson(terrain)
            drawable &= bool(candidates) or terrain.tighter_than(0) == closed_at_first
            if self.clock.expired:
                break
            plan = self._plan(arrangement, terrain, again, prefer=False)
        return candidates, drawable

    def _plan(
        self, arrangement: Arrangement, terrain: Terrain, settings: Settings, prefer: bool
    ) -> Plan:
        with self.watch.solving():
            plan = plan_curves(arrangement.map, terrain, settings, self.clock.share(0.9))
        if not prefer or plan.status != "resolved" or len(plan.routes) > 1:
            return plan
        filled = filled_faces(self.picture, arrangement, arrangement.pen.width)[0]
        if not filled:
            return plan
        with self.watch.solving():
            clock = self.clock.share(0.3)
            return prefer_unique(arrangement.map, filled, plan, terrain, settings, clock)


def _with_claims(plan: Plan, first: Plan) -> Plan:
    """Only the first plan was made with every segment open, so the proofs are its own."""
    return replace(
        plan,
        fewest_curves=first.fewest_curves and len(plan.routes) <= len(first.routes),
        error_bound=max(first.error_bound, plan.error_bound),
    )


def _rest_of(plan: Plan, before: Arrangement, after: Arrangement) -> Plan | None:
    """The plan less its first route, in the arrangement that drawing that route gave."""
    routes = carry_over(plan.routes[1:], insert_route(before.map, plan.routes[0]), after.map)
    return replace(plan, routes=tuple(routes)) if routes else None
