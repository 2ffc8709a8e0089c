"""Add curves until a puzzle is basic, and one clue at a time solves it.

The curves are only sketched: the relaxation makes room for them afterwards.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import islice

import numpy as np

from nonores_core import make_clues
from nonores_core.clock import Clock, GaveUp
from nonores_core.darts import segment_of
from nonores_core.solving.pencil import late_faces
from nonores_core.solving.solver import undecided_faces

from ..curves.clue_curves import ClueCurve, clue_curves_through
from ..curves.relaxation.spacing import is_sound
from ..curves.room import forbidden_region
from ..geometry.arrays import Points
from ..geometry.polyline import as_lines, at_distance, length
from ..puzzle.editing import with_curve
from ..puzzle.puzzle import Puzzle
from .adding import add_curves
from .settings import Resolving
from .stopwatch import Stopwatch

_CANDIDATES_TRIED = 4
"""How many of the most promising clue curves are put to the line solver."""

_MOST_CLUE_CURVES = 12
"""The most curves that are added for their clues. A picture that needs more is noise."""

_MERIT_WEIGHT = 1 / 20
"""A point of a clue curve's merit is worth settling this share of the undecided faces."""

_RESOLVING_SHARE = 0.8
"""The share of the time left that resolving may take. The rest is for the clues."""

_TURNING_SAMPLES = 30
"""The points along a curve: enough to see its bends, and too few to see the kinks of a sketch."""


@dataclass(frozen=True, eq=False)
class Completed:
    """A puzzle with the curves that it lacked, and whether they were enough.

    With no picture there is nothing to solve, and the puzzle `is_solvable`. `clue_curves` counts
    those that were added for their clues."""

    puzzle: Puzzle
    is_solvable: bool
    clue_curves: int
    is_cut_short: bool

    @property
    def faults(self) -> tuple[int, bool]:
        return len(self.puzzle.map.popular_rings), not self.is_solvable

    @property
    def rank(self) -> tuple[int, bool, float]:
        """A key that sorts the best first. A curve of ours costs as much as a half turn in one."""
        sketch, turning = self.puzzle.sketch, 0.0
        for number, curve in enumerate(sketch.map.curves):
            if sketch.styles[segment_of(curve.darts[0])].is_free:
                turning += np.pi + _turning(sketch.curve_points(number))
        return *self.faults, turning


def complete(
    puzzle: Puzzle, settings: Resolving, clock: Clock, watch: Stopwatch, resolves: bool = True
) -> Completed:
    """Add curves until the puzzle is basic and one clue at a time solves it.

    Unless it `resolves`, popular faces are left as they are."""
    planning = replace(settings.planning, keep_partial=True)
    settings = replace(settings, planning=planning, lines_will_move=True)
    adder, is_solvable = _ClueCurveAdder(settings, clock), False
    with suppress(GaveUp):
        # A curve through an island makes popular faces, so it comes before resolving.
        while more := adder.through(puzzle, _islands(puzzle)):
            puzzle = more
        while True:
            if resolves and puzzle.map.popular_rings and not puzzle.map.self_crossings:
                puzzle = add_curves(puzzle, settings, clock.share(_RESOLVING_SHARE), watch).puzzle
            undecided = _undecided(puzzle, clock)
            is_solvable = not undecided
            is_stuck = resolves and bool(puzzle.map.popular_rings)
            wanting = undecided or _late(puzzle, settings.most_rounds, clock)
            if is_stuck or not (more := adder.through(puzzle, wanting)):
                break
            puzzle = more
    return Completed(puzzle, is_solvable, adder.count, clock.expired)


def _islands(puzzle: Puzzle) -> list[int]:
    """The faces that no open curve borders, if there is a picture to find."""
    if not puzzle.filled:
        return []
    reached = {face for clue in make_clues(puzzle.map, ()) for face in clue.faces}
    return [face for face in range(len(puzzle.fills)) if face not in reached]


def _undecided(puzzle: Puzzle, clock: Clock) -> list[int]:
    return undecided_faces(puzzle.map, puzzle.colours, clock) if puzzle.filled else []


def _late(puzzle: Puzzle, most_rounds: int | None, clock: Clock) -> list[int]:
    if most_rounds is None or not puzzle.filled:
        return []
    return late_faces(puzzle.map, puzzle.colours, most_rounds, clock)


def _turning(points: Points) -> float:
    edges = np.diff(at_distance(points, np.linspace(0, length(points), _TURNING_SAMPLES)))
    return float(abs(np.angle(edges[1:] * edges[:-1].conj())).sum())


@dataclass(frozen=True, order=True)
class _Rating:
    """How well a clue curve helps. The best sorts first."""

    makes_popular_faces: bool
    leaves_undecided: bool
    price: float
    puzzle: Puzzle = field(compare=False)


class _ClueCurveAdder:
    def __init__(self, settings: Resolving, clock: Clock) -> None:
        self._avoided, self._clock = settings.avoided, clock
        self._rng = np.random.default_rng(settings.planning.seed)
        self._most_rounds = settings.most_rounds
        self.count = 0

    def through(self, puzzle: Puzzle, undecided: list[int]) -> Puzzle | None:
        """The puzzle with the clue curve that helps most, if one is needed and can be found."""
        if not undecided or self.count == _MOST_CLUE_CURVES:
            return None
        self._clock.report("adding a curve for its clues")
        ratings = []
        for candidate in islice(self._candidates(puzzle, undecided), _CANDIDATES_TRIED):
            if rating := self._rated(puzzle, candidate, len(undecided)):
                ratings.append(rating)
                if not (rating.makes_popular_faces or rating.leaves_undecided):
                    break
        if not ratings:
            return None
        self.count += 1
        return min(ratings).puzzle

    def _candidates(self, puzzle: Puzzle, undecided: list[int]) -> Iterator[ClueCurve]:
        forbidden = forbidden_region(puzzle.frame, (), self._avoided)
        for candidate in clue_curves_through(puzzle, undecided, self._rng):
            if not forbidden.intersects(as_lines(candidate.curve.parts)).any():
                yield candidate

    def _rated(self, before: Puzzle, candidate: ClueCurve, undecided: int) -> _Rating | None:
        after = with_curve(before, candidate.curve)
        if not is_sound(after.sketch):
            return None
        left = len(_undecided(after, self._clock) or _late(after, self._most_rounds, self._clock))
        is_worse = len(after.map.popular_rings) > len(before.map.popular_rings)
        return _Rating(
            is_worse, left > 0, left / undecided - _MERIT_WEIGHT * candidate.merit, after
        )
