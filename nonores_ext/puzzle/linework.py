"""The repaired lines of a puzzle, to be asked what is drawn at a place."""

from __future__ import annotations

from collections.abc import Sequence

from ..geometry.line_index import LineIndex
from ..geometry.shapes import Line
from .frame import Frame

_SHARPER = 20
"""What is left of the blur without flattening is the rounding of the numbers."""


class Linework:
    def __init__(self, lines: Sequence[Line], frame: Frame) -> None:
        self.lines, self.frame = lines, frame
        self._index = LineIndex([line.points for line in lines], frame.size)

    def near(self, point: complex, radius: float = 0.0) -> list[Line]:
        return [
            self.lines[i] for i in self._index.lines_near(point, radius or self.frame.same_point)
        ]

    def names_at(self, point: complex, radius: float = 0.0) -> list[str]:
        return [line.shape.name for line in self.near(point, radius)]

    def blur_of(self, point: complex) -> float:
        """How close to the line through this point counts as on it; less if it is straight.
        An added curve was drawn against the flattened lines, so it needs no allowance either."""
        near = self.near(point, 4 * self.frame.grid)
        if any(line.curved and not line.shape.added for line in near):
            return self.frame.touch
        return self.frame.touch / _SHARPER
