"""Which of the lines are the frame."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import shapely

from ..geometry.arrays import Flags, Indices, Points
from ..geometry.line_index import LineIndex
from ..geometry.polyline import (
    as_lines,
    as_points,
    clusters,
    components,
    extent,
    inside,
    length,
    unit,
    xy,
)
from ..geometry.shapes import Line
from .frame import Frame

_LARGEST_OUTLINES = 8
_BORDERED = 0.8
"""The share of a border's area that its frame takes at least. A circle in a square takes less."""

_AIMED_AT = 0.025
"""As a share of the frame. An end this near was meant to reach it, whatever `snap` allows."""


def find_frame(
    lines: Sequence[Line], spare: Sequence[Line], page: Frame | None, snap: float
) -> Frame | None:
    """The outermost closed outline of the lines, else the page.

    Where the curves end is the evidence: it tells a frame from a closed curve in a puzzle that
    the page frames, and from a border round it. If neither the lines nor the page hold the
    ends, the frame is looked for among the `spare` lines, which were not selected.
    """
    if not lines:
        return page
    tips = _tips(lines, snap)

    def holds_ends(frame: Frame, or_beyond: bool = False) -> bool:
        held = _held(frame, tips, snap, or_beyond)
        return bool(2 * held.sum() > len(held))

    def innermost(frame: Frame) -> Frame:
        """An outline just inside another, or inside the page, is the frame of a border."""
        for inner in outlines:
            fills_it = _BORDERED * frame.polygon.area < inner.polygon.area < frame.polygon.area
            is_within = inner.polygon.difference(frame.polygon).area < 1e-3 * inner.polygon.area
            if fills_it and is_within and holds_ends(inner, or_beyond=True):
                frame = inner
        return frame

    def encloses(frame: Frame, may_be_large: bool = False) -> bool:
        if tips.size and not holds_ends(frame, or_beyond=True):
            return False
        if may_be_large and (page is None or frame.polygon.area > 0.4 * page.polygon.area):
            return True
        others = as_lines([line.points for line in lines if line not in frame.lines])
        entering = others[shapely.intersects(others, frame.polygon)]
        within = shapely.length(shapely.intersection(entering, frame.polygon)).sum()
        share = 0.5 if tips.size else 0.9
        return not len(others) or bool(within > share * shapely.length(entering).sum())

    outlines = closed_outlines(lines, snap)
    if found := next(filter(holds_ends, [*outlines, *filter(None, [page])]), None):
        return innermost(found)
    passed = [frame for frame in outlines if holds_ends(frame, or_beyond=True)] or outlines
    if passed and encloses(passed[0], may_be_large=not (page and holds_ends(page, or_beyond=True))):
        return innermost(passed[0])
    if page and holds_ends(page, or_beyond=True):
        return page
    hull = crossed_outline(lines, snap)
    is_convex = hull and hull.polygon.area > 0.98 * hull.polygon.convex_hull.area
    if hull and is_convex and tips.size and encloses(hull):
        return hull
    for frame in closed_outlines(spare, snap):
        if holds_ends(frame, or_beyond=True) and encloses(frame):
            return frame
    # The drawing will be refused for its loose ends, but those are measured from the right frame.
    for frame in filter(None, [page, *outlines]):
        aimed = _held(frame, tips, max(snap, _AIMED_AT), or_beyond=False)
        if 3 * aimed.sum() > len(aimed):
            return innermost(frame)
    return page


def held_ends(frame: Frame, lines: Sequence[Line], snap: float) -> int:
    """How many of the lines' ends lie on the frame or beyond it."""
    entering = shapely.intersects(frame.polygon, as_lines([line.points for line in lines]))
    lines = [line for line, enters in zip(lines, entering, strict=True) if enters]
    return int(_held(frame, _tips(lines, snap), snap, or_beyond=True).sum()) if lines else 0


def ends_on(frame: Frame, lines: Sequence[Line], snap: float) -> bool:
    """Whether most of the lines' ends lie on the frame itself."""
    ends = np.array([_ends(lines), np.repeat([line.width for line in lines], 2)])
    is_open = np.repeat([line.points[0] != line.points[-1] for line in lines], 2)
    held = _held(frame, ends[:, is_open], snap, or_beyond=False)
    return bool(2 * held.sum() > len(held) > 2)


def _held(frame: Frame, tips: Points, snap: float, or_beyond: bool) -> Flags:
    """For each tip that is not the frame's own."""
    own = [end for line in frame.lines for end in line.points[[0, -1]]]
    ends, widths = tips[:, ~np.isin(tips[0], own)]
    reach = np.maximum(
        max(snap * frame.shorter_side, frame.same_point), (widths.real + frame.pen_width) / 2
    )
    held = shapely.dwithin(frame.polygon.exterior, as_points(ends), reach)
    return held | or_beyond & ~inside(frame.polygon, ends)


