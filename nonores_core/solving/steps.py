"""The steps that puzzle books teach, and which of them settles a place along one clue.

All begin by pushing the runs as far as they go, to one end and then to the other. The places
that a run covers on the way are its *reach*.

- overlap: a run covers the place wherever it is pushed.
- end: a run begins at a known place, so its length says how far it goes.
- finished: a run has its full length, so the place beside it is empty; or all runs have.
- gap: a stretch between empty places is too small for any run that reaches it.
- reach: no run reaches the place.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Literal, NamedTuple

from .line_solver import LineSolver, value_of

Name = Literal["overlap", "end", "finished", "gap", "reach"]

Row = Sequence[int | None]
"""By place along a clue, its colour: 0 if it is empty, and None while it is open."""

_ANY_STATE = -1
"""All bits are set."""


class Step(NamedTuple):
    """Why a place gets a colour."""

    name: Name
    colour: int


@dataclass(frozen=True)
class _Run:
    """A run, pushed both ways. It covers the places that are `sure` wherever it lies."""

    colour: int
    least_length: int
    is_hidden: bool
    reach: range
    sure: list[int]


def taught_steps(line: LineSolver, row: Row) -> dict[int, Step]:
    """By open place, the plainest step that settles it. The row must be able to meet the clue."""
    runs, steps = _pushed_runs(line, row), dict[int, Step]()
    for find in (_finished, _ends, _overlaps, _small_gaps, _out_of_reach):
        for place, step in find(runs, row):
            if row[place] is None:
                steps.setdefault(place, step)
    return steps


def _pushed_runs(line: LineSolver, row: Row) -> list[_Run]:
    allowed = {c: _ANY_STATE if c is None else line.states_for(value_of(c)) for c in set(row)}
    live, clue, runs = line.live_states([allowed[colour] for colour in row]), line.clue, []
    for run, own in enumerate(line.states_of_runs):
        places = [place for place, states in enumerate(live) if states & own]
        sure = [place for place in places if not live[place] & ~own]
        reach = range(places[0], places[-1] + 1)
        runs.append(_Run(clue.colours[run], own.bit_count(), run in clue.hidden, reach, sure))
    return runs


def _stretches(row: Row) -> Iterator[tuple[range, int | None]]:
    """Each longest stretch of places that are alike, with their colour."""
    start = 0
    for colour, alike in groupby(row):
        stop = start + len(list(alike))
        yield range(start, stop), colour
        start = stop


def _begun_runs(runs: Sequence[_Run], row: Row) -> Iterator[tuple[range, int, list[_Run]]]:
    """Each filled stretch with its colour, and the runs of which it may be a part."""
    for places, colour in _stretches(row):
        if colour:
            owners = [
                run
                for run in runs
                if run.colour == colour
                and places[0] in run.reach
                and places[-1] in run.reach
                and (run.is_hidden or run.least_length >= len(places))
            ]
            yield places, colour, owners


def _is_open(row: Row, place: int) -> bool:
    return 0 <= place < len(row) and row[place] is None


def _finished(runs: Sequence[_Run], row: Row) -> Iterator[tuple[int, Step]]:
    empty, count = Step("finished", 0), 0
    for places, colour, owners in _begun_runs(runs, row):
        if all(run.least_length == len(places) and not run.is_hidden for run in owners):
            count += 1
            for beside in (places.start - 1, places.stop):
                may_touch = any(run.colour != colour and beside in run.reach for run in runs)
                if _is_open(row, beside) and not may_touch:
                    yield beside, empty
    if count == len(runs):
        yield from ((place, empty) for place in range(len(row)))


def _ends(runs: Sequence[_Run], row: Row) -> Iterator[tuple[int, Step]]:
    for places, colour, owners in _begun_runs(runs, row):
        length, filled = min(run.least_length for run in owners), Step("end", colour)
        if not _is_open(row, places.start - 1):
            yield from ((place, filled) for place in range(places.stop, places.start + length))
        if not _is_open(row, places.stop):
            yield from ((place, filled) for place in range(places.stop - length, places.start))


def _overlaps(runs: Sequence[_Run], row: Row) -> Iterator[tuple[int, Step]]:
    for run in runs:
        yield from ((place, Step("overlap", run.colour)) for place in run.sure)


def _small_gaps(runs: Sequence[_Run], row: Row) -> Iterator[tuple[int, Step]]:
    for places, colour in _stretches(row):
        beside = (place for place in (places.start - 1, places.stop) if 0 <= place < len(row))
        if colour is None and not any(row[place] for place in beside):
            reaching = [run for run in runs if any(place in run.reach for place in places)]
            if all(run.least_length > len(places) for run in reaching or runs):
                yield from ((place, Step("gap", 0)) for place in places)


def _out_of_reach(runs: Sequence[_Run], row: Row) -> Iterator[tuple[int, Step]]:
    unreached = set(range(len(row))).difference(*(run.reach for run in runs))
    return ((place, Step("reach", 0)) for place in sorted(unreached))
