"""Who runs a command, where that changes what it does."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

if TYPE_CHECKING:  # The core brings numpy, which the help does without.
    from nonores_core.clock import Progress


@dataclass(frozen=True)
class Caller:
    """Who has asked for a run, and how to tell them of its progress.

    A person at one of Inkscape's dialogs waits in front of a frozen window, and has often left
    something selected by chance. A script means what it says, and so does a person who
    `means_all_settings`.
    """

    progress: Progress | None = None
    is_dialog: bool = False
    means_all_settings: bool = False
