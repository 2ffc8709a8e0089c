"""One drawing of one route, and what it teaches the planner."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from nonores_core import Plan, PlanarMap, Route, popular_faces
from nonores_core.darts import segment_of
from nonores_core.resolving.route import insert_route
from nonores_core.resolving.terrain import Terrain

from ..curves.channel import NoWayThrough
from ..curves.drawing import LEAST_ANGLE, ResolvingCurve
from ..puzzle.arrangement import arrange
from ..puzzle.flattening import drawn_line
from ..puzzle.frame import Frame
from ..puzzle.puzzle import Puzzle
from ..reporting.problems import InputError

_RISKY_GAP = 10
"""The gap below which a curve may be misread, in distances at which lines count as touching."""

_CROSSING_PRICE = 0.05
"""In flaws: twenty more crossings are as bad as one place with no gap at all."""

_SHUNNINGS = 2
"""How often a gate is shunned before it is closed. A curve from another side may fit."""

_SHUNNINGS_IF_TIGHT = 1
"""How often a gate with no room is shunned. It gets a second chance, as every route may need it."""

_EXPECTED = 0.85
"""The share of the room that the planner saw which a curve usually keeps. No more is asked."""

_NARROW = 0.95
"""The share of the wanted gap below which a curve has met a narrow place, to be avoided."""


@dataclass(frozen=True, eq=False)
class FailedTrial:
    """A plan whose first route no curve fits. `step` is where it got stuck."""

    plan: Plan
    step: int
    frame: Frame

    def lesson(self, terrain: Terrain) -> Terrain:
        gate = _tighter_gate(terrain, self.plan.routes[0], self.step)
        has_no_room = terrain.room[gate] < _RISKY_GAP * self.frame.touch
        most_shunnings = _SHUNNINGS_IF_TIGHT if has_no_room else _SHUNNINGS
        if terrain.shunned.count(gate) >= most_shunnings:
            return terrain.narrowed({gate: 0})
        return terrain.shunning([gate])


@dataclass(frozen=True, eq=False)
class SketchedTrial:
    """The plan's first route as a polyline. Any will do, since it is moved afterwards."""

    plan: Plan
    after: Puzzle

    def rank(self, min_gap: float) -> tuple[int, int, float]:
        return 0, 0, 0.0


@dataclass(frozen=True, eq=False)
class FittedTrial:
    """The plan's first route, drawn as Béziers into the puzzle `before`."""

    plan: Plan
    curve: ResolvingCurve
    before: Puzzle

    @cached_property
    def after(self) -> Puzzle | None:
        """The puzzle with the curve as its text will be read, if that is what was planned."""
        before, frame = self.before.arrangement, self.before.frame
        new = drawn_line("<the added curve>", self.curve.pieces, before.pen, True, frame.flattening)
        try:
            after = arrange([*before.lines, *new], frame, before.snap)
        except InputError:
            return None
        if _counts(insert_route(before.map, self.curve.route)) != _counts(after.map):
            return None
        return self.before.redrawn(after)

    def checked_if_risky(self) -> FittedTrial:
        """This trial, read back at once if it is likely to fail. Raises NoWayThrough.

        Reading the curve back is slow, so otherwise that waits for the choice."""
        if self._is_risky(self.curve.gaps.min()) and not self.after:
            raise NoWayThrough(int(self.curve.gaps.argmin()))
        return self

    def is_good_enough(self, terrain: Terrain) -> bool:
        """Whether no other route needs to be tried.

        A tight gap is worth another try only if the planner did not expect it, and if planning is
        quick. Through a hair's breadth, no curve comes out well."""
        room = min(terrain.room[segment] for segment in self.curve.route.segments)
        if self._is_risky(room):
            return True
        if len(self.plan.routes) > 1:
            return not self.curve.flaws(0)
        return not self.curve.flaws(min(terrain.min_gap, _EXPECTED * room))

    def lesson(self, terrain: Terrain) -> Terrain:
        """The terrain with the places marked at which this curve came out badly.

        A face's narrow part is held against the tighter of its two gates."""
        curve, route = self.curve, self.curve.route
        narrow = {
            _tighter_gate(terrain, route, step): curve.gaps[step]
            for step in np.flatnonzero(curve.gaps < _NARROW * terrain.min_gap).tolist()
        }
        shallow = [
            s for s, angle in zip(route.segments, curve.angles, strict=True) if angle < LEAST_ANGLE
        ]
        return terrain.narrowed(narrow).shunning([*narrow, *shallow] or route.segments)

    def rank(self, min_gap: float) -> tuple[int, int, float]:
        """A key that sorts the best trial first."""
        price = self.curve.flaws(min_gap) + _CROSSING_PRICE * self.curve.route.crossings
        return len(popular_faces(self.plan.arrangement)), len(self.plan.routes), price

    def _is_risky(self, gap: float) -> bool:
        return gap < _RISKY_GAP * self.before.frame.touch


def _counts(planar: PlanarMap) -> tuple[int, ...]:
    return len(planar.faces), len(planar.curves), planar.segment_count, len(planar.popular_rings)


def _tighter_gate(terrain: Terrain, route: Route, step: int) -> int:
    return min((segment_of(dart) for dart in route.steps[step]), key=terrain.room.__getitem__)
