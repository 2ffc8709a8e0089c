"""Where each line was, how it bent, and how firmly it is held to both."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from nonores_core.darts import direction_of, is_backward, segment_of

from ...geometry.arrays import Flags, Indices, Numbers, Points
from ...geometry.polyline import at_distance, dot, end_to_end, length, unit
from .mesh import Mesh
from .strands import Course, Strands

_STEP = 0.25
"""Between the samples of a line's old course, in percent."""


_BLUR = 1.5
"""Over what length a kink is spread, in percent."""


_TIGHTEST = 1 / 3.5
"""The curvature beyond which a bend is a hook, to be eased rather than kept."""


_LANDING = 6.0
"""Over what length before the frame a line gives up its bend, in percent."""


_RUN_ON = 15.0
"""How far a course is continued past its ends, in percent."""


_TIGHTEST_OF_A_RING = 8
"""Over its length: a small closed curve has to bend by 2 pi over that, and may by a little more."""

_KINK_SOFTENING = 3
"""A line is held half as firmly where it has a kink of 1 over this many radians to round off."""

_FOLLOWING = 0.7
"""The share of its lag that a station makes up in a round. All of it could overshoot in a bend."""

_MOST_FOLLOWING = 1.0
"""The farthest that a station moves in a round, in percent, so that it skips no bend."""

_GIVING_WAY = 0.7
"""The share of its stiffness that a strand keeps in a round in which it is in a face's way."""

_FREE_BENDING = 2
"""A free line resists bending this many times as much: nothing else keeps it smooth."""


@dataclass(frozen=True)
class Stiffness:
    """How firmly the picture's `outline`, `firm` lines, `free` ones and `other` ones are held in
    place. The last keep the share `bends` of their old bends. `bending` is every
    line's resistance to being bent out of that shape. The outline is held `reserve` times as
    firmly, except where it has had to give way."""

    outline: float = 1.0
    other: float = 0.01
    free: float = 0.0005
    bends: float = 1.0
    bending: float = 40.0
    firm: float = 1.0
    reserve: float = 1.0


class Anchors:
    """The old courses of all curves lie end to end in one table. A *station* is a distance along
    that table: each place of the mesh is anchored at the station abreast of it."""

    def __init__(self, strands: Strands, is_outline: Flags, stiffness: Stiffness) -> None:
        """`is_outline` is by segment."""
        styles = strands.sketch.styles
        is_free = np.array([style.is_free for style in styles])[strands.segment]
        is_firm = np.array([style.is_firm for style in styles])[strands.segment]
        is_outline = is_outline[strands.segment]
        self._least_stiffness = np.select(
            [strands.on_frame, is_outline, is_firm, is_free],
            [0, stiffness.outline, stiffness.firm, stiffness.free],
            stiffness.other,
        )
        self._stiffness = self._least_stiffness * np.where(is_outline, stiffness.reserve, 1)
        self.bending: Numbers = stiffness.bending * np.where(is_free, _FREE_BENDING, 1)
        self.bends: Numbers = np.select([is_free, is_outline | is_firm], [0, 1.0], stiffness.bends)
        self._starts, self._ways = np.zeros(len(is_free)), np.ones(len(is_free))
        self._bounds = np.zeros((2, len(is_free)))
        tables, offset = [], 0.0
        for course in strands.courses:
            tables.append(self._enter(strands, course, offset))
            offset += _STEP * tables[-1].shape[1]
        self._points, headings, firmness = np.concatenate(tables, axis=1)
        self._headings, self._firmness = headings.real, firmness.real
        self._tangents = unit(np.gradient(self._points))

    def give_way(self, strands: Indices) -> None:
        """Hold these strands less firmly, as far as they have a reserve."""
        loosened = _GIVING_WAY * self._stiffness[strands]
        self._stiffness[strands] = np.maximum(self._least_stiffness[strands], loosened)

    def stations(self, mesh: Mesh, along: Numbers) -> Numbers:
        """For places that lie this far along their strands as given."""
        return self._starts[mesh.strand] + self._ways[mesh.strand] * along

    def followed(self, mesh: Mesh, places: Points, stations: Numbers) -> Numbers:
        """The stations that now lie abreast of the places."""
        lag = dot(places - _at(self._points, stations), _at(self._tangents, stations))
        shift = np.clip(_FOLLOWING * lag, -_MOST_FOLLOWING, _MOST_FOLLOWING)
        low, high = self._bounds[:, mesh.strand]
        return np.clip(stations + shift, low, high)

    def pull(
        self, mesh: Mesh, places: Points, stations: Numbers
    ) -> tuple[Points, Numbers, Numbers]:
        """For each place: its old course's normal, its distance along that, and the stiffness."""
        normals = 1j * unit(_at(self._tangents, stations))
        stiffness = self._stiffness[mesh.strand] * _at(self._firmness, stations)
        return normals, dot(places - _at(self._points, stations), normals), stiffness

    def turning(self, stations: Numbers, steps: Numbers) -> Numbers:
        """How much the old course turned from the stations to those plus `steps`."""
        return _at(self._headings, stations + steps) - _at(self._headings, stations)

    def _enter(self, strands: Strands, course: Course, offset: float) -> Points:
        """Notes where the course's strands lie in the table, and returns its part of that."""
        lines = [strands.line(dart) for dart in course.darts]
        darts, stops = np.array(course.darts), np.cumsum([0, *map(length, lines)])
        own = segment_of(darts)
        is_corner = strands.is_corner[strands.ends[own, is_backward(darts)]]
        table = _table(end_to_end(lines), stops[:-1][is_corner], course.closed)
        self._starts[own] = offset + _RUN_ON + np.where(is_backward(darts), stops[1:], stops[:-1])
        self._ways[own] = direction_of(darts)
        self._bounds[:, own] = [[offset], [offset + _STEP * (table.shape[1] - 2)]]
        return table


