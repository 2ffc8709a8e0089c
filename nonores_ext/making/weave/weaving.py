"""Carry each chain on to the frame, and add decoys, until the frame is evenly full of cells."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np
import shapely

from nonores_core.clock import Clock

from ...geometry.polyline import (
    as_lines,
    as_points,
    coordinates,
    directions,
    end_to_end,
    evenly,
    head,
    is_closed,
    length,
    swing,
    unit,
)
from ...geometry.shapes import Array
from ..outline.chains import Chain
from ..outline.ovals import needs_crossing
from ..values.framing import SIDE
from .costs import Costs, is_crossing, meeting_itself, swinging
from .field import Field
from .rays import KNOTS, STEP, Rays, shoot, varied_bends

_SWEEPS = 5
"""How often every ray is chosen again, now that the others have changed."""

_LIVELINESS = (0.022, 0.035)
"""The range of a ray's typical curvature: straighter looks ruled, and livelier wobbles."""

_DECOY_TRIES, _DECOY_RADIUS = 8, 15.0
"""A new decoy is the best of so many pieces of the outline, which reach this far from a spot."""

_DECOY_SWING = np.radians(90)
"""More of a tight bend would make a hook."""

_DECOY_DEPTH = 4.0
"""How far within the frame that spot is."""

_ROOM_POWER, _LEAST_DENSITY = 4, 0.3
"""A spot's chance is (density + _LEAST_DENSITY) ** -_ROOM_POWER: decoys go where there is room."""

_ANY_ARC = 0.05
"""An arc's chance of being copied is the square of its turning, plus this."""

_SHORT_CURVE, _SHORTNESS_PRICE = 60.0, 0.25
"""A decoy that only cuts a corner of the frame pays this for each unit that it is shorter."""

_SURPLUS, _HASTE_GAIN = 1.04, 2.0
"""With more than this share of the cells and no decoy left, steps get dearer by so much."""


_CURVES_PER_ROOT_OF_CELLS = 1.75
"""A square grid has 2. Winding curves cross more often, so fewer do."""

_OVERSHOOT = 0.05
"""How far a finished curve passes the frame, so that it surely crosses."""


@dataclass(eq=False)
class _Curve:
    """A fixed `chain`, and from its start and its stop a ray with the curvatures `bends`.
    A ring, or a curve that was there before, has no rays."""

    chain: Chain
    column: int = 0
    bends: list[Array] = field(default_factory=list)
    rays: list[Array] = field(default_factory=list)

    @property
    def points(self) -> Array:
        if not self.rays:
            return self.chain.points
        return end_to_end([self.rays[0][::-1], self.chain.points, self.rays[1]])

    def chain_from(self, end: int) -> Array:
        return self.chain.points[::-1] if end else self.chain.points


def curves_for(cells: int) -> int:
    """About so many curves across the frame make so many cells."""
    return round(_CURVES_PER_ROOT_OF_CELLS * math.sqrt(cells))


