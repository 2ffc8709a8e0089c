"""The time limit, for steps that have no partial result: reading a puzzle, and checking one."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from nonores_core.clock import Clock

_LARGE = 4000
"""In segments, about 2,000 faces. Less is done in half a second, and is never cut short."""

_clock: ContextVar[Clock | None] = ContextVar("clock", default=None)


class OutOfTime(Exception):
    """Nothing has been written yet, so the work can be dropped."""


@contextmanager
def held_to(clock: Clock | None) -> Iterator[None]:
    token = _clock.set(clock)
    try:
        yield
    finally:
        _clock.reset(token)


def lift_deadline() -> None:
    """Once writing has begun, the work must be seen through."""
    _clock.set(None)


def checkpoint(segments: int) -> None:
    """Between two steps whose time grows with so many segments."""
    if segments >= _LARGE and (clock := _clock.get()) and clock.expired:
        raise OutOfTime


def batches(count: int, segments: int) -> Iterator[slice]:
    """So many items in parts, with a checkpoint before each."""
    size = 1 + count * _LARGE // max(_LARGE, 2 * segments)
    for first in range(0, count, size):
        checkpoint(segments)
        yield slice(first, first + size)
