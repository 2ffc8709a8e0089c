"""How hard a puzzle is to solve, and which clues to leave out to make it harder."""

from __future__ import annotations

import random
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from ..clock import Clock
from .clues import Clue, Filled
from .line_solver import LineSolver, single_values
from .solver import Solver

_ORDERS = 40
"""In how many orders clues are left out in search of a hard puzzle."""


@dataclass(frozen=True)
class Effort:
    """`rounds` of applying every clue once, and `look_aheads`: the faces that are narrowed by
    trying a wrong colour until some clue cannot be met. Neither may have `solved` the puzzle."""

    rounds: int
    look_aheads: int
    solved: bool


def effort(faces: int, clues: Sequence[Clue], filled: Filled, clock: Clock) -> Effort:
    """Raises GaveUp."""
    return _effort(Solver(faces, clues, filled, clock), clock)


def spare_clues(
    faces: int, clues: Sequence[Clue], filled: Filled, hard: bool, seed: int, clock: Clock
) -> set[Clue]:
    """All that can be left out while one clue at a time still solves the puzzle; if `hard`, while
    looking ahead does. The search for a set that needs that may fail. Raises GaveUp."""
    solver, rng = Solver(faces, clues, filled, clock), random.Random(seed)
    clue_of = dict(zip(solver.lines, clues, strict=True))

    def thinned(spare: list[LineSolver], looks_ahead: bool) -> list[LineSolver]:
        """Clues that settle much on their own go first, so that what stays takes thought."""
        given = [line for line in solver.lines if line not in spare]
        for line in sorted(given, key=lambda line: _slack(clue_of[line]) + rng.random()):
            fewer = solver.without([*spare, line])
            values = fewer.by_lines()
            if looks_ahead:
                _look_ahead(fewer, values)
            if values == solver.picture:
                spare = [*spare, line]
        return spare

    def halting(spare: list[LineSolver]) -> list[LineSolver] | None:
        """Without one more clue, reasoning comes to a halt. All the clues that have nothing to
        say just then are given back, since they make looking ahead pay."""
        given = [line for line in solver.lines if line not in spare]
        for gone in rng.sample(given, len(given)):
            values = solver.without([*spare, gone]).by_lines()
            telling = [
                line
                for line in (*spare, gone)
                if any(values[f] != v for f, v in (line.narrow(values, clock) or {}).items())
            ]
            if _look_ahead(solver.without(telling), values) and values == solver.picture:
                return telling
        return None

    spare: list[LineSolver] = []
    for _ in range(_ORDERS if hard else 1):
        spare = thinned([], looks_ahead=False)
        if hard and (telling := halting(spare)):
            spare = thinned(telling, looks_ahead=True)
            break
    return {clue_of[line] for line in spare}


def _effort(solver: Solver, clock: Clock) -> Effort:
    values, rounds = [solver.unknown] * len(solver.picture), 0
    while values != solver.picture:
        # Within a round no clue sees what the others find, so their order does not matter.
        found = [line.narrow(values, clock) or {} for line in solver.lines]
        news = [(f, value) for each in found for f, value in each.items() if value != values[f]]
        if not news:
            break
        rounds += 1
        for face, value in news:
            values[face] &= value
    look_aheads = _look_ahead(solver, values)
    return Effort(rounds, look_aheads, values == solver.picture)


def _look_ahead(solver: Solver, values: list[int]) -> int:
    """Narrows the values in place. Returns how many faces it took."""
    count, face, unchanged = 0, 0, 0
    while unchanged < len(values):
        face, unchanged = (face + 1) % len(values), unchanged + 1
        for wrong in single_values(values[face] - solver.picture[face]):
            trial = [*values[:face], wrong, *values[face + 1 :]]
            if values[face] & wrong and not solver.propagate(trial, [face]):
                values[face] -= wrong
                solver.propagate(values, [face])
                count, unchanged = count + 1, 0
    return count


def _slack(clue: Clue) -> float:
    """The share of its faces by which a clue's runs can shift."""
    gaps = sum(one == other for one, other in pairwise(clue.colours))
    return 1 - (sum(clue.runs) + gaps) / len(clue.faces) if clue.runs else 0.0