class Weave:
    """The `fixed` curves stay as they are. The rays bend about as much as the `arcs` do, which
    also lend their shapes to decoys."""

    def __init__(
        self,
        frame: shapely.Polygon,
        fixed: Sequence[Array],
        chains: Sequence[Chain],
        arcs: Sequence[Array],
        cells: int,
        rng: np.random.Generator,
    ) -> None:
        self._frame, self._arcs, self._wanted, self._rng = frame, arcs, cells, rng
        turning = np.array([abs(np.diff(directions(arc))).sum() for arc in arcs])
        self._liveliness = float(np.clip(turning.sum() / sum(map(length, arcs)), *_LIVELINESS))
        # The eye is caught by the arcs that bend most, so those need doubles the most.
        self._chances = _ANY_ARC + np.minimum(turning, np.pi / 2) ** 2
        self._field = Field(frame, len(fixed) + len(chains) + 2 * curves_for(cells))
        self._costs = Costs(self._field, frame, math.sqrt(frame.area / cells))
        self._curves: list[_Curve] = []
        for points in fixed:
            self._add(_Curve(Chain(points)))
            if is_closed(points) and needs_crossing(points):
                self._costs.tolls.guard(points)
        for chain in chains:
            self._add(self._with_straight_rays(chain))

    def run(self, clock: Clock, with_decoys: bool = True) -> list[Array]:
        """The curves that are not fixed, each a little past the frame at both ends."""
        for sweep in range(_SWEEPS):
            clock.report("drawing curves", sweep / _SWEEPS)
            if with_decoys:
                self._meet_count()
            if sweep:
                self._costs.tolls.raise_round(self._all_crossings())
            for index in self._rng.permutation(len(self._curves)).tolist():
                clock.check()
                self._improve(self._curves[index])
        if with_decoys:
            self._meet_count()
        return [self._ending_at_frame(curve) for curve in self._curves if curve.rays]

    def _meet_count(self) -> None:
        """Decoys come and go. With none left to go, the curves are made to hurry to the frame."""
        crossings = sum(map(self._count_crossings, self._curves))
        cells = 1 + len(self._curves) + crossings // 2
        half_a_curve = self._wanted / curves_for(self._wanted)
        columns = self._field.distances.shape[1]
        while cells < self._wanted - half_a_curve and len(self._curves) < columns:
            cells += 1 + self._count_crossings(self._add_decoy())
        decoys = [curve for curve in self._curves if curve.chain.is_decoy]
        if cells > self._wanted + half_a_curve:
            decoys.sort(key=self._cost_of)
        while cells > self._wanted + half_a_curve and decoys:
            self._curves.remove(worst := decoys.pop())
            cells -= 1 + self._count_crossings(worst)
        surplus = cells / self._wanted - _SURPLUS
        self._costs.haste = max(0.0, self._costs.haste + _HASTE_GAIN * surplus)

    def _columns(self, but: _Curve | None = None) -> Array:
        return np.array([curve.column for curve in self._curves if curve is not but], np.intp)

    def _add(self, curve: _Curve) -> None:
        curve.column = min(set(range(len(self._curves) + 1)) - set(self._columns().tolist()))
        self._curves.append(curve)
        self._field.set(curve.column, curve.points)

    def _with_straight_rays(self, chain: Chain) -> _Curve:
        curve = _Curve(chain, bends=[np.zeros(KNOTS), np.zeros(KNOTS)])
        curve.rays = [self._shoot(curve, end, np.zeros((1, KNOTS))).ray(0) for end in (0, 1)]
        return curve

    def _shoot(self, curve: _Curve, end: int, bends: Array) -> Rays:
        tip, before = curve.chain_from(end)[:2]
        return shoot(tip, unit(tip - before), bends, self._field)

    def _add_decoy(self) -> _Curve:
        """A piece of the outline, turned and put where lines are sparse."""
        grid = self._field
        density = self._costs.density(grid.distances[:, self._columns()])
        room = (_LEAST_DENSITY + density.astype(float)) ** -_ROOM_POWER
        room[grid.depths < min(_DECOY_DEPTH, grid.depths.max())] = 0
        spots = self._rng.choice(grid.nodes, _DECOY_TRIES, p=room / room.sum())
        best = min(map(self._decoy_at, spots), key=self._cost_of)
        self._add(best)
        self._improve(best)
        return best

    def _decoy_at(self, spot: complex) -> _Curve:
        rng = self._rng
        arc = evenly(
            self._arcs[rng.choice(len(self._arcs), p=self._chances / self._chances.sum())], 1
        )
        middle = len(arc) // 2
        reach = max(1, int(min(_DECOY_RADIUS, self._field.depth(np.array([spot]))[0] - 1)))
        piece = arc[max(0, middle - reach) : middle + reach + 1] - arc[middle]
        while len(piece) > 3 and swing(piece) > _DECOY_SWING:
            piece = piece[1:-1]
        points = spot + piece * np.exp(2j * np.pi * rng.random())
        return self._with_straight_rays(Chain(points, is_decoy=True))

    def _improve(self, curve: _Curve) -> None:
        columns, has_changed = self._columns(but=curve), False
        for end in range(len(curve.rays)):
            bends = varied_bends(curve.bends[end], self._liveliness, self._rng)
            rays = self._shoot(curve, end, bends)
            rest = end_to_end([curve.chain_from(end), curve.rays[1 - end]])
            costs = self._costs.of(rays, columns, self._first_crossings(rest, columns))
            costs += swinging(rays, rest, curve.chain.swing)
            if curve.chain.is_hooked:
                costs += meeting_itself(rays, rest)
            if (best := int(costs.argmin())) != 0:
                curve.bends[end], curve.rays[end], has_changed = bends[best], rays.ray(best), True
        if has_changed:
            self._field.set(curve.column, curve.points)

    def _crossings(self, points: Array, columns: Array) -> Array:
        return is_crossing(self._field.at(evenly(points, STEP), columns))

    def _all_crossings(self) -> Array:
        """About where each one is."""
        found = [np.zeros(0, complex)]
        for index, curve in enumerate(self._curves):
            steps = np.nonzero(self._crossings(curve.points, self._columns()[:index]))[0]
            points = evenly(curve.points, STEP)
            found.append((points[steps] + points[steps + 1]) / 2)
        return np.concatenate(found)

    def _count_crossings(self, curve: _Curve) -> int:
        return int(self._crossings(curve.points, self._columns(but=curve)).sum())

    def _first_crossings(self, points: Array, columns: Array) -> Array:
        """By column, the way along a polyline to where it first crosses that curve."""
        crossings = self._crossings(points, columns)
        return np.where(crossings.any(axis=0), STEP * crossings.argmax(axis=0), np.inf)

    def _cost_of(self, curve: _Curve) -> float:
        """Of the whole curve, as two rays from its middle."""
        points, columns = evenly(curve.points, STEP), self._columns(but=curve)
        middle = len(points) // 2
        steps = np.arange(middle + 1)
        halves = points[np.array([middle - steps, np.minimum(middle + steps, len(points) - 1)])]
        rays = Rays(halves, self._field.depth(halves), np.array([middle, len(points) - 1 - middle]))
        cost = self._costs.of(rays, columns, np.full(len(columns), np.inf)).sum()
        return float(cost) + _SHORTNESS_PRICE * max(0, _SHORT_CURVE - length(points))

    def _ending_at_frame(self, curve: _Curve) -> Array:
        """The field knows the frame only roughly, and a ray may come back into a dented one."""
        rays = []
        for ray in curve.rays:
            ray = np.append(ray, ray[-1] + SIDE * unit(ray[-1] - ray[-2]))
            line = as_lines([ray])[0]
            exits = as_points(coordinates(line.intersection(self._frame.exterior)))
            way = shapely.line_locate_point(line, exits).min() if len(exits) else 0
            rays.append(head(ray, way + _OVERSHOOT))
        return replace(curve, rays=rays).points
