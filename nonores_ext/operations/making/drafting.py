"""Curves along the edges of a picture, among the lines that are already there.

`make` starts from an empty frame, or from the designer's own. `finish` starts from a whole puzzle
whose paint has edges that no curve follows.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from nonores_core.clock import Clock

from ...curves.relaxation.spacing import is_sound
from ...geometry.bezier import straight
from ...geometry.polyline import as_lines, coordinates, is_closed, simplified
from ...geometry.raster import Raster
from ...geometry.shapes import Array, Line, Shape
from ...puzzle.linework import Linework
from ...puzzle.noding import node
from ...puzzle.plane import Plane, map_of
from ...puzzle.sketch import SegmentStyle, Sketch
from .chains import Chain, linked
from .contours import contours_of, split_by_lines
from .framing import Ground
from .ovals import crosses_in, decoy_ovals, decoys_for, needs_crossing, with_dots_as_ovals
from .simplifying import PIXEL, simplify_picture
from .tracing import Outline, Tracing
from .twin import twin_of
from .weaving import Weave, curves_for

_CHEAPEST = 0.7
"""The least price of a bow. Finer than this, the outline gains nothing that a cell could show."""

_DEARER, _DEAREST = 1.4, 25.0
"""The price rises by the first factor until the arcs are few enough. Past the second, the picture
is simplified further instead."""

_COARSER, _COARSEST = 1.4, 8.0
"""By what factor, and up to what in all."""

_DEAREST_POWER = 4
"""The highest price grows with this power of the coarseness. A bow's error, a squared distance
summed along it, grows with the third. One more lets a coarse picture give way sooner."""

_STEPS_BACK = 4
"""A coarser picture needs fewer bows, so its search begins so many rises below the last price."""

_ARCS_PER_CURVE = 1.9
"""About so many can be linked into one chain."""

_CELLS_OF_AN_OVAL, _MOST_WITH_OVALS = 4, 1.07
"""Decoy ovals are added up to this share of the cells that are wanted."""

_LINKED_WITH_TWIN = 0.8
"""With the twin's arcs, the chains are linked down to this share of the curves."""

_LINKED_SHARE = 0.5
"""Arcs are linked until their chains are this share of the curves. The rest are for decoys."""


@dataclass(frozen=True, eq=False)
class Traced:
    """The simplified picture, its outline, and that as chains. `followed` are its edges along
    which lines ran already."""

    raster: Raster
    outline: Outline
    chains: list[Chain]
    followed: list[Array]

    @property
    def lines(self) -> list[Array]:
        return [*self.outline.arcs, *self.outline.rings]

    @property
    def large_lines(self) -> list[Array]:
        """Those worth copying. Small ovals have decoys of their own."""
        return [
            line for line in self.lines if not (is_closed(line) and needs_crossing(line))
        ] or self.lines


def trace(
    raster: Raster,
    ground: Ground,
    curves: int,
    rng: np.random.Generator,
    near: BaseGeometry | None = None,
) -> Traced:
    """The finest outline that so many new curves can carry. If it is wanted only `near` some
    region, the other edges are left as they are."""
    coarseness, price, most_arcs = 1.0, _CHEAPEST, _ARCS_PER_CURVE * curves
    simple = finest = simplify_picture(raster, coarseness)
    old_lines = _lines_of(ground)
    while True:
        contours, followed = split_by_lines(contours_of(simple), old_lines)
        contours = [c for c in contours if near is None or near.intersects(as_lines([c])[0])]
        tracing = Tracing(contours, ground.frame.polygon)
        tracing.spare_busy_places(price)
        while price < _DEAREST * coarseness**_DEAREST_POWER:
            if tracing.count(price) <= max(0, most_arcs):
                outline = tracing.outline(price)
                wanted = round(_LINKED_SHARE * curves) if near is None else 1
                chains = _chains_of(outline, old_lines, wanted, rng)
                if len(chains) <= curves:
                    coarsened = np.count_nonzero(simple.labels != finest.labels) * PIXEL**2
                    outline = replace(outline, loss=outline.loss + coarsened)
                    simple = with_dots_as_ovals(simple, outline.rings)
                    return Traced(simple, outline, chains, followed)
                most_arcs = min(most_arcs, len(outline.arcs) - (len(chains) - curves))
            price *= _DEARER
        if coarseness > _COARSEST:
            return Traced(simple, Outline([], [], math.inf), [], followed)
        coarseness, price = coarseness * _COARSER, price / _DEARER**_STEPS_BACK
        simple = simplify_picture(raster, coarseness)


