"""How well a choice of clues solves, as a cost."""

from __future__ import annotations

from collections.abc import Sequence

from .clues import Clue
from .pencil import Round

LONGEST_LIKED = 9
"""The longest run that is no chore to count, in faces."""

_OFF_DEPTH = 0.5
"""The cost of each round too few or too many."""

_MOST_NUMBERS = 6
"""How many numbers a clue may have before it takes the puzzle's room on the page."""

_OPENING_ROUNDS = 2
"""The rounds that make the opening."""

_OPENINGS = {2: 0.6, 3: 0.38, 4: 0.3, 5: 0.35}
"""By stars, the share of the faces that the opening may settle, as in published puzzles."""

_SLOW_OPENING = 0.12
"""The share of the faces that the opening should settle at least, so that there is a way in."""

_OFF_OPENING = 10.0
"""The cost of an opening, for the share of the faces by which it is too quick or too slow."""

_BOTTLENECK = 0.3
"""The cost of a round in which only one clue has news."""

_LONG_NUMBER = 0.14
"""The cost of showing a number that is a chore to count."""

_TWINS = 0.06
"""The cost of a curve that shows the same clue on both sides."""

_LONG_CLUE = 0.08
"""The cost of each number by which a shown clue is too long."""

_HIDDEN = 0.02
"""The cost of hiding a number. It keeps the puzzle one of numbers, where nothing else is gained."""

_LEFT_OUT = 0.03
"""The cost of leaving out a clue, likewise."""


def cost_of_clue(shown: Clue | None) -> float:
    """What a clue costs by itself. It is None if it is left out."""
    if shown is None:
        return _LEFT_OUT
    numbers = [length for run, length in enumerate(shown.runs) if run not in shown.hidden]
    return (
        _LONG_NUMBER * sum(length > LONGEST_LIKED for length in numbers)
        + _LONG_CLUE * max(0, len(shown.runs) - _MOST_NUMBERS)
        + _HIDDEN * len(shown.hidden)
    )


def cost_of_curve(left: Clue | None, right: Clue | None) -> float:
    are_twins = left and right and as_shown(left) == as_shown(right)
    return cost_of_clue(left) + cost_of_clue(right) + (_TWINS if are_twins else 0)


def as_shown(clue: Clue) -> list[tuple[int | None, int]]:
    """The length and the colour of each run, with None for a hidden length."""
    lengths = (None if run in clue.hidden else length for run, length in enumerate(clue.runs))
    return list(zip(lengths, clue.colours, strict=True))


def settled_in_opening(rounds: Sequence[Round], faces: int) -> float:
    """The share of the faces that the first rounds settle."""
    return rounds[:_OPENING_ROUNDS][-1].settled.bit_count() / faces


def cost_of_depth(depth: int, aim: range) -> float:
    return _OFF_DEPTH * max(0, aim[0] - depth, depth - aim[-1])


def cost_of_rounds(rounds: Sequence[Round], faces: int, stars: int) -> float:
    opening = settled_in_opening(rounds, faces)
    off = max(0, opening - _OPENINGS[stars], _SLOW_OPENING - opening)
    return _OFF_OPENING * off + _BOTTLENECK * sum(each.clues == 1 for each in rounds)
