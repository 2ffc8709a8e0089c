"""A sketch as smooth Béziers with few nodes: its curves, and the outlines of its fills."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise

import numpy as np
import shapely

from nonores_core.darts import in_direction_of, segment_of, twin
from nonores_core.planar_map import Curve, cycles

from ..geometry.arrays import Beziers, Numbers, Points
from ..geometry.bezier import straight
from ..geometry.polyline import as_points, at_distance, end_to_end, length, nearest_on, simplified
from ..geometry.shapes import Paint
from ..puzzle.puzzle import Puzzle
from ..puzzle.sketch import SegmentStyle, Sketch
from ..time_limit import checkpoint
from .spline import Fit, Guide

_ROOMY = 0.025
"""The most clearance that a fit may count on, as a share of the frame, so that it keeps a shape."""

_ON_OUTLINE = 0.013
"""The most clearance on the picture's outline, as a share of the frame. Straying shows there."""

_AT_CROSSINGS = 0.014
"""The most clearance at a crossing, as a share of the frame. Straying shrinks the cells there."""

_FILL_TOLERANCE = 3e-4
"""As a share of the frame: a fill's edge stays under the thinnest pen."""

_SHARP = np.radians(15)
"""Where the edge of a fill turns by more, it has a corner."""


def fitted_curves(puzzle: Puzzle, tolerance: float) -> Iterator[tuple[Beziers, SegmentStyle]]:
    """`tolerance` is in clearances. A curve is one path, unless it changes pens."""
    sketch, clearances = puzzle.sketch, _clearances(puzzle)
    for curve in sketch.map.curves:
        checkpoint(sketch.map.segment_count)
        guide = _guide(sketch, curve, clearances)
        styles = [sketch.styles[segment_of(dart)] for dart in curve.darts]
        new_pens = [i for i in range(1, len(styles)) if styles[i].pen != styles[i - 1].pen]
        changes = guide.gates[new_pens].tolist()
        corners = [i for i, point in enumerate(guide.points.tolist()) if point in sketch.corners]
        pieces = _fitted(
            guide, corners, [*changes, *_triple_points(sketch, curve, guide)], tolerance
        )
        cuts = [int(abs(pieces[:, 0] - guide.points[change]).argmin()) for change in changes]
        for path, first in zip(np.split(pieces, cuts), [0, *new_pens], strict=True):
            yield path, styles[first]


def _guide(sketch: Sketch, curve: Curve, clearances: list[Numbers]) -> Guide:
    lines = [sketch.network.points(dart) for dart in curve.darts]
    room = [in_direction_of(dart, clearances[segment_of(dart)]) for dart in curve.darts]
    points, clearance = end_to_end(lines), end_to_end(room)
    if not curve.closed:
        points[[0, -1]] = [nearest_on(sketch.frame.polygon.exterior, p) for p in points[[0, -1]]]
    gates = np.cumsum([0, *(len(line) - 1 for line in lines)])
    return Guide(points, np.maximum(clearance, sketch.frame.flattening / 2), gates, curve.closed)


def _triple_points(sketch: Sketch, curve: Curve, guide: Guide) -> list[int]:
    """Three curves can only meet in one point if each has a node there."""
    starts = (sketch.vertex(twin(dart)) for dart in curve.darts)
    gates = zip(guide.gates.tolist(), starts, strict=False)
    return [gate for gate, at in gates if len(sketch.network.leaving[at]) > 4]


def fitted_fills(puzzle: Puzzle) -> Iterator[tuple[list[Beziers], Paint]]:
    """For each paint, the closed outlines of the faces that have it, by the even-odd rule."""
    plane, planar, size = puzzle.plane, puzzle.map, puzzle.frame.shorter_side
    paints = [fill.paint for fill in puzzle.fills]
    for paint in dict.fromkeys(filter(None, paints)):
        within = [each == paint for each in paints] + [False]
        following = {}
        for dart in planar.following:
            if within[planar.face_of(dart)] and not within[planar.face_of(twin(dart))]:
                onward = planar.following[dart]
                while within[planar.face_of(twin(onward))]:
                    onward = planar.following[twin(onward)]
                following[dart] = onward
        yield [_outline(plane.network.joined(ring), size) for ring in cycles(following)], paint


def _outline(points: Points, size: float) -> Beziers:
    points = points[np.append(abs(np.diff(points)) > 1e-5 * size, True)]
    points[-1] = points[0]
    edges = np.diff(points)
    turns = abs(np.angle(edges * np.roll(edges, 1).conj()))
    corners = np.flatnonzero(turns > _SHARP).tolist() or [0]
    ring = np.concatenate([points[corners[0] : -1], points[: corners[0] + 1]])
    parts = []
    for start, stop in pairwise([*(corner - corners[0] for corner in corners), len(ring) - 1]):
        stretch = ring[start : stop + 1]
        if length(stretch) - abs(stretch[-1] - stretch[0]) < 1e-9 * size:
            parts.append(straight(stretch[[0, -1]]))
            continue
        even = at_distance(
            stretch, np.linspace(0, length(stretch), 4 + int(100 * length(stretch) / size))
        )
        even[[0, -1]] = stretch[[0, -1]]
        guide = Guide(even, np.full(len(even), size), np.zeros(0, int), False)
        parts.append(Fit(guide).within(_FILL_TOLERANCE))
    return np.concatenate(parts)


def _fitted(guide: Guide, corners: list[int], nodes: list[int], tolerance: float) -> Beziers:
    """Smooth but at the corners."""
    if not corners:
        return Fit(guide, nodes).fair(tolerance)
    last = len(guide.points) - 1
    parts = []
    for start, stop in pairwise(sorted({0, *corners, last})):
        gates = guide.gates[(guide.gates >= start) & (guide.gates <= stop)]
        part = Guide(
            guide.points[start : stop + 1], guide.clearance[start : stop + 1], gates - start, False
        )
        parts.append(Fit(part, [n - start for n in nodes if start < n < stop]).fair(tolerance))
    pieces = np.concatenate(parts)
    if guide.closed and 0 not in corners:
        seam, handles = pieces[0, 0], np.array([pieces[0, 1], pieces[-1, 2]])
        heading = (handles[0] - handles[1]) / abs(handles[0] - handles[1])
        pieces[0, 1], pieces[-1, 2] = seam + abs(handles - seam) * [heading, -heading]
    return pieces


def _clearances(puzzle: Puzzle) -> list[Numbers]:
    """By segment, for each of its points, how far the other lines are."""
    sketch = puzzle.sketch
    segments, size = sketch.network.segments, sketch.frame.shorter_side
    counts = np.array([len(points) for points in segments])
    points, owner = np.concatenate(segments), np.repeat(np.arange(len(segments)), counts)
    room = size * np.where(puzzle.is_outline[owner], _ON_OUTLINE, _ROOMY)
    lines, spots = simplified(sketch.segment_lines, 1e-5 * size), as_points(points)
    spot, line = shapely.STRtree(lines).query(
        spots, "dwithin", np.minimum(room, sketch.face_size / 2)
    )
    distance = shapely.distance(spots[spot], lines[line])
    other = (line != owner[spot]) & (distance > 1e-7 * size)
    np.minimum.at(room, spot[other], distance[other])
    room = np.minimum(room, max(sketch.face_size / 2, _AT_CROSSINGS * size))
    at_ends = np.r_[np.cumsum(counts) - counts, np.cumsum(counts) - 1]
    room[at_ends] = np.minimum(room[at_ends], _AT_CROSSINGS * size)
    return np.split(room, np.cumsum(counts)[:-1])
