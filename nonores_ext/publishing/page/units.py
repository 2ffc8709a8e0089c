"""A puzzle's geometry in the page's own units."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from nonores_core.darts import segment_of

from ...geometry.arrays import Geometries, Points
from ...geometry.polyline import as_lines, as_polylines, midpoint, simplified
from ...puzzle.plane import Plane
from ...svg.values import Box
from ..layout.labels import Slot

FRAME = 1000
"""The size of the frame in the page's units. Points are rounded to a tenth of one."""


_UNSEEN = 0.12
"""How far a simplified line may stray, in the page's units: about as far as rounding moves it."""

_FROM_THE_TOUCH = 14
"""How far a count may stand from its stretch of curve, in the page's units."""


@dataclass(frozen=True, eq=False)
class Units:
    """The conversion from a drawing's units to the page's.

    `origin` is the point of the drawing that becomes the page's (0, 0).
    """

    plane: Plane
    origin: complex

    @cached_property
    def scale(self) -> float:
        return FRAME / self.plane.frame.size

    def length(self, length: float) -> float:
        return round(length * self.scale, 1)

    def points(self, points: Points) -> list[list[float]]:
        placed = ((points - self.origin) * self.scale).round(1)
        return np.column_stack([placed.real, placed.imag]).tolist()

    def point(self, point: complex) -> tuple[float, float]:
        offset = point - self.origin
        return self.length(offset.real), self.length(offset.imag)

    def box(self, box: Box) -> list[float]:
        return [*self.point(complex(box.x, box.y)), self.length(box.width), self.length(box.height)]

    def path(self, polylines: Sequence[Points]) -> str:
        return "".join(map(self._in_steps, self._simplified(as_lines(polylines))))

    def outlines(self) -> list[str]:
        """Each face's path data."""
        return self._by_face(self._in_steps)

    def faces(self) -> list[str]:
        """The same in the longer spelling of release 0.2, from which it named saved progress."""
        return self._by_face(self._in_places)

    def counts(self, slot: Slot, faces: Sequence[int]) -> list[list[float]]:
        """Where each face's number goes: in its middle, or, if it counts twice, by each touch."""
        plane, spots = self.plane, self.plane.middles[list(faces)]
        darts = plane.map.curves[slot.curve].darts
        for place, dart in enumerate(darts[::-1] if slot.backwards else darts):
            if faces.count(faces[place]) > 1:
                touch = midpoint(plane.network.segments[segment_of(dart)])
                way = spots[place] - touch
                spots[place] = touch + way * min(1, _FROM_THE_TOUCH / self.scale / abs(way))
        return self.points(spots)

    def _by_face(self, spelt: Callable[[Points], str]) -> list[str]:
        rings, owners = shapely.get_rings(self.plane.polygons, return_index=True)
        paths = [""] * len(self.plane.polygons)
        polylines = self._simplified(as_lines(as_polylines(rings)))
        for face, points in zip(owners.tolist(), polylines, strict=True):
            paths[face] += spelt(points)
        return paths

    def _simplified(self, lines: Geometries) -> list[Points]:
        return as_polylines(simplified(lines, _UNSEEN / self.scale))

    def _in_places(self, points: Points) -> str:
        return "M" + _spelt(self.points(points)) + _closing(points)

    def _in_steps(self, points: Points) -> str:
        """All but the first point are steps, which take about half as many digits."""
        first, *steps = np.diff(self.points(points), axis=0, prepend=0).round(1).tolist()
        words = _spelt(steps).replace(",-", "-").replace(" -", "-")
        return f"M{_spelt([first])}l{words}{_closing(points)}"


def _spelt(pairs: list[list[float]]) -> str:
    return " ".join(f"{x:g},{y:g}" for x, y in pairs)


def _closing(points: Points) -> str:
    return "Z" if points[0] == points[-1] else ""
