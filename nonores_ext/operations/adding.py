"""Plan, draw and check added curves, one at a time. Every resolving curve is added here."""

from __future__ import annotations

from dataclasses import dataclass, replace

from nonores_core import Plan, Route, popular_faces
from nonores_core.clock import Clock
from nonores_core.resolving.one_curve import Settings
from nonores_core.resolving.planning import plan_curves
from nonores_core.resolving.route import carry_over, insert_route
from nonores_core.resolving.terrain import Terrain
from nonores_core.resolving.unique_routes import prefer_unique

from ..curves.channel import NoWayThrough
from ..curves.drawing import ResolvingCurve, draw_route, sketch_route
from ..curves.room import forbidden_region, measure_room
from ..puzzle.puzzle import Puzzle
from .settings import Resolving
from .stopwatch import Stopwatch
from .trials import FailedTrial, FittedTrial, SketchedTrial

_DRAWINGS_PER_CURVE = 3
"""The most routes that are drawn for one curve.

On the benchmarks, more seldom gave a better one."""

_FAILURES_PER_CURVE = 8
"""The most routes for one curve that may prove impossible to draw. More seldom helped there."""

_STEPS_PER_CURVE = 70
"""Once a curve is in hand, others are drawn only up to so many faces in all: half a second."""

_PLANNING_SHARE = 0.9
"""The share of the time left that finding a route may take. The rest is for drawing it."""

_PREFERRING_SHARE = 0.3
"""The share of the time left for finding a route that helps the clues, when one is in hand."""


@dataclass(frozen=True, eq=False)
class Added:
    """The puzzle with one more curve.

    `curve` is None if that is only sketched. `detour` is how many more crossings it has than the
    route that was planned first."""

    puzzle: Puzzle
    curve: ResolvingCurve | None
    detour: int


@dataclass(frozen=True, eq=False)
class Additions:
    """The curves that were added to a puzzle, in order.

    `plans` has the plan behind each curve, or behind the lack of one. `as_planned` is false if some
    route had to be given up because no curve fits it, which voids all claims."""

    start: Puzzle
    added: tuple[Added, ...] = ()
    plans: tuple[Plan, ...] = ()
    as_planned: bool = True

    @property
    def puzzle(self) -> Puzzle:
        return self.added[-1].puzzle if self.added else self.start

    @property
    def curves(self) -> list[ResolvingCurve]:
        return [new.curve for new in self.added if new.curve]

    @property
    def popular_left(self) -> int:
        return len(popular_faces(self.puzzle.map))


def add_curves(puzzle: Puzzle, settings: Resolving, clock: Clock, watch: Stopwatch) -> Additions:
    """Add as few curves as leave no face popular, or as many as the settings allow."""
    done, rest = Additions(puzzle), None
    while True:
        search = _CurveSearch(done.puzzle, settings, clock, watch)
        plan, new = search.best_curve(rest)
        done = replace(
            done, plans=(*done.plans, plan), as_planned=done.as_planned and search.as_planned
        )
        if new is None:
            return done
        before, done = done.puzzle, replace(done, added=(*done.added, new))
        if len(plan.routes) == 1:
            return done
        # The last curve is planned again once the others are drawn, and their room is known.
        is_last = plan.status == "resolved" and len(plan.routes) == 2
        rest = None if is_last and new.curve else _rest_of(plan, before, new.puzzle)
        planning = replace(settings.planning, max_curves=len(plan.routes) - 1, keep_partial=True)
        settings = replace(settings, planning=planning, shunned=(), closed=())


