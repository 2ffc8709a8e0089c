"""What comes before and after adding curves, for a document or for bare polylines."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace

import numpy as np

from nonores_core import check_uniqueness
from nonores_core.clock import Clock, GaveUp
from nonores_core.resolving.one_curve import Settings as Planning

from ..documents.job import Job
from ..documents.painted import Painted, read_paint
from ..documents.settings import Settings
from ..operations.resolve import Resolution
from ..operations.settings import Resolving
from ..reporting.findings.counts import ignored_fills
from ..reporting.findings.resolving import describe
from ..reporting.problems import InputError, problem_at
from ..reporting.report import Report
from ..svg.reading.reader import Drawing
from ..time_limit import checkpoint

_ASIDE_SECONDS = (0.1, 2.0)
"""The least and most time for saying whether the solution is unique, which nobody asked."""


def check_avoided(job: Job) -> None:
    """Refuse an object to avoid that has no shape in any of the document's puzzles."""
    shapes = [shape for location in job.contents.locations for shape in location.drawing.shapes]
    named = {name for shape in shapes for name in shape.members_of}
    if shapeless := [name for name in job.settings.curves.avoid if name not in named]:
        what, mend = "An object to avoid has no outline", "Convert it with Path > Object to Path."
        raise InputError(problem_at("bad-avoid", what, mend, None, shapeless))


def resolving_of(settings: Settings, drawing: Drawing) -> Resolving:
    """The operation's settings, with the drawing's shapes in place of the names to avoid."""
    rules = settings.curves
    planning = Planning(rules.shape, rules.max_curves, rules.engine, settings.seed)
    avoided = [shape for shape in drawing.shapes if shape.members_of.intersection(rules.avoid)]
    return Resolving(planning, settings.limits.gap, avoided, rules.uncross)


def report_resolution(
    before: Report,
    drawing: Drawing,
    painted: Painted,
    resolution: Resolution,
    settings: Settings,
    clock: Clock,
) -> Report:
    puzzle = painted.puzzle
    report = replace(before, filled_faces=len(puzzle.filled))
    report = report.warning_of(*ignored_fills(painted.picture, puzzle.arrangement))
    report = describe(report, resolution, settings.curves)
    if not puzzle.filled:
        return report
    seconds = float(np.clip(clock.left / 3, *_ASIDE_SECONDS))
    with suppress(GaveUp):
        checkpoint(puzzle.map.segment_count)
        unique = check_uniqueness(puzzle.map, puzzle.colours, time_limit=seconds).unique
        report = replace(report, unique_before=unique)
        if resolution.puzzle is not puzzle:
            # A face that the paint covers in part may have been cut into a filled and an empty one.
            after = read_paint(drawing, resolution.puzzle.arrangement, settings.paint).puzzle
            unique = check_uniqueness(after.map, after.colours, time_limit=seconds).unique
        report = replace(report, unique=unique)
    return report
