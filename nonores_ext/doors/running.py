"""Run a command on the puzzles of a document. Every door does so through here."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import astuple, dataclass, replace
from importlib import import_module

import numpy as np

from nonores_core.clock import Clock, GaveUp

from ..caller import Caller
from ..documents.contents import Contents
from ..documents.copies import copies_of_marks
from ..documents.covered_paint import covered_paint_warnings
from ..documents.job import Job
from ..documents.ownership import removal
from ..documents.provenance import record_dialog
from ..documents.selection import reads_whole
from ..documents.stacking import leave_annotation_layer
from ..documents.writing import highlights
from ..documents.writing.note import remove_notes
from ..operations.stopwatch import Stopwatch
from ..options import Options
from ..reporting.findings.counts import counts
from ..reporting.findings.reasons import timeout
from ..reporting.problems import InputError, Problem
from ..reporting.report import Report, combined, refusal
from ..svg import marks
from ..svg.document import Element
from ..svg.reading.references import index_by_id
from ..svg.values import Box
from ..time_limit import TimeLimit, held_to

_INTERRUPTIBLE = ("resolve", "tidy", "finish")
"""The others have a result to give whatever the time."""


@dataclass(frozen=True)
class Outcome:
    """`frames` are those of the puzzles that the report tells of."""

    report: Report
    frames: Sequence[Box] = ()

    @property
    def has_problem_pointers(self) -> bool:
        """Whether the run has marked the places of its problems in the document."""
        return bool(self.frames) and self.report.command not in ("make", "restore")


def run_document(
    command: str, root: Element, options: Options, caller: Caller, watch: Stopwatch | None = None
) -> Outcome:
    """Changes the document in place."""
    watch, limit = watch or Stopwatch(), TimeLimit(options.time_limit, caller)
    with np.errstate(all="ignore"):
        try:
            options, warnings = _without_notes(root, options)
            if command == "make":
                made = _make(root, options, limit.next_clock(True), caller)
                return replace(made, report=made.report.warning_of(*warnings))
            contents = Contents(root, options, reads_whole(command, caller))
        except InputError as error:
            return Outcome(refusal(command, *error.problems))
        reports, frames = [], []
        for location in contents.chosen:
            if limit.is_spent and command in _INTERRUPTIBLE:
                reports.append(Report(command=command, status="timeout", problems=(timeout(),)))
                frames.append(location.bounds)
                continue
            job = Job(
                contents,
                location,
                options,
                limit.next_clock(location is contents.chosen[-1]),
                watch,
            )
            reports.append(_run(command, job))
            frames.append(job.canvas.bounds)
            watch = Stopwatch()
    report = reports[0]
    if len(reports) > 1:
        located = zip(reports, frames, strict=True)
        report = combined([replace(each, bounds=astuple(frame)) for each, frame in located])
    return Outcome(report.warning_of(*warnings), frames)


def _without_notes(root: Element, options: Options) -> tuple[Options, list[Problem]]:
    """Takes the last run's note out of the document, and out of the selection."""
    before = index_by_id(root).keys()
    warnings = remove_notes(root)
    gone = before - index_by_id(root).keys()
    return replace(options, ids=tuple(i for i in options.ids if i not in gone)), warnings


def _make(root: Element, options: Options, clock: Clock, caller: Caller) -> Outcome:
    from ..commands.make import make_in
    from ..steps.make_request import request_in

    report, place = make_in(root, request_in(root, options, clock, caller), clock)
    if caller.is_dialog and report.status == "finished":
        record_dialog(root, options)
    return Outcome(report, [place] if place else [])


def _run(command: str, job: Job) -> Report:
    # Only now, so that no command needs the libraries of another.
    module = import_module(f"..commands.{command}", __package__)
    try:
        with held_to(job.clock if command in _INTERRUPTIBLE else None):
            report: Report = module.run(job)
            report = report.warning_of(*copies_of_marks(job.contents, job.location))
            if command != "restore":
                report = report.warning_of(*covered_paint_warnings(job.location))
        job = job.last
    except GaveUp:
        known = counts(command, job.last_read) if job.last_read else Report(command=command)
        report = replace(known, status="timeout", problems=(timeout(),))
    except InputError as error:
        report, job = refusal(command, *error.problems), job.last
        if command == "restore":
            return report
        job.holdings.retire(marks.PROBLEMS, marks.WARNINGS)
    removal.hand_over_spent_layers(job.contents.root)
    highlights.mark_problems(job.canvas, report.problems, report.refused)
    job.canvas.seal(job.location.home)
    leave_annotation_layer(job.contents.root, job.location)
    report = report.warning_of(*job.holdings.warnings)
    return (
        replace(report, seconds=job.watch.seconds()) if command in ("resolve", "finish") else report
    )
