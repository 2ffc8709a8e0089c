"""The answer that a traced outline would give, without the work of making its puzzle."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import shapely

from ..geometry.polyline import as_lines
from .outline.outlining import Traced
from .values.framing import Ground
from .values.picture import Picture

_GRID = 0.01
"""In hundredths of the frame. Ends that are nearer than this meet."""


@dataclass(frozen=True, eq=False)
class Preview:
    """About the `answer` that a puzzle of so many `cells` would have, in the source's units."""

    cells: int
    answer: Picture


def outlined_picture(traced: Traced, ground: Ground, palette: tuple[str, ...]) -> Picture:
    """Each area that the lines enclose has the colour that most of it has in the picture."""
    lines = as_lines([*traced.lines, *(line.points for line in ground.lines)])
    network = shapely.union_all([*lines, ground.frame.polygon.exterior], grid_size=_GRID)
    areas: list[list[shapely.Polygon]] = [[] for _ in range(1 + max(1, len(palette)))]
    for area in shapely.get_parts(shapely.polygonize(shapely.get_parts(network))):
        labels = traced.raster.labels[traced.raster.mask_of(area)]
        areas[np.bincount(labels, minlength=1).argmax()].append(area)
    return Picture(tuple(shapely.union_all(coloured) for coloured in areas[1:]), palette)
