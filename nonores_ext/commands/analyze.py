"""The analyze command: count a puzzle's faces, and highlight what confuses a solver."""

from __future__ import annotations

from ..arrangement.legibility import measure_legibility
from ..report import Report
from ..svg import marks
from ..svg.writing import highlights
from .common.census import census, limits_of, with_legibility
from .common.job import Job
from .common.stale_clues import stale_clues


def run(job: Job) -> Report:
    arrangement, drawing = job.read(), job.site.drawing
    report = census("analyze", arrangement, drawing)
    report = report.warning_of(*stale_clues(job, arrangement))
    report = with_legibility(report, measure_legibility(arrangement, limits_of(job.options)))
    job.begin_writing(marks.POPULAR, marks.ILLEGIBLE)
    highlights.mark_popular_faces(job.canvas, arrangement)
    highlights.mark_spots(
        job.canvas, marks.ILLEGIBLE, "Not legible", highlights.TEAL, report.illegible
    )
    job.mark_warnings(report.warnings)
    return report
