"""The frames of all the puzzles in a drawing."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import compress

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ..geometry.arrays import Flags, Geometries
from ..geometry.line_index import LineIndex
from ..geometry.polyline import as_lines, extent
from ..geometry.shapes import Line
from .frame import Frame
from .frame_finding import closed_outlines, ends_on, find_frame, held_ends

_SMALLEST = 0.15
"""A framed drawing below this share of the largest one's size is a logo or a thumbnail."""


def find_frames(lines: Sequence[Line], pages: Sequence[Frame], snap: float) -> list[Frame]:
    """A puzzle is a group of lines that hang together, with a frame on which some of them end.
    Of two frames that overlap, the one that holds more ends counts."""
    ends: dict[Frame, int] = {}
    curves: dict[Frame, int] = {}
    for group in (part for whole in _connected(lines, snap) for part in _parted(whole, snap)):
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


def belong_to(frame: BaseGeometry, reach: float, lines: Geometries) -> Flags:
    """Which lines enter the frame or run along it. Those of a neighbour only touch it."""
    near, inner = frame.buffer(reach, quad_segs=2), frame.buffer(-reach, quad_segs=2)
    shapely.prepare([near, inner])
    belongs = shapely.intersects(inner, lines)
    touching = shapely.intersects(near, lines) & ~belongs
    along = shapely.length(shapely.intersection(lines[touching], near))
    belongs[touching] = along > shapely.length(lines[touching]) / 2
    return belongs


def _parted(group: list[Line], snap: float) -> list[list[Line]]:
    """Puzzles that touch hang together, but each has a closed line on which its own lines end."""
    closed = [line for line in group if line.points[0] == line.points[-1]]
    largest = max((extent(line.points) for line in closed), default=0.0)
    large = [line for line in closed if extent(line.points) > _SMALLEST * largest]
    geometry, parts = as_lines([line.points for line in group]), []
    frames: list[Frame] = []
    for frame in (
        (frame for line in large for frame in closed_outlines([line], snap)) if large[1:] else ()
    ):
        own = list(
            compress(group, belong_to(frame.polygon, max(snap, 0.005) * frame.size, geometry))
        )
        if ends_on(frame, own, snap) and not any(_overlap(frame, other) for other in frames):
            frames.append(frame)
            parts.append(own)
    return parts if len(parts) > 1 else [group]


def _overlap(one: Frame, other: Frame) -> bool:
    if not one.polygon.intersects(other.polygon):
        return False
    shared = one.polygon.intersection(other.polygon).area
    return bool(shared > 0.5 * min(one.polygon.area, other.polygon.area))


def _connected(lines: Sequence[Line], snap: float) -> Iterator[list[Line]]:
    """By flooding, so that a dense puzzle costs no square of pairs."""
    geometry = as_lines([line.points for line in lines])
    reach = [
        snap * extent(line.points) + (line.shape.pen.width if line.shape.pen else 0)
        for line in lines
    ]
    margins = np.outer(reach, [-1, -1, 1, 1])
    surroundings = np.asarray(shapely.box(*(shapely.bounds(geometry).reshape(-1, 4) + margins).T))
    tree, free = shapely.STRtree(geometry), np.ones(len(lines), bool)
    left = len(lines)
    for first in np.argsort(reach, kind="stable")[::-1].tolist():
        if not free[first]:
            continue
        group, free[first] = [first], False
        for member in group:
            if len(group) == left:
                break
            near = tree.query(surroundings[member])
            if not len(near := near[free[near]]):
                continue
            shapely.prepare(geometry[member])
            near = near[shapely.dwithin(geometry[member], geometry[near], reach[member])]
            free[near] = False
            group += near.tolist()
        left -= len(group)
        yield [lines[index] for index in sorted(group)]
