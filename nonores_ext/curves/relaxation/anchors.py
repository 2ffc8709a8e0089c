"""Where each line was, how it bent, and how firmly it is held to both."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from nonores_core.darts import direction_of, is_backward, segment_of

from ...geometry.polyline import distances_along, dot, length, unit
from ...geometry.shapes import Array
from .mesh import Mesh
from .strands import Strands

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


@dataclass(frozen=True)
class Stiffness:
    """The stiffness with which the picture's outline, other lines and free ones are held in
    place, and the share of their old bends that lines other than the outline keep.
    `stiffness` is every line's resistance to being bent out of that shape."""

    outline: float = 1.0
    other: float = 0.01
    free: float = 0.0005
    bends: float = 1.0
    stiffness: float = 40.0


class Anchors:
    """All courses lie end to end in one table. A *berth* is a distance along that table."""

    def __init__(self, strands: Strands, outline: Array, holds: Stiffness) -> None:
        traits = [strands.sketch.styles[segment] for segment in strands.segment.tolist()]
        is_free = np.array([trait.is_added for trait in traits])
        is_outline = outline[strands.segment]
        self.stiffness: Array = np.where(
            is_outline, holds.outline, np.where(is_free, holds.free, holds.other)
        )
        self.stiffness[strands.on_frame] = 0
        self.rigidity: Array = holds.stiffness * (1 + is_free)
        self.bends: Array = np.where(is_outline, 1.0, holds.bends)
        self._starts, self._ways = np.zeros(len(traits)), np.ones(len(traits))
        self._bounds = np.zeros((2, len(traits)))
        tables, offset = [], 0.0
        for course in strands.courses:
            lines = [strands.line(dart) for dart in course.darts]
            darts, stops = np.array(course.darts), np.cumsum([0, *map(length, lines)])
            is_corner = strands.is_corner[strands.ends[segment_of(darts), is_backward(darts)]]
            table = _table(lines, stops[:-1][is_corner], course.closed)
            table[1] *= not is_free[segment_of(darts[0])]
            self._starts[segment_of(darts)] = (
                offset + _RUN_ON + np.where(is_backward(darts), stops[1:], stops[:-1])
            )
            self._ways[segment_of(darts)] = direction_of(darts)
            self._bounds[:, segment_of(darts)] = [[offset], [offset + _STEP * (table.shape[1] - 2)]]
            tables.append(table)
            offset += _STEP * table.shape[1]
        self._points, headings, firmness = np.concatenate(tables, axis=1)
        self._headings, self._firmness = headings.real, firmness.real
        self._tangents = unit(np.gradient(self._points))

    def berths(self, mesh: Mesh, along: Array) -> Array:
        """For places that lie this far along their strands as given."""
        return self._starts[mesh.strand] + self._ways[mesh.strand] * along

    def followed(self, mesh: Mesh, places: Array, berths: Array) -> Array:
        """The berths that now lie abreast of the places."""
        shift = dot(places - self._at(self._points, berths), self._at(self._tangents, berths))
        low, high = self._bounds[:, mesh.strand]
        return np.clip(berths + np.clip(0.7 * shift, -1, 1), low, high)

    def pull(self, mesh: Mesh, places: Array, berths: Array) -> tuple[Array, Array, Array]:
        """For each place: its old course's normal, its distance along that, and the stiffness."""
        normals = 1j * unit(self._at(self._tangents, berths))
        stiffness = self.stiffness[mesh.strand] * self._at(self._firmness, berths)
        return normals, dot(places - self._at(self._points, berths), normals), stiffness

    def turning(self, berths: Array, steps: Array) -> Array:
        """How much the old course turned from the berths to those plus `steps`."""
        return self._at(self._headings, berths + steps) - self._at(self._headings, berths)

    @staticmethod
    def _at(table: Array, berths: Array) -> Array:
        index = np.clip(berths / _STEP, 0, len(table) - 1.001)
        whole = index.astype(np.intp)
        return table[whole] + (index - whole) * (table[whole + 1] - table[whole])


def _table(lines: list[Array], corners: Array, closed: bool) -> Array:
    """Rows of points, of headings less the corners and hooks, and of firmness."""
    points = np.concatenate([lines[0], *(line[1:] for line in lines[1:])])
    along = distances_along(points)
    at = np.arange(-_RUN_ON, along[-1] + _RUN_ON, _STEP)
    samples = np.interp(at % along[-1] if closed else at, along, points)
    if not closed:
        inner = np.interp([1, along[-1] - 1], along, points)
        samples += np.minimum(at, 0) * unit(inner[0] - points[0])
        samples += np.maximum(at - along[-1], 0) * unit(points[-1] - inner[1])
    edges = np.diff(samples)
    bends = np.r_[0, np.angle(edges[1:] * edges[:-1].conj()), 0] / _STEP
    for corner in corners:
        offset = (
            (at - corner + along[-1] / 2) % along[-1] - along[-1] / 2 if closed else at - corner
        )
        bends[abs(offset) < 1.5 * _STEP] = 0
    kernel = np.exp(-0.5 * (np.arange(-3 * _BLUR, 3 * _BLUR + _STEP / 2, _STEP) / _BLUR) ** 2)
    blurred = np.convolve(bends, kernel / kernel.sum(), "same")
    tightest = max(_TIGHTEST, 8 / along[-1] * closed)
    # A line is not held where it is to be rounded off. A tight bend with no kink is meant.
    excess = np.convolve(np.maximum(abs(bends) - 2 * tightest, 0), kernel, "same") * _STEP
    firmness = 1 / (1 + (3 * excess) ** 2)
    kept = np.clip(blurred, -tightest * (1 + firmness), tightest * (1 + firmness))
    if not closed:
        kept *= np.clip(np.minimum(at, along[-1] - at) / _LANDING, 0, 1)
    return np.array([samples, np.cumsum(kept) * _STEP, firmness])
