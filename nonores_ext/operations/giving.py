"""Which of a puzzle's clues are given, and how hard that makes it."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass

from nonores_core import Clue, Uniqueness, make_clues
from nonores_core.clock import Clock, GaveUp
from nonores_core.solving.difficulty import Effort, effort, spare_clues
from nonores_core.solving.uniqueness import solutions_of

from ..publishing.stale_clues import match_pairs
from ..publishing.written_clues import WrittenPair
from ..puzzle.plane import Plane


@dataclass(frozen=True)
class Given:
    """`wish` is the difficulty that was asked for, now or when the clues were first written.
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
    plane: Plane,
    filled: list[int],
    written: Sequence[WrittenPair],
    wish: str,
    seed: int,
    clock: Clock,
) -> Given:
    """With the wish "keep", the clues that the document leaves out stay out. If they no longer
    fit, others are left out to the same end."""
    faces, clues = len(plane.map.faces), make_clues(plane.map, filled)
    left_out = None
    if wish == "keep":
        matching = match_pairs(written, plane, clues)
        absent = any(None in pair.sides.values() for pair in written)
        wish = (
            "easy" if not absent else "hard" if any(p.wish == "hard" for p in written) else "medium"
        )
        left_out = None if matching.misfits else matching.left_out
    if left_out is None and wish != "easy":
        clock.report("leaving out clues")
        with suppress(GaveUp):
            left_out = spare_clues(faces, clues, filled, wish == "hard", seed, clock.share(0.8))
    given = [clue for clue in clues if clue not in (left_out or ())]
    clock.report("looking for a second solution")
    verdict, work = solutions_of(faces, given, filled, clock), None
    with suppress(GaveUp):
        work = effort(faces, given, filled, clock) if verdict.unique else None
    is_cut_short = left_out is None and wish != "easy"
    return Given(clues, frozenset(left_out or ()), wish, verdict, work, is_cut_short)