def _at(table: Points | Numbers, stations: Numbers) -> Points | Numbers:
    index = np.clip(stations / _STEP, 0, len(table) - 1.001)
    whole = index.astype(np.intp)
    return table[whole] + (index - whole) * (table[whole + 1] - table[whole])


def _table(points: Points, corners: Numbers, closed: bool) -> Points:
    """Rows of points, of headings less the corners and hooks, and of firmness."""
    total = length(points)
    at = np.arange(-_RUN_ON, total + _RUN_ON, _STEP)
    samples = at_distance(points, at % total) if closed else _run_on(points, at)
    edges = np.diff(samples)
    bends = np.r_[0, np.angle(edges[1:] * edges[:-1].conj()), 0] / _STEP
    for corner in corners:
        apart = (at - corner + total / 2) % total - total / 2 if closed else at - corner
        bends[abs(apart) < 1.5 * _STEP] = 0
    tightest = max(_TIGHTEST, _TIGHTEST_OF_A_RING / total) if closed else _TIGHTEST
    kept, firmness = _eased(bends, tightest)
    if not closed:
        kept *= np.clip(np.minimum(at, total - at) / _LANDING, 0, 1)
    return np.array([samples, np.cumsum(kept) * _STEP, firmness])


def _run_on(points: Points, at: Numbers) -> Points:
    """The points at these distances along a line that goes straight on at both ends."""
    total = length(points)
    first, last = at_distance(points, np.array([1, total - 1]))
    before = np.minimum(at, 0) * unit(first - points[0])
    after = np.maximum(at - total, 0) * unit(points[-1] - last)
    return at_distance(points, at) + before + after


def _eased(bends: Numbers, tightest: float) -> tuple[Numbers, Numbers]:
    """The bends to keep, and the firmness. A line is not held where it is to be rounded off.
    A tight bend with no kink is meant, and keeps more."""
    kernel = np.exp(-0.5 * (np.arange(-3 * _BLUR, 3 * _BLUR + _STEP / 2, _STEP) / _BLUR) ** 2)
    blurred = np.convolve(bends, kernel / kernel.sum(), "same")
    kinks = np.convolve(np.maximum(abs(bends) - 2 * tightest, 0), kernel, "same") * _STEP
    firmness = 1 / (1 + (_KINK_SOFTENING * kinks) ** 2)
    most = tightest * (1 + firmness)
    return np.clip(blurred, -most, most), firmness
