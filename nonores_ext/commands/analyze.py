"""The analyze command: count a puzzle's faces, and highlight the popular ones."""

from __future__ import annotations

from ..report import Report
from ..svg import marks
from ..svg.writing import highlights
from .common.census import census
from .common.job import Job
from .common.stale_clues import stale_clues


def run(job: Job) -> Report:
    arrangement, drawing = job.read(), job.site.drawing
    report = census("analyze", arrangement, drawing)
    report = report.warning_of(*stale_clues(job, arrangement))
    job.begin_writing(marks.POPULAR)
    highlights.mark_popular_faces(job.canvas, arrangement)
    job.mark_warnings(report.warnings)
    return report
