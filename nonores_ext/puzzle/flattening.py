"""From shapes to the lines that an arrangement is made of."""

from __future__ import annotations

from collections.abc import Sequence

from ..geometry.arrays import Beziers
from ..geometry.bezier import as_written, flatten_all
from ..geometry.shapes import Line, Pen, Shape


def flattened(shapes: Sequence[Shape], tolerance: float) -> list[Line]:
    return lines_of([(pieces, shape) for shape in shapes for pieces in shape.strokes], tolerance)


def lines_of(paths: list[tuple[Beziers, Shape]], tolerance: float) -> list[Line]:
    polylines = flatten_all([pieces for pieces, _ in paths], tolerance)
    return [
        Line(points, pieces, shape, len(points) > len(pieces) + 1)
        for points, (pieces, shape) in zip(polylines, paths, strict=True)
        if len(points) > 1
    ]


def drawn_line(
    name: str, pieces: Beziers, pen: Pen, is_added: bool, tolerance: float
) -> list[Line]:
    """A path of ours, as it will be read once it is written."""
    paths = (as_written(pieces),)
    return flattened([Shape(name, paths, paths, pen, added=is_added)], tolerance)
