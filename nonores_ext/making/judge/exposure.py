"""How far the outline differs from the other lines of a blank puzzle.

Take the chance that a sign tells a piece of outline from a piece of another line, for bending more
or less, for crowded cells, and for running level or upright. Exposure is the largest, from 0.5
to 1. It is reported, but nothing is chosen by it: it does not foretell what a viewer recognises.
"""

from __future__ import annotations

import numpy as np
import shapely

from ...geometry.arrays import Numbers
from ...geometry.polyline import coordinates
from ...puzzle.puzzle import Puzzle

_SQUARE = np.radians(5)  # within this of level or upright, a line looks so


def exposure(puzzle: Puzzle) -> float:
    sketch = puzzle.plane
    inland = np.flatnonzero(~sketch.on_frame)
    is_outline = puzzle.is_outline[inland]
    if is_outline.all() or not is_outline.any():
        return 0.5
    lines = sketch.segment_lines[inland]
    lengths = shapely.length(lines)
    start, middle, stop = (
        coordinates(shapely.line_interpolate_point(lines[:, None], [0, 0.5, 1], normalized=True))
        .reshape(-1, 3)
        .T
    )
    bend = 2 * abs(np.angle((stop - middle) * (middle - start).conj())) / lengths
    crowding = -np.log(sketch.face_measures[1][sketch.sides[inland]].sum(axis=1))
    is_square = abs(np.angle((stop - start) ** 4)) < 4 * _SQUARE
    weights = lengths * is_outline, lengths * ~is_outline
    bends_more, is_crowded, is_level = (
        _telling(sign, *weights) for sign in (bend, crowding, is_square)
    )
    return max(bends_more, 1 - bends_more, is_crowded, is_level)


def _telling(sign: Numbers, outline: Numbers, other: Numbers) -> float:
    """The area under the ROC curve, with pieces weighed by their lengths."""
    rank = np.unique(sign, return_inverse=True)[1]
    outline, other = np.bincount(rank, outline), np.bincount(rank, other)
    return float(outline @ (np.cumsum(other) - other / 2) / outline.sum() / other.sum())
