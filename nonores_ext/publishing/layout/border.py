"""All that the clues' places depend on in a puzzle: its frame, and its curves' ends and beads."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from nonores_core import Clue
from nonores_core.darts import segment_of, twin

from ...geometry.arrays import Flags, Numbers, Points
from ...geometry.polyline import as_points, coordinates
from ...puzzle.frame import Frame
from ...puzzle.plane import Plane
from ...svg.values import Box
from .aids import Beads, bead_on_each_segment

_ROUNDINGS = 5
"""How far from the hull an end still lies on it, in multiples of the frame's `same_point`."""


@dataclass(frozen=True, eq=False)
class Border:
    """A puzzle's frame, and the ends of its open curves.

    `ends` has a row for each open curve: its start and its stop. `beads` has, for each open curve,
    one for each of its segments.
    """

    frame: Frame
    ends: Points
    beads: tuple[Beads, ...]

    @classmethod
    def of(cls, plane: Plane, clues: Sequence[Clue]) -> Border:
        curves = [plane.map.curves[clue.curve].darts for clue in clues[::2]]
        ends = [[plane.vertex(twin(darts[0])), plane.vertex(darts[-1])] for darts in curves]
        every = bead_on_each_segment(plane)
        segments = ([segment_of(dart) for dart in darts] for darts in curves)
        beads = tuple(Beads(every.centres[own], every.radii[own]) for own in segments)
        return cls(Frame(plane.frame.polygon), np.array(ends, complex).reshape(-1, 2), beads)

    def only(self, rows: Sequence[int]) -> Border:
        """The border with just these rows, in this order."""
        return replace(self, ends=self.ends[list(rows)], beads=tuple(self.beads[n] for n in rows))

    def turned(self, quarters: int) -> Border:
        """The border turned clockwise about the origin."""
        if not quarters:
            return self
        turn = 1j**quarters
        matrix = np.array([[turn.real, turn.imag], [-turn.imag, turn.real]])
        frame = Frame(shapely.transform(self.frame.polygon, lambda points: points @ matrix))
        beads = tuple(Beads(turn * each.centres, each.radii) for each in self.beads)
        return Border(frame, turn * self.ends, beads)

    @property
    def box(self) -> Box:
        return Box.round(coordinates(self.hull))

    @cached_property
    def hull(self) -> BaseGeometry:
        return self.frame.polygon.convex_hull

    @cached_property
    def depths(self) -> Numbers:
        """How deep in a dent of the frame each end lies."""
        depths = shapely.distance(self.hull.boundary, as_points(self.ends.ravel())).reshape(-1, 2)
        return np.where(depths > _ROUNDINGS * self.frame.same_point, depths, 0.0)

    def are_near(self, other: BaseGeometry | None, distance: float) -> Flags:
        """Whether each end lies within this distance of the other geometry."""
        return shapely.dwithin(other, as_points(self.ends.ravel()), distance).reshape(-1, 2)
