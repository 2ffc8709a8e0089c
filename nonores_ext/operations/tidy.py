"""Move the lines of a puzzle until it is legible, and keep its picture."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

from shapely.geometry.base import BaseGeometry

from nonores_core.clock import Clock

from ..curves.relaxation.anchors import Stiffness
from ..curves.relaxation.relaxation import goals_for, relax
from ..curves.relaxation.terms import Goals
from ..geometry.regions import agreement
from ..puzzle.legibility import Legibility, Limits
from ..puzzle.puzzle import Puzzle
from .fit import fit

LEAST_OVERLAP = 0.97
"""The least overlap of the picture before and after. With less, the change catches the eye."""

_RELAXATIONS = 3
"""The most tries. Each holds the outline as the picture needs, and other lines more loosely."""

_FIRMER = 8
"""The factor on the outline's stiffness, after a relaxation in which it moved too far."""

_LOOSER = 0.3
"""The factor on the outline's stiffness, after a relaxation in which it was in the way."""

_OTHERS_LOOSER = 0.2
"""The factor on the other lines' stiffness after either, so that they give way instead."""

_MODEST = 1.18
"""The least goal for a cell, in limits, that still is legible once the curves are fitted."""

_UNPAINTED = Stiffness(other=0.03)
"""With no picture yet, any line may be its outline, so all are held more firmly."""

_MAKING_ROOM = Stiffness(outline=10.0, other=0.004)
"""A shape that was just painted lies anywhere among the lines, and they must give way to it."""

_RIGID = 1e4
"""A stiffness that no face's insistence overcomes."""


@dataclass(frozen=True, eq=False)
class Tidied:
    """A tidied puzzle, and how well it came out.

    `overlap` is with the picture as it was. It `is_cut_short` if time ran out."""

    puzzle: Puzzle
    legibility: Legibility
    overlap: float | None
    is_cut_short: bool

    @property
    def loss(self) -> float:
        """How far the overlap falls short of `LEAST_OVERLAP`."""
        return 0.0 if self.overlap is None else max(0.0, LEAST_OVERLAP - self.overlap)

    def faults(self, picture_first: bool) -> tuple[float, float]:
        flaws = len(self.legibility.flaws)
        return (self.loss, flaws) if picture_first else (flaws, self.loss)


def tidy(
    puzzle: Puzzle,
    picture: Sequence[BaseGeometry],
    limits: Limits,
    snap: float,
    clock: Clock,
    picture_first: bool,
    has_new_outline: bool = False,
) -> Tidied | None:
    """Relax and fit the lines until the puzzle is legible, and return the best that was found.

    That is None if nothing kept the planar map. The `picture` to keep has a region for each colour.
    Where that and legibility conflict, `picture_first` decides."""

    def attempt(goals: Goals, stiffness: Stiffness) -> Tidied | None:
        relaxed = relax(puzzle, goals, stiffness, clock)
        if not (fitted := fit(relaxed, limits, snap, clock)):
            return None
        kept = agreement(picture, fitted.puzzle.regions) if puzzle.filled else None
        return Tidied(fitted.puzzle, fitted.legibility, kept, clock.expired)

    results: list[Tidied] = []
    goals = goals_for(limits, puzzle.plane)
    stiffness = Stiffness() if puzzle.filled else _UNPAINTED
    if has_new_outline:
        stiffness = _MAKING_ROOM
    while len(results) < _RELAXATIONS and (tidied := attempt(goals, stiffness)):
        results.append(tidied)
        fails_both = tidied.loss and tidied.legibility.flaws and not picture_first
        if not any(tidied.faults(picture_first)) or fails_both or clock.expired:
            break
        factor = _FIRMER if tidied.loss else _LOOSER
        stiffness = replace(
            stiffness, outline=factor * stiffness.outline, other=_OTHERS_LOOSER * stiffness.other
        )
        if tidied.loss:
            goals = replace(goals, cell=min(goals.cell, _MODEST * limits.cell))
    is_always_lost = len(results) == _RELAXATIONS and all(each.loss for each in results)
    if picture_first and is_always_lost and not clock.expired:
        results += filter(None, [attempt(goals, replace(stiffness, outline=_RIGID))])
    return min(results, key=lambda each: each.faults(picture_first), default=None)
