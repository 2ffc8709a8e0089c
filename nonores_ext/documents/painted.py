"""The puzzle that a drawing's fills make of its faces."""

from __future__ import annotations

from dataclasses import dataclass

from ..options import Options
from ..puzzle.arrangement import Arrangement
from ..puzzle.paint import PaintedPicture, filled_faces, read_picture
from ..puzzle.puzzle import Puzzle
from ..svg.reading.reader import Drawing


@dataclass(frozen=True, eq=False)
class Painted:
    """`partly` are the faces that the paint covers in part."""

    puzzle: Puzzle
    picture: PaintedPicture
    partly: list[int]


def read_paint(drawing: Drawing, arrangement: Arrangement, options: Options) -> Painted:
    picture = read_picture(drawing.shapes, arrangement, options.picture, drawing.paper)
    filled, partly = filled_faces(picture, arrangement, arrangement.pen.width)
    return Painted(Puzzle.of(arrangement, filled), picture, partly)
