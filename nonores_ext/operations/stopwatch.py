"""Where the time goes."""

from __future__ import annotations

import time
from collections.abc import Iterator
from contextlib import contextmanager


class Stopwatch:
    """The seconds spent on reading, solving and drawing. It starts on reading."""

    def __init__(self) -> None:
        self._seconds = {"read": 0.0, "solve": 0.0, "draw": 0.0}
        self._stage, self._since = "read", time.perf_counter()

    def switch(self, stage: str) -> None:
        now = time.perf_counter()
        self._seconds[self._stage] += now - self._since
        self._stage, self._since = stage, now

    @contextmanager
    def solving(self) -> Iterator[None]:
        self.switch("solve")
        try:
            yield
        finally:
            self.switch("draw")

    def seconds(self) -> dict[str, float]:
        self.switch(self._stage)
        return {stage: round(seconds, 4) for stage, seconds in self._seconds.items()}
