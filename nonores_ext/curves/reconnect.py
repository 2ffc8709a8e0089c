"""The strokes of a drawing with some crossings replaced by turns."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely

from ..geometry.arrays import Beziers
from ..geometry.bezier import end_direction, reverse, trim
from ..geometry.polyline import as_lines
from ..geometry.shapes import Shape
from ..puzzle.arrangement import Arrangement
from .turns import Spot, turn_piece


@dataclass(frozen=True, eq=False)
class Reconnection:
    """`strokes` take the place of the `replaced` shapes; each is one path."""

    replaced: tuple[Shape, ...]
    strokes: tuple[Shape, ...]


def reconnect(arrangement: Arrangement, spots: Sequence[Spot]) -> Reconnection | None:
    """None if the ends left by the cuts cannot be told apart, as where a gap was bridged."""
    frame = arrangement.frame
    turns = [turn for spot in spots for turn in spot.turns]
    arms = [arm for turn in turns for arm in turn.arms]
    tubes = shapely.buffer(
        as_lines(arms), 1.2 * frame.touch, cap_style="square", join_style="bevel"
    )
    removed = shapely.union_all(tubes)
    shapely.prepare(removed)
    replaced = tuple(
        dict.fromkeys(
            line.shape
            for line in arrangement.lines
            if removed.intersects(as_lines([arrangement.as_read.get(line, line).points])[0])
        )
    )
    paths = [
        (part, line.shape)
        for line in arrangement.lines
        if line.shape in replaced
        for part in trim(
            arrangement.as_read.get(line, line).pieces, removed, False, frame.flattening
        )
    ]

    def take(point: complex) -> tuple[Beziers, Shape] | None:
        """Remove the path that ends nearest the point, and return it running there."""
        distances = abs(np.array([pieces[[0, -1], [0, 3]] for pieces, _ in paths]).ravel() - point)
        if not paths or distances.min() > 10 * frame.same_point:
            return None
        index, is_stop = divmod(int(distances.argmin()), 2)
        pieces, shape = paths.pop(index)
        return pieces if is_stop else reverse(pieces), shape

    for turn in turns:
        if not (first := take(turn.arms[0][-1])):
            return None
        before, shape = first
        closes = abs(before[0, 0] - turn.arms[1][-1]) <= 10 * frame.same_point
        if not (second := (reverse(before), shape) if closes else take(turn.arms[1][-1])):
            return None
        after = second[0]
        bend = turn_piece(before[-1, 3], end_direction(before), after[-1, 3], end_direction(after))
        parts = [before, bend] if closes else [before, bend, reverse(after)]
        paths.append((np.concatenate(parts), shape))
    strokes = (
        replace(shape, subpaths=(pieces,), strokes=(pieces,), paint=None) for pieces, shape in paths
    )
    return Reconnection(replaced, tuple(strokes))
