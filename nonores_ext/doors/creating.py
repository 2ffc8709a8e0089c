"""Run a command that starts from a picture."""

from __future__ import annotations

import os
from pathlib import Path

import numpy as np

from nonores_core.clock import Clock

from ..files.disk import STDIN, read_file
from ..reporting.problems import InputError, problem_at
from ..reporting.report import Report, refusal
from ..steps.old_notes import without_notes
from ..svg import document
from ..time_limit import TimeLimit
from .call import Call, Outcome


def run_on_file(call: Call, source: Path, output: Path | None) -> Report:
    """Write the result as a document of its own, which must not take the picture's place."""
    work = call.command.load_work()
    clock, data = Clock(call.settings.time_limit, call.caller.progress), read_file(source)
    if output and output.is_file() and os.path.samefile(output, source):
        raise InputError(
            problem_at("usage", "The puzzle would replace its picture", "Name another output.")
        )
    name = source.stem if source != STDIN else ""
    report, root = work.from_file(data, name, call.settings, clock)
    if output and root is not None:
        document.save(root, output)
    return report


def run_in_document(call: Call, root: document.Element) -> Outcome:
    """Add the result to the document that holds the picture."""
    limit = TimeLimit(call.settings.time_limit, call.caller)
    with np.errstate(all="ignore"):
        try:
            settings, warnings = without_notes(root, call.settings)
            clock, work = limit.next_clock(is_last=True), call.command.load_work()
            report, place = work.in_document(root, settings, clock, call.caller)
        except InputError as error:
            return Outcome(refusal(call.command.name, *error.problems))
    return Outcome(report.warning_of(*warnings), [place] if place else [])
