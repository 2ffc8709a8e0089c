"""The resolve command on one puzzle of a document."""

from __future__ import annotations

from ..documents import offers as another
from ..documents.job import Job
from ..documents.writing import highlights
from ..documents.writing.resolved import hidden_by, write_resolution
from ..geometry.shapes import Shape
from ..operations.resolve import resolve_arrangement
from ..problems import InputError, problem_at
from ..publishing.stale_clues import stale_clues
from ..report import Report
from ..reporting.counts import census
from ..svg import marks


def run(job: Job) -> Report:
    options, drawing = job.options, job.location.drawing
    avoided_shapes(job)
    if options.another and (ours := another.replaceable(job)):
        return another.replace_curves(job, ours)

    arrangement = job.read()
    before = census("resolve", arrangement, drawing)
    resolution = resolve_arrangement(
        arrangement, drawing, before, options, job.working_clock(1.4), job.watch
    )
    job.claim(hidden_by(resolution, drawing))
    report = resolution.report.warning_of(*stale_clues(job, resolution.final))
    if options.another and not resolution.added:
        report = report.warning_of(another.none_to_replace(job))
    job.begin_writing(marks.POPULAR, marks.ILLEGIBLE)
    highlights.mark_popular_faces(job.canvas, arrangement)
    write_resolution(job.canvas, drawing, arrangement, resolution)
    job.mark_warnings(report.warnings)
    return report


def avoided_shapes(job: Job) -> list[Shape]:
    """Refuses an object to avoid that has no shape in any of the document's puzzles."""
    avoid = job.options.avoid
    everything = [shape for location in job.contents.locations for shape in location.drawing.shapes]
    if shapeless := [name for name in avoid if not any(name in s.members_of for s in everything)]:
        what, mend = "An object to avoid has no outline", "Convert it with Path > Object to Path."
        raise InputError(problem_at("bad-avoid", what, mend, None, shapeless))
    return [shape for shape in job.location.drawing.shapes if shape.members_of.intersection(avoid)]
