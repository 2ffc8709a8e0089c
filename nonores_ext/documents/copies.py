"""Copies of our marks that the designer may take for curves, or for a puzzle."""

from __future__ import annotations

import shapely

from ..geometry.polyline import as_lines
from ..reporting.problems import Problem, problem_at
from ..svg import marks
from ..svg.document import name_of
from ..svg.reading.reader import Probe
from .contents import Contents
from .locations import Location
from .ownership.seal import outline_of


def copies_of_marks(contents: Contents, location: Location) -> list[Problem]:
    """Warnings of copied marks in the puzzle, and of copied sheets that it is nearest to."""
    paths = contents.root.iter("{*}path")
    kept = [each for each in paths if each.get(marks.KEPT) not in (None, *marks.PARTS)]
    if not kept:
        return []
    frames = [each.home.polygon for each in contents.locations]
    inner = location.home.polygon.buffer(-location.home.size / 100)
    within, beside = [], []
    for probe in filter(None, map(contents.reader().probe, kept)):
        if not (probe.shown and probe.pen):
            continue
        line = as_lines([outline_of(probe)])[0]
        distances = shapely.distance(line, frames)
        if inner.intersects(line):
            within.append(probe)
        elif probe.element.get(marks.KEPT) == marks.SHEET_LINES:
            is_apart = distances.min() > location.home.size / 100
            if is_apart and contents.locations[distances.argmin()] is location:
                beside.append(probe)
    return [
        *_left_out(within, "one of nonores's marks", "If it is meant as a curve, draw it anew."),
        *_left_out(
            beside,
            "a sheet, which has no drawing under it,",
            "For a second puzzle, restore the first and copy that.",
        ),
    ]


def _left_out(probes: list[Probe], what: str, mend: str) -> list[Problem]:
    if not probes:
        return []
    at, names = complex(probes[0].paths[0][0, 0]), [name_of(p.element) for p in probes[:5]]
    return [problem_at("left-out", f"Left out a copy of {what}", mend, at, names)]
