"""The finest outline of a picture that so many curves can carry."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ...geometry.polyline import as_lines, as_points, coordinates, evenly, is_closed, simplified
from ...geometry.raster import Raster
from ...geometry.shapes import Array
from ..simplify.simplifying import FEW_DOTS, PIXEL, count_dots, simplify_picture, with_fewer_dots
from ..values.framing import SIDE, Ground
from .chains import Chain, linked
from .contours import contours_of, split_by_lines
from .ovals import crosses_in, needs_crossing, with_dots_as_ovals
from .tracing import CHEAPEST, Outline, Tracing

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

_ARCS_PER_CURVE = 2.0
"""At most so many can be linked into one chain, on average."""

_LINKED_SHARE = 0.5
"""Arcs are linked until their chains are this share of the curves. The rest are for decoys."""

_USUAL_CURVES = 32
"""Across a square frame of the usual size, for which the lengths of tracing were chosen."""

_MOST_LEFT_OUT = 0.05
"""The share of the picture's area that may go in whole parts, times the coarseness.
With more, the picture falls to pieces, and it is better to close its gaps."""

_CURVES_PER_ENLARGED_DOT = 5
"""Dots that are too small for a cell may be a texture, so they get only a part of the curves."""

_CURVES_PER_DOT = 2.5
"""Where dots must go: each takes one and a half curves, and the outline needs the rest."""

_FEWER_DOTS = 0.75
"""The share of the dots that is tried next, if the curves still do not suffice."""

_FOLLOWING = 1.2
"""A line follows an edge within this distance, half the width of the thinnest part."""


@dataclass(frozen=True, eq=False)
class Traced:
    """The simplified picture, its outline, and that as chains. `followed` are its edges along
    which lines ran already. `missed` is the share of the picture's edges that nothing follows."""

    raster: Raster
    outline: Outline
    chains: list[Chain]
    followed: list[Array]
    missed: float

    @property
    def lines(self) -> list[Array]:
        return [*self.outline.arcs, *self.outline.rings]

    @property
    def large_lines(self) -> list[Array]:
        """Those worth copying. Small ovals have decoys of their own."""
        return [
            line for line in self.lines if not (is_closed(line) and needs_crossing(line))
        ] or self.lines


@dataclass(frozen=True)
class Manner:
    """If a tracing `keeps_detail`, it does so even where the cells get crowded. If it
    `opens_hoops`, their outer edges are arcs, which have clues but are less round."""

    keeps_detail: bool = False
    opens_hoops: bool = False


_USUAL = Manner()


def trace(
    raster: Raster,
    ground: Ground,
    curves: int,
    rng: np.random.Generator,
    near: BaseGeometry | None = None,
    manner: Manner = _USUAL,
) -> Traced:
    """With so many new curves. If the outline is wanted only `near` some region, the other edges
    are left as they are."""
    return _Search(raster, ground, curves, rng, near, manner).run()


