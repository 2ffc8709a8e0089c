"""A turn, a change of size and a shift, in one."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any

import shapely

from .polyline import xy
from .shapes import Line


@dataclass(frozen=True)
class Placement:
    """A map that takes a point z to z x `factor` + `shift`."""

    factor: complex = 1
    shift: complex = 0

    @property
    def scale(self) -> float:
        return abs(self.factor)

    @property
    def inverse(self) -> Placement:
        return Placement(1 / self.factor, -self.shift / self.factor)

    def then(self, other: Placement) -> Placement:
        return Placement(self.factor * other.factor, self.shift * other.factor + other.shift)

    def of(self, points: Any) -> Any:
        return points * self.factor + self.shift

    def of_region(self, region: Any) -> Any:
        return shapely.transform(region, lambda pairs: xy(self.of(pairs @ [1, 1j])))

    def of_line(self, line: Line) -> Line:
        return replace(line, points=self.of(line.points), pieces=self.of(line.pieces))
