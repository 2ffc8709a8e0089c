"""Run a command that starts from a picture."""

from __future__ import annotations

import os
from pathlib import Path

import numpy as np

from nonores_core.clock import Clock

from ..files.disk import STDIN, read_file
from ..reporting.findings.reasons import cut_short
from ..reporting.problems import InputError, problem_at
from ..reporting.report import Report, refusal
from ..steps.old_notes import without_notes
from ..svg import document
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
    return report.warning_of(*cut_short(clock))


def run_in_document(call: Call, root: document.Element) -> Outcome:
    """Add the result to the document that holds the picture."""
    work, clock = call.command.load_work(), Clock(call.settings.time_limit, call.caller.progress)
    with np.errstate(all="ignore"):
        try:
            settings, warnings = without_notes(root, call.settings)
            report, place = work.in_document(root, settings, clock, call.caller)
        except InputError as error:
            return Outcome(refusal(call.command.name, *error.problems))
    return Outcome(report.warning_of(*warnings, *cut_short(clock)), [place] if place else [])
