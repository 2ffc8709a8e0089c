"""The answer that another number of cells would give, without the work of making its puzzle."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import shapely

from ..geometry.arrays import Points
from ..geometry.polyline import as_lines, is_closed, unit
from ..geometry.regions import agreement
from ..puzzle.capacity import eased
from .attempts import attempts
from .judge.judging import RUINED
from .outline.outlining import Traced
from .plans import Plan, Work
from .stages import FEW_MISSED, Stages
from .values.framing import Ground
from .values.picture import Picture

_GRID = 0.01  # hundredths: ends that are nearer than this meet
_RUN_ON = 4.0  # hundredths: more than an arc strays from the edge that it follows
_CLEARLY_MORE = 1.3  # times the present cells: fewer only vary the picture
_RUINOUS = 0.4  # share of a picture's edges: an outline that misses more is of no use


@dataclass(frozen=True, eq=False)
class Preview:
    """About the `answer` that a puzzle of so many `cells` would have, in the source's units."""

    cells: int
    answer: Picture


def with_more_cells(stages: Stages, present: int) -> Preview | None:
    """The answer at a larger size, if there is one that the limits allow."""
    limits, frame = stages.settings.limits, stages.framed.ground.frame
    allowed = [n for n in _sizes_above(stages, present) if eased(limits, frame, n) == limits]
    if not allowed:
        return None
    cells = stages.sizes[0] if stages.sizes[0] in allowed else allowed[-1]
    answer = _answer(stages, cells)
    return Preview(cells, answer.placed(stages.framed.placement.inverse)) if answer else None


def cells_needed(stages: Stages, present: int) -> int | None:
    """The next size that can carry the picture's outline; None if no number is enough."""
    sizes = _sizes_above(stages, present)
    return next((cells for cells in sizes if _outlined(stages, cells).missed < _RUINOUS), None)


def can_carry_outline(stages: Stages, cells: int) -> bool:
    return _outlined(stages, cells).missed < FEW_MISSED


def shows_picture(stages: Stages, cells: int) -> bool:
    answer = _answer(stages, cells)
    return bool(answer and agreement(stages.framed.picture.regions, answer.regions) > RUINED)


def outlined_picture(traced: Traced, ground: Ground, palette: tuple[str, ...]) -> Picture:
    """Each area that the lines enclose has the colour that most of it has in the picture."""
    lines = as_lines([*map(_run_on, traced.lines), *(line.points for line in ground.lines)])
    network = shapely.union_all([*lines, ground.frame.polygon.exterior], grid_size=_GRID)
    areas: list[list[shapely.Polygon]] = [[] for _ in range(1 + max(1, len(palette)))]
    for area in shapely.get_parts(shapely.polygonize(shapely.get_parts(network))):
        labels = traced.raster.labels[traced.raster.mask_of(area)]
        areas[np.bincount(labels, minlength=1).argmax()].append(area)
    return Picture(tuple(shapely.union_all(coloured) for coloured in areas[1:]), palette)


def _run_on(line: Points) -> Points:
    """An edge that ends on another stops short of it, until a curve carries it on."""
    if is_closed(line):
        return line
    first, last = line[[0, -1]] + _RUN_ON * unit(line[[0, -1]] - line[[1, -2]])
    return np.r_[first, line, last]


def _sizes_above(stages: Stages, cells: int) -> list[int]:
    return [size for size in stages.sizes if size >= _CLEARLY_MORE * cells]


def _outlined(stages: Stages, cells: int) -> Work:
    def outline(plan: Plan, work: Work) -> None:
        if not work.traced:
            stages.outline(plan, work)

    return attempts(outline, stages.first_plan(cells))[-1].work


def _answer(stages: Stages, cells: int) -> Picture | None:
    traced, framed = _outlined(stages, cells).traced, stages.framed
    return outlined_picture(traced, framed.ground, framed.picture.palette) if traced else None
