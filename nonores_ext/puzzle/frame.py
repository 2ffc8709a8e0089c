"""The frame, and the tolerances that follow from its size."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from ..geometry.polyline import coordinates
from ..geometry.shapes import Line

FLATTENING = 2e-6
"""How far a flattened curve may stray, as a share of the drawing's size."""


@dataclass(frozen=True, eq=False)
class Frame:
    """`lines` are those that draw it; there are none if the page is the frame."""

    polygon: shapely.Polygon
    lines: tuple[Line, ...] = ()
    is_page: bool = False

    @cached_property
    def _sides(self) -> list[float]:
        centre = complex(coordinates(self.polygon).mean())
        near_origin = shapely.transform(self.polygon, lambda xy: xy - [centre.real, centre.imag])
        return sorted(
            abs(np.diff(coordinates(shapely.oriented_envelope(near_origin))[:3])).tolist()
        )

    @property
    def shorter_side(self) -> float:
        return self._sides[0]

    @property
    def size(self) -> float:
        return self._sides[1]

    @property
    def pen_width(self) -> float:
        return max((line.width for line in self.lines), default=0.0)

    @property
    def flattening(self) -> float:
        return FLATTENING * self.size

    @property
    def touch(self) -> float:
        """Lines closer than this cannot be told apart once both are flattened."""
        return 2.5 * self.flattening

    @property
    def same_point(self) -> float:
        """Ends this close are one point, saved with rounding."""
        return 10 * self.flattening

    @property
    def grid(self) -> float:
        """What noding rounds to: a power of two, so that the rounding is exact."""
        return float(2 ** np.floor(np.log2(self.size * 1e-8)))

    @cached_property
    def working(self) -> shapely.Polygon:
        """The frame, shrunk by a hair: every end that lies on the frame properly crosses this."""
        parts = shapely.get_parts(self.polygon.buffer(-2 * self.touch, join_style="mitre"))
        polygon = max(parts, key=lambda part: part.area, default=shapely.Polygon())
        shapely.prepare(polygon)
        return polygon
