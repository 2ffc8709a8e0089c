"""Where loose ends were meant to be. What the ink shows as one crossing is one crossing."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
import shapely

from nonores_core.darts import in_direction_of, segment_of

from ..geometry.bezier import headings
from ..geometry.polyline import as_points, at_distance, clusters, dot, inside, nearest_on
from ..geometry.shapes import Line
from .frame import Frame

_KINK = np.radians(3)
"""Saving and optimising bend a smooth node by less."""

_CORNER = np.radians(30)
"""Polylines that stand for smooth curves bend by less at a node."""


@dataclass(frozen=True)
class Join:
    """An end is named by the dart that leaves it along its line. `goal` names the target."""

    ends: tuple[int, ...]
    target: complex
    goal: str


@dataclass(eq=False)
class _Spot:
    """A place where ends lie on each other, a node of a line, or both. `arms` are the directions
    in which lines leave it, and `ink` is half the width of its widest pen. `behind` says how
    far along its line a node is from each end."""

    at: complex
    ends: list[int] = field(default_factory=list)
    arms: list[complex] = field(default_factory=list)
    ink: float = 0.0
    behind: dict[int, float] = field(default_factory=dict)

    @property
    def is_fixed(self) -> bool:
        return len(self.arms) > len(self.ends)

    @property
    def bend(self) -> float:
        return _bend(*self.arms) if len(self.arms) == 2 else np.pi

    @property
    def is_loose(self) -> bool:
        """Ends that are a smooth joint or a whole crossing have arrived."""
        count = len(self.ends)
        return not self.is_fixed and (count % 2 == 1 or (count == 2 and self.bend > _KINK))


def find_joins(lines: Sequence[Line], frame: Frame, snap: float) -> list[Join]:
    """Only ends are ever moved, by at most `snap` or the pens' half widths: real faces can be
    far smaller. They go to a corner or node if they can, else to each other or to the frame."""
    return _Joiner(lines, frame, snap).joins()


class _Joiner:
    def __init__(self, lines: Sequence[Line], frame: Frame, snap: float) -> None:
        self._lines, self._frame, self._snap = lines, frame, snap
        self._spots = _spots(lines, frame.same_point, max(snap, *(line.width for line in lines)))
        self._targets = {spot: (spot.at, "") for spot in self._spots if spot.ends}
        at = np.array([spot.at for spot in self._targets])
        depth = shapely.distance(frame.polygon.exterior, as_points(at))
        depth = np.where(inside(frame.polygon, at), depth, -depth)
        self._depth = dict(zip(self._targets, depth.tolist(), strict=True))

    def joins(self) -> list[Join]:
        loose = [s for s in self._targets if s.is_loose and self._depth[s] > self._frame.touch]
        loose = self._to_nodes(loose)
        for group in self._groups(loose):
            self._to_each_other_or_the_frame(group)
        self._share_ends_on_the_frame()
        return [Join(tuple(spot.ends), *target) for spot, target in self._targets.items()]

    def _reach(self, one: _Spot, other: _Spot) -> float:
        return max(self._snap, one.ink + other.ink)

    def _to_nodes(self, loose: list[_Spot]) -> list[_Spot]:
        """Corners first. Returns the spots that are still loose."""
        tree = shapely.STRtree(as_points([spot.at for spot in self._spots]))
        widest = max(self._snap, 2 * max(spot.ink for spot in self._spots))
        free = set(loose)
        for least_bend in (_CORNER, _KINK, -1.0):
            wishes: dict[_Spot, list[_Spot]] = {}
            for spot in filter(free.__contains__, loose):
                near = (
                    self._spots[i] for i in tree.query(as_points([spot.at])[0], "dwithin", widest)
                )
                nodes = [n for n in near if n.bend > least_bend and self._may_join(spot, n, free)]
                if nodes:
                    wishes.setdefault(min(nodes, key=lambda n: abs(n.at - spot.at)), []).append(
                        spot
                    )
            for node, spots in wishes.items():
                if self._is_whole(node, spots):
                    free.difference_update(spots)
                    node.arms += [arm for spot in spots for arm in spot.arms]
                    self._targets |= dict.fromkeys(spots, (node.at, "a corner or node"))
        return [spot for spot in loose if spot in free]

    def _may_join(self, spot: _Spot, node: _Spot, free: set[_Spot]) -> bool:
        gap = abs(node.at - spot.at)
        is_settled = node not in free and self._targets.get(node, (node.at,))[0] == node.at
        is_inland = self._depth.get(node, np.inf) > self._frame.touch
        # The next node of its own line lies behind an end.
        is_own = any(node.behind.get(end, np.inf) <= 3 * gap for end in spot.ends)
        return is_settled and is_inland and not is_own and gap <= self._reach(spot, node)

    def _is_whole(self, node: _Spot, spots: list[_Spot]) -> bool:
        """Whether the ends make a crossing of the node. A line that only passes a smooth node,
        with white between them, is left to pass."""
        arms = [arm for spot in spots for arm in spot.arms]
        if (len(arms) + len(node.arms)) % 2:
            return False
        if node.bend > _CORNER or len(arms) != 2:
            return True
        # Lines that set out along the node's own show their side a little farther on.
        reach = 4 * self._reach(spots[0], node)
        lines = (
            in_direction_of(e, self._lines[segment_of(e)].points) for s in spots for e in s.ends
        )
        first, second = (_side(node.arms, at_distance(line, reach) - node.at) for line in lines)
        in_the_ink = all(abs(spot.at - node.at) <= spot.ink + node.ink for spot in spots)
        if first != second:
            return len(spots) > 1 or node.bend > _KINK
        return in_the_ink and _bend(*arms) > _KINK

    def _groups(self, loose: list[_Spot]) -> list[list[_Spot]]:
        reach = max([self._snap, *(2 * spot.ink for spot in loose)])
        groups: dict[int, list[_Spot]] = {}
        for spot, leader in zip(
            loose, clusters(np.array([s.at for s in loose], complex), reach), strict=True
        ):
            groups.setdefault(leader, []).append(spot)
        return list(groups.values())

    def _to_each_other_or_the_frame(self, spots: list[_Spot]) -> None:
        if not self._are_one_gap(spots):
            for spot in [spot for spot in spots if self._reaches_frame(spot)]:
                self._targets[spot] = nearest_on(self._frame.polygon.exterior, spot.at), "the frame"
                spots.remove(spot)
        if len(spots) > 1 and sum(len(spot.ends) for spot in spots) % 2 == 0:
            # Ends that lie on each other were put there with care.
            most = [s.at for s in spots if len(s.ends) == max(len(s.ends) for s in spots)]
            centre = sum(most) / len(most)
            if all(abs(s.at - centre) <= max(self._reach(s, o) for o in spots) for s in spots):
                self._targets |= dict.fromkeys(spots, (centre, "another end"))

    def _reaches_frame(self, spot: _Spot) -> bool:
        ink = spot.ink + self._frame.pen_width / 2
        return self._depth[spot] <= (ink if len(spot.ends) == 2 else max(self._snap, ink))

    def _are_one_gap(self, spots: list[_Spot]) -> bool:
        """Whether two ends face each other, rather than both heading for the frame."""
        return (
            [len(spot.ends) for spot in spots] == [1, 1]
            and dot(spots[0].arms[0], spots[1].arms[0]) < -0.5
            and abs(spots[0].at - spots[1].at) < min(map(self._depth.__getitem__, spots))
        )

    def _share_ends_on_the_frame(self) -> None:
        """Lines that were aimed at one point of the frame may cross just before it."""
        frame = self._frame
        near = [
            spot
            for spot in self._targets
            if len(spot.ends) == 1 and abs(self._depth[spot]) <= spot.ink + frame.pen_width / 2
        ]
        for spots in self._groups(near):
            is_exact = all(abs(self._depth[spot]) <= frame.same_point for spot in spots)
            if (
                len(spots) == 2
                and not is_exact
                and abs(spots[0].at - spots[1].at) <= spots[0].ink + spots[1].ink
            ):
                centre = nearest_on(frame.polygon.exterior, (spots[0].at + spots[1].at) / 2)
                self._targets |= dict.fromkeys(spots, (centre, "the frame"))


def _spots(lines: Sequence[Line], same_point: float, reach: float) -> list[_Spot]:
    """Those of all ends, and of the nodes within reach of one."""
    pieces = np.concatenate([line.pieces for line in lines])
    counts = np.array([len(line.pieces) for line in lines])
    lasts = np.cumsum(counts) - 1
    firsts = lasts - counts + 1
    onwards, backwards = headings(pieces), headings(pieces[:, ::-1])
    ink = np.repeat([line.width / 2 for line in lines], counts)
    tips = np.column_stack([pieces[firsts, 0], pieces[lasts, 3]]).ravel()
    tip_arms = np.column_stack([onwards[firsts], backwards[lasts]]).ravel()

    owner = np.repeat(np.arange(len(lines)), counts)
    along = np.append(0, np.cumsum(abs(np.diff(pieces)).sum(axis=1)))
    from_start, from_stop = along[:-1] - along[firsts[owner]], along[lasts[owner] + 1] - along[:-1]
    # A node in the dot that the pen makes at an end is part of that end, as after a double click.
    inner = np.flatnonzero(np.minimum(from_start, from_stop) > np.maximum(2 * ink, same_point))
    near = shapely.STRtree(as_points(tips)).query(as_points(pieces[inner, 0]), "dwithin", reach)[0]
    inner = inner[np.unique(near)]
    points = np.append(pieces[inner, 0], tips)
    spots: dict[int, _Spot] = {}
    for index, leader in enumerate(clusters(points, same_point).tolist()):
        end = index - len(inner)
        spot = spots.setdefault(leader, _Spot(complex(points[leader])))
        piece = inner[index] if end < 0 else firsts[segment_of(end)]
        spot.ink = max(spot.ink, float(ink[piece]))
        if end < 0:
            spot.arms += [onwards[piece], backwards[piece - 1]]
            spot.behind |= {
                2 * owner[piece]: from_start[piece],
                2 * owner[piece] + 1: from_stop[piece],
            }
        else:
            spot.arms.append(tip_arms[end])
            spot.ends.append(end)
    return list(spots.values())


def _bend(one: complex, other: complex) -> float:
    return float(abs(np.angle(-one * np.conj(other))))


def _side(arms: Sequence[complex], arm: complex) -> bool:
    """Of the line that the first two arms make."""
    turns = np.angle(np.array([arm, arms[1]]) * np.conj(arms[0])) % (2 * np.pi)
    return bool(turns[0] < turns[1])
