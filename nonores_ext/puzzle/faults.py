"""Places where lines do not form an arrangement of crossing curves."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import chain, combinations, islice, product

import numpy as np
import shapely

from nonores_core.darts import twin

from ..geometry.arrays import Points
from ..geometry.line_index import LineIndex
from ..geometry.polyline import (
    as_lines,
    as_points,
    at_distance,
    coordinates,
    length,
    midpoint,
    nearest_on,
)
from ..options import MOST_SNAP, option_name, option_set_to
from ..reporting.problems import Problem, problem_at
from .linework import Linework
from .noding import Network

_MOST_PROBLEMS = 200
_STRAIGHT = np.radians(10)
_SHORTEST_STRETCH = 0.015
"""As a share of the frame. Curves that merely touch stay together for less than this."""

_MESSAGES = {
    "loose-end": (
        "A curve ends in the open",
        "Extend it to the frame or to another end.",
    ),
    "t-junction": (
        "A curve ends on another curve",
        "Carry it on across that curve to the frame, or remove it.",
    ),
    "shared-stretch": (
        "Two lines run along each other",
        "Move them apart, so that they cross at a point or not at all.",
    ),
    "touch": (
        "Two lines touch without crossing",
        "Move them apart, or let them cross clearly.",
    ),
}


def find_faults(
    linework: Linework, network: Network, cut_off: list[Points], curves: list[Points], snap: float
) -> list[Problem]:
    """`curves` are the network's segments joined up, the frame among them."""
    return _Inspector(linework, snap).faults(network, cut_off, curves)


