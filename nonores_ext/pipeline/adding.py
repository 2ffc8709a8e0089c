"""Plan, draw and check added curves, one at a time."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from nonores_core import Plan, Route, popular_faces
from nonores_core.clock import Clock
from nonores_core.one_curve import Settings
from nonores_core.planning import plan_curves
from nonores_core.route import insert_route
from nonores_core.terrain import Terrain
from nonores_core.unique_routes import prefer_unique

from ..geometry.arrangement import Arrangement, arrange
from ..geometry.drawing import LEAST_ANGLE, ResolvingCurve, draw_route
from ..geometry.picture import Picture, filled_faces
from ..geometry.room import forbidden_region, measure_room
from ..geometry.shapes import Shape
from ..problems import InputError
from ..svg import path_data
from .puzzle import flattened, main_pen
from .stopwatch import Stopwatch

_DRAWINGS_PER_CURVE = 3
_FAILURES_PER_CURVE = 6


@dataclass(frozen=True, eq=False)
class Added:
    """A curve, and the arrangement that was rebuilt with it as it will be written."""

    curve: ResolvingCurve
    arrangement: Arrangement


@dataclass(frozen=True, eq=False)
class Outcome:
    """`plan` is the one for the whole puzzle, `last_plan` the one that gave the last curve.
    `as_planned` is false if some route could not be drawn, which voids all claims."""

    arrangement: Arrangement
    added: tuple[Added, ...]
    plan: Plan
    last_plan: Plan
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
        """Only a plan's first route is drawn; the rest is planned again on what was drawn."""
        added: list[Added] = []
        plans: list[Plan] = []
        as_planned = True
        while not plans or (settings.max_curves and popular_faces(arrangement.map)):
            plan, new, drawable = self._add_curve(arrangement, settings)
            plans.append(plan)
            as_planned &= drawable
            if new is None:
                break
            added.append(new)
            arrangement = new.arrangement
            left = len(plan.routes) if plan.status == "resolved" else settings.max_curves
            settings = replace(
                settings, max_curves=1 if left == 2 else settings.max_curves - 1, keep_partial=True
            )
        return Outcome(arrangement, tuple(added), plans[0], plans[-1], as_planned)

    def _add_curve(
        self, arrangement: Arrangement, settings: Settings
    ) -> tuple[Plan, Added | None, bool]:
        """Where a curve comes out badly, the planner is told and asked for another route."""
        room = measure_room(arrangement, forbidden_region(arrangement, self.avoided), self.min_gap)
        terrain = Terrain(tuple(room.clearance.max(axis=1).tolist()), self.min_gap)
        first = plan = self._plan(arrangement, terrain, settings, prefer=True)
        drawn: list[tuple[float, Plan, ResolvingCurve]] = []
        tried: list[Route] = []
        drawable = True
        while plan.routes and len(tried) - len(drawn) < _FAILURES_PER_CURVE:
            route = plan.routes[0]
            is_repeat = route in tried
            tried.append(route)
            self.clock.report("drawing")
            curve = draw_route(
                arrangement,
                route,
                room,
                self.min_gap,
                settings.seed + is_repeat * len(tried),
                self.clock,
            )
            if isinstance(curve, int):
                tighter = min(
                    (dart >> 1 for dart in route.steps[curve]), key=terrain.room.__getitem__
                )
                terrain = (
                    terrain.narrowed({tighter: 0}) if is_repeat else terrain.shunning([tighter])
                )
                drawable &= not is_repeat or bool(drawn)
            else:
                flaws = curve.flaws(self.min_gap)
                drawn.append(
                    (
                        flaws + 100 * (len(plan.routes) + len(popular_faces(plan.arrangement))),
                        plan,
                        curve,
                    )
                )
                unavoidable = min(self.min_gap, 0.85 * min(terrain.room[s] for s in route.segments))
                if not curve.flaws(unavoidable) or len(drawn) == _DRAWINGS_PER_CURVE:
                    break
                terrain = self._learn(terrain, curve)
            if self.clock.expired:
                break
            skip = len(first.routes) > 1
            plan = self._plan(
                arrangement, terrain, replace(settings, one_is_too_few=skip), prefer=False
            )
        for _, plan, curve in sorted(drawn, key=lambda entry: entry[0]):
            if rebuilt := _rebuilt(arrangement, curve):
                return (
                    replace(
                        first,
                        routes=plan.routes,
                        status=plan.status,
                        fewest_crossings=plan.fewest_crossings,
                        fewest_curves=first.fewest_curves and len(plan.routes) <= len(first.routes),
                    ),
                    Added(curve, rebuilt),
                    drawable,
                )
        return first, None, not first.routes

    def _plan(
        self, arrangement: Arrangement, terrain: Terrain, settings: Settings, prefer: bool
    ) -> Plan:
        with self.watch.solving():
            plan = plan_curves(arrangement.map, terrain, settings, self.clock.share(0.9))
        if not prefer or plan.status != "resolved" or len(plan.routes) > 1:
            return plan
        filled = filled_faces(self.picture, arrangement, main_pen(arrangement).width)[0]
        with self.watch.solving():
            return (
                prefer_unique(
                    arrangement.map, filled, plan, terrain, settings, self.clock.share(0.3)
                )
                if filled
                else plan
            )

    def _learn(self, terrain: Terrain, curve: ResolvingCurve) -> Terrain:
        """A face's narrow part is held against the tighter of its two gates."""
        route = curve.route
        narrow = {
            min(
                (dart >> 1 for dart in route.steps[step]), key=terrain.room.__getitem__
            ): curve.gaps[step]
            for step in np.flatnonzero(curve.gaps < 0.95 * self.min_gap)
        }
        shallow = [
            s for s, angle in zip(route.segments, curve.angles, strict=True) if angle < LEAST_ANGLE
        ]
        return terrain.narrowed(narrow).shunning([*narrow, *shallow] or route.segments)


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
            len(popular_faces(planar)) > 0,
        )
        for planar in (insert_route(arrangement.map, curve.route), rebuilt.map)
    )
    return rebuilt if planned == found else None
