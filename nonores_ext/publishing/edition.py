"""A puzzle as it is handed to a solver, in a book or on the page to play."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import shapely

from ..geometry.bezier import straight, trim
from ..geometry.polyline import as_lines, coordinates, simplified
from ..geometry.regions import polygons_of
from ..geometry.shapes import Array
from ..puzzle.arrangement import Arrangement
from ..puzzle.puzzle import Puzzle
from .clue_layout import Layout

_UNSEEN = 1e-4
"""As a share of the frame, what a polyline may stray without showing at any printed size."""


@dataclass(frozen=True, eq=False)
class Edition:
    """`title` names the picture, so it is shown only with the answer."""

    puzzle: Puzzle
    layout: Layout
    title: str = ""
    difficulty: str | None = None

    @property
    def arrangement(self) -> Arrangement:
        return self.puzzle.arrangement

    @cached_property
    def curves(self) -> list[Array]:
        """The lines as they were read, as Béziers, up to the frame."""
        frame = self.arrangement.frame
        within = frame.polygon.buffer(frame.same_point, join_style="mitre")
        lines = self.arrangement.linework.lines
        is_inside = shapely.covers(within, as_lines([line.points for line in lines]))
        return [
            part
            for line, inside in zip(lines, is_inside, strict=True)
            for part in (
                [line.pieces] if inside else trim(line.pieces, within, True, frame.flattening)
            )
        ]

    @cached_property
    def frame(self) -> Array:
        return self.outlines(self.arrangement.frame.polygon)[0]

    @cached_property
    def picture(self) -> list[Array]:
        return self.outlines(
            shapely.coverage_union_all(self.arrangement.polygons[self.puzzle.filled])
        )

    def outlines(self, region: shapely.Geometry) -> list[Array]:
        """Closed paths that give the region by the even-odd rule."""
        rings = shapely.get_rings(polygons_of(shapely.make_valid(region)))
        rough = simplified(rings, _UNSEEN * self.arrangement.frame.size)
        return [straight(coordinates(ring)) for ring in rough]
