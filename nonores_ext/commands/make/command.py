"""The make command: a whole puzzle from a picture, checked as it is written."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace

import numpy as np

from nonores_core.clock import Clock, GaveUp

from ...arrangement.legibility import measure_legibility
from ...making.silhouette import lost_details
from ...options import Options
from ...problems import InputError, Problem, problem_at
from ...report import Report
from ...svg.document import Element
from ...svg.values import Box
from ..clues.command import add_clues
from ..common.census import limits_of, with_legibility
from ..common.job import Job
from ..common.stopwatch import Stopwatch
from ..common.survey import Survey
from .page import a4_document, add_a4_page, draw_on_page
from .pictures import Source
from .searching import GOOD_OVERLAP, Made, puzzles_from

_DETAILS_NAMED = 8


def make_document(
    source: Source, title: str, options: Options, clock: Clock
) -> tuple[Report, Element | None]:
    """A new document, unless no puzzle passed the check."""
    with np.errstate(all="ignore"), suppress(GaveUp):
        for made in puzzles_from(source.region, options, clock):
            root, page = a4_document()
            if report := _written(made, source, root, page, title, options, clock):
                return report, root
    return _failure(clock), None


def make_in(root: Element, source: Source, title: str, options: Options, clock: Clock) -> Report:
    """On a new page of the document, which is untouched unless a puzzle passed the check."""
    with np.errstate(all="ignore"), suppress(GaveUp):
        for made in puzzles_from(source.region, options, clock):
            if _written(made, source, *a4_document(), title, options, clock):
                return _written(
                    made, source, root, add_a4_page(root), title, options, Clock()
                ) or _failure(clock)
    return _failure(clock)


def _written(
    made: Made, source: Source, root: Element, page: Box, title: str, options: Options, clock: Clock
) -> Report | None:
    spread = draw_on_page(root, page, made.inked, title)
    reading = replace(options, ids=(spread.layer_id,), frame=spread.frame_id)
    reading = replace(
        reading, difficulty="easy" if options.difficulty == "keep" else options.difficulty
    )
    try:
        survey = Survey(root, reading)
        job = Job(survey, survey.chosen[0], reading, clock, Stopwatch())
        arrangement = job.read()
        report = add_clues(job, arrangement)
    except InputError:
        return None
    job.canvas.seal(job.site.home)
    report = with_legibility(report, measure_legibility(arrangement, limits_of(options)))
    is_as_planned = (report.faces, report.filled_faces) == (
        len(made.inked.coats),
        len(made.inked.filled),
    )
    if not (
        is_as_planned
        and report.legible
        and (report.level, report.difficulty) == (options.level, reading.difficulty)
    ):
        return None
    factor, shift = (
        made.placement.factor * spread.scale,
        made.placement.shift * spread.scale + spread.origin,
    )
    return replace(
        report,
        command="make",
        status="finished",
        overlap=round(made.overlap, 4),
        exposure=round(made.exposure, 3),
        placement=(factor.real, factor.imag, -factor.imag, factor.real, shift.real, shift.imag),
        warnings=(
            *source.warnings,
            *_losses(made),
            *(w for w in report.warnings if w.kind != "outside"),
        ),
    )


def _losses(made: Made) -> list[Problem]:
    """Their places are in the source."""
    mend = "More --cells may keep it."
    places = lost_details(made.picture, made.inked.picture)
    found = [
        problem_at(
            "detail-lost",
            "A detail of the picture is too small to keep",
            mend,
            made.placement.back(at),
        )
        for at in places[:_DETAILS_NAMED]
    ]
    if len(places) > _DETAILS_NAMED:
        found.append(
            problem_at("detail-lost", f"So are {len(places) - _DETAILS_NAMED} smaller ones")
        )
    if made.overlap < GOOD_OVERLAP:
        what = f"The picture was simplified, and overlaps its source by {made.overlap:.2f}"
        found.insert(
            0, problem_at("picture-changed", what, "Use more --cells, or a bolder picture.")
        )
    return found


def _failure(clock: Clock) -> Report:
    if clock.expired:
        problem = problem_at("timeout", "No puzzle was finished in time", "Raise --time-limit.")
    else:
        what = "No finished puzzle of this size and difficulty was found"
        problem = problem_at(
            "not-made", what, "Try another --seed, other --cells or a bolder picture."
        )
    return Report(
        command="make", status="timeout" if clock.expired else "impossible", problems=(problem,)
    )
