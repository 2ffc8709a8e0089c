"""The report on a resolution, for a document or for bare polylines."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace

import numpy as np

from nonores_core import check_uniqueness
from nonores_core.clock import Clock, GaveUp

from ..documents.painted import Painted, read_paint
from ..operations.resolve import Resolution
from ..options import Options
from ..reporting.findings.counts import ignored_fills
from ..reporting.findings.resolving import describe
from ..reporting.report import Report
from ..svg.reading.reader import Drawing
from ..time_limit import checkpoint

_ASIDE_SECONDS = (0.1, 2.0)
"""The least and most time for saying whether the solution is unique, which nobody asked."""


def report_resolution(
    before: Report,
    drawing: Drawing,
    painted: Painted,
    resolution: Resolution,
    options: Options,
    clock: Clock,
) -> Report:
    puzzle = painted.puzzle
    report = replace(before, filled_faces=len(puzzle.filled))
    report = report.warning_of(*ignored_fills(painted.picture, puzzle.arrangement))
    report = describe(report, resolution, options)
    if not puzzle.filled:
        return report
    seconds = float(np.clip(clock.left / 3, *_ASIDE_SECONDS))
    with suppress(GaveUp):
        checkpoint(puzzle.map.segment_count)
        unique = check_uniqueness(puzzle.map, puzzle.colours, time_limit=seconds).unique
        report = replace(report, unique_before=unique)
        if resolution.puzzle is not puzzle:
            # A face that the paint covers in part may have been cut into a filled and an empty one.
            after = read_paint(drawing, resolution.puzzle.arrangement, options).puzzle
            unique = check_uniqueness(after.map, after.colours, time_limit=seconds).unique
        report = replace(report, unique=unique)
    return report
