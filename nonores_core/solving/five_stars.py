"""The search for a choice of clues that needs look-aheads."""

from __future__ import annotations

from collections.abc import Sequence
from statistics import fmean

from .annealing import Annealing, Judged
from .clues import Choice
from .difficulty import effort
from .looking_ahead import LookingAhead
from .pencil import Pencil
from .pleasure import cost_of_depth
from .stars import DEPTHS, LEAST_LOOK_AHEADS, MOST_STARS

_MOST_MOVES = 6000
"""How many moves are tried at most."""

_MOST_WORK = 200_000
"""The most that the solver's count of work may come to: a few seconds' worth."""

_TEMPERATURE = 0.3
"""In units of cost. It is high, since look-aheads appear only once much is hidden."""

_SOLVERS = 8
"""In how many orders the faces are tried. One lucky look-ahead may save a solver several."""

_MOST_OPEN = 0.4
"""The share of the faces that may be open at a look-ahead. Among more, it is too hard to find."""

_LACKING = 4.0
"""The cost of each look-ahead that is lacking."""


def with_look_aheads(annealing: Annealing, start: Choice) -> Choice | None:
    """Go on from a choice that a pencil solves to one of five stars. Raises GaveUp."""
    solver, faces = LookingAhead(annealing.pencil), range(annealing.pencil.faces)
    orders = [faces, *(annealing.rng.sample(faces, len(faces)) for _ in range(_SOLVERS - 1))]
    now = _judged(annealing, start, solver, orders)
    assert now, "a pencil solves it"
    for _ in range(_MOST_MOVES):
        if solver.work > _MOST_WORK:
            break
        if not (tried := _judged(annealing, annealing.moved(now.choice), solver, orders)):
            continue
        if tried.has_its_stars and _needs_long_ones_too(annealing.pencil, tried.choice):
            return tried.choice
        if annealing.accepts(tried, now, _TEMPERATURE):
            now = tried
    return None


def _judged(
    annealing: Annealing, choice: Choice, solver: LookingAhead, orders: Sequence[Sequence[int]]
) -> Judged | None:
    """None if short look-aheads do not solve it."""
    lines, most_open = annealing.lines(choice), round(_MOST_OPEN * annealing.pencil.faces)
    if not (first := solver.course(lines, orders[0], most_open)).is_solved:
        return None
    counts = [first.look_aheads]
    if first.look_aheads >= LEAST_LOOK_AHEADS:
        counts += [solver.course(lines, order).look_aheads for order in orders[1:]]
    lacking = fmean(max(0, LEAST_LOOK_AHEADS - count) for count in counts)
    depths, depth = DEPTHS[MOST_STARS], len(first.rounds)
    cost = annealing.cost(choice, first.rounds, MOST_STARS) + cost_of_depth(depth, depths)
    return Judged(choice, cost + _LACKING * lacking, not lacking and depth in depths)


def _needs_long_ones_too(pencil: Pencil, choice: Choice) -> bool:
    """Whether a solver needs enough look-aheads even if she follows each as far as it goes."""
    shown = [clue for clue in choice if clue]
    work = effort(pencil.faces, shown, pencil.colours, pencil.clock)
    return work.look_aheads >= LEAST_LOOK_AHEADS
