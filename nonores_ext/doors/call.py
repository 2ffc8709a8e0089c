"""What a door asks of a command, and what it gets back."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from ..caller import Caller
from ..catalogue.command import Command
from ..documents.settings import Settings
from ..reporting.report import Report
from ..svg.document import Element
from ..svg.values import Box

Source = Path | Element
"""A file, or a document that is open."""


@dataclass(frozen=True)
class Call:
    """One run of a command, apart from its files."""

    command: Command
    settings: Settings
    caller: Caller


@dataclass(frozen=True)
class Outcome:
    """A report, and what a note in an open document needs to know beside it."""

    report: Report

    frames: Sequence[Box] = ()
    """Those of the puzzles that the report tells of."""

    has_problem_pointers: bool = False
    """Whether the run has marked the places of its problems in the document."""
