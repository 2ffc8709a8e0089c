"""Know the beads on a puzzle's curves by their looks, since an export to PDF drops every mark."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import shapely

from ..geometry.polyline import as_points
from ..geometry.shapes import Shape
from ..puzzle.arrangement import Arrangement
from ..svg.values import Box

_LARGEST = 0.006
"""The most that a bead's radius may be, as a share of the frame, unless the pen is wider."""

_OFF_CENTRE = 0.2
"""How far a bead's centre may lie from its curve, and its rim from a circle, in radii."""


def without_beads(shapes: Sequence[Shape], arrangement: Arrangement) -> list[Shape]:
    return [shape for shape in shapes if not _is_beads(shape, arrangement)]


def _is_beads(shape: Shape, arrangement: Arrangement) -> bool:
    """Whether the shape is a fill of nothing but small discs, each centred on a curve."""
    if shape.pen or not shape.paint:
        return False
    largest, discs = max(_LARGEST * arrangement.frame.size, arrangement.pen.width), []
    # An export may add a subpath that is only a point.
    for pieces in (path for path in shape.subpaths if (path != path[0, 0]).any()):
        centre = Box.round(pieces).centre
        radii = abs(np.append(pieces[:, 0], pieces @ [1, 3, 3, 1] / 8) - centre)
        if radii.max() > largest or np.ptp(radii) > _OFF_CENTRE * radii.max():
            return False
        discs.append((centre, radii.max()))
    if not discs:
        return False
    centres, sizes = np.array(discs).T
    lines = shapely.STRtree(arrangement.segment_lines[~arrangement.on_frame])
    on_curves = lines.query(as_points(centres), "dwithin", _OFF_CENTRE * sizes.real)[0]
    return len(set(on_curves.tolist())) == len(discs)
