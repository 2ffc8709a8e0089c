"""From a sketch to Béziers, checked as their text will be read."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cache

from nonores_core.clock import Clock

from ..curves.fitting import fitted_curves
from ..puzzle.arrangement import NoCurves, arrange
from ..puzzle.flattening import drawn_line
from ..puzzle.legibility import Legibility, Limits, measure_legibility
from ..puzzle.plane import same_map
from ..puzzle.puzzle import Puzzle
from ..reporting.problems import InputError

_TOLERANCES = (0.09, 0.03, 0.008)
"""In clearances. Each fit has more nodes than the one before, and strays less."""

_MORE_FLAWS = 1.2
"""Where a sketch has many flaws, a fit may have this many times as many: they shift a little."""


@dataclass(frozen=True, eq=False)
class Fitted:
    puzzle: Puzzle
    legibility: Legibility


def fit(puzzle: Puzzle, limits: Limits, snap: float, clock: Clock) -> Fitted | None:
    """Fit Béziers to a sketch, with as few nodes as keep it as legible as it is.

    Returns None if no fit keeps its faces."""
    flaws_of_sketch = cache(lambda: len(measure_legibility(puzzle.plane, limits).flaws))
    fits = []
    for tolerance in _TOLERANCES:
        clock.report("fitting curves")
        if not (fitted := _within(puzzle, tolerance, snap)):
            continue
        fits.append(Fitted(fitted, measure_legibility(fitted.plane, limits)))
        flaws = len(fits[-1].legibility.flaws)
        if not flaws or flaws <= _MORE_FLAWS * flaws_of_sketch() or clock.expired:
            break
    return min(fits, key=lambda each: len(each.legibility.flaws), default=None)


def _within(puzzle: Puzzle, tolerance: float, snap: float) -> Puzzle | None:
    frame, lines = puzzle.frame, list(puzzle.frame.lines)
    for pieces, style in fitted_curves(puzzle, tolerance):
        lines += drawn_line("<a tidied curve>", pieces, style.pen, style.is_added, frame.flattening)
    try:
        arrangement = arrange(lines, frame, snap)
    except (InputError, NoCurves):
        return None
    if (origin := same_map(puzzle.plane, arrangement)) is None:
        return None
    return replace(puzzle, plane=arrangement, fills=[puzzle.fills[face] for face in origin])
