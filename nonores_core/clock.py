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
    def __init__(self, seconds: float | None = None, progress: Progress | None = None) -> None:
        self._deadline = math.inf if seconds is None else time.monotonic() + seconds
        self._progress = progress

    @property
    def left(self) -> float:
        return self._deadline - time.monotonic()

    @property
    def expired(self) -> bool:
        return self.left <= 0

    def check(self) -> None:
        if self.expired:
            raise GaveUp

    def report(self, step: str, done: float = 0.0) -> None:
        if self._progress is not None:
            self._progress(step, done)

    def less(self, seconds: float) -> Clock:
        """A clock that expires that much earlier."""
        return Clock(self.left - seconds, self._progress)

    def share(self, fraction: float) -> Clock:
        """A clock that expires once this fraction of the remaining time has passed."""
        return Clock(self.left * fraction, self._progress)
