"""Choose which clues to leave out and which numbers to hide, so that a puzzle gets its stars.

The search anneals: a move changes a clue or two, and is kept if the puzzle is still solved, and
by chance even if it then solves less well. It is bounded by counted work, never by the clock.
"""

from __future__ import annotations

import random
from collections.abc import Sequence

from ..clock import Clock
from .annealing import Annealing, Judged
from .clues import Choice, Clue, Filled, colours_of
from .five_stars import with_look_aheads
from .pencil import Pencil, rounds_of
from .pleasure import cost_of_depth
from .stars import DEPTHS, MOST_STARS, stars_for

_MOST_TAUGHT = 3
"""Up to so many stars, the steps that books teach must solve the puzzle."""

_MOVES = {2: 500, 3: 900, 4: 1500}
"""By stars, how many moves one cooling takes."""

_COOLINGS = 3
"""How often the search cools down at most. It does so again only if the stars are not reached."""

_AIMS = {2: 6, 3: 10, 4: 16}
"""By stars, the least depth that costs nothing."""

_HOTTEST = 0.12
"""The temperature at first, in units of cost."""

_COLDEST = 0.01
"""The temperature at the end."""


def choose_clues(
    faces: int, clues: Sequence[Clue], filled: Filled, stars: int, seed: int, clock: Clock
) -> Choice:
    """The choice that solves best among those of these stars, or else the nearest that is found.

    `clues` are all of them, as `make_clues` gives them. Raises GaveUp.
    """
    annealing = Annealing(Pencil(faces, colours_of(filled), clock), clues, random.Random(seed))
    if stars == 1 or not annealing.pencil.solves(annealing.lines(annealing.whole)):
        return annealing.whole
    if stars < MOST_STARS:
        return _by_pencil(annealing, stars)
    deep = _by_pencil(annealing, MOST_STARS - 1)
    return with_look_aheads(annealing, deep) or deep


def _by_pencil(annealing: Annealing, stars: int) -> Choice:
    best = _judged(annealing, annealing.whole, stars)
    assert best, "a pencil solves it"
    for _ in range(_COOLINGS):
        best = _cooled(annealing, best, stars)
        if best.has_its_stars:
            break
    return best.choice


def _cooled(annealing: Annealing, start: Judged, stars: int) -> Judged:
    """The best choice that is met while the temperature falls."""
    best = now = start
    for move in range(_MOVES[stars]):
        temperature = _HOTTEST * (_COLDEST / _HOTTEST) ** (move / _MOVES[stars])
        tried = _judged(annealing, annealing.moved(now.choice), stars)
        if not (tried and annealing.accepts(tried, now, temperature)):
            continue
        lines = annealing.lines(tried.choice)
        if stars > _MOST_TAUGHT or annealing.pencil.solves_by_taught_steps(lines):
            now, best = tried, min(best, tried, key=lambda judged: judged.rank)
    return best


def _judged(annealing: Annealing, choice: Choice, stars: int) -> Judged | None:
    """None if a pencil does not solve it."""
    rounds = rounds_of([line.any_way for line in annealing.lines(choice)])
    if not annealing.pencil.is_done(rounds):
        return None
    depth, aim = len(rounds), range(_AIMS[stars], DEPTHS[stars].stop)
    cost = annealing.cost(choice, rounds, stars) + cost_of_depth(depth, aim)
    is_rated_so = stars_for(depth, choice == annealing.whole) == stars
    return Judged(choice, cost, is_rated_so and depth in DEPTHS[stars])
