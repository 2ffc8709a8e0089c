"""What a hand leaves undone: duplicates, and ends that miss the frame or each other."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np
import shapely

from ..geometry.line_index import LineIndex
from ..geometry.polyline import (
    as_lines,
    as_points,
    clusters,
    coordinates,
    dot,
    head,
    inside,
    length,
    midpoint,
    nearest_on,
    unit,
    without_repeats,
)
from ..geometry.shapes import Array, Line
from ..problems import Problem, problem_at
from .frame import Frame

_SLIGHT_CORNER, _SHARP_CORNER = np.radians([3, 30])


@dataclass
class Repaired:
    """`bridges` are the pieces that were added; the user sees a gap there."""

    lines: list[Line]
    warnings: list[Problem] = field(default_factory=list)
    bridges: list[Array] = field(default_factory=list)

    def warn(self, kind: str, what: str, at: complex, lines: Sequence[Line]) -> None:
        self.warnings.append(problem_at(kind, what, "", at, [line.shape.name for line in lines]))


def repair(lines: Sequence[Line], frame: Frame, snap: float) -> Repaired:
    """Only loose ends are ever moved, by at most `snap`: real faces can be far smaller."""
    sides = set(frame.lines)
    result = Repaired(
        [line for line in lines if line not in sides and length(line.points) > frame.same_point]
    )
    _drop_outsiders(result, frame)
    if result.lines:
        _drop_duplicates(result, frame)
        _Ends(result, frame, max(snap, frame.same_point)).mend()
    return result


def _drop_outsiders(result: Repaired, frame: Frame) -> None:
    geometry = as_lines([line.points for line in result.lines])
    enters = shapely.intersects(frame.working, geometry)
    generous = frame.polygon.buffer(5 * frame.same_point)
    shapely.prepare(generous)
    for index in np.flatnonzero(~shapely.covers(generous, geometry)):
        line = result.lines[index]
        at = line.points[~inside(generous, line.points)]
        place = at[0] if len(at) else midpoint(line.points)
        if enters[index]:
            result.warn("overshoot", "Clipped a line that runs over the frame", place, [line])
        else:
            result.warn("outside", "Left out a line outside the frame", place, [line])
    result.lines = [line for line, keep in zip(result.lines, enters, strict=True) if keep]


def _drop_duplicates(result: Repaired, frame: Frame) -> None:
    lines = result.lines
    index = LineIndex([line.points for line in lines], frame.size)
    index.check_crossings()
    geometry = as_lines([line.points for line in lines])
    probes = shapely.line_interpolate_point(geometry[:, None], [0.23, 0.52, 0.81], normalized=True)
    probe, chunk = index.near(coordinates(probes), frame.touch)
    covered = np.unique(probe[index.owner[chunk] != probe // 3])
    suspects = np.flatnonzero(np.bincount(covered // 3, minlength=len(lines)) == 3)
    dropped = np.zeros(len(lines), bool)
    for suspect in sorted(
        suspects.tolist(), key=lambda i: (round(length(lines[i].points) / frame.size, 4), -i)
    ):
        points = coordinates(shapely.segmentize(geometry[suspect], frame.size / 200))
        point, chunk = index.near(points, frame.touch)
        others = (index.owner[chunk] != suspect) & ~dropped[index.owner[chunk]]
        if len(np.unique(point[others])) == len(points):
            dropped[suspect] = True
            twin = lines[np.bincount(index.owner[chunk[others]]).argmax()]
            place = midpoint(lines[suspect].points)
            result.warn("duplicate", "Counted a duplicate line once", place, [lines[suspect], twin])
    result.lines = [line for line, drop in zip(lines, dropped, strict=True) if not drop]


class _Ends:
    """End 2i is the start of line i, and end 2i + 1 its stop."""

    def __init__(self, result: Repaired, frame: Frame, snap: float) -> None:
        self._result, self._frame, self._snap = result, frame, snap
        self._points = [line.points.copy() for line in result.lines]
        self._at = np.array([points[[0, -1]] for points in self._points]).ravel()
        self._outward = unit(self._at - np.array([p[[1, -2]] for p in self._points]).ravel())
        corners = np.concatenate([points[1:-1] for points in self._points])
        turns = np.concatenate(
            [abs(np.angle(np.diff(p)[1:] / np.diff(p)[:-1])) for p in self._points]
        )
        self._slight_corners = corners[turns > _SLIGHT_CORNER]
        self._sharp_corners = corners[turns > _SHARP_CORNER]

    def mend(self) -> None:
        frame, at = self._frame, self._at
        leader = clusters(at, frame.same_point)
        meeting = np.bincount(leader)[leader]
        at[:] = _snapped(at[leader], self._slight_corners, frame.same_point)
        for end, point in enumerate(at):
            self._points[end >> 1][-(end & 1)] = point

        from_frame = shapely.distance(frame.polygon.exterior, as_points(at))
        unfinished = inside(frame.polygon, at) & (from_frame > frame.touch)
        loose = np.flatnonzero(unfinished & (meeting == 1))
        joints = np.concatenate([self._sharp_corners, at[meeting > 1]])
        groups: dict[int, list[int]] = {}
        for end, group in zip(loose.tolist(), clusters(at[loose], self._snap), strict=True):
            groups.setdefault(group, []).append(end)
        for ends in groups.values():
            if not self._are_one_gap(ends, from_frame):
                for end in [end for end in ends if from_frame[end] <= self._snap]:
                    self._join([end], nearest_on(frame.polygon.exterior, at[end]), "the frame")
                    ends.remove(end)
            if not ends:
                continue
            centre = at[ends].mean()
            # An odd number can only be completed by an odd joint, such as three of four arms.
            targets = at[(meeting % 2 == 1) & (meeting > 1)] if len(ends) % 2 else joints
            target = _snapped(np.array([centre]), targets, self._snap)[0]
            if (len(ends) % 2 == 0 or target != centre) and abs(
                at[ends] - target
            ).max() <= self._snap:
                self._join(ends, target, "another end")

        lines = zip(map(without_repeats, self._points), self._result.lines, strict=True)
        self._result.lines = [
            replace(line, points=points) for points, line in lines if len(points) > 1
        ]

    def _are_one_gap(self, ends: list[int], from_frame: Array) -> bool:
        """Whether two ends face each other, rather than both heading for the frame."""
        return (
            len(ends) == 2
            and dot(*self._outward[ends]) < -0.5
            and abs(np.diff(self._at[ends]))[0] < from_frame[ends].min()
        )

    def _join(self, ends: list[int], target: complex, goal: str) -> None:
        for end in ends:
            backwards = -1 if end & 1 else 1
            points = self._points[end >> 1][::backwards]
            total = length(points)
            if end ^ 1 in ends and total < 3 * self._snap:
                self._points[end >> 1] = np.array([target, target])
                continue
            # An end that has passed the target is cut back, so that no hook results.
            tip = as_lines([head(points, min(2 * self._snap, total / 2))])[0]
            passed = tip.project(as_points([target])[0])
            if passed > 0:
                cut = min(passed + tip.distance(as_points([target])[0]), total / 2)
                points = head(points[::-1], total - cut)[::-1]
            self._points[end >> 1] = np.append(target, points)[::backwards]
            self._result.bridges.append(np.array([self._at[end], target]))
        if abs(self._at[ends] - target).max() > self._frame.same_point:
            lines = [self._result.lines[end >> 1] for end in ends]
            self._result.warn("gap", f"Joined an end that just misses {goal}", target, lines)


def _snapped(points: Array, targets: Array, radius: float) -> Array:
    moved = points.copy()
    tree = shapely.STRtree(as_points(targets))
    point, target = tree.query_nearest(as_points(points), max_distance=radius, all_matches=False)
    moved[point] = targets[target]
    return moved
