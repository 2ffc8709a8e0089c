"""From a silhouette to the sketch of a puzzle with a given number of cells."""

from __future__ import annotations

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ...geometry.bezier import straight
from ...geometry.polyline import inside
from ...geometry.shapes import Array, Line, Paint, Pen, Shape
from ...puzzle.frame import Frame
from ...puzzle.linework import Linework
from ...puzzle.noding import node
from ...puzzle.plane import map_of
from ...puzzle.puzzle import Fill, Puzzle
from ...puzzle.sketch import SegmentStyle, Sketch
from .chains import chains_of
from .outline import Outline, Tracing
from .silhouette import SIDE, simplified
from .weaving import curves_for

FRAME = Frame(shapely.box(0, 0, SIDE, SIDE))

_INK = Fill(1, Paint("#555555", 1 / 3, 1.0, True))

_CHEAPEST = 1.2
"""The least price of an arc. Finer than this, the outline gains nothing that a cell could show."""


def traced(
    picture: BaseGeometry, cells: int, sparing: int, rng: np.random.Generator
) -> tuple[Outline, list[Array]]:
    """The finest outline that so many cells can carry, and its arcs in chains. Each step of
    `sparing` leaves a tenth more of the curves to the decoys."""
    most = max(3, round(curves_for(cells) * 0.9**sparing))
    tracing, price, coarseness = Tracing(simplified(picture)), _CHEAPEST / max(1, cells / 200), 1.0
    arcs = 1.7 * most
    while True:
        while tracing.count(price) > arcs:
            price *= 1.3
            if (
                price > 25 * coarseness**4
                and not (coarser := simplified(picture, coarseness * 1.4)).is_empty
            ):
                tracing, price, coarseness = Tracing(coarser), price / 3, coarseness * 1.4
        outline = tracing.outline(price)
        chains = chains_of(outline.arcs, round(0.65 * most), rng)
        if len(chains) <= most:
            return outline, chains
        arcs = len(outline.arcs) - (len(chains) - most)


def sketch_of(curves: list[Array], outline: Outline, pen: Pen) -> Puzzle:
    shape = Shape("<a curve>", (), (), pen)
    lines = [Line(points, straight(points), shape, curved=False) for points in curves]
    network = node(Linework(lines, FRAME))[0]
    sketch = Sketch(FRAME, map_of(network), network, [SegmentStyle(pen)] * len(network.segments))
    is_dark = inside(outline.region, sketch.middles)
    return Puzzle(sketch, [_INK if dark else Fill() for dark in is_dark])