class _Search:
    """The price rises until the curves suffice. Whenever it gets too high, the picture loses
    some of its dots if it has many, and is otherwise made coarser."""

    def __init__(
        self,
        raster: Raster,
        ground: Ground,
        curves: int,
        rng: np.random.Generator,
        near: BaseGeometry | None,
        manner: Manner,
    ) -> None:
        self._raster, self._curves, self._rng = raster, curves, rng
        self._near, self._manner = near, manner
        self._frame, self._old_lines = ground.frame.polygon, _lines_of(ground)
        usual = _USUAL_CURVES * self._frame.area**0.5 / SIDE
        self._scale = min(1.0, usual / curves) if near is None else 1.0
        self._coarseness, self._price = 1.0, CHEAPEST
        self._most_arcs = _ARCS_PER_CURVE * curves
        self._most_dots: int | None = None

    def run(self) -> Traced:
        simple = self._simplified()
        contours, followed = self._contours(simple)
        finest = contours
        while not (found := self._affordable(contours)):
            if self._coarseness > _COARSEST:
                return Traced(simple, Outline([], [], 0.0), [], followed, 1.0)
            self._give_way(simple)
            simple = self._simplified()
            contours, followed = self._contours(simple)
        outline, chains = found
        missed = _share_missed(finest, [*outline.arcs, *outline.rings])
        return Traced(with_dots_as_ovals(simple, outline.rings), outline, chains, followed, missed)

    def _give_way(self, simple: Raster) -> None:
        """Dots that are alike would all vanish at one coarseness, so they are thinned out first."""
        dots = self._most_dots or count_dots(simple)
        if dots > FEW_DOTS and self._near is None:
            fitting = min(_FEWER_DOTS * dots, self._curves / _CURVES_PER_DOT)
            self._most_dots = max(FEW_DOTS, int(fitting))
            self._price, self._most_arcs = CHEAPEST, _ARCS_PER_CURVE * self._curves
        else:
            self._coarseness *= _COARSER
            self._price = max(CHEAPEST, self._price / _DEARER**_STEPS_BACK)

    def _simplified(self) -> Raster:
        enlarged = max(FEW_DOTS, self._curves // _CURVES_PER_ENLARGED_DOT)
        simple = simplify_picture(self._raster, self._coarseness, enlarged)
        return with_fewer_dots(simple, self._most_dots) if self._most_dots else simple

    def _contours(self, simple: Raster) -> tuple[list[Array], list[Array]]:
        """Those that need a curve, and those that have one."""
        free, followed = split_by_lines(contours_of(simple), self._old_lines)
        if self._near is not None:
            free = [contour for contour in free if self._near.intersects(as_lines([contour])[0])]
        return free, followed

    def _affordable(self, contours: list[Array]) -> tuple[Outline, list[Chain]] | None:
        """None if the picture has to be coarser."""
        tracing = Tracing(contours, self._frame, self._scale, self._manner.opens_hoops)
        tracing.spare_busy_places(self._price, self._manner.keeps_detail)
        area = np.count_nonzero(self._raster.labels) * PIXEL**2
        wanted = round(_LINKED_SHARE * self._curves) if self._near is None else 1
        while self._price < _DEAREST * self._coarseness**_DEAREST_POWER:
            if tracing.count(self._price) <= max(0, self._most_arcs):
                outline = tracing.outline(self._price)
                is_in_pieces = outline.left_out > _MOST_LEFT_OUT * self._coarseness * area
                if is_in_pieces and self._near is None:
                    return None
                chains = _chains_of(outline, self._old_lines, wanted, self._rng)
                if (surplus := len(chains) - self._curves) <= 0:
                    return outline, chains
                self._most_arcs = min(self._most_arcs, len(outline.arcs) - surplus)
            self._price *= _DEARER
        return None


def _share_missed(contours: Sequence[Array], lines: Sequence[Array]) -> float:
    if not (contours and lines):
        return 1.0
    points = as_points(np.concatenate([evenly(contour, _FOLLOWING) for contour in contours]))
    followed = shapely.STRtree(points).query(as_lines(lines), "dwithin", _FOLLOWING)[1]
    return 1 - len(np.unique(followed)) / len(points)


def _lines_of(ground: Ground) -> BaseGeometry:
    lines = [coordinates(ground.frame.polygon.exterior), *(line.points for line in ground.lines)]
    return shapely.multilinestrings(simplified(as_lines(lines), PIXEL / 10))


def _chains_of(
    outline: Outline, old_lines: BaseGeometry, wanted: int, rng: np.random.Generator
) -> list[Chain]:
    alone = [ring for ring in outline.rings if not old_lines.intersects(as_lines([ring])[0])]
    chains = [Chain(line) for line in (*outline.arcs, *crosses_in(alone, rng))]
    return linked(chains, wanted, ends_of(outline.arcs), rng)


def ends_of(arcs: Sequence[Array]) -> Array:
    return np.unique(np.array([arc[[0, -1]] for arc in arcs], complex))
