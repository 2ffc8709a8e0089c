"""All that a drawn puzzle needs: uncross it, follow its paint, complete it, and tidy it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from nonores_core.clock import Clock

from ..operations.complete import Completed, complete
from ..operations.settings import Resolving
from ..operations.stopwatch import Stopwatch
from ..operations.tidy import Tidied, tidy
from ..operations.uncross import uncrossed_versions
from ..puzzle.legibility import Limits, measure_legibility
from ..puzzle.loose_paint import LoosePaint
from ..puzzle.palette import with_used_colours
from ..puzzle.puzzle import Puzzle
from .following import follow_paint

_ATTEMPTS = 3  # with other switches and routes, where the first ones cannot be given room
_FEW_FLAWS = 5  # places: another attempt takes as long again, and pays only for so few
_DRAFTS = 4  # clue curves are placed by chance, so the best of a few completions is taken
_DRAFTED_FACES = 300  # in all those completions, since a large puzzle takes long
_SEED_STEP = 1000  # so that a second draft does not repeat what her next seed gives
_FOLLOWING_SHARE = 0.4  # of the time that is left: completing and tidying need the rest
_COMPLETING_SHARE = 0.6  # likewise: tidying needs the rest


@dataclass(frozen=True, eq=False)
class Finished:
    """A drawn puzzle after finishing.

    `tidied` is None if it needs no change, or if no change could be drawn. `switches` are the
    places of the crossings that were switched.
    """

    completed: Completed
    tidied: Tidied | None
    switches: tuple[complex, ...]

    @property
    def flaws(self) -> int:
        return len(self.tidied.legibility.flaws) if self.tidied else 0

    @property
    def faults(self) -> tuple[bool, int, bool, int]:
        """What is still wrong with it, the gravest first."""
        return self.tidied is None, *self.completed.faults, self.flaws


def finish(
    puzzle: Puzzle,
    paint: LoosePaint,
    settings: Resolving,
    limits: Limits,
    clock: Clock,
    watch: Stopwatch,
) -> Finished:
    results = []
    for attempt, (start, switches) in enumerate(_starts(puzzle, settings, clock)):
        variant = settings.varied(_SEED_STEP * _DRAFTS * attempt)
        followed = follow_paint(start, paint, variant.planning.seed, clock.share(_FOLLOWING_SHARE))
        completed = _best_completion(with_used_colours(followed), variant, clock, watch)
        is_unchanged = completed.puzzle.plane is puzzle.plane
        if is_unchanged and not measure_legibility(puzzle.plane, limits).flaws:
            return Finished(completed, None, ())
        picture = (puzzle if followed is start else followed).regions_in(completed.puzzle.palette)
        snap = puzzle.arrangement.snap
        tidied = tidy(
            completed.puzzle,
            picture,
            limits,
            snap,
            clock,
            picture_first=False,
            has_new_outline=followed is not start,
        )
        results.append(result := Finished(completed, tidied, switches))
        if not any(result.faults) or is_unchanged or result.flaws > _FEW_FLAWS or clock.expired:
            break
    return min(results, key=lambda result: result.faults)


def _starts(
    puzzle: Puzzle, settings: Resolving, clock: Clock
) -> Iterator[tuple[Puzzle, tuple[complex, ...]]]:
    """For each attempt the next uncrossed version, as long as there is one, and its switches."""
    versions = uncrossed_versions(puzzle, settings.gap_in(puzzle.frame), clock)
    whole = (version for version in versions if not version.puzzle.map.self_crossings)
    start, switches = puzzle, tuple[complex, ...]()
    for _ in range(_ATTEMPTS):
        if puzzle.map.self_crossings and (version := next(whole, None)):
            start, switches = version.puzzle, tuple(spot.at for spot in version.spots)
        yield start, switches


def _best_completion(
    puzzle: Puzzle, settings: Resolving, clock: Clock, watch: Stopwatch
) -> Completed:
    drafts = []
    for draft in range(min(_DRAFTS, max(1, _DRAFTED_FACES // len(puzzle.fills)))):
        variant = settings.varied(_SEED_STEP * draft)
        drafts.append(complete(puzzle, variant, clock.share(_COMPLETING_SHARE), watch))
        if not drafts[-1].clue_curves:
            break
    return min(drafts, key=lambda draft: draft.rank)
