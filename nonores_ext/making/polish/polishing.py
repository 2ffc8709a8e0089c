"""A draft gets the curves that make it solvable, and then room for its cells."""

from __future__ import annotations

import math
from dataclasses import replace

from nonores_core import level
from nonores_core.clock import Clock
from nonores_core.resolving.one_curve import Settings

from ...curves.relaxation.anchors import Stiffness
from ...curves.relaxation.insistence import Pace
from ...curves.relaxation.relaxation import goals_for, relax
from ...curves.relaxation.spacing import is_sound
from ...operations.complete import complete
from ...operations.fit import fit
from ...operations.settings import Making, Resolving
from ...operations.stopwatch import Stopwatch
from ...puzzle.capacity import even_for
from ...puzzle.puzzle import Puzzle
from ..values.failures import Illegible, Unsolvable
from .levels import with_level

# The outline and the designer's curves stay. The other lines go where the cells are more even.
_STIFFNESS = Stiffness(
    outline=25.0, other=0.001, free=0.001, bends=0.7, bending=150.0, firm=3.0, reserve=20.0
)
_PACE = Pace(growing_rounds=6, insisting=1.8, most=1000.0, settling=3)  # brisk, for so firm a hold
_OF_MEAN_FACE = 0.44  # the goal for a cell: with more, crowded cells dent the thin parts
_EVENNESS = 0.08  # weight against legibility: more would bend lines for a few equal cells


def completed(draft: Puzzle, settings: Making, variation: int, clock: Clock) -> Puzzle:
    """The draft with the level that is asked for, and solvable by one clue at a time."""
    resolving = Resolving(Settings(seed=settings.seed + variation), settings.limits.gap)
    resolving = replace(resolving, most_rounds=settings.most_rounds)
    is_basic = settings.level == "basic"
    result = complete(draft, resolving, clock, Stopwatch(), resolves=is_basic)
    if not is_basic:
        levelled = with_level(result.puzzle, settings.level)
        result = complete(levelled, resolving, clock, Stopwatch(), resolves=False)
    puzzle = result.puzzle
    if level(puzzle.map) == settings.level and result.is_solvable and is_sound(puzzle.sketch):
        return puzzle
    # A search that was cut short says nothing about the draft.
    clock.check()
    solvable = "solvable" if result.is_solvable else "not solvable"
    raise Unsolvable(f"with {result.clue_curves} clue curves it is {level(puzzle.map)}, {solvable}")


def polished(puzzle: Puzzle, settings: Making, clock: Clock) -> Puzzle:
    """The puzzle with even, legible cells. Its curves are still polylines."""
    aim = even_for(settings.limits, len(puzzle.fills)) if settings.cells else settings.limits
    goals = replace(goals_for(aim, puzzle.plane, _OF_MEAN_FACE), evenness=_EVENNESS)
    return relax(puzzle, goals, _STIFFNESS, clock, _PACE)


def with_beziers(puzzle: Puzzle, settings: Making, clock: Clock) -> Puzzle:
    """The polished puzzle as it is to be written. No time limit throws so much work away."""
    fitted = fit(puzzle, settings.limits, settings.snap, clock.at_least(math.inf))
    if fitted and not fitted.legibility.flaws:
        return fitted.puzzle
    clock.check()
    if not fitted:
        raise Illegible("no Béziers keep its faces")
    flaws = fitted.legibility.flaws
    raise Illegible(
        f"{len(flaws)} places stay too tight", complex(flaws[0].x or 0, flaws[0].y or 0)
    )
