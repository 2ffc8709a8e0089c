"""Who runs a command, where that changes what it does."""

from __future__ import annotations

from dataclasses import dataclass

from nonores_core.clock import Clock, Progress

_LEAST_SECONDS = 0.25
"""What a puzzle gets of a shared limit at least: enough to check that its clues hold."""


@dataclass(frozen=True)
class Caller:
    """A person at one of Inkscape's dialogs waits in front of a frozen window, and has often
    left something selected by chance. A script means what it says."""

    progress: Progress | None = None
    is_dialog: bool = False


class TimeLimit:
    """A script's limit holds for each puzzle. A dialog's holds for all of them together."""

    def __init__(self, seconds: float, caller: Caller) -> None:
        self._seconds, self._caller = seconds, caller
        self._run = Clock(seconds, caller.progress)
        self._has_begun = False

    @property
    def is_spent(self) -> bool:
        return self._caller.is_dialog and self._has_begun and self._run.expired

    def next_clock(self, is_last: bool) -> Clock:
        """One hard puzzle may take half of what is left, but not the time of all that follow."""
        is_first, self._has_begun = not self._has_begun, True
        if self._caller.is_dialog:
            share = self._run.left if is_last else self._run.left / 2
            return Clock(max(share, _LEAST_SECONDS), self._caller.progress)
        # The first puzzle pays for reading the document.
        return self._run if is_first else Clock(self._seconds, self._caller.progress)
