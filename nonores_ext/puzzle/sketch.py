"""The lines of a puzzle between reading and writing: polylines that can be cut, joined and added
to exactly, however thin the faces are."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..geometry.arrays import Points
from ..geometry.placement import Placement
from ..geometry.polyline import distances_along, is_closed, midpoint
from ..geometry.shapes import Pen
from .arrangement import Arrangement
from .frame import Frame
from .linework import Linework
from .noding import Network
from .plane import Plane

_CORNER = np.radians(35)
"""The turn at one node above which it is a corner that the designer meant, and no rough bend."""

_CUSP = np.radians(150)
"""The turn from which the line doubles back. That is a slip, and is not kept as a corner."""

_CORNER_ARM = 0.015
"""As a share of the frame: a corner's arms are at least this long. Shorter ones are slips."""


@dataclass(frozen=True)
class SegmentStyle:
    """A segment that `is_added` is ours. One that `is_free` has no shape worth keeping, and one
    that `is_firm` keeps its shape as the picture's outline does."""

    pen: Pen
    is_added: bool = False
    is_free: bool = False
    is_firm: bool = False


@dataclass(frozen=True, eq=False)
class Sketch(Plane):
    """`styles` is by segment. `corners` are the points at which a curve is not to be smooth."""

    styles: Sequence[SegmentStyle]
    corners: frozenset[complex] = frozenset()

    @classmethod
    def of(cls, arrangement: Arrangement) -> Sketch:
        return cls.traced(arrangement, arrangement.linework, arrangement.pen)

    @classmethod
    def traced(cls, plane: Plane, linework: Linework, usual: Pen) -> Sketch:
        """With the pens and the corners of the lines that the plane was made of."""
        pens = {line.shape.pen for line in linework.lines}

        def pen_of(points: Points) -> Pen:
            near = linework.near(midpoint(points)) if len(pens) > 1 else ()
            return next((line.shape.pen for line in near if line.shape.pen), usual)

        segments = plane.network.segments
        styles = [SegmentStyle(pen_of(points)) for points in segments]
        arm = _CORNER_ARM * plane.frame.shorter_side
        corners = frozenset(
            corner
            for segment in np.flatnonzero(~plane.on_frame).tolist()
            for corner in _corners(segments[segment], arm)
        )
        return cls(plane.frame, plane.map, plane.network, styles, corners)

    def placed(self, placement: Placement, frame: Frame) -> Sketch:
        """Moved into another frame of the same shape."""
        network = Network(list(map(placement.of, self.network.segments)), self.network.rings)
        corners = placement.of(np.array(list(self.corners), complex))
        return Sketch(frame, self.map, network, self.styles, frozenset(corners.tolist()))

    @property
    def pen(self) -> Pen:
        """The pen that draws most of the segments."""
        return Counter(style.pen for style in self.styles).most_common(1)[0][0]


def _corners(points: Points, arm: float) -> list[complex]:
    along = distances_along(points)
    edges = np.diff(points)
    turns = abs(np.angle(edges * np.roll(edges, 1).conj()))
    found: list[complex] = []
    for index in np.flatnonzero((turns > _CORNER) & (turns < _CUSP)).tolist():
        ends = along[index] + np.array([-arm, arm])
        if not is_closed(points) and (ends[0] < 0 or ends[1] > along[-1]):
            continue
        before, after = np.interp(ends % along[-1], along, points) - points[index]
        is_apart = all(abs(points[index] - other) > arm for other in found)
        if is_apart and abs(np.angle(-after * np.conj(before))) > _CORNER:
            found.append(complex(points[index]))
    return found
