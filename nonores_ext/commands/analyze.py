"""The analyze command: count a puzzle's faces, and highlight what confuses a solver."""

from __future__ import annotations

from ..documents.job import Job
from ..documents.writing import highlights
from ..publishing.sheets.stale_clues import stale_clues
from ..puzzle.legibility import measure_legibility
from ..reporting.findings.counts import reading_report, with_legibility
from ..reporting.report import Report
from ..svg import marks


def run(job: Job) -> Report:
    arrangement, drawing = job.read(), job.location.drawing
    report = reading_report("analyze", arrangement, drawing)
    report = report.warning_of(*stale_clues(job, arrangement))
    report = with_legibility(report, measure_legibility(arrangement, job.settings.limits))
    job.begin_writing(marks.POPULAR, marks.ILLEGIBLE)
    highlights.mark_popular_faces(job.canvas, arrangement)
    highlights.mark_spots(
        job.canvas, marks.ILLEGIBLE, "Not legible", highlights.TEAL, report.illegible
    )
    job.mark_warnings(report.warnings)
    return report
