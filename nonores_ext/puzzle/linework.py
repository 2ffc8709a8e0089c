"""The repaired lines of a puzzle, to be asked what is drawn at a place."""

from __future__ import annotations

from collections.abc import Sequence

from ..geometry.line_index import LineIndex
from ..geometry.shapes import Line
from .frame import Frame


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
        """How close to the line through this point counts as on it; less if it is straight."""
        is_curved = any(line.curved for line in self.near(point, 4 * self.frame.grid))
        return self.frame.touch / (1 if is_curved else 20)
