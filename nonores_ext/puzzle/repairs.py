"""What a hand leaves undone: lines drawn twice, and ends that miss their mark."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np
import shapely

from nonores_core.darts import is_backward, segment_of

from ..geometry.arrays import Beziers, Points
from ..geometry.bezier import flatten, reverse, starting_at
from ..geometry.line_index import LineIndex
from ..geometry.polyline import as_lines, as_points, coordinates, extent, inside, length, midpoint
from ..geometry.shapes import Line
from ..reporting.problems import Problem, problem_at
from .frame import Frame
from .joining import Join, find_joins


@dataclass
class Repaired:
    """`as_read` has each line that counts, by the line as it was given. `bridges` are the
    pieces that were added; the user sees a gap there."""

    as_read: dict[Line, Line]
    warnings: list[Problem] = field(default_factory=list)
    bridges: list[Points] = field(default_factory=list)
    unseen: list[tuple[float, complex, Line]] = field(default_factory=list)
    """The misses that the ink hides, with their sizes. A drawing by hand has dozens."""

    @property
    def lines(self) -> list[Line]:
        return list(self.as_read.values())

    def warn(self, kind: str, what: str, at: complex, lines: Sequence[Line]) -> None:
        self.warnings.append(problem_at(kind, what, "", at, [line.shape.name for line in lines]))


def repair(lines: Sequence[Line], frame: Frame, snap: float) -> Repaired:
    sides = set(frame.lines)
    drawn = [line for line in lines if line not in sides and length(line.points) > frame.same_point]
    result = Repaired({line: line for line in drawn})
    _drop_outsiders(result, frame)
    if result.as_read:
        _drop_duplicates(result, frame, snap)
    if result.as_read:
        _join_ends(result, frame, max(snap, frame.same_point))
    if result.unseen:
        _, at, line = max(result.unseen, key=lambda miss: miss[0])
        what = (
            f"Joined ends that miss by less than the ink's width: {len(result.unseen)}, the worst"
        )
        result.warn("gap", what, at, [line])
    return result


def _drop_outsiders(result: Repaired, frame: Frame) -> None:
    lines = result.lines
    geometry = as_lines([line.points for line in lines])
    enters = shapely.intersects(frame.working, geometry)
    generous = frame.polygon.buffer(5 * frame.same_point)
    shapely.prepare(generous)
    for index in np.flatnonzero(~shapely.covers(generous, geometry)):
        line = lines[index]
        at = line.points[~inside(generous, line.points)]
        place = at[0] if len(at) else midpoint(line.points)
        beyond = float(shapely.distance(frame.polygon, as_points(at)).max(initial=0))
        if not enters[index]:
            result.warn("outside", "Left out a line outside the frame", place, [line])
        elif beyond <= (line.width + frame.pen_width) / 2:
            result.unseen.append((beyond, place, line))
        else:
            result.warn("overshoot", "Clipped a line that runs over the frame", place, [line])
    result.as_read = {line: line for line, keep in zip(lines, enters, strict=True) if keep}


def _drop_duplicates(result: Repaired, frame: Frame, snap: float) -> None:
    """A line that lies on others counts once. The edge of a fill from the paint bucket only
    roughly does, and may lie on the frame as well."""
    lines = result.lines
    index = LineIndex([*(line.points for line in lines), coordinates(frame.polygon)], frame.size)
    index.check_crossings()
    geometry = as_lines([line.points for line in lines])
    reach = np.array([_reach_of_twins(line, frame, snap) for line in lines])
    probes = shapely.line_interpolate_point(geometry[:, None], [0.23, 0.52, 0.81], normalized=True)
    probe, chunk = index.near(coordinates(probes), np.repeat(reach, 3))
    covered = np.unique(probe[index.owner[chunk] != probe // 3])
    suspects = np.flatnonzero(np.bincount(covered // 3, minlength=len(lines)) == 3)
    dropped = np.zeros(len(lines) + 1, bool)
    for suspect in sorted(
        suspects.tolist(), key=lambda i: (round(length(lines[i].points) / frame.size, 4), -i)
    ):
        line, is_fill = lines[suspect], reach[suspect] > frame.touch
        points = coordinates(shapely.segmentize(geometry[suspect], frame.size / 200))
        point, chunk = index.near(points, reach[suspect])
        owner = index.owner[chunk]
        others = (owner != suspect) & ~dropped[owner] & (is_fill | (owner < len(lines)))
        if len(np.unique(point[others])) < len(points):
            continue
        dropped[suspect] = True
        twins = lines[np.bincount(owner[others]).argmax() :][:1]
        if (
            twins
            and shapely.hausdorff_distance(geometry[suspect], as_lines([twins[0].points])[0])
            <= frame.same_point
        ):
            is_fill = False
        if is_fill:
            what = "Left out the stroke of a fill that runs along other lines"
            result.warn("outlined-fill", what, midpoint(line.points), [line])
        else:
            what = "Counted a duplicate line once"
            result.warn("duplicate", what, midpoint(line.points), [line, *twins])
    result.as_read = {line: line for line, drop in zip(lines, dropped, strict=False) if not drop}


def _reach_of_twins(line: Line, frame: Frame, snap: float) -> float:
    reach = max(snap, 1.5 * line.width)
    is_fill = line.shape.paint and line.points[0] == line.points[-1]
    return reach if is_fill and extent(line.points) > 4 * reach else frame.touch


def _join_ends(result: Repaired, frame: Frame, snap: float) -> None:
    lines = result.lines
    paths = [line.pieces for line in lines]
    joins = find_joins(lines, frame, snap)
    for join in joins:
        for end in join.ends:
            line, pieces = lines[segment_of(end)], paths[segment_of(end)]
            tip = complex(line.points[-(is_backward(end))])
            if tip == join.target or not len(pieces):
                continue
            ink = (line.width + (frame.pen_width if join.goal == "the frame" else line.width)) / 2
            # Within the ink the end's node is moved, which keeps the line smooth. A gap that
            # shows is bridged, which keeps the line where the designer sees it.
            moved = starting_at(
                reverse(pieces) if is_backward(end) else pieces,
                join.target,
                max(line.width, 2 * frame.same_point),
            )
            paths[segment_of(end)] = reverse(moved) if is_backward(end) else moved
            if join.goal and abs(tip - join.target) > frame.same_point:
                result.bridges.append(np.array([tip, join.target]))
                if abs(tip - join.target) <= ink:
                    result.unseen.append((abs(tip - join.target), join.target, line))
                else:
                    _warn_of_gap(result, join, line)
    result.as_read = {
        line: line if pieces is line.pieces else _redrawn(line, pieces, frame)
        for line, pieces in zip(lines, paths, strict=True)
        if len(pieces) and extent(pieces.ravel()) > frame.same_point
    }


def _warn_of_gap(result: Repaired, join: Join, line: Line) -> None:
    result.warn("gap", f"Joined an end that just misses {join.goal}", join.target, [line])


def _redrawn(line: Line, pieces: Beziers, frame: Frame) -> Line:
    points = flatten(pieces, frame.flattening)
    return replace(line, points=points, pieces=pieces, curved=len(points) > len(pieces) + 1)