def woven(
    traced: Traced,
    ground: Ground,
    cells: int,
    style: SegmentStyle,
    rng: np.random.Generator,
    clock: Clock,
) -> Sketch | None:
    """The outline's curves, hidden among so many others that there are about so many cells.
    None if a curve came to cross itself."""
    twin = twin_of(traced.large_lines, ground.frame.polygon, traced.outline.rings, rng)
    chains = _with_twin(traced, twin, curves_for(cells) - len(ground.lines), rng)
    rings = [*traced.outline.rings, *filter(is_closed, twin)]
    decoys = decoys_for(traced.outline.rings, cells)
    fixed = [*rings, *(line.points for line in ground.lines)]
    weave = Weave(
        ground.frame.polygon,
        fixed,
        chains,
        traced.large_lines,
        cells - _CELLS_OF_AN_OVAL * decoys,
        rng,
    )
    curves = [*rings, *weave.run(clock)]
    if not (sketch := _sketched(ground, curves, style, twin)):
        return None
    room = max(0, round(cells * _MOST_WITH_OVALS) - len(sketch.map.faces)) // _CELLS_OF_AN_OVAL
    if ovals := decoy_ovals(sketch, traced.outline.rings, min(decoys, room), rng):
        return _sketched(ground, [*curves, *ovals], style, [*twin, *ovals])
    return sketch


def woven_sparingly(
    traced: Traced,
    ground: Ground,
    cells: int,
    style: SegmentStyle,
    rng: np.random.Generator,
    clock: Clock,
) -> Sketch | None:
    """The same with no other curves, where the ground has `cells` enough to hide them."""
    fixed = [*traced.outline.rings, *(line.points for line in ground.lines)]
    weave = Weave(ground.frame.polygon, fixed, traced.chains, traced.lines, cells, rng)
    return _sketched(ground, [*traced.outline.rings, *weave.run(clock, with_decoys=False)], style)


def _with_twin(
    traced: Traced, twin: list[Array], curves: int, rng: np.random.Generator
) -> list[Chain]:
    arcs = [line for line in twin if not is_closed(line)]
    chains = [*traced.chains, *(Chain(arc, is_decoy=True) for arc in arcs)]
    return linked(
        chains, round(_LINKED_WITH_TWIN * curves), _ends_of([*traced.outline.arcs, *arcs]), rng
    )


def _sketched(
    ground: Ground, curves: Sequence[Array], style: SegmentStyle, firm: Sequence[Array] = ()
) -> Sketch | None:
    """The ground's lines and the new curves, cut at their crossings. Some stretches are `firm`."""
    shape = Shape("<a curve>", (), (), style.pen)
    lines = [Line(points, straight(points), shape, curved=False) for points in curves]
    linework = Linework([*ground.lines, *lines], ground.frame)
    network = node(linework)[0]
    plane = Plane(ground.frame, map_of(network), network)
    styles = [style] * len(network.segments)
    corners: frozenset[complex] = frozenset()
    if ground.lines:
        drawn = Sketch.traced(plane, linework, style.pen)
        corners = drawn.corners
        is_old = plane.lies_on([line.points for line in ground.lines], ground.frame.same_point)
        for segment in np.flatnonzero(is_old).tolist():
            styles[segment] = replace(drawn.styles[segment], is_firm=ground.is_firm)
    for segment in np.flatnonzero(plane.lies_on(firm, ground.frame.same_point)).tolist():
        styles[segment] = replace(style, is_firm=True)
    sketch = Sketch(ground.frame, plane.map, network, styles, corners)
    return sketch if is_sound(sketch) and not plane.map.self_crossings else None


def _lines_of(ground: Ground) -> BaseGeometry:
    lines = [coordinates(ground.frame.polygon.exterior), *(line.points for line in ground.lines)]
    return shapely.multilinestrings(simplified(as_lines(lines), PIXEL / 10))


def _chains_of(
    outline: Outline, old_lines: BaseGeometry, wanted: int, rng: np.random.Generator
) -> list[Chain]:
    alone = [ring for ring in outline.rings if not old_lines.intersects(as_lines([ring])[0])]
    chains = [Chain(line) for line in (*outline.arcs, *crosses_in(alone, rng))]
    return linked(chains, wanted, _ends_of(outline.arcs), rng)


def _ends_of(arcs: Sequence[Array]) -> Array:
    return np.unique(np.array([arc[[0, -1]] for arc in arcs], complex))
