"""One drawing of one route, and what it teaches the planner."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from nonores_core import Plan, Route, popular_faces
from nonores_core.darts import segment_of
from nonores_core.resolving.route import insert_route
from nonores_core.resolving.terrain import Terrain

from ..curves.drawing import LEAST_ANGLE, ResolvingCurve
from ..geometry.shapes import Shape
from ..problems import InputError
from ..puzzle.arrangement import Arrangement, arrange
from ..puzzle.flattening import flattened
from ..svg import path_data

_RISKY_GAP = 10
"""In multiples of the distance at which lines count as touching."""

_CROSSING_PRICE = 0.05
"""In flaws: twenty more crossings are as bad as one place with no gap at all."""


@dataclass(frozen=True, eq=False)
class Failure:
    """No curve fits the plan's first route; `step` is where. Below the room `least`, none will."""

    plan: Plan
    step: int
    least: float

    def lesson(self, terrain: Terrain) -> Terrain:
        """A gate with some room is shunned twice before it is closed."""
        gate = _tighter_gate(terrain, self.plan.routes[0], self.step)
        is_hopeless = terrain.shunned.count(gate) >= 2 or terrain.room[gate] < self.least
        return terrain.narrowed({gate: 0}) if is_hopeless else terrain.shunning([gate])


@dataclass(frozen=True, eq=False)
class Candidate:
    """The plan's first route, drawn into `before`."""

    plan: Plan
    curve: ResolvingCurve
    before: Arrangement

    @cached_property
    def after(self) -> Arrangement | None:
        """The arrangement with the curve as its text will be read, if that is what was planned."""
        before = self.before
        strokes = tuple(path_data.parse(path_data.curve_data(self.curve.pieces)))
        shape = Shape("<the added curve>", strokes, strokes, before.pen, added=True)
        lines = [*before.lines, *flattened([shape], before.frame.flattening)]
        try:
            after = arrange(lines, before.frame, before.snap)
        except InputError:
            return None
        planned, found = (
            (len(planar.faces), len(planar.curves), planar.segment_count, len(planar.popular_rings))
            for planar in (insert_route(before.map, self.curve.route), after.map)
        )
        return after if planned == found else None

    def is_good_enough(self, terrain: Terrain) -> bool:
        """A tight gap is worth another try only if the planner did not expect it, and if
        planning is quick."""
        room = min(terrain.room[segment] for segment in self.curve.route.segments)
        return not self.curve.flaws(
            min(terrain.min_gap, 0.85 * room) * (len(self.plan.routes) == 1)
        )

    def lesson(self, terrain: Terrain) -> Terrain:
        """A face's narrow part is held against the tighter of its two gates."""
        curve, route = self.curve, self.curve.route
        narrow = {
            _tighter_gate(terrain, route, step): curve.gaps[step]
            for step in np.flatnonzero(curve.gaps < 0.95 * terrain.min_gap).tolist()
        }
        shallow = [
            s for s, angle in zip(route.segments, curve.angles, strict=True) if angle < LEAST_ANGLE
        ]
        return terrain.narrowed(narrow).shunning([*narrow, *shallow] or route.segments)

    def rank(self, min_gap: float) -> tuple[int, int, float]:
        """The lower the better."""
        price = self.curve.flaws(min_gap) + _CROSSING_PRICE * self.curve.route.crossings
        return len(popular_faces(self.plan.arrangement)), len(self.plan.routes), price


def judged(plan: Plan, drawn: ResolvingCurve | int, before: Arrangement) -> Candidate | Failure:
    """The check is slow, so it waits for the choice unless it is likely to fail."""
    risky = _RISKY_GAP * before.frame.touch
    if isinstance(drawn, int):
        return Failure(plan, drawn, risky)
    candidate = Candidate(plan, drawn, before)
    if drawn.gaps.min() < risky and not candidate.after:
        return Failure(plan, int(drawn.gaps.argmin()), risky)
    return candidate


def _tighter_gate(terrain: Terrain, route: Route, step: int) -> int:
    return min((segment_of(dart) for dart in route.steps[step]), key=terrain.room.__getitem__)
