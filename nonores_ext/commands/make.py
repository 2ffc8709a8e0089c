"""The make command: a whole puzzle from a picture, checked as it is written."""

from __future__ import annotations

import json
from contextlib import suppress
from copy import deepcopy
from dataclasses import replace

import numpy as np

from nonores_core.clock import Clock, GaveUp

from ..documents.contents import Contents
from ..documents.job import Job
from ..documents.picture_finding import SourcePicture
from ..operations.make import Made, cells_needed, puzzles_from
from ..options import Options, option_name, option_set_to
from ..pictures.picture import Picture
from ..problems import InputError, problem_at
from ..publishing.made_page import a4_document, add_a4_page, draw_on_page
from ..puzzle.legibility import measure_legibility
from ..report import Report
from ..reporting.counts import with_legibility
from ..reporting.likeness import likeness
from ..reporting.reasons import allow_more_time
from ..steps.clues import add_clues
from ..steps.settings import limits_of, making_of
from ..stopwatch import Stopwatch
from ..svg import marks
from ..svg.document import Element, classes_of
from ..svg.values import Box
from ..wording import counted


def make_document(
    source: SourcePicture, title: str, options: Options, clock: Clock
) -> tuple[Report, Element | None]:
    """A new document, unless no puzzle passed the check."""
    report, _, root = _search(source, title, options, clock)
    return report, root


def make_in(
    root: Element, source: SourcePicture, title: str, options: Options, clock: Clock
) -> Report:
    """On a new page of the document, which is untouched unless a puzzle passed the check."""
    report, made, _ = _search(source, title, options, clock)
    if made is None:
        return report
    before = deepcopy(root)
    with np.errstate(all="ignore"):
        written = _written(made, source, root, add_a4_page(root), title, options, Clock())
    if written and written.difficulty == report.difficulty:
        if source.lines:
            made_here = (each for each in root if marks.MADE_PUZZLE_CLASS in classes_of(each))
            [*made_here][-1].set(marks.PICTURE, json.dumps(source.lines))
        return written
    root[:] = before
    what = "The document's styles or objects would spoil the puzzle"
    problem = problem_at("not-made", what, "Paste the picture into a new document.")
    return Report(command="make", status="impossible", problems=(problem,))


def _search(
    source: SourcePicture, title: str, options: Options, clock: Clock
) -> tuple[Report, Made | None, Element | None]:
    """The first puzzle that passes the check in a document of its own."""
    wanted, too_easy = _settled(options).difficulty, 0
    with np.errstate(all="ignore"):
        with suppress(GaveUp):
            for made in puzzles_from(source.picture(1).silhouette, making_of(options), clock):
                root, page = a4_document()
                report = _written(made, source, root, page, title, options, clock)
                if report and report.difficulty == wanted:
                    return report, made, root
                too_easy += bool(report and not clock.expired)
        return _failure(source, options, clock, too_easy), None, None


def _settled(options: Options) -> Options:
    """A new puzzle has no difficulty to keep."""
    return replace(options, difficulty="easy") if options.difficulty == "keep" else options


def _written(
    made: Made,
    source: SourcePicture,
    root: Element,
    page: Box,
    title: str,
    options: Options,
    clock: Clock,
) -> Report | None:
    on_page = draw_on_page(root, page, made.puzzle, title)
    reading = replace(_settled(options), ids=(on_page.layer_id,), frame=on_page.frame_id)
    try:
        contents = Contents(root, reading)
        job = Job(contents, contents.chosen[0], reading, clock, Stopwatch())
        arrangement = job.read()
        report = add_clues(job, arrangement)
    except InputError:
        return None
    job.canvas.seal(job.location.home)
    report = with_legibility(report, measure_legibility(arrangement, limits_of(options)))
    is_as_planned = (report.faces, report.filled_faces) == (
        len(made.puzzle.fills),
        len(made.puzzle.filled),
    )
    if not (is_as_planned and report.legible and report.level == options.level):
        return None
    factor, shift = (
        made.placement.factor * on_page.scale,
        made.placement.shift * on_page.scale + on_page.origin,
    )
    back = 1 / made.placement.factor
    answer = Picture(made.puzzle.regions, made.puzzle.palette)
    answer = answer.transformed(back, -made.placement.shift * back)
    kept, warnings = likeness(source, answer, made.puzzle.frame.shorter_side * abs(back))
    return replace(
        report,
        command="make",
        status="finished",
        overlap=round(kept, 4),
        exposure=round(made.exposure, 3),
        placement=(factor.real, factor.imag, -factor.imag, factor.real, shift.real, shift.imag),
        warnings=(
            *warnings,
            *(w for w in report.warnings if w.kind != "outside"),
        ),
    )


def _failure(source: SourcePicture, options: Options, clock: Clock, too_easy: int) -> Report:
    """`too_easy` is the number of puzzles that lacked only the difficulty."""
    what, mend = (
        "No finished puzzle of this size was found",
        f"Try another {option_name('seed')}, or other {option_name('cells')}.",
    )
    if clock.expired:
        what, mend = "No puzzle was finished in time", allow_more_time()
    if too_easy:
        what = f"{counted(too_easy, 'puzzle')} came out too easy to be {options.difficulty}"
        mend = (
            f"A plain, round picture seldom is. Lower {option_name('difficulty')}, "
            "or use one with more parts."
        )
    elif not clock.expired and (shortage := _lack_of_cells(source, options)):
        what, mend = "The picture has too many parts or details for so few cells", shortage
    problem = problem_at("timeout" if clock.expired else "not-made", what, mend)
    return Report(
        command="make", status="timeout" if clock.expired else "impossible", problems=(problem,)
    )


def _lack_of_cells(source: SourcePicture, options: Options) -> str:
    """What to do if the picture needs more cells than it was given; else nothing."""
    needed = cells_needed(source.picture(1).silhouette, making_of(options))
    if needed is None:
        return "Use a simpler one."
    return f"Try {option_set_to('cells', needed)}." if 0 < options.cells < needed else ""
