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
from ..operations.make import Made, Maker
from ..options import Options
from ..problems import InputError, problem_at
from ..publishing.made_page import a4_document, add_a4_page, draw_on_page
from ..puzzle.legibility import measure_legibility
from ..report import Report
from ..reporting.counts import with_legibility
from ..reporting.making import not_made, with_making
from ..steps.clues import add_clues
from ..steps.settings import limits_of, making_of
from ..stopwatch import Stopwatch
from ..svg import marks
from ..svg.document import Element, classes_of
from ..svg.values import Box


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
        picture = source.picture(1 if options.colours == "keep" else options.colours)
        maker = Maker(picture, None, making_of(options))
        with suppress(GaveUp):
            for made in maker.puzzles(clock):
                root, page = a4_document()
                report = _written(made, source, root, page, title, options, clock)
                if report and report.difficulty == wanted:
                    return report, made, root
                if report and not clock.expired:
                    too_easy += 1
        return not_made(maker, options, clock.expired, too_easy), None, None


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
    """Draws the puzzle, reads it again and adds its clues. None if it does not read as planned."""
    puzzle = made.puzzle
    on_page = draw_on_page(root, page, puzzle, title)
    reading = replace(
        _settled(options), ids=(on_page.layer_id,), frame=on_page.frame_id, colours="keep"
    )
    try:
        contents = Contents(root, reading)
        job = Job(contents, contents.chosen[0], reading, clock, Stopwatch())
        arrangement = job.read()
        report = add_clues(job, arrangement)
    except InputError:
        return None
    job.canvas.seal(job.location.home)
    report = with_legibility(report, measure_legibility(arrangement, limits_of(options)))
    is_as_planned = (report.faces, report.filled_faces) == (len(puzzle.fills), len(puzzle.filled))
    if not (is_as_planned and report.legible and report.level == options.level):
        return None
    return with_making(report, made, source, made.placement.then(on_page.placement))
