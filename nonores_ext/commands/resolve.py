"""The resolve command: add curves to a drawing, or others in place of those added before."""

from __future__ import annotations

from dataclasses import replace

from ..documents.declined import (
    none_to_replace,
    read_declined,
    replaceable,
    without_items,
    write_declined,
)
from ..documents.job import Job
from ..documents.ownership.items import Item
from ..documents.painted import read_paint
from ..documents.selection import read_location
from ..documents.writing import highlights
from ..documents.writing.resolved import hidden_by, write_curves, write_resolution
from ..operations.another import resolve_otherwise
from ..operations.resolve import resolve
from ..publishing.sheets.stale_clues import stale_clues
from ..reporting.findings.counts import reading_report
from ..reporting.problems import problem_at
from ..reporting.report import Report
from ..steps.resolving import check_avoided, report_resolution, resolving_of
from ..svg import marks

_READINGS_TO_WRITE = 1.4
"""Checking and writing the result takes about as long as so many readings of the puzzle."""


def run(job: Job) -> Report:
    settings, drawing = job.settings, job.location.drawing
    check_avoided(job)
    if settings.curves.another and (ours := replaceable(job)):
        return _replace_curves(job, ours)

    arrangement = job.read()
    before = reading_report("resolve", arrangement, drawing)
    painted = read_paint(drawing, arrangement, settings.paint)

    job.watch.switch("draw")
    clock = job.working_clock(_READINGS_TO_WRITE)
    resolution = resolve(painted.puzzle, resolving_of(settings, drawing), clock, job.watch)

    report = report_resolution(before, drawing, painted, resolution, settings, clock)
    report = report.warning_of(*stale_clues(job, resolution.puzzle.arrangement))
    if settings.curves.another and not resolution.additions.added:
        report = report.warning_of(none_to_replace(job))

    job.claim(hidden_by(resolution, drawing))
    job.begin_writing(marks.POPULAR, marks.ILLEGIBLE)
    highlights.mark_popular_faces(job.canvas, arrangement)
    write_resolution(job.canvas, drawing, painted, resolution)
    job.mark_warnings(report.warnings)
    return report


def _replace_curves(job: Job, ours: list[Item]) -> Report:
    settings, location = job.settings, without_items(job.location, ours)
    drawing, arrangement = location.drawing, read_location(location, settings.scope)
    before = reading_report("resolve", arrangement, drawing)
    painted, declined = (
        read_paint(drawing, arrangement, settings.paint),
        read_declined(ours, location.home),
    )

    job.watch.switch("draw")
    resolving = resolving_of(settings, drawing)
    resolution = resolve_otherwise(painted.puzzle, declined, resolving, job.clock, job.watch)
    if resolution is None:
        return _keep_curves(job)

    report = report_resolution(before, drawing, painted, resolution, settings, job.clock)
    report = report.warning_of(*stale_clues(job, resolution.puzzle.arrangement))

    job.holdings.retire_items(ours)
    job.begin_writing(marks.POPULAR)
    highlights.mark_popular_faces(job.canvas, arrangement)
    first, *_ = write_curves(job.canvas, resolution, ours[0].role)
    write_declined(first, declined, location.home)
    job.mark_warnings(report.warnings)
    return report


def _keep_curves(job: Job) -> Report:
    arrangement = job.read()
    report = reading_report("resolve", arrangement, job.location.drawing)
    what = "Found no other curve that resolves the puzzle, so the present one stays"
    report = replace(
        report,
        status="partial" if report.popular_faces else "already-basic",
        popular_faces_left=report.popular_faces,
    ).warning_of(problem_at("no-other-curve", what), *stale_clues(job, arrangement))
    job.begin_writing()
    job.mark_warnings(report.warnings)
    return report
