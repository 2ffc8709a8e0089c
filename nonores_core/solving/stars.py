"""A puzzle's stars: how much thought it takes, from 1 to 5."""

from __future__ import annotations

from dataclasses import dataclass

from ..clock import Clock
from .clues import Choice, Filled, colours_of
from .looking_ahead import LookingAhead
from .pencil import Pencil, rounds_of

MOST_STARS = 5

DEPTHS = {1: range(1, 5), 2: range(5, 8), 3: range(8, 13), 4: range(13, 26), 5: range(13, 26)}
"""By stars, the rounds that a puzzle takes. A published one of 20 by 20 takes about 11."""

LEAST_LOOK_AHEADS = 3
"""How many a puzzle needs that is made for five stars."""


@dataclass(frozen=True)
class Rating:
    """A puzzle's `stars` and its `depth`. Both are None if it needs guessing."""

    stars: int | None = None
    depth: int | None = None


def stars_for(depth: int, has_every_clue: bool) -> int:
    """The stars of a puzzle that a pencil solves."""
    if has_every_clue and depth <= DEPTHS[2][-1]:
        return 1
    return max(stars for stars in (1, 2, 3, 4) if depth >= DEPTHS[stars].start)


def is_whole(choice: Choice) -> bool:
    """Whether every clue is shown, with all its numbers."""
    return all(clue and not clue.hidden for clue in choice)


def rating_of(faces: int, choice: Choice, filled: Filled, clock: Clock) -> Rating:
    """Rate the clues that are shown. Raises GaveUp.

    Whatever needs more than a pencil has five stars, as long as short look-aheads solve it.
    """
    pencil = Pencil(faces, colours_of(filled), clock)
    lines = [pencil.line(clue) for clue in choice if clue]
    rounds = rounds_of([line.any_way for line in lines])
    if pencil.is_done(rounds):
        return Rating(stars_for(len(rounds), is_whole(choice)), len(rounds))
    course = LookingAhead(pencil).course(lines, range(faces))
    return Rating(MOST_STARS, len(course.rounds)) if course.is_solved else Rating()
