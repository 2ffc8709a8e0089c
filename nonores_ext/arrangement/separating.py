"""The frames of all the puzzles in a drawing."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np
import shapely

from ..geometry.line_index import LineIndex
from ..geometry.polyline import as_lines, extent
from ..geometry.shapes import Line
from .frame import Frame
from .frame_finding import find_frame, held_ends

_SMALLEST = 0.15
"""A framed drawing below this share of the largest one's size is a logo or a thumbnail."""


def find_frames(lines: Sequence[Line], pages: Sequence[Frame], snap: float) -> list[Frame]:
    """A puzzle is a group of lines that hang together, with a frame on which some of them end.
    Of two frames that overlap, the one that holds more ends counts."""
    ends: dict[Frame, int] = {}
    curves: dict[Frame, int] = {}
    for group in _connected(lines, snap):
        middle = shapely.centroid(shapely.multilinestrings(as_lines([g.points for g in group])))
        page = next((page for page in pages if page.polygon.intersects(middle)), None)
        if len(group) == 1 and not page:
            continue
        polylines = [line.points for line in group]
        LineIndex(polylines, extent(np.concatenate(polylines))).check_crossings()
        if (frame := find_frame(group, [], page, snap)) and (held := held_ends(frame, group, snap)):
            ends[frame] = ends.get(frame, 0) + held
            curves[frame] = curves.get(frame, 0) + len(group) - len(frame.lines)
    frames: list[Frame] = []
    for frame in sorted(ends, key=lambda frame: (-ends[frame], frame.is_page)):
        # A box with one line across it is more likely a label than a second puzzle.
        if (curves[frame] > 1 or not frames) and not any(_overlap(frame, f) for f in frames):
            frames.append(frame)
    largest = max((frame.size for frame in frames), default=0.0)
    return [frame for frame in frames if frame.size >= _SMALLEST * largest]


def _overlap(one: Frame, other: Frame) -> bool:
    shared = one.polygon.intersection(other.polygon).area
    return bool(shared > 0.5 * min(one.polygon.area, other.polygon.area))


def _connected(lines: Sequence[Line], snap: float) -> Iterator[list[Line]]:
    """By flooding, so that a dense puzzle costs no square of pairs."""
    geometry = as_lines([line.points for line in lines])
    reach = [
        snap * extent(line.points) + (line.shape.pen.width if line.shape.pen else 0)
        for line in lines
    ]
    tree, free = shapely.STRtree(geometry), np.ones(len(lines), bool)
    left = len(lines)
    for first in np.argsort(reach, kind="stable")[::-1].tolist():
        if not free[first]:
            continue
        group, free[first] = [first], False
        for member in group:
            if len(group) == left:
                break
            near = tree.query(shapely.buffer(geometry[member].envelope, reach[member], quad_segs=1))
            near = near[free[near]]
            near = near[shapely.dwithin(geometry[member], geometry[near], reach[member])]
            free[near] = False
            group += near.tolist()
        left -= len(group)
        yield [lines[index] for index in sorted(group)]