class _Inspector:
    def __init__(self, linework: Linework, snap: float) -> None:
        self._linework, self._frame, self._snap = linework, linework.frame, snap
        self._stretches: list[shapely.Geometry] = []

    def faults(
        self, network: Network, cut_off: list[Points], curves: list[Points]
    ) -> list[Problem]:
        spots = chain(
            self._at_vertices(network),
            self._slivers(network),
            self._near_misses(curves, np.array(list(network.frame_vertices))),
        )
        found = list(self._on_frame(network, cut_off))
        touches: list[complex] = []
        for kind, at in islice(spots, 5 * _MOST_PROBLEMS):
            names = self._linework.names_at(at)
            if (
                self._stretches
                and shapely.dwithin(self._stretches, as_points([at]), self._frame.size / 200).any()
            ):
                continue
            if kind != "loose-end" and (stretch := self._stretch(at)):
                found.append(stretch)
            elif kind == "loose-end" and len(near := self._linework.names_at(at, self._snap)) > 1:
                found.append(_problem("t-junction", at, names + near, self._gap(at, network)))
            elif kind != "touch" or all(
                abs(at - other) > self._frame.size / 100 for other in touches
            ):
                if kind == "touch":
                    touches.append(at)
                found.append(
                    _problem(
                        kind, at, names, (self._gap(at, network) if kind == "loose-end" else "")
                    )
                )
        return found[:_MOST_PROBLEMS]

    def _gap(self, at: complex, network: Network) -> str:
        """How far a loose end is from where it could be joined, and what would join it."""
        frame = self._frame
        goals = [(abs(nearest_on(frame.polygon.exterior, at) - at), "the frame")]
        goals += [
            (abs(vertex - at), "another end")
            for vertex, darts in network.leaving.items()
            if len(darts) % 2
            and vertex not in network.frame_vertices
            and abs(vertex - at) > self._snap
        ]
        gap, goal = min(goals)
        percent = 100 * gap / frame.shorter_side
        step = 10 ** (np.floor(np.log10(max(percent, 1e-9))) - 1)
        snap = (np.floor(percent / step + 1e-6) + 1) * step
        text = f" The gap to {goal} is {gap:.3g} ({percent:.2g}% of the frame)"
        if snap > MOST_SNAP:
            return f"{text}, more than {option_name('snap')} can close."
        return f"{text}; {option_set_to('snap', float(snap))} would close it."

    def _at_vertices(self, network: Network) -> Iterator[tuple[str, complex]]:
        for vertex, darts in network.leaving.items():
            if vertex in network.frame_vertices:
                continue
            if len(darts) % 2:
                yield "loose-end" if len(darts) == 1 else "t-junction", vertex
            elif len(darts) > 2 and self._is_touch(network, darts):
                yield "touch", vertex

    def _is_touch(self, network: Network, darts: list[int]) -> bool:
        """A line runs straight through with all other arms on one side of it.

        Corners that meet tip to tip are a crossing, because the eye goes straight on there.
        """
        headings = network.headings[darts].tolist()
        half = len(darts) // 2

        def bend(apart: int) -> list[float]:
            return [
                abs((h - headings[i - apart]) % (2 * np.pi) - np.pi) for i, h in enumerate(headings)
            ]

        beside = min(bend(1))
        if beside > _STRAIGHT or beside > 1.5 * max(bend(half)) + 1e-6:
            return False
        arms = []
        for points in map(network.points, darts):
            probe = at_distance(points, min(length(points) / 2, self._frame.size / 200))
            arms.append(set(self._linework.near(probe, self._frame.touch / 4)))
        return not any(arms[i] & arms[i + half] for i in range(half))

    def _slivers(self, network: Network) -> Iterator[tuple[str, complex]]:
        for ring in network.slivers(self._linework):
            darts = network.rings[ring]
            is_lens = len(darts) <= 2 and twin(darts[0]) not in darts
            if is_lens and network.points(darts[0])[0] not in network.frame_vertices:
                yield "touch", midpoint(network.points(darts[0]))

    def _near_misses(self, curves: list[Points], ends: Points) -> Iterator[tuple[str, complex]]:
        """Where curves come too close to tell, other than on their way into a crossing."""
        index = LineIndex(curves, self._frame.size)
        one, other = index.close_pairs(self._frame.touch)
        apart = ~shapely.intersects(index.chunks[one], index.chunks[other])
        pairs = list(zip(one.tolist(), other.tolist(), strict=True))
        suspects = {pair for pair, is_apart in zip(pairs, apart, strict=True) if is_apart}
        meeting = set(pairs) - suspects
        while suspects:
            run, innocent = [min(suspects)], False
            suspects.remove(run[0])
            for a, b in run:
                for pair in product((a - 1, a, a + 1), (b - 1, b, b + 1)):
                    innocent |= pair in meeting or (
                        pair[1] - pair[0] < 2 and index.owner[a] == index.owner[b]
                    )
                    if pair in suspects:
                        suspects.remove(pair)
                        run.append(pair)
            if not innocent:
                gaps = coordinates(shapely.shortest_line(*index.chunks[np.array(run).T])).reshape(
                    -1, 2
                )
                here, there = gaps[abs(np.diff(gaps)).argmin()]
                # Two curves may well end at one point of the frame.
                are_ends = abs(ends - here).min() <= 2 * self._frame.same_point
                if not are_ends and abs(here - there) <= max(
                    map(self._linework.blur_of, (here, there))
                ):
                    yield "touch", here

    def _on_frame(self, network: Network, cut_off: list[Points]) -> Iterator[Problem]:
        """Lines that come to the frame and go back in without ever crossing it."""
        frame = self._frame
        for points in cut_off:
            if points[0] == points[-1] or not network.frame_vertices >= set(
                points[[0, -1]].tolist()
            ):
                continue
            if shapely.distance(frame.polygon, as_points(points)).max() > frame.touch:
                continue
            at, span = midpoint(points), length(points)
            ends_here = sum(
                abs(line.points[[0, -1]] - at).min() <= span
                for line in self._linework.near(at, span)
            )
            if ends_here < 2 or span > 10 * frame.same_point:
                kind = "shared-stretch" if span > _SHORTEST_STRETCH * frame.size else "touch"
                yield _problem(kind, at, [*self._linework.names_at(at), "<the frame>"])

    def _stretch(self, at: complex) -> Problem | None:
        frame = self._frame
        for one, other in combinations(self._linework.near(at)[:4], 2):
            first, second = as_lines([one.points, other.points])
            together = shapely.line_merge(first.intersection(second.buffer(frame.touch)))
            for part in shapely.get_parts(together):
                is_here = part.distance(as_points([at])[0]) <= frame.same_point
                straight = not (one.curved or other.curved) and part.length > 50 * frame.same_point
                if is_here and (straight or part.length > _SHORTEST_STRETCH * frame.size):
                    self._stretches.append(part)
                    middle = nearest_on(first, midpoint(coordinates(part)))
                    return _problem("shared-stretch", middle, [one.shape.name, other.shape.name])
        return None


def _problem(kind: str, at: complex, names: list[str], more: str = "") -> Problem:
    what, mend = _MESSAGES[kind]
    return problem_at(kind, what, mend + more, at, names)
