"""How hard a puzzle is to solve, and which clues to leave out to make it harder."""

from __future__ import annotations

import random
from collections.abc import Collection, Sequence
from dataclasses import dataclass

from ..clock import Clock
from .clues import Clue
from .line_solver import UNKNOWN, Line
from .solver import Solver

_ORDERS = 12
"""In how many orders clues are left out in search of a hard puzzle."""


@dataclass(frozen=True)
class Effort:
    """`rounds` of applying every clue once, and `look_aheads`: the faces that are settled by
    trying the wrong colour until some clue cannot be met. Neither may have `solved` the puzzle."""

    rounds: int
    look_aheads: int
    solved: bool


def effort(faces: int, clues: Sequence[Clue], filled: Collection[int], clock: Clock) -> Effort:
    """Raises GaveUp."""
    solver, values = Solver(faces, clues, filled, clock), [UNKNOWN] * faces
    rounds = 0
    while UNKNOWN in values:
        # Within a round no clue sees what the others find, so their order does not matter.
        found = [line.narrow(values, clock) or {} for line in solver.lines]
        settled = {f: v for each in found for f, v in each.items() if v != values[f]}
        if not settled:
            break
        rounds += 1
        for face, value in settled.items():
            values[face] = value
    look_aheads = _look_ahead(solver, values)
    return Effort(rounds, look_aheads, UNKNOWN not in values)


def spare_clues(
    faces: int, clues: Sequence[Clue], filled: Collection[int], hard: bool, seed: int, clock: Clock
) -> set[Clue]:
    """All that can be left out while one clue at a time still solves the puzzle; if `hard`, while
    looking ahead does. That may not come to need it, so a few orders are tried. Raises GaveUp."""
    solver, rng = Solver(faces, clues, filled, clock), random.Random(seed)
    clue_of = dict(zip(solver.lines, clues, strict=True))
    spare: list[Line] = []
    for attempt in range(_ORDERS if hard else 1):
        # Clues that settle much on their own go first, so that what stays takes thought.
        chance = (0.15, 0.4, 1.0)[attempt % 3] if hard else 1.0
        order = sorted(solver.lines, key=lambda line: _slack(clue_of[line]) + chance * rng.random())
        spare, looks_ahead = [], False
        for line in order:
            fewer = solver.without([*spare, line])
            values = fewer.by_lines()
            needed = hard and all(fewer.lines_at) and bool(_look_ahead(fewer, values))
            if UNKNOWN not in values:
                spare.append(line)
                looks_ahead = needed
        if looks_ahead:
            break
    return {clue_of[line] for line in spare}


def _look_ahead(solver: Solver, values: list[int]) -> int:
    """Narrows the values in place. Returns how many faces it took."""
    count, face, unchanged = 0, 0, 0
    while unchanged < len(values):
        face, unchanged = (face + 1) % len(values), unchanged + 1
        if values[face] == UNKNOWN:
            trial = [*values[:face], UNKNOWN - solver.picture[face], *values[face + 1 :]]
            if not solver.propagate(trial, [face]):
                values[face] = solver.picture[face]
                solver.propagate(values, [face])
                count, unchanged = count + 1, 0
    return count


def _slack(clue: Clue) -> float:
    """The share of its faces by which a clue's runs can shift."""
    return 1 - (sum(clue.runs) + len(clue.runs) - 1) / len(clue.faces) if clue.runs else 0.0
