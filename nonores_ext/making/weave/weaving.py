"""Carry each chain on to the frame, and add decoys, until the frame is evenly full of cells."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np
import shapely

from nonores_core.clock import Clock

from ...geometry.arrays import Flags, Indices, Numbers, Points
from ...geometry.polyline import (
    as_lines,
    as_points,
    coordinates,
    end_to_end,
    evenly,
    head,
    is_closed,
    swing,
    unit,
)
from ..outline.chains import Chain
from ..outline.ovals import needs_crossing
from ..values.framing import SIDE
from .costs import Costs, is_crossing, meeting_itself, swinging
from .field import Field
from .rays import BENDS, STEP, Rays, shoot, varied_bends

_SWEEPS = 3  # times that every ray is chosen again, now that the others have changed
_DECOY_TRIES = 8  # places for a new decoy, of which the best is taken
_DECOY_RADIUS = 15.0  # hundredths that a decoy's piece of outline reaches from its place
_DECOY_SWING = np.radians(90)  # of that piece: more of a tight bend would make a hook
_DECOY_DEPTH = 4.0  # hundredths that its place is within the frame, for room to set out
_ROOM_POWER = 4  # of the density, by which a place's chance falls: decoys go where there is room
_LEAST_DENSITY = 0.3  # added to the density, lest one empty place get every try
_SURPLUS = 1.04  # share of the wanted cells beyond which, with no decoy left, steps get dearer
_HASTE_GAIN = 2.0  # cost of a step, for each further multiple of the cells
_CURVES_PER_ROOT_OF_CELLS = 1.75  # a square grid has 2, but winding curves cross more often
_OVERSHOOT = 0.05  # hundredths by which a finished curve passes the frame, so that it crosses


@dataclass(eq=False)
class _Curve:
    """A fixed `chain`, and from its start and its stop a ray with the curvatures `bends`.

    A ring, or a curve that was there before, has no rays.
    """

    chain: Chain
    column: int = 0
    bends: list[Numbers] = field(default_factory=list)
    rays: list[Points] = field(default_factory=list)

    @property
    def points(self) -> Points:
        if not self.rays:
            return self.chain.points
        return end_to_end([self.rays[0][::-1], self.chain.points, self.rays[1]])

    def chain_from(self, end: int) -> Points:
        return self.chain.points[::-1] if end else self.chain.points


def curves_for(cells: int) -> int:
    """About so many curves across the frame make so many cells."""
    return round(_CURVES_PER_ROOT_OF_CELLS * math.sqrt(cells))


class Weave:
    """The search for curves that carry the chains, among `fixed` ones that stay as they are.

    The `arcs` lend their shapes to decoys.
    """

    def __init__(
        self,
        frame: shapely.Polygon,
        fixed: Sequence[Points],
        chains: Sequence[Chain],
        arcs: Sequence[Points],
        cells: int,
        rng: np.random.Generator,
    ) -> None:
        self._frame, self._arcs, self._wanted, self._rng = frame, arcs, cells, rng
        self._field = Field(frame, len(fixed) + len(chains) + 2 * curves_for(cells))
        self._costs = Costs(self._field, frame, math.sqrt(frame.area / cells))
        self._curves: list[_Curve] = []
        for points in fixed:
            self._add(_Curve(Chain(points)))
            if is_closed(points) and needs_crossing(points):
                self._costs.tolls.guard(points)
        for chain in chains:
            self._add(self._with_straight_rays(chain))

    def run(self, clock: Clock, with_decoys: bool = True) -> list[Points]:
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

    def _columns(self, but: _Curve | None = None) -> Indices:
        return np.array([curve.column for curve in self._curves if curve is not but], np.intp)

    def _add(self, curve: _Curve) -> None:
        curve.column = min(set(range(len(self._curves) + 1)) - set(self._columns().tolist()))
        self._curves.append(curve)
        self._field.set(curve.column, curve.points)

    def _with_straight_rays(self, chain: Chain) -> _Curve:
        curve = _Curve(chain, bends=[np.zeros(BENDS), np.zeros(BENDS)])
        curve.rays = [self._shoot(curve, end, np.zeros((1, BENDS))).ray(0) for end in (0, 1)]
        return curve

    def _shoot(self, curve: _Curve, end: int, bends: Numbers) -> Rays:
        tip, before = curve.chain_from(end)[:2]
        return shoot(tip, unit(tip - before), bends, self._field)

    def _add_decoy(self) -> _Curve:
        """Add a piece of the outline, turned and put where lines are sparse."""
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
        arc = evenly(self._arcs[int(rng.integers(len(self._arcs)))], 1)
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
            bends = varied_bends(curve.bends[end], self._rng)
            rays = self._shoot(curve, end, bends)
            rest = end_to_end([curve.chain_from(end), curve.rays[1 - end]])
            costs = self._costs.of(rays, columns)
            costs += swinging(rays, rest, curve.chain.swing)
            if curve.chain.is_hooked:
                costs += meeting_itself(rays, rest)
            if (best := int(costs.argmin())) != 0:
                curve.bends[end], curve.rays[end], has_changed = bends[best], rays.ray(best), True
        if has_changed:
            self._field.set(curve.column, curve.points)

    def _crossings(self, points: Points, columns: Indices) -> Flags:
        return is_crossing(self._field.at(evenly(points, STEP), columns))

    def _all_crossings(self) -> Points:
        found = [np.zeros(0, complex)]
        for index, curve in enumerate(self._curves):
            steps = np.nonzero(self._crossings(curve.points, self._columns()[:index]))[0]
            points = evenly(curve.points, STEP)
            found.append((points[steps] + points[steps + 1]) / 2)
        return np.concatenate(found)

    def _count_crossings(self, curve: _Curve) -> int:
        return int(self._crossings(curve.points, self._columns(but=curve)).sum())

    def _cost_of(self, curve: _Curve) -> float:
        """The cost of a whole curve, as two rays from its middle."""
        points, columns = evenly(curve.points, STEP), self._columns(but=curve)
        middle = len(points) // 2
        steps = np.arange(middle + 1)
        halves = points[np.array([middle - steps, np.minimum(middle + steps, len(points) - 1)])]
        rays = Rays(halves, self._field.depth(halves), np.array([middle, len(points) - 1 - middle]))
        return float(self._costs.of(rays, columns).sum())

    def _ending_at_frame(self, curve: _Curve) -> Points:
        """The curve, cut where it first leaves the true frame, which the field knows roughly."""
        rays = []
        for ray in curve.rays:
            ray = np.append(ray, ray[-1] + SIDE * unit(ray[-1] - ray[-2]))
            line = as_lines([ray])[0]
            exits = as_points(coordinates(line.intersection(self._frame.exterior)))
            way = shapely.line_locate_point(line, exits).min() if len(exits) else 0
            rays.append(head(ray, way + _OVERSHOOT))
        return replace(curve, rays=rays).points
