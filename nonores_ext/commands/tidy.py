"""The tidy command: move the lines of a drawing until it is legible."""

from __future__ import annotations

from dataclasses import replace

from ..documents.job import Job
from ..documents.painted import read_paint
from ..documents.paintwork import Paintwork, read_paintwork
from ..operations.tidy import Tidied, tidy
from ..publishing.sheets.stale_clues import stale_clues
from ..puzzle.arrangement import Arrangement
from ..puzzle.legibility import measure_legibility
from ..puzzle.palette import with_used_colours
from ..reporting.findings.counts import reading_report, with_legibility
from ..reporting.findings.reasons import timeout
from ..reporting.findings.tidying import STUCK
from ..reporting.report import Report
from ..steps.clues import add_clues
from ..steps.redrawing import read_whole, redraw
from ..svg import marks

_READINGS_TO_WRITE = 3
"""Writing the result and reading it again takes about as long as so many readings."""


def run(job: Job) -> Report:
    arrangement, drawing, limits = read_whole(job), job.location.drawing, job.settings.limits
    before = measure_legibility(arrangement, limits)
    report = with_legibility(reading_report("tidy", arrangement, drawing), before)
    if not before.flaws:
        return _leave(job, arrangement, replace(report, status="already-legible"))

    paintwork = read_paintwork(
        drawing, read_paint(drawing, arrangement, job.settings.paint), follows_paint=False
    )
    puzzle, clock = with_used_colours(paintwork.puzzle), job.working_clock(_READINGS_TO_WRITE)
    tidied = tidy(puzzle, puzzle.regions, limits, arrangement.snap, clock, picture_first=True)
    if not tidied:
        problems = (timeout() if clock.expired else STUCK, *before.flaws)
        return _leave(job, arrangement, replace(report, status="partial", problems=problems))
    return _write(job, paintwork, tidied, report)


def _leave(job: Job, arrangement: Arrangement, report: Report) -> Report:
    report = report.warning_of(*stale_clues(job, arrangement))
    job.begin_writing(marks.ILLEGIBLE)
    job.mark_warnings(report.warnings)
    return report


def _write(job: Job, paintwork: Paintwork, tidied: Tidied, report: Report) -> Report:
    redrawn = redraw(job, paintwork, tidied)
    problems = [*redrawn.problems, *redrawn.losses]
    if redrawn.problems and tidied.is_cut_short:
        problems.insert(0, timeout())
    warnings = [*report.warnings_that_outlast_redrawing(), *redrawn.warnings]
    # The clues are the same, but the ends that they stand at have moved.
    if redrawn.job.holdings.of_role(marks.CLUES) and tidied.puzzle.filled:
        warnings += add_clues(redrawn.job, redrawn.arrangement).warnings
    else:
        warnings += stale_clues(redrawn.job, redrawn.arrangement)
    return replace(
        with_legibility(report, tidied.legibility),
        status="partial" if problems else "tidied",
        overlap=redrawn.overlap,
        problems=tuple(problems),
        warnings=tuple(dict.fromkeys(warnings)),
    )
