"""Which of a puzzle's clues are given, and how hard that makes it."""

from __future__ import annotations

from collections.abc import Collection
from contextlib import suppress
from dataclasses import dataclass

from nonores_core import Clue, Uniqueness, make_clues
from nonores_core.clock import Clock, GaveUp
from nonores_core.solving.difficulty import Effort, effort, spare_clues
from nonores_core.solving.uniqueness import solutions_of

from ..puzzle.puzzle import Puzzle

_CHOOSING_SHARE = 0.8
"""The share of the time left for choosing the clues. The rest is for checking the choice."""


@dataclass(frozen=True)
class Given:
    """A puzzle's clues, those that are left out, and how hard the rest are to solve.

    `wish` is the difficulty that was asked for, now or when the clues were first written.
    `is_cut_short` if time ran out before the clues to leave out were chosen."""

    clues: tuple[Clue, ...]
    left_out: frozenset[Clue]
    wish: str
    verdict: Uniqueness
    effort: Effort | None
    is_cut_short: bool

    @property
    def difficulty(self) -> str | None:
        if not self.verdict.unique or not self.effort:
            return None
        if self.verdict.line_solvable:
            return "medium" if self.left_out else "easy"
        return "hard" if self.effort.solved else "very hard"


def give_clues(
    puzzle: Puzzle, wish: str, left_out: Collection[Clue] | None, seed: int, clock: Clock
) -> Given:
    """Make the puzzle's clues, leave some out, and check that the rest have one solution.

    `left_out` are clues that are to stay out. If it is None, they are chosen for the wish."""
    faces, filled = len(puzzle.fills), puzzle.colours
    clues = make_clues(puzzle.map, filled)
    if left_out is None and wish != "easy":
        clock.report("leaving out clues")
        with suppress(GaveUp):
            share = clock.share(_CHOOSING_SHARE)
            left_out = spare_clues(faces, clues, filled, wish == "hard", seed, share)
    given = [clue for clue in clues if clue not in (left_out or ())]
    clock.report("looking for a second solution")
    verdict, work = solutions_of(faces, given, filled, clock), None
    if verdict.unique:
        with suppress(GaveUp):
            work = effort(faces, given, filled, clock)
    is_cut_short = left_out is None and wish != "easy"
    return Given(clues, frozenset(left_out or ()), wish, verdict, work, is_cut_short)
