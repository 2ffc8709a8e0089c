"""Run a command on the puzzles of a document. Every door comes through here."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace

import numpy as np
import shapely

from nonores_core.clock import Clock, Progress

from ..deadline import OutOfTime, held_to
from ..geometry.polyline import xy
from ..options import Options
from ..problems import InputError
from ..report import Report, combined, refusal
from ..svg import marks
from ..svg.document import Element
from ..svg.ownership import removal
from ..svg.ownership.holdings import Holdings
from ..svg.ownership.homes import Home
from ..svg.ownership.items import marked_elements, read_items
from ..svg.pages import page_under, read_pages
from ..svg.reading.reader import Reader
from ..svg.values import Box
from ..svg.writing import highlights, note
from ..svg.writing.canvas import Canvas
from . import analyze, restore
from .clues import command as clues
from .common.copies import copies_of_marks
from .common.job import Job
from .common.reasons import timeout
from .common.sites import usable_box
from .common.stopwatch import Stopwatch
from .common.survey import Survey
from .finish import command as finish
from .resolve import command as resolve
from .tidy import command as tidy

_COMMANDS: dict[str, Callable[[Job], Report]] = {
    "analyze": analyze.run,
    "resolve": resolve.run,
    "tidy": tidy.run,
    "clues": clues.run,
    "finish": finish.run,
    "restore": restore.run,
}
_INTERRUPTIBLE = ("resolve", "tidy", "finish")
"""The others have a result to give whatever the time."""


def run_document(
    command: str,
    root: Element,
    options: Options,
    progress: Progress | None = None,
    with_note: bool = False,
    watch: Stopwatch | None = None,
) -> Report:
    """Changes the document in place. `with_note`, the outcome is written on it too."""
    watch, clock = watch or Stopwatch(), Clock(options.time_limit, progress)
    if command == "make":
        return _make(root, options, clock, with_note)
    with np.errstate(all="ignore"):
        try:
            survey = Survey(root, options)
        except InputError as error:
            report = refusal(command, *error.problems)
            if with_note:
                note_below_page(root, report)
            return report
        old_notes = [item for item in survey.items if item.role == marks.NOTE]
        retired = Holdings(None, old_notes, survey.items)
        _remove_notes(root, retired)
        parts = []
        for site in survey.chosen:
            job = Job(survey, site, options, clock, watch)
            parts.append((_run(command, job), job.canvas.bounds))
            watch, clock = Stopwatch(), Clock(options.time_limit, progress)
    located = [replace(part, bounds=(b.x, b.y, b.width, b.height)) for part, b in parts]
    report = combined(located) if parts[1:] else parts[0][0]
    report = report.warning_of(*retired.warnings)
    if with_note:
        has_clues = any(layer.get(marks.LAYER) == marks.CLUES for layer in root.iter("{*}g"))
        _write_note(
            root, report, [(r, _clear_of_clues(root, b) if has_clues else b) for r, b in parts]
        )
    return report


def note_below_page(root: Element, report: Report, number: int = 0) -> None:
    """For an outcome that has no puzzle to stand under: add its note, and nothing else."""
    page = None
    note.remove_notes(root)
    with suppress(InputError):
        page = pages[number].box if (pages := read_pages(root)) else None
        items = read_items(Reader(root), marked_elements(root))
        _remove_notes(root, Holdings(None, [i for i in items if i.role == marks.NOTE], items))
    _write_note(root, report, [(report, usable_box(page))])


def _make(root: Element, options: Options, clock: Clock, with_note: bool) -> Report:
    from .make import command, pictures

    try:
        picture = pictures.from_document(root, options.ids)
        report = command.make_in(root, picture, picture.title, options, clock)
    except InputError as error:
        report = refusal("make", *error.problems)
    if with_note:
        note_below_page(root, report, -1 if report.status == "finished" else 0)
    return report


def _run(command: str, job: Job) -> Report:
    try:
        with held_to(job.clock if command in _INTERRUPTIBLE else None):
            report = _COMMANDS[command](job).warning_of(*copies_of_marks(job.survey, job.site))
        job = job.last
    except OutOfTime:
        report = replace(job.known, command=command, status="timeout", problems=(timeout(),))
    except InputError as error:
        report, job = refusal(command, *error.problems), job.last
        if command == "restore":
            return report
        job.holdings.retire(marks.PROBLEMS, marks.WARNINGS)
    removal.hand_over_spent_layers(job.survey.root)
    highlights.mark_problems(job.canvas, report.problems, report.refused)
    job.canvas.seal(job.site.home)
    report = report.warning_of(*job.holdings.warnings)
    return (
        replace(report, seconds=job.watch.seconds()) if command in ("resolve", "finish") else report
    )


def _remove_notes(root: Element, holdings: Holdings) -> None:
    holdings.hand_over_copies()
    note.remove_notes(root)
    holdings.retire(marks.NOTE)
    removal.hand_over_spent_layers(root)


def _write_note(root: Element, report: Report, parts: Sequence[tuple[Report, Box]]) -> None:
    canvas = Canvas(root, parts[0][1])
    note.write_note(canvas, report, parts)
    with suppress(InputError):
        canvas.seal(Home(shapely.Polygon(xy(canvas.bounds.corners)), (), ()))


def _clear_of_clues(root: Element, frame: Box) -> Box:
    """The frame, drawn out to the foot of its page, so that the note is not printed."""
    page = page_under(read_pages(root), complex(frame.corners[:4].mean()))
    foot = page.box.y + page.box.height if page else frame.y + 1.3 * frame.height
    return replace(frame, height=max(frame.height, foot - frame.y))
