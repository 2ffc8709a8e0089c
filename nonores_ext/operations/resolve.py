"""Make an arrangement basic: uncross it if allowed, and add curves."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import islice

from nonores_core import check_uniqueness, popular_faces
from nonores_core.clock import Clock
from nonores_core.resolving.one_curve import Settings

from ..options import Options
from ..puzzle.arrangement import Arrangement
from ..puzzle.paint import PaintedPicture, filled_faces
from ..report import Report
from ..reporting.counts import ignored_fills, picture_of
from ..reporting.resolving import describe
from ..stopwatch import Stopwatch
from ..svg.reading.reader import Drawing
from ..time_limit import OutOfTime, checkpoint
from .adding import Added, Adder, Outcome
from .uncross import Uncrossed, uncrossed_versions

_VERSIONS = 3
_SEEDS = 3


@dataclass(frozen=True, eq=False)
class Resolution:
    report: Report
    uncrossed: Uncrossed | None
    added: tuple[Added, ...]
    picture: PaintedPicture
    final: Arrangement


def resolve_arrangement(
    arrangement: Arrangement,
    drawing: Drawing,
    census: Report,
    options: Options,
    clock: Clock,
    watch: Stopwatch,
    shunned: Sequence[int] = (),
    closed: Sequence[int] = (),
) -> Resolution:
    """The drawing gives the picture and the objects to avoid.
    The first curve prefers other segments to the `shunned` ones, and crosses no `closed` one."""
    picture = picture_of(drawing, arrangement, options)
    width = arrangement.pen.width
    filled = filled_faces(picture, arrangement, width)[0]
    watch.switch("draw")
    report = replace(census, status="already-basic", popular_faces_left=0, filled_faces=len(filled))
    report = report.warning_of(*ignored_fills(picture, arrangement))
    uncrossed, final, added = None, arrangement, tuple[Added, ...]()
    if census.popular_faces:
        min_gap = options.min_gap / 100 * arrangement.frame.shorter_side
        avoided = [
            shape for shape in drawing.shapes if shape.members_of.intersection(options.avoid)
        ]
        adder = Adder(min_gap, avoided, picture, clock, watch, arrangement, shunned, closed)
        uncrossed, outcome = _best_attempt(arrangement, filled, adder, options)
        final, added = outcome.arrangement, outcome.added
        report = describe(report, uncrossed, outcome, adder, options)
    if filled:
        report = _with_uniqueness(report, arrangement, final, picture, filled, clock)
    return Resolution(report, uncrossed, added, picture, final)


def _with_uniqueness(
    report: Report,
    before: Arrangement,
    after: Arrangement,
    picture: PaintedPicture,
    filled: list[int],
    clock: Clock,
) -> Report:
    """It is an aside, so it gets little time, and never costs the result."""
    limit = min(2.0, max(0.1, clock.left / 3))
    with suppress(OutOfTime):
        checkpoint(before.map.segment_count)
        unique = check_uniqueness(before.map, filled, time_limit=limit).unique
        report = replace(report, unique_before=unique)
        if after is not before:
            filled = filled_faces(picture, after, before.pen.width)[0]
            unique = check_uniqueness(after.map, filled, time_limit=limit).unique
        report = replace(report, unique=unique)
    return report


def _best_attempt(
    arrangement: Arrangement, filled: list[int], adder: Adder, options: Options
) -> tuple[Uncrossed | None, Outcome]:
    """Other uncrossings and other seeds are tried only while the result leaves much to wish."""
    settings = Settings(options.shape, options.max_curves, options.engine, options.seed)

    def attempts() -> Iterator[tuple[Uncrossed | None, Settings]]:
        versions: list[Uncrossed | None] = []
        if options.uncross:
            for version in islice(
                uncrossed_versions(arrangement, filled, adder.min_gap, adder.clock), _VERSIONS
            ):
                versions.append(version)
                yield version, settings
        if not versions:
            yield None, settings
        for retry in range(1, _SEEDS):
            yield (versions or [None])[0], replace(settings, seed=options.seed + 1000 * retry)

    def flaws(outcome: Outcome, min_gap: float = adder.min_gap) -> float:
        return sum(new.curve.flaws(min_gap) for new in outcome.added)

    results = []
    for version, variant in attempts():
        start = version.arrangement if version else arrangement
        outcome = adder.add_curves(start, variant)
        results.append((version, _only_what_helps(outcome, start)))
        is_exact = version is None and (len(outcome.added) == 1 or options.max_curves == 1)
        is_hopeless = bool(outcome.arrangement.map.self_crossings)
        is_good = not outcome.popular_left and len(outcome.added) <= 2 and not flaws(outcome, 0)
        if is_exact or is_hopeless or is_good or adder.clock.expired:
            break
    return min(
        results, key=lambda result: (result[1].popular_left, len(result[1].added), flaws(result[1]))
    )


def _only_what_helps(outcome: Outcome, start: Arrangement) -> Outcome:
    stages = [start, *(new.arrangement for new in outcome.added)]
    kept = min(range(len(stages)), key=lambda count: len(popular_faces(stages[count].map)))
    return replace(outcome, arrangement=stages[kept], added=outcome.added[:kept])