class _CurveSearch:
    """The search for one curve.

    Where it comes out badly, the planner is told and asked for another route."""

    def __init__(self, puzzle: Puzzle, settings: Resolving, clock: Clock, watch: Stopwatch) -> None:
        self._puzzle, self._settings, self._clock, self._watch = puzzle, settings, clock, watch
        self._min_gap = settings.gap_in(puzzle.frame)
        bridges = () if settings.lines_will_move else puzzle.arrangement.bridges
        forbidden = forbidden_region(puzzle.frame, bridges, settings.avoided)
        self._room = measure_room(puzzle.plane, forbidden, self._min_gap)
        terrain = Terrain(tuple(self._room.clearance.max(axis=1).tolist()), self._min_gap)
        closed = dict.fromkeys(settings.closed, 0)
        self._terrain = terrain.shunning(settings.shunned).narrowed(closed)
        self.as_planned = True

    def best_curve(self, plan: Plan | None) -> tuple[Plan, Added | None]:
        """The plan that was followed, and its first curve. A plan that is given is tried first."""
        if plan is None or not all(self._terrain.room[s] for s in plan.routes[0].segments):
            plan = self._helpful(self._plan(self._terrain, self._settings.planning))
        for best in sorted(self._candidates(plan), key=lambda each: each.rank(self._min_gap)):
            if best.after:
                detour = 0
                if len(plan.routes) == 1:
                    detour = best.plan.routes[0].crossings - plan.routes[0].crossings
                curve = best.curve if isinstance(best, FittedTrial) else None
                return _with_claims(best.plan, plan), Added(best.after, curve, detour)
        self.as_planned = not plan.routes
        return plan, None

    def _candidates(self, plan: Plan) -> list[FittedTrial | SketchedTrial]:
        again = replace(self._settings.planning, one_is_too_few=len(plan.routes) > 1)
        candidates: list[FittedTrial | SketchedTrial] = []
        tried: list[Route] = []
        terrain = self._terrain
        while plan.routes and len(tried) - len(candidates) < _FAILURES_PER_CURVE:
            route = plan.routes[0]
            trial = self._trial(plan, variation=len(tried) + 1 if route in tried else 0)
            tried.append(route)
            if isinstance(trial, SketchedTrial):
                return [trial]
            if isinstance(trial, FittedTrial):
                candidates.append(trial)
                is_spent = sum(len(each.steps) for each in [*tried, route]) > _STEPS_PER_CURVE
                is_spent |= len(candidates) == _DRAWINGS_PER_CURVE
                if is_spent or trial.is_good_enough(terrain):
                    break
            terrain = trial.lesson(terrain)
            if not candidates and terrain.tighter_than(0) != self._terrain.tighter_than(0):
                self.as_planned = False
            if self._clock.expired:
                break
            plan = self._plan(terrain, again)
        return candidates

    def _trial(self, plan: Plan, variation: int) -> FittedTrial | SketchedTrial | FailedTrial:
        self._clock.report("drawing")
        puzzle, route, room, clock = self._puzzle, plan.routes[0], self._room, self._clock
        seed = self._settings.planning.seed + variation
        try:
            if self._settings.lines_will_move:
                return SketchedTrial(plan, sketch_route(puzzle, route, room, self._min_gap, clock))
            curve = draw_route(puzzle.arrangement, route, room, self._min_gap, seed, clock)
            return FittedTrial(plan, curve, puzzle).checked_if_risky()
        except NoWayThrough as stuck:
            return FailedTrial(plan, stuck.step, puzzle.frame)

    def _plan(self, terrain: Terrain, planning: Settings) -> Plan:
        with self._watch.solving():
            clock = self._clock.share(_PLANNING_SHARE)
            return plan_curves(self._puzzle.map, terrain, planning, clock)

    def _helpful(self, plan: Plan) -> Plan:
        """The plan with an equally short route that makes the solution unique, if there is one.

        A sketch keeps its plan, since it gets further curves for that if it needs them."""
        puzzle, settings = self._puzzle, self._settings
        is_single = plan.status == "resolved" and len(plan.routes) == 1
        if settings.lines_will_move or not (is_single and puzzle.filled):
            return plan
        with self._watch.solving():
            clock = self._clock.share(_PREFERRING_SHARE)
            return prefer_unique(
                puzzle.map, puzzle.colours, plan, self._terrain, settings.planning, clock
            )


def _with_claims(plan: Plan, first: Plan) -> Plan:
    """The plan, with what the first plan proved.

    Only the first plan was made with every segment open, so the proofs are its own."""
    return replace(
        plan,
        fewest_curves=first.fewest_curves and len(plan.routes) <= len(first.routes),
        error_bound=max(first.error_bound, plan.error_bound),
    )


def _rest_of(plan: Plan, before: Puzzle, after: Puzzle) -> Plan | None:
    """The plan less its first route, in the puzzle that drawing that route gave."""
    routes = carry_over(plan.routes[1:], insert_route(before.map, plan.routes[0]), after.map)
    return replace(plan, routes=tuple(routes)) if routes else None
