"""What a list of results comes to."""

from dataclasses import dataclass

import numpy as np

GOOD = 0.81
"""The least likeness of a good answer. It is model-labelled; docs/performance.md says how."""

KNOTTED = 2.5
"""The crowding above which one sees a knot."""

ADVICE = {"has-colours"}
"""Warnings that say nothing against the answer."""

MOST_SHOWN = 24
"""Cases on the contact sheets of one run."""


@dataclass(frozen=True)
class Figures:
    """The two likenesses are over all cases, and what follows them is over the written puzzles."""

    cases: int
    finished: int
    seconds: float
    median: float
    tenth: float
    crowding: float | None
    knotted: int
    good: int
    good_but_warned: int
    bad: int
    bad_but_silent: int


def is_warned(result):
    return bool(set(result.warnings) - ADVICE)


def figures_of(results):
    written = [result for result in results if result.answer]
    good = [result for result in written if result.likeness >= GOOD]
    bad = [result for result in written if result.likeness < GOOD]
    median, tenth = np.percentile([result.likeness for result in results], [50, 10]).tolist()
    return Figures(
        cases=len(results),
        finished=sum(result.finished for result in results),
        seconds=sum(result.seconds for result in results),
        median=median,
        tenth=tenth,
        crowding=float(np.median([result.crowding for result in written])) if written else None,
        knotted=sum(result.crowding > KNOTTED for result in written),
        good=len(good),
        good_but_warned=sum(map(is_warned, good)),
        bad=len(bad),
        bad_but_silent=sum(not is_warned(result) for result in bad),
    )


def groups_of(results):
    """The results by kind and mode, then those of each mode, and then all."""
    groups = {}
    for result in results:
        groups.setdefault((result.kind, result.mode), []).append(result)
    for result in results:
        groups.setdefault(("all", result.mode), []).append(result)
    return groups | {("all", "both"): list(results)}


def largest_changes(before, after):
    """Pairs of results whose likeness differs, from the largest change down."""
    pairs = zip(before, after, strict=True)
    changed = [(old, new) for old, new in pairs if old.likeness != new.likeness]
    return sorted(changed, key=lambda pair: -abs(pair[1].likeness - pair[0].likeness))[:MOST_SHOWN]


def least_alike(results):
    return sorted(results, key=lambda result: result.likeness)[:MOST_SHOWN]
