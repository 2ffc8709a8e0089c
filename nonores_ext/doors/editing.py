"""Run a command that changes the puzzles of a document, with a `Job` for each."""

from __future__ import annotations

import os
from contextlib import suppress
from dataclasses import astuple, replace
from pathlib import Path

import numpy as np

from nonores_core.clock import GaveUp

from ..catalogue.command import Command
from ..documents.contents import Contents
from ..documents.copies import copies_of_marks
from ..documents.covered_paint import covered_paint_warnings
from ..documents.job import Job
from ..documents.ownership import removal
from ..documents.stacking import leave_annotation_layer
from ..documents.writing import highlights
from ..operations.stopwatch import Stopwatch
from ..reporting.findings.counts import counts
from ..reporting.findings.reasons import cut_short, timeout
from ..reporting.problems import InputError, problem_at
from ..reporting.report import Report, combined, refusal
from ..steps.old_notes import without_notes
from ..svg import document, marks
from ..svg.document import Element
from ..time_limit import TimeLimit, held_to
from .call import Call, Outcome


def run_on_file(call: Call, source: Path, output: Path | None) -> Report:
    """Read the file, change it and write it.

    A refused drawing is written too, if it has places to mark and replaces no good result.
    """
    watch = Stopwatch()
    root = document.load(source)
    report = run_in_document(call, root, watch).report
    if not output:
        return report
    any_refused = any(part.refused for part in report.puzzles or [report])
    is_precious = any_refused and _is_good_result(output, source)
    if report.refused and is_precious:
        what = f"{output} was left as it was, and is not the result of this run"
        mend = "To see the problems marked, write to a new file."
        return report.warning_of(problem_at("not-written", what, mend))
    if not report.refused or _marks_a_refusal(root):
        document.save(root, output)
    if is_precious:
        what = f"Replaced {output}, although not all of the puzzles could be used"
        return report.warning_of(problem_at("overwritten", what))
    return report


def run_in_document(call: Call, root: Element, watch: Stopwatch | None = None) -> Outcome:
    """Change the document in place."""
    command = call.command
    watch, limit = watch or Stopwatch(), TimeLimit(call.settings.time_limit, call.caller)
    with np.errstate(all="ignore"):
        try:
            settings, warnings = without_notes(root, call.settings)
            contents = Contents(root, settings.scope, command.reads_whole(call.caller))
        except InputError as error:
            return Outcome(refusal(command.name, *error.problems))
        # No puzzle pays for the reading of the others.
        if len(contents.locations) > 1:
            limit = TimeLimit(settings.time_limit, call.caller, len(contents.chosen))
        reports, frames = [], []
        for number, location in enumerate(contents.chosen, 1):
            if limit.is_spent and command.is_interruptible:
                reports.append(_timed_out(Report(command=command.name)))
                frames.append(location.bounds)
                continue
            clock = limit.next_clock(number)
            job = Job(contents, location, settings, clock, watch)
            reports.append(_run_job(command, job))
            frames.append(job.canvas.bounds)
            watch = Stopwatch()
    report = reports[0]
    if len(reports) > 1:
        located = zip(reports, frames, strict=True)
        report = combined([replace(each, bounds=astuple(frame)) for each, frame in located])
    return Outcome(report.warning_of(*warnings), frames, not command.only_undoes)


def _run_job(command: Command, job: Job) -> Report:
    work, name = command.load_work(), command.name
    try:
        with held_to(job.clock if command.is_interruptible else None):
            report: Report = work.run(job)
            report = report.warning_of(*copies_of_marks(job.contents, job.location))
            if not command.only_undoes:
                report = report.warning_of(*covered_paint_warnings(job.location))
        job = job.last
    except GaveUp:
        report = _timed_out(counts(name, job.last_read) if job.last_read else Report(command=name))
    except InputError as error:
        report, job = refusal(name, *error.problems), job.last
        if command.only_undoes:
            return report
        job.holdings.retire(marks.PROBLEMS, marks.WARNINGS)
    removal.hand_over_spent_layers(job.contents.root)
    highlights.mark_problems(job.canvas, report.problems, report.refused)
    job.canvas.seal(job.location.home)
    leave_annotation_layer(job.contents.root, job.location)
    report = report.warning_of(*job.holdings.warnings, *cut_short(job.clock))
    return replace(report, seconds=job.watch.seconds()) if command.reports_seconds else report


def _timed_out(known: Report) -> Report:
    return replace(known, status="timeout", problems=(timeout(),))


def _is_good_result(output: Path, source: Path) -> bool:
    if not output.is_file() or not output.stat().st_size or os.path.samefile(output, source):
        return False
    with suppress(InputError):
        return not _marks_a_refusal(document.load(output))
    return True


def _marks_a_refusal(root: Element) -> bool:
    return any(layer.get(marks.REFUSED) for layer in root.iter("{*}g"))
