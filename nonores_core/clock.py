"""The time limit and the progress callback, carried through every long computation."""

from __future__ import annotations

import math
import time
from collections.abc import Callable

Progress = Callable[[str, float], None]
"""Called with what is being done and how much of that step is done, from 0 to 1."""


class GaveUp(Exception):
    """A computation reached its limit of time or memory. It proves nothing."""


class Clock:
    """An emergency brake. It knows whether it, or a clock derived from it, `has_acted`.

    Work is bounded by counts, so a result is the same on any machine unless that is so.
    """

    def __init__(self, seconds: float | None = None, progress: Progress | None = None) -> None:
        self._deadline = math.inf if seconds is None else time.monotonic() + seconds
        self._progress = progress
        self._origin, self._has_acted = self, False

    @property
    def left(self) -> float:
        return self._deadline - time.monotonic()

    @property
    def expired(self) -> bool:
        """Whether time is over. Whoever is told so is taken to act on it."""
        if self.left > 0:
            return False
        self._origin._has_acted = True
        return True

    @property
    def has_acted(self) -> bool:
        return self._origin._has_acted

    def check(self) -> None:
        if self.expired:
            raise GaveUp

    def report(self, step: str, done: float = 0.0) -> None:
        if self._progress is not None:
            self._progress(step, done)

    def less(self, seconds: float) -> Clock:
        """A clock that expires that much earlier."""
        return self._derived(self.left - seconds)

    def share(self, fraction: float) -> Clock:
        """A clock that expires once this fraction of the remaining time has passed."""
        return self._derived(self.left * fraction)

    def at_least(self, seconds: float) -> Clock:
        """A clock that has this much left, if this one has less."""
        return self._derived(max(self.left, seconds))

    def _derived(self, seconds: float) -> Clock:
        clock = Clock(seconds, self._progress)
        clock._origin = self._origin
        return clock
