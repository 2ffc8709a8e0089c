"""Run a command on a document. Every door comes through here."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

import numpy as np

from nonores_core.clock import Clock, Progress

from ..arrangement.arrangement import Arrangement
from ..files import check_writable
from ..options import Options
from ..problems import InputError, problem_at
from ..publishing import clue_sheet
from ..report import Report, refusal
from ..svg import document
from ..svg.document import Element
from ..svg.ownership import hiding
from ..svg.reading.reader import Drawing, read_drawing
from ..svg.values import Box, page_box
from ..svg.writing import highlights
from ..svg.writing.canvas import Canvas
from ..svg.writing.layers import Layers
from .clues import add_clues
from .puzzle import census, read_puzzle
from .resolve.attempts import resolve_arrangement
from .resolve.layers import restore_originals, write_resolution
from .stopwatch import Stopwatch


def run_file(
    command: str,
    source: Path,
    output: Path | None,
    options: Options,
    progress: Progress | None = None,
) -> Report:
    """A refused drawing is still written, with its problems marked, if there are places to mark."""
    watch = Stopwatch()
    try:
        if output:
            check_writable(output)
        root = document.load(source)
        report = run_document(command, root, options, progress, watch=watch)
        if output and (
            not report.refused or any(problem.x is not None for problem in report.problems)
        ):
            document.save(root, output)
    except InputError as error:
        return refusal(command, *error.problems)
    return report


def annotate_refusal(root: Element, report: Report) -> None:
    """For a failure outside `run_document`: add its note, and nothing else."""
    canvas = Canvas(root, _page_or_default(root))
    canvas.remove(highlights.NOTE)
    highlights.write_note(canvas, report, below_page=False)


def run_document(
    command: str,
    root: Element,
    options: Options,
    progress: Progress | None = None,
    note: bool = False,
    watch: Stopwatch | None = None,
) -> Report:
    """Changes the document in place. With `note`, the outcome is written on it too."""
    watch, clock = watch or Stopwatch(), Clock(options.time_limit, progress)
    layers = Layers(root)
    layers.remove(highlights.PROBLEMS, highlights.WARNINGS, highlights.NOTE, clue_sheet.SHEET_LINES)
    revealed = hiding.reveal(root, hiding.SHEET)
    for solution in layers.find(clue_sheet.SOLUTION) if revealed else ():
        solution.set("style", "display:none")
    canvas = Canvas(root, _page_or_default(root))
    try:
        if command == "restore":
            report = Report(command=command, restored=revealed + restore_originals(canvas))
            canvas.remove(highlights.POPULAR)
            report = _with_stale_clues(report, canvas) if report.restored != revealed else report
        else:
            clock.report("reading")
            named = [*options.ids, *options.avoid, *filter(None, [options.frame])]
            drawing = read_drawing(root, list(dict.fromkeys(named)))
            arrangement = read_puzzle(drawing, options)
            left, top, right, bottom = arrangement.frame.polygon.bounds
            canvas = Canvas(root, Box(left, top, right - left, bottom - top))
            with np.errstate(all="ignore"):
                report = _run(command, canvas, drawing, arrangement, options, clock, watch)
    except InputError as error:
        report = refusal(command, *error.problems)
    highlights.mark_problems(canvas, report.problems)
    if note:
        highlights.write_note(canvas, report, below_page=bool(canvas.find(clue_sheet.CLUES)))
    return replace(report, seconds=watch.seconds()) if command == "resolve" else report


def _run(
    command: str,
    canvas: Canvas,
    drawing: Drawing,
    arrangement: Arrangement,
    options: Options,
    clock: Clock,
    watch: Stopwatch,
) -> Report:
    report = census(command, arrangement, drawing)
    if command == "clues":
        return add_clues(canvas, drawing, arrangement, report, options, clock)
    if command == "analyze":
        highlights.mark_popular_faces(canvas, arrangement)
    else:
        if shapeless := [
            name for name in options.avoid if not any(name in s.members_of for s in drawing.shapes)
        ]:
            mend = "Convert it with Path > Object to Path."
            raise InputError(
                problem_at("bad-avoid", "An object to avoid has no outline", mend, None, shapeless)
            )
        resolution = resolve_arrangement(arrangement, drawing.shapes, report, options, clock, watch)
        write_resolution(canvas, drawing, arrangement, resolution)
        report = resolution.report
        if resolution.added or resolution.uncrossed:
            report = _with_stale_clues(report, canvas)
    highlights.mark_spots(
        canvas, highlights.WARNINGS, "Warnings", highlights.AMBER, report.warnings
    )
    return report


def _with_stale_clues(report: Report, canvas: Canvas) -> Report:
    """For a report on a run that changed the curves."""
    if not canvas.find(clue_sheet.CLUES):
        return report
    stale = problem_at("stale-clues", "The clues no longer fit the curves", "Add the clues again.")
    return replace(report, warnings=(*report.warnings, stale))


def _page_or_default(root: Element) -> Box:
    """What marks are sized by while there is no frame."""
    try:
        page = page_box(root)
    except ValueError:
        page = None
    return page if page and 1e-12 < max(page.width, page.height) < 1e12 else Box(0, 0, 300, 300)
