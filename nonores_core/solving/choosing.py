"""Choose which clues to leave out and which numbers to hide, so that a puzzle gets its stars.

The search anneals: a move changes a clue or two, and is kept if the puzzle is still solved, and
by chance even if it then solves less well. It is bounded by counted work, never by the clock.
"""

from __future__ import annotations

import math
import random
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

from ..clock import Clock
from .clues import Choice, Clue, Filled, colours_of
from .difficulty import effort
from .looking_ahead import Course, LookingAhead
from .pencil import Pencil, PencilLine, rounds_of
from .pleasure import LONGEST_LIKED, cost_of_curve, cost_of_rounds
from .stars import DEPTHS, LEAST_LOOK_AHEADS, MOST_STARS, stars_for

_MOST_TAUGHT = 3
"""Up to so many stars, the steps that books teach must solve the puzzle."""

_MOVES = {2: 500, 3: 900, 4: 1500}
"""By stars, how many moves are tried if the depth has been reached by then."""

_PATIENCE = 3
"""How many times as many moves are tried at most, while it has not."""

_AIMS = {2: 6, 3: 10, 4: 16}
"""By stars, the least depth that costs nothing."""

_OFF_AIM = 0.5
"""The cost of each round below that aim, or beyond the depths of the stars."""

_HOTTEST = 0.12
"""The temperature at first, in units of cost."""

_COLDEST = 0.01
"""The temperature at the end."""

_TWO_CLUES = 0.3
"""The share of the moves that change two clues."""

_LEAVING_OUT = 0.35
"""The share of the changes to a shown clue that leave it out."""

_MOST_WORK = 120_000
"""How often a clue may be applied in the search for look-aheads: a few seconds' work."""

_MOST_MOVES_AHEAD = 4000
"""How many moves that search tries at most."""

_MOST_OPEN = 0.4
"""The share of the faces that may be open at a look-ahead. Among more, it is too hard to find."""

_LACKING_LOOK_AHEAD = 2.0
"""The cost of each look-ahead that a puzzle of five stars lacks."""


@dataclass(frozen=True)
class _Tried:
    choice: Choice
    cost: float
    has_its_stars: bool

    @property
    def rank(self) -> tuple[bool, float]:
        return not self.has_its_stars, self.cost


def choose_clues(
    faces: int, clues: Sequence[Clue], filled: Filled, stars: int, seed: int, clock: Clock
) -> Choice:
    """The choice that solves best among those of these stars, or else the nearest that is found.

    `clues` are all of them, as `make_clues` gives them. Raises GaveUp.
    """
    search = _Search(Pencil(faces, colours_of(filled), clock), clues, random.Random(seed))
    if stars == 1 or not search.is_solved_by_pencil(search.whole):
        return search.whole
    if stars < MOST_STARS:
        return search.by_pencil(stars)
    return search.looking_ahead(search.by_pencil(MOST_STARS - 1))


class _Search:
    def __init__(self, pencil: Pencil, clues: Sequence[Clue], rng: random.Random) -> None:
        self._pencil, self._clues, self._rng = pencil, clues, rng
        self._line, self._cost_of_curve = cache(pencil.line), cache(cost_of_curve)
        self.whole: Choice = tuple(clues)

    def is_solved_by_pencil(self, choice: Choice) -> bool:
        return self._pencil.solves(self._lines(choice))

    def by_pencil(self, stars: int) -> Choice:
        moves = _MOVES[stars]
        best = now = self._judged(self.whole, stars)
        assert best and now
        for move in range(_PATIENCE * moves):
            if move >= moves and best.has_its_stars:
                break
            self._pencil.clock.check()
            heat = _HOTTEST * (_COLDEST / _HOTTEST) ** (move % moves / moves)
            tried = self._judged(self._moved(now.choice), stars)
            if not (tried and self._accepts(tried, now, heat)):
                continue
            lines = self._lines(tried.choice)
            if stars > _MOST_TAUGHT or self._pencil.solves_by_taught_steps(lines):
                now, best = tried, min(best, tried, key=lambda each: each.rank)
        return best.choice

    def looking_ahead(self, start: Choice) -> Choice:
        """Go on from a deep choice to one that needs look-aheads. Failing that, keep the start."""
        solver = LookingAhead(self._pencil)
        most_open = round(_MOST_OPEN * self._pencil.faces)
        now = self._judged_ahead(start, solver.course(self._lines(start)))
        for _ in range(_MOST_MOVES_AHEAD):
            if solver.work > _MOST_WORK:
                break
            self._pencil.clock.check()
            choice = self._moved(now.choice)
            course = solver.course(self._lines(choice), most_open)
            if not course.is_solved:
                continue
            tried = self._judged_ahead(choice, course)
            if tried.has_its_stars and self._needs_look_aheads(choice):
                return choice
            if self._accepts(tried, now, _HOTTEST):
                now = tried
        return start

    def _needs_look_aheads(self, choice: Choice) -> bool:
        """Whether a solver needs as many who may look ahead as far as she likes."""
        pencil, shown = self._pencil, [clue for clue in choice if clue]
        needed = effort(pencil.faces, shown, pencil.colours, pencil.clock).look_aheads
        return needed >= LEAST_LOOK_AHEADS

    def _lines(self, choice: Choice) -> list[PencilLine]:
        return [self._line(clue) for clue in choice if clue]

    def _accepts(self, tried: _Tried, now: _Tried, heat: float) -> bool:
        return tried.cost - now.cost <= -heat * math.log(1 - self._rng.random())

    def _judged(self, choice: Choice, stars: int) -> _Tried | None:
        """None if a pencil does not solve it."""
        rounds = rounds_of([line.any_way for line in self._lines(choice)])
        if not self._pencil.is_done(rounds):
            return None
        depth = len(rounds)
        cost = self._cost_of_clues(choice) + cost_of_rounds(rounds, self._pencil.faces, stars)
        cost += _OFF_AIM * max(0, _AIMS[stars] - depth, depth - DEPTHS[stars][-1])
        has_its_stars = stars_for(depth, choice == self.whole) == stars
        return _Tried(choice, cost, has_its_stars and depth in DEPTHS[stars])

    def _judged_ahead(self, choice: Choice, course: Course) -> _Tried:
        depths, depth = DEPTHS[MOST_STARS], len(course.rounds)
        lacking = max(0, LEAST_LOOK_AHEADS - course.look_aheads)
        cost = _LACKING_LOOK_AHEAD * lacking
        cost += _OFF_AIM * max(0, depths.start - depth, depth - depths[-1])
        return _Tried(choice, cost, not lacking and depth in depths)

    def _cost_of_clues(self, choice: Choice) -> float:
        return sum(map(self._cost_of_curve, choice[::2], choice[1::2]))

    def _moved(self, choice: Choice) -> Choice:
        moved = list(choice)
        for _ in range(2 if self._rng.random() < _TWO_CLUES else 1):
            number = self._rng.randrange(len(moved))
            moved[number] = self._changed(moved[number], self._clues[number])
        return tuple(moved)

    def _changed(self, shown: Clue | None, whole: Clue) -> Clue | None:
        """Bring a clue back, leave it out, or hide or show one of its numbers."""
        if shown is None:
            long_runs = [run for run, length in enumerate(whole.runs) if length > LONGEST_LIKED]
            return whole.hiding(long_runs if self._rng.random() < 1 / 2 else ())
        if not shown.runs or self._rng.random() < _LEAVING_OUT:
            return None
        return shown.hiding({self._rng.randrange(len(shown.runs))} ^ set(shown.hidden))
