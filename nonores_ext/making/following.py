"""Draw curves along the edges of paint that has none, and change the rest as little as can be."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
import shapely

from nonores_core.clock import Clock

from ..geometry.raster import Raster
from ..geometry.shapes import Array
from ..puzzle.loose_paint import LoosePaint
from ..puzzle.puzzle import Puzzle
from ..puzzle.sketch import SegmentStyle
from .outline.outlining import Traced, trace
from .simplify.simplifying import PIXEL
from .values.framing import Ground, to_hundredths
from .weave.drafting import woven, woven_sparingly
from .weave.filling import labels_of_faces
from .weave.weaving import curves_for

_MOST_CURVES = 32
"""As many as a made puzzle has."""

_NEAR = 2.5
"""In hundredths of the frame, how far from a shape its edge may lie once it is thickened."""

_FEW_CELLS, _NEW_PICTURE = 100, 0.25
"""With fewer cells, and shapes that are more than this share of the picture, the lines that are
there cannot hide it."""

_CURVES_PER_CHAIN, _CELLS = 2.0, (150, 330)
"""Then it gets so many curves for each that it needs, within this range of cells."""

_DRAFTS, _FEW_POPULAR = 4, 1
"""Up to so many are woven, until one adds no more popular faces than this."""


def follow_paint(puzzle: Puzzle, paint: LoosePaint, seed: int, clock: Clock) -> Puzzle:
    """The puzzle itself if no curve can be drawn. Raises GaveUp."""
    if not paint.shapes or puzzle.map.self_crossings:
        return puzzle
    rng, placement = np.random.default_rng(seed), to_hundredths(puzzle.frame)
    ground = Ground(puzzle.frame, puzzle.arrangement.linework.lines).placed(placement)
    raster = Raster.of(list(map(placement.of_region, paint.regions)), ground.frame.polygon, PIXEL)
    near = placement.of_region(paint.extent).buffer(_NEAR, 2)
    traced = trace(raster, ground, _MOST_CURVES, rng, near)
    if not traced.lines:
        return puzzle
    style, drafts = SegmentStyle(puzzle.plane.pen, is_added=True), []
    cells = _cells_to_hide_it(puzzle, paint, traced)
    for _ in range(_DRAFTS):
        if cells:
            sketch = woven(traced, ground, cells, style, rng, clock)
        else:
            sketch = woven_sparingly(traced, ground, len(puzzle.fills), style, rng, clock)
        if sketch:
            drafts.append(sketch)
            if len(sketch.map.popular_rings) <= len(puzzle.map.popular_rings) + _FEW_POPULAR:
                break
    if not drafts:
        return puzzle
    best = min(drafts, key=lambda sketch: len(sketch.map.popular_rings))
    labels = labels_of_faces(best, traced.raster, traced.lines, traced.followed)
    puzzle = puzzle.redrawn(best.placed(placement.inverse, puzzle.frame))
    return _repainted(
        puzzle, np.flatnonzero(shapely.intersects(near, best.polygons)), labels, paint
    )


def _cells_to_hide_it(puzzle: Puzzle, paint: LoosePaint, traced: Traced) -> int | None:
    """None if the puzzle has enough."""
    picture = sum(region.area for region in paint.regions)
    is_new = sum(shape.area for shape in paint.shapes) > _NEW_PICTURE * picture
    if len(puzzle.fills) >= _FEW_CELLS or not is_new:
        return None
    curves = len(puzzle.map.curves) + _CURVES_PER_CHAIN * len(traced.chains)
    return next((cells for cells in range(*_CELLS) if curves_for(cells) >= curves), _CELLS[1])


def _repainted(puzzle: Puzzle, faces: Array, labels: Array, paint: LoosePaint) -> Puzzle:
    fills = list(puzzle.fills)
    for face in faces.tolist():
        if fills[face].colour != labels[face]:
            fills[face] = paint.fills[labels[face]]
    return replace(puzzle, fills=fills)
