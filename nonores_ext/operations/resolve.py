"""Make a puzzle basic without moving its lines: uncross it if allowed, and add curves."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import islice

from nonores_core import popular_faces
from nonores_core.clock import Clock

from ..puzzle.puzzle import Puzzle
from .adding import Additions, add_curves
from .settings import Resolving
from .stopwatch import Stopwatch
from .uncross import Uncrossed, uncrossed_versions

_VERSIONS = 3
"""How many uncrossings are tried while the result is poor. Each leaves other faces popular."""

_SEEDS = 3
"""How many seeds are tried in all while the result is poor. Each may find other routes."""

_SEED_STEP = 1000
"""The step between the seeds of two tries, so that none repeats the designer's next seed."""

_FEW_CURVES = 2


@dataclass(frozen=True, eq=False)
class Resolution:
    """What resolving made of a puzzle. It `is_cut_short` if time ran out."""

    uncrossed: Uncrossed | None
    additions: Additions
    settings: Resolving
    is_cut_short: bool = False

    @property
    def puzzle(self) -> Puzzle:
        return self.additions.puzzle

    def flaws(self, min_gap: float) -> float:
        return sum(curve.flaws(min_gap) for curve in self.additions.curves)

    @property
    def rank(self) -> tuple[int, int, float]:
        """A key that sorts the best resolution first."""
        flaws = self.flaws(self.settings.gap_in(self.puzzle.frame))
        return self.additions.popular_left, len(self.additions.added), flaws

    @property
    def is_final(self) -> bool:
        """Whether another attempt could not, or need not, do better."""
        count = len(self.additions.added)
        is_exact = not self.uncrossed and (count == 1 or self.settings.planning.max_curves == 1)
        is_hopeless = bool(self.puzzle.map.self_crossings)
        is_good = not self.additions.popular_left and count <= _FEW_CURVES and not self.flaws(0)
        return is_exact or is_hopeless or is_good


def resolve(puzzle: Puzzle, settings: Resolving, clock: Clock, watch: Stopwatch) -> Resolution:
    if not puzzle.map.popular_rings:
        return Resolution(None, Additions(puzzle), settings)
    results = []
    for uncrossed, variant in _attempts(puzzle, settings, clock):
        additions = add_curves(uncrossed.puzzle if uncrossed else puzzle, variant, clock, watch)
        results.append(Resolution(uncrossed, _only_what_helps(additions), settings))
        if Resolution(uncrossed, additions, settings).is_final or clock.expired:
            break
    return replace(min(results, key=lambda result: result.rank), is_cut_short=clock.expired)


def _attempts(
    puzzle: Puzzle, settings: Resolving, clock: Clock
) -> Iterator[tuple[Uncrossed | None, Resolving]]:
    first = None
    if settings.uncross:
        versions = uncrossed_versions(puzzle, settings.gap_in(puzzle.frame), clock)
        for version in islice(versions, _VERSIONS):
            first = first or version
            yield version, settings
    if first is None:
        yield None, settings
    for retry in range(1, _SEEDS):
        yield first, settings.varied(_SEED_STEP * retry)


def _only_what_helps(additions: Additions) -> Additions:
    stages = [additions.start, *(new.puzzle for new in additions.added)]
    kept = min(range(len(stages)), key=lambda count: len(popular_faces(stages[count].map)))
    return replace(additions, added=additions.added[:kept])
