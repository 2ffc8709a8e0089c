"""The finest outline of a picture that so many curves can carry."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ...geometry.arrays import Points
from ...geometry.polyline import (
    as_lines,
    as_points,
    coordinates,
    evenly,
    is_closed,
    midpoint,
    simplified,
)
from ...geometry.raster import Raster
from ..simplify.simplifying import PIXEL
from ..values.failures import TooIntricate
from ..values.framing import SIDE, Ground
from .chains import Chain, linked
from .contours import contours_of, split_by_lines
from .ovals import crosses_in, needs_crossing, with_dots_as_ovals
from .tracing import CHEAPEST, Outline, Tracing

_DEARER = 1.4  # factor by which the price rises until the arcs are few enough
_DEAREST = 25.0  # price: beyond it, a coarser picture looks better than fewer bows
# The highest price grows with this power of the coarseness. A bow's error, a squared distance
# summed along it, grows with the third. One more lets a coarse picture give way sooner.
_DEAREST_POWER = 4
_STEPS_BACK = 4  # rises of the price that a coarser picture, which needs fewer bows, may save
_ARCS_PER_CURVE = 2.0  # at most so many can be linked into one chain, on average
_LINKED_SHARE = 0.5  # of the curves, down to which arcs are linked: the rest are for decoys
_USUAL_CURVES = 32  # across a square frame of the usual size, for which all lengths were chosen
_FOLLOWING = 1.2  # hundredths within which a line follows an edge: half the thinnest part


@dataclass(frozen=True, eq=False)
class Traced:
    """The simplified picture, its outline, and that as chains.

    `followed` are the picture's edges along which lines ran already.
    """

    raster: Raster
    outline: Outline
    chains: list[Chain]
    followed: list[Points]

    @property
    def lines(self) -> list[Points]:
        return [*self.outline.arcs, *self.outline.rings]

    @property
    def large_lines(self) -> list[Points]:
        """Those worth copying. Small ovals have decoys of their own."""
        return [
            line for line in self.lines if not (is_closed(line) and needs_crossing(line))
        ] or self.lines


@dataclass(frozen=True)
class Manner:
    """How to trace an outline."""

    keeps_detail: bool = False  # even where the cells get crowded
    opens_hoops: bool = False  # their outer edges become arcs, which have clues but are less round
    price: float = CHEAPEST  # the first that is tried
    near: BaseGeometry | None = None  # if given, only the edges that reach into it are traced


def trace(
    simple: Raster,
    ground: Ground,
    curves: int,
    coarseness: float,
    manner: Manner,
    rng: np.random.Generator,
) -> Traced:
    """The outline at the lowest price at which so many new curves carry it."""
    frame, old_lines, near = ground.frame.polygon, _lines_of(ground), manner.near
    contours, followed = split_by_lines(contours_of(simple), old_lines)
    scale = min(1.0, _USUAL_CURVES * frame.area**0.5 / SIDE / curves)
    wanted = round(_LINKED_SHARE * curves)
    if near is not None:
        contours = [contour for contour in contours if near.intersects(as_lines([contour])[0])]
        scale, wanted = 1.0, 1
    tracing = Tracing(contours, frame, scale, manner.opens_hoops)
    tracing.spare_busy_places(manner.price, manner.keeps_detail)
    price, most_arcs = manner.price, _ARCS_PER_CURVE * curves
    while price < _DEAREST * coarseness**_DEAREST_POWER:
        if tracing.count_arcs(price) <= max(0, most_arcs):
            outline = tracing.outline(price)
            chains = _chains_of(outline, old_lines, wanted, rng)
            if (surplus := len(chains) - curves) <= 0:
                return Traced(with_dots_as_ovals(simple, outline.rings), outline, chains, followed)
            most_arcs = min(most_arcs, len(outline.arcs) - surplus)
        price *= _DEARER
    longest = midpoint(max(contours, key=len))
    raise TooIntricate(f"{len(contours)} contours need over {curves} curves", longest, price)


def price_for_coarser(price: float) -> float:
    """The first price to try for a coarser picture, after this one failed for the finer."""
    return max(CHEAPEST, price / _DEARER**_STEPS_BACK)


def missed_points(edges: Sequence[Points], traced: Traced) -> tuple[Points, float]:
    """Points along the edges that no line follows, and their share of all."""
    if not edges:
        return np.zeros(0, complex), 1.0
    points = np.concatenate([evenly(edge, _FOLLOWING) for edge in edges])
    lines = as_lines([*traced.lines, *traced.followed])
    followed = shapely.STRtree(as_points(points)).query(lines, "dwithin", _FOLLOWING)[1]
    missed = np.delete(points, followed)
    return missed, len(missed) / len(points)


def _lines_of(ground: Ground) -> BaseGeometry:
    lines = [coordinates(ground.frame.polygon.exterior), *(line.points for line in ground.lines)]
    return shapely.multilinestrings(simplified(as_lines(lines), PIXEL / 10))


def _chains_of(
    outline: Outline, old_lines: BaseGeometry, wanted: int, rng: np.random.Generator
) -> list[Chain]:
    alone = [ring for ring in outline.rings if not old_lines.intersects(as_lines([ring])[0])]
    chains = [Chain(line) for line in (*outline.arcs, *crosses_in(alone, rng))]
    corners = np.unique(np.array([arc[[0, -1]] for arc in outline.arcs], complex))
    return linked(chains, wanted, corners, rng)