def closed_outlines(lines: Sequence[Line], snap: float) -> list[Frame]:
    """The largest outlines that one line, or several joined end to end, enclose."""
    if not lines:
        return []
    ends = _ends(lines)
    size = max(extent(line.points) for line in lines)
    reach = max(size * max(snap, 1e-5), min(line.width for line in lines))
    joint = clusters(ends, reach).reshape(-1, 2)
    rings = [[index] for index in np.flatnonzero(joint[:, 0] == joint[:, 1]).tolist()]
    chained = _without_tails(joint)
    group = components(len(ends), joint[chained].tolist())
    by_group: dict[int, list[int]] = {}
    for index in chained:
        by_group.setdefault(group[joint[index, 0]], []).append(index)
    rings += by_group.values()
    rings.sort(key=lambda ring: -extent(np.concatenate([lines[i].points for i in ring])))

    frames = []
    for ring in rings[:_LARGEST_OUTLINES]:
        meeting: dict[int, list[complex]] = {}
        for where, end in zip(joint[ring].ravel(), ends.reshape(-1, 2)[ring].ravel(), strict=True):
            meeting.setdefault(where, []).append(end)
        links = [np.array(points) for points in meeting.values() if len(set(points)) > 1]
        members = [lines[index] for index in ring]
        frames.append(_outline([line.points for line in members] + links, members, reach))
    return sorted(filter(None, frames), key=lambda frame: -frame.polygon.area)


def crossed_outline(lines: Sequence[Line], snap: float) -> Frame | None:
    """The outline of all that the lines enclose, for a frame whose sides cross at the corners."""
    size = extent(np.concatenate([line.points for line in lines]))
    reach = size * max(snap, 1e-5)
    longer = []
    for points in (line.points for line in lines):
        outward = unit(points[[0, -1]] - points[[1, -2]]) * reach
        longer.append(np.concatenate([points[:1] + outward[0], points, points[-1:] + outward[1]]))
    return _outline(longer, lines, reach)


def _outline(polylines: list[Points], lines: Sequence[Line], reach: float) -> Frame | None:
    size = extent(np.concatenate(polylines))
    ring = polylines[0]
    polygon = shapely.Polygon(xy(ring)) if len(polylines) == 1 and len(ring) > 3 else None
    if polygon is None or not polygon.is_valid:
        LineIndex(polylines, size).check_crossings()
        faces = shapely.polygonize(shapely.get_parts(shapely.union_all(as_lines(polylines))))
        parts = shapely.get_parts(shapely.union_all(shapely.get_parts(faces)))
        if not len(parts):
            return None
        polygon = shapely.Polygon(max(parts, key=lambda part: part.area).exterior)
    if polygon.area < 1e-4 * size**2:
        return None
    band = polygon.exterior.buffer(1e-5 * size)
    shapely.prepare(band)
    drawn = shapely.length(shapely.intersection(as_lines([line.points for line in lines]), band))
    sides = [
        line
        for line, on_frame in zip(lines, drawn, strict=True)
        if on_frame > max(0.5 * length(line.points), length(line.points) - 100 * reach)
    ]
    return Frame(polygon, tuple(sides))


def _ends(lines: Sequence[Line]) -> Points:
    return np.array([line.points[[0, -1]] for line in lines]).ravel()


def _tips(lines: Sequence[Line], snap: float) -> Points:
    """A row of the ends that no other end carries on from, over a row of their pens' widths."""
    ends, widths = _ends(lines), np.repeat([line.width for line in lines], 2)
    size = max(extent(line.points) for line in lines)
    leader = clusters(
        ends, max(1e-5 * size, min(float(np.median(widths)), max(snap, 0.005) * size))
    )
    return np.array([ends, widths])[:, np.bincount(leader, minlength=len(ends)) % 2 == 1]


def _without_tails(joint: Indices) -> list[int]:
    """The lines between two different joints that are left when dead ends are peeled off."""
    at: dict[int, set[int]] = {}
    for index, (start, stop) in enumerate(joint.tolist()):
        if start != stop:
            at.setdefault(start, set()).add(index)
            at.setdefault(stop, set()).add(index)
    dead = [where for where, members in at.items() if len(members) == 1]
    while dead:
        for index in list(at[dead.pop()]):
            for where in joint[index].tolist():
                at[where].discard(index)
                if len(at[where]) == 1:
                    dead.append(where)
    return sorted(set().union(*at.values()))
