"""Draw curves along the edges of paint that has none, and change the rest as little as can be."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
import shapely

from nonores_core.clock import Clock

from ..geometry.arrays import Indices
from ..geometry.raster import Raster
from ..puzzle.loose_paint import LoosePaint
from ..puzzle.puzzle import Puzzle
from ..puzzle.sketch import SegmentStyle
from .attempts import attempts
from .outline.outlining import Manner, Traced, trace
from .plans import Plan, Work
from .simplify.simplifying import PIXEL
from .stages import check_popular_faces, simplified
from .values.framing import Ground, to_hundredths
from .weave.drafting import woven, woven_sparingly
from .weave.filling import labels_of_faces
from .weave.weaving import curves_for

_CELLS = 330  # of a made puzzle: the paint may take as many curves as that has
_FEWEST_CELLS = 150  # to hide a new picture among
_NEAR = 2.5  # hundredths: how far from a shape its edge may lie once it is thickened
_FEW_CELLS = 100  # fewer cannot hide a new picture
_NEW_PICTURE = 0.25  # share of the picture that the loose paint must be, to count as a new one
_CURVES_PER_CHAIN = 2.0  # one to carry it, and one to hide it
_FEW_POPULAR = 1  # faces that a draft may add: one more curve resolves that well


def follow_paint(puzzle: Puzzle, paint: LoosePaint, seed: int, clock: Clock) -> Puzzle:
    """The puzzle with curves along its loose paint, or as it is if none can be drawn."""
    if not paint.shapes or puzzle.map.self_crossings:
        return puzzle
    rng, placement = np.random.default_rng(seed), to_hundredths(puzzle.frame)
    ground = Ground(puzzle.frame, puzzle.arrangement.linework.lines).placed(placement)
    raster = Raster.of(list(map(placement.of_region, paint.regions)), ground.frame.polygon, PIXEL)
    near = placement.of_region(paint.extent).buffer(_NEAR, 2)
    style, curves = SegmentStyle(puzzle.plane.pen, is_added=True), curves_for(_CELLS)

    def stages(plan: Plan, work: Work) -> None:
        if not work.traced:
            work.simple = simplified(raster, plan.coarseness, plan.most_dots, plan.cells)
            work.traced = trace(work.simple, ground, curves, plan.coarseness, plan.manner, rng)
        if work.traced.lines and not work.draft:
            if cells := _cells_to_hide_it(puzzle, paint, work.traced):
                sketch = woven(work.traced, ground, cells, style, rng, clock)
            else:
                sketch = woven_sparingly(work.traced, ground, len(puzzle.fills), style, rng, clock)
            work.draft = Puzzle.of(sketch, ())
            check_popular_faces(work.draft, len(puzzle.map.popular_rings) + _FEW_POPULAR)

    last = attempts(stages, Plan(_CELLS, manner=Manner(near=near)))[-1]
    traced, draft = last.work.traced, last.work.draft
    if last.failure or not (traced and draft):
        return puzzle
    labels = labels_of_faces(draft.plane, traced.raster, traced.lines, traced.followed)
    faces = np.flatnonzero(shapely.intersects(near, draft.plane.polygons))
    redrawn = puzzle.redrawn(draft.sketch.placed(placement.inverse, puzzle.frame))
    return _repainted(redrawn, faces, labels, paint)


def _cells_to_hide_it(puzzle: Puzzle, paint: LoosePaint, traced: Traced) -> int | None:
    """How many cells the puzzle needs to hide its paint; None if it has enough."""
    picture = sum(region.area for region in paint.regions)
    is_new = sum(shape.area for shape in paint.shapes) > _NEW_PICTURE * picture
    if len(puzzle.fills) >= _FEW_CELLS or not is_new:
        return None
    curves = len(puzzle.map.curves) + _CURVES_PER_CHAIN * len(traced.chains)
    return next((n for n in range(_FEWEST_CELLS, _CELLS) if curves_for(n) >= curves), _CELLS)


def _repainted(puzzle: Puzzle, faces: Indices, labels: Indices, paint: LoosePaint) -> Puzzle:
    fills = list(puzzle.fills)
    for face in faces.tolist():
        if fills[face].colour != labels[face]:
            fills[face] = paint.fills[labels[face]]
    return replace(puzzle, fills=fills)
