"""Which of a puzzle's clues are given, and how hard that makes it."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass

from nonores_core import Clue, Uniqueness, make_clues
from nonores_core.clock import Clock, GaveUp
from nonores_core.solving.choosing import choose_clues
from nonores_core.solving.clues import Choice
from nonores_core.solving.difficulty import Effort, effort, spare_clues
from nonores_core.solving.pencil import Pencil
from nonores_core.solving.stars import DEPTHS, MOST_STARS, Rating, is_whole, rating_of
from nonores_core.solving.uniqueness import solutions_of

from ..puzzle.puzzle import Puzzle

Wish = int | str
"""The difficulty that is asked for: so many stars, or "easy", "medium" or "hard"."""

_USUAL_FACES = 1500
"""Up to so many, choosing and rating the clues of a finished puzzle takes a few seconds at most."""

_SECONDS_TO_FINISH = 120
"""What that gets whatever the limit, so that no finished puzzle loses its clues or its stars."""

_CHOOSING_SHARE = 0.8
"""The share of the time left for choosing the clues. The rest is for checking the choice."""


@dataclass(frozen=True)
class Given:
    """A puzzle's clues, the `choice` of them that a solver gets, and how hard that is to solve.

    `wish` was asked for now, or when the clues were first written. `is_cut_short` if time ran out
    before the choice was made."""

    whole: tuple[Clue, ...]
    choice: Choice
    wish: Wish
    verdict: Uniqueness
    effort: Effort | None
    rating: Rating
    is_cut_short: bool

    @property
    def clues(self) -> tuple[Clue, ...]:
        """All clues, with the hidden numbers of those that are shown."""
        return tuple(shown or whole for shown, whole in zip(self.choice, self.whole, strict=True))

    @property
    def left_out(self) -> frozenset[Clue]:
        pairs = zip(self.choice, self.whole, strict=True)
        return frozenset(whole for shown, whole in pairs if shown is None)

    @property
    def difficulty(self) -> str | None:
        if not self.verdict.unique or not self.effort:
            return None
        if self.verdict.line_solvable:
            return "easy" if is_whole(self.choice) else "medium"
        return "hard" if self.effort.solved else "very hard"

    @property
    def is_as_wished(self) -> bool:
        return self.wish in (self.rating.stars, self.difficulty)

    @property
    def stars_off(self) -> int:
        """By how many stars it misses the wish, if that is for stars."""
        return abs((self.rating.stars or 0) - self.wish) if isinstance(self.wish, int) else 0


def most_rounds_for(wish: Wish) -> int:
    """How deep a puzzle may be with every clue, if a choice among them is to meet the wish."""
    stars = max(2, wish) if isinstance(wish, int) else MOST_STARS
    return DEPTHS[stars][-1]


def give_clues(puzzle: Puzzle, wish: Wish, kept: Choice | None, seed: int, clock: Clock) -> Given:
    """Make the puzzle's clues, choose among them, and check that the choice has one solution.

    Unless an earlier choice is `kept`, one is made for the wish."""
    faces, filled = len(puzzle.fills), puzzle.colours
    clues = make_clues(puzzle.map, filled)
    if faces <= _USUAL_FACES and _is_solved_by_pencil(puzzle, clues, clock):
        clock = clock.at_least(_SECONDS_TO_FINISH)
    choice = clues if kept is None and wish == "easy" else kept
    if choice is None:
        clock.report("choosing the clues")
        with suppress(GaveUp):
            choice = _chosen(puzzle, clues, wish, seed, clock.share(_CHOOSING_SHARE))
    is_cut_short, choice = choice is None, choice or clues
    shown = [clue for clue in choice if clue]
    clock.report("looking for a second solution")
    verdict, work, rating = solutions_of(faces, shown, filled, clock), None, Rating()
    if verdict.unique:
        with suppress(GaveUp):
            work = effort(faces, shown, filled, clock)
            rating = rating_of(faces, choice, filled, clock)
    return Given(clues, choice, wish, verdict, work, rating, is_cut_short)


def _is_solved_by_pencil(puzzle: Puzzle, clues: tuple[Clue, ...], clock: Clock) -> bool:
    pencil = Pencil(len(puzzle.fills), puzzle.colours, clock)
    with suppress(GaveUp):
        return pencil.solves(map(pencil.line, clues))
    return False


def _chosen(puzzle: Puzzle, clues: tuple[Clue, ...], wish: Wish, seed: int, clock: Clock) -> Choice:
    faces, filled = len(puzzle.fills), puzzle.colours
    if isinstance(wish, int):
        return choose_clues(faces, clues, filled, wish, seed, clock)
    spare = spare_clues(faces, clues, filled, wish == "hard", seed, clock)
    return tuple(None if clue in spare else clue for clue in clues)
