"""How hard a puzzle is to solve, and which clues to leave out to make it harder."""

from __future__ import annotations

import heapq
import random
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

from ..clock import Clock
from .clues import Clue, Filled, colours_of
from .deadlocks import deadlocks, widenings
from .line_solver import LineSolver, is_settled, single_values
from .pencil import Pencil
from .solver import Solver

_MOST_WIDENINGS = 2500
"""How many wider deadlocks are derived from those first found: about a second's work."""

_MOST_TRIALS = 120
"""How often the puzzle is solved without a deadlock's clues: about a second's work."""

_SHUFFLING = 3
"""In faces: by how much larger than the smallest a deadlock may be, and be tried before it."""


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
    """All that can be left out while a pencil still solves the puzzle. Raises GaveUp.

    If `hard`, it is while looking ahead does. The search for a set that needs that may fail.
    """
    solver, rng = Solver(faces, clues, filled, clock), random.Random(seed)
    clue_of = dict(zip(solver.lines, clues, strict=True))
    spare = _for_a_deadlock(solver, clue_of, colours_of(filled), rng, clock) if hard else None
    pencil = Pencil(faces, colours_of(filled), clock)
    by_pencil = {line: pencil.line(clue) for line, clue in clue_of.items()}
    looks_ahead, spare = spare is not None, spare or []

    def can_do_without(lines: list[LineSolver]) -> bool:
        if looks_ahead:
            return _is_solved_looking_ahead(lines, solver)
        clock.check()
        return pencil.solves(own for line, own in by_pencil.items() if line not in lines)

    # Clues that settle much on their own go first, so that what stays takes thought.
    for line in sorted(solver.lines, key=lambda line: _slack(clue_of[line]) + rng.random()):
        if line not in spare and can_do_without([*spare, line]):
            spare.append(line)
    return {clue_of[line] for line in spare}


def _for_a_deadlock(
    solver: Solver,
    clue_of: Mapping[LineSolver, Clue],
    colours: Mapping[int, int],
    rng: random.Random,
    clock: Clock,
) -> list[LineSolver] | None:
    """Clues that can go, and without which one clue at a time comes to a halt. Where those of a
    deadlock are all that some face has, it is widened so that one of them may stay."""
    found = deadlocks(list(clue_of.values()), colours)
    waiting = [(len(faces) + _SHUFFLING * rng.random(), faces) for faces in found]
    heapq.heapify(waiting)
    seen, trials = set(found), 0
    while waiting and len(seen) < len(found) + _MOST_WIDENINGS and trials < _MOST_TRIALS:
        deadlock = heapq.heappop(waiting)[1]
        telling = needed = _telling(deadlock, solver, clock)
        if bare := _left_bare(telling, solver):
            needed = solver.lines_at[bare[0]]
        elif (values := solver.without(telling).by_lines()) == solver.picture:
            trials, needed = trials + 1, []
        else:
            trials += 1
            _look_ahead(solver.without(telling), values)
            if values == solver.picture:
                return telling
        for wider in (
            each for line in needed for each in widenings(deadlock, clue_of[line], colours)
        ):
            if wider not in seen:
                seen.add(wider)
                heapq.heappush(waiting, (len(wider) + _SHUFFLING * rng.random(), wider))
    return None


def _telling(deadlock: frozenset[int], solver: Solver, clock: Clock) -> list[LineSolver]:
    """The clues that settle one of its faces once all others are known."""
    values = list(solver.picture)
    for face in deadlock:
        values[face] = solver.unknown
    telling = []
    for line in dict.fromkeys(line for face in sorted(deadlock) for line in solver.lines_at[face]):
        narrowed = line.narrow(values, clock) or {}
        if any(is_settled(narrowed[face]) for face in deadlock.intersection(narrowed)):
            telling.append(line)
    return telling


def _left_bare(lines: list[LineSolver], solver: Solver) -> list[int]:
    """The faces that have no other clues than these."""
    gone = set(lines)
    return [face for line in lines for face in line.faces if gone.issuperset(solver.lines_at[face])]


def _is_solved_looking_ahead(without: list[LineSolver], solver: Solver) -> bool:
    if _left_bare(without, solver):
        return False
    fewer = solver.without(without)
    values = fewer.by_lines()
    _look_ahead(fewer, values)
    return values == solver.picture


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
