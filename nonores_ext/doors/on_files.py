"""Run a command from one file to another."""

from __future__ import annotations

import os
from contextlib import suppress
from pathlib import Path

from nonores_core.clock import Clock, Progress

from ..caller import Caller
from ..files.disk import STDIN, check_output, read_file
from ..operations.stopwatch import Stopwatch
from ..options import Options
from ..reporting.problems import InputError, problem_at
from ..reporting.report import Report, refusal
from ..svg import document, marks
from .running import run_document


def run_file(
    command: str,
    source: Path,
    output: Path | None,
    options: Options,
    progress: Progress | None = None,
) -> Report:
    """A refused drawing is written too, if it has places to mark and replaces no good result."""
    watch = Stopwatch()
    try:
        if output:
            check_output(command, output)
        if command == "make":
            return _make(source, output, options, progress)
        root = document.load(source)
        report = run_document(command, root, options, Caller(progress), watch).report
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
    except InputError as error:
        return refusal(command, *error.problems)
    if is_precious:
        what = f"Replaced {output}, although not all of the puzzles could be used"
        return report.warning_of(problem_at("overwritten", what))
    return report


def _make(source: Path, output: Path | None, options: Options, progress: Progress | None) -> Report:
    """The output is a document of its own, so it must not take the picture's place."""
    from ..commands.make import make_document
    from ..steps.make_request import request_of_file

    clock, data = Clock(options.time_limit, progress), read_file(source)
    if output and output.is_file() and os.path.samefile(output, source):
        raise InputError(
            problem_at("usage", "The puzzle would replace its picture", "Name another output.")
        )
    name = source.stem if source != STDIN else ""
    report, root = make_document(request_of_file(data, name, options, clock), clock)
    if output and root is not None:
        document.save(root, output)
    return report


def _is_good_result(output: Path, source: Path) -> bool:
    if not output.is_file() or not output.stat().st_size or os.path.samefile(output, source):
        return False
    with suppress(InputError):
        return not _marks_a_refusal(document.load(output))
    return True


def _marks_a_refusal(root: document.Element) -> bool:
    return any(layer.get(marks.REFUSED) for layer in root.iter("{*}g"))
