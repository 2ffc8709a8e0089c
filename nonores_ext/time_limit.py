"""The time limit. `TimeLimit` gives each puzzle a `Clock`, which raises `GaveUp` once it is over.

A search is handed the clock, and keeps the best that it has found. Reading and measuring have no
partial result, so they ask the same clock through `checkpoint`, and their puzzle is left as it was.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from nonores_core.clock import Clock, Progress

from .caller import Caller

_LARGE = 4000
"""In segments, about 2,000 faces. Less is done in half a second, and is never cut short."""

_clock: ContextVar[Clock | None] = ContextVar("clock", default=None)

_LEAST_SECONDS = 0.25
"""What a puzzle gets of a shared limit at least."""

_PUZZLES_PER_LIMIT = 4
"""How many puzzles share one limit in a dialog. Most take a small part of it."""


class TimeLimit:
    """The time limit of a run on so many `puzzles`, which hands out a clock for each.

    A script's limit holds for each puzzle. In a dialog, whose window is frozen meanwhile, every few
    of them add one limit to the time that all share.
    """

    def __init__(self, seconds: float, caller: Caller, puzzles: int = 1) -> None:
        self._seconds, self._caller = seconds, caller
        self._run = Clock(seconds * max(1, puzzles / _PUZZLES_PER_LIMIT))
        self._puzzles, self._has_begun = puzzles, False

    @property
    def is_spent(self) -> bool:
        return self._caller.is_dialog and self._has_begun and self._run.expired

    def next_clock(self, number: int) -> Clock:
        """The clock for the puzzle of this number, counted from 1.

        One hard puzzle may take half of what is left, but not the time of all that follow.
        """
        self._has_begun, seconds = True, self._seconds
        if self._caller.is_dialog:
            share = self._run.left if number == self._puzzles else self._run.left / 2
            seconds = max(min(share, seconds), _LEAST_SECONDS)
        elif self._puzzles == 1:
            seconds = self._run.left
        return Clock(seconds, self._progress_of(number))

    def _progress_of(self, number: int) -> Progress | None:
        """The caller's progress, with the puzzle's number before each step if there are several."""
        progress, puzzles = self._caller.progress, self._puzzles
        if progress is None or puzzles == 1:
            return progress
        return lambda step, done: progress(f"puzzle {number} of {puzzles}, {step}", done)


@contextmanager
def held_to(clock: Clock | None) -> Iterator[None]:
    token = _clock.set(clock)
    try:
        yield
    finally:
        _clock.reset(token)


def lift_time_limit() -> None:
    """Stop holding the work to a clock. Once writing has begun, it must be seen through."""
    _clock.set(None)


def checkpoint(segments: int) -> None:
    """Raise GaveUp if time is over, between two steps whose time grows with so many segments."""
    if segments >= _LARGE and (clock := _clock.get()):
        clock.check()


def batches(count: int, segments: int) -> Iterator[slice]:
    """Split so many items into parts, with a checkpoint before each."""
    size = 1 + count * _LARGE // max(_LARGE, 2 * segments)
    for first in range(0, count, size):
        checkpoint(segments)
        yield slice(first, first + size)
