"""Carry each chain on to the frame, and add decoys, until the frame is evenly full of cells.

Curves that cross at most once make no popular face, so a second crossing is what costs most.
"""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np

from nonores_core.clock import Clock

from ...geometry.polyline import at_distance, length, unit
from ...geometry.shapes import Array
from .field import Field
from .silhouette import SIDE

_STEP, _STEPS = 2.5, 59
"""A ray of so many steps can cross the frame from corner to corner."""

_KNOT = 9.0
"""A ray's curvature is drawn anew so often, and blended in between."""

_KNOTS = 2 + int(_STEP * _STEPS / _KNOT)
_BLEND = np.maximum(0, 1 - abs(np.arange(_STEPS)[:, None] * _STEP / _KNOT - np.arange(_KNOTS))).T
_CANDIDATES = 20
_SWEEPS = 5

_TWICE, _FLAT, _CROWDED, _ALONGSIDE, _UNEVEN = 9.0, 5.0, 2.5, 0.5, 2.5
"""What is paid for a second crossing of two curves, a flat crossing, one near a third line, a
step beside a parallel line, and a step where lines are denser than on average."""

_USUAL_DENSITY = 1.25
"""Below this, a step earns rather than costs."""

_LIVELINESS = (0.015, 0.04)
"""The range of a ray's typical curvature: straighter looks ruled, and livelier restless."""

_LEAST_SINE = 0.68
_MOST_SWING = np.radians(130)


@dataclass
class _Curve:
    """A fixed `core`, and at each end a ray with the curvatures `bends`."""

    core: Array
    is_decoy: bool = False
    bends: list[Array] = field(default_factory=lambda: [np.zeros(_KNOTS), np.zeros(_KNOTS)])
    rays: list[Array] = field(default_factory=lambda: [np.zeros(0), np.zeros(0)])
    column: int = 0

    @property
    def points(self) -> Array:
        return np.concatenate([self.rays[0][::-1], self.core, self.rays[1]])


def curves_for(cells: int) -> int:
    """About so many curves across the frame make so many cells."""
    return round(1.75 * cells**0.5)


class Weave:
    """The rays bend about as much as the `arcs` do, which also lend their shapes to decoys."""

    def __init__(
        self, chains: list[Array], arcs: list[Array], cells: int, rng: np.random.Generator
    ) -> None:
        self._arcs, self._cells, self._rng = arcs, cells, rng
        turns = np.array([abs(np.diff(np.unwrap(np.angle(np.diff(arc))))).sum() for arc in arcs])
        self._liveliness = float(np.clip(1.2 * turns.sum() / sum(map(length, arcs)), *_LIVELINESS))
        # The eye is caught by the arcs that bend most, so those need doubles the most.
        self._telltale = (0.05 + turns**2) / (0.05 + turns**2).sum()
        self._size = SIDE / cells**0.5
        self._field = Field(len(chains) + 2 * curves_for(cells))
        self._curves: list[_Curve] = []
        self._thrift = 0.0
        for chain in chains:
            self._add(_Curve(chain))

    def run(self, clock: Clock) -> list[Array]:
        """The curves, each a little past the frame at both ends."""
        for sweep in range(_SWEEPS):
            clock.report("drawing curves", sweep / _SWEEPS)
            if sweep < _SWEEPS - 1:
                self._meet_count()
            for index in self._rng.permutation(len(self._curves)).tolist():
                clock.check()
                self._improve(self._curves[index])
        self._meet_count()
        return [curve.points for curve in self._curves]

    @property
    def cells(self) -> int:
        columns = self._columns()
        crossings = sum(
            self._crossings(c.points, columns[columns != c.column]).sum() for c in self._curves
        )
        return int(1 + len(self._curves) + crossings // 2)

    def _meet_count(self) -> None:
        """Decoys come and go. With none left to go, the curves are made to hurry to the frame."""
        cells = self.cells
        share = 2 * self._cells / curves_for(self._cells)
        while (
            cells < self._cells - share / 2 and len(self._curves) < self._field.distances.shape[1]
        ):
            cells += 1 + self._add_decoy()
        while cells > self._cells + share / 2 and (
            decoys := [c for c in self._curves if c.is_decoy]
        ):
            worst = max(decoys, key=lambda curve: self._cost_of(curve.points, curve))
            self._curves = [curve for curve in self._curves if curve is not worst]
            cells -= 1 + self._crossings(worst.points, self._columns()).sum()
        self._thrift = max(0.0, self._thrift + 2 * (cells / self._cells - 1.04))

    def _columns(self, but: _Curve | None = None) -> Array:
        return np.array([curve.column for curve in self._curves if curve is not but], np.intp)

    def _add(self, curve: _Curve) -> None:
        curve.column = min(set(range(len(self._curves) + 1)) - set(self._columns().tolist()))
        for end in (0, 1):
            points, counts = self._shot(curve, end, curve.bends[end][None])
            curve.rays[end] = points[0, 1 : counts[0] + 1]
        self._curves.append(curve)
        self._field.set(curve.column, curve.points)

    def _add_decoy(self) -> int:
        """An arc of the outline, turned and put where lines are sparse. Returns its crossings."""
        rng, grid, columns = self._rng, self._field.grid, self._columns()
        room = 1 / (0.3 + self._density(self._field.distances[:, columns]))
        room *= np.maximum(abs(grid.real - SIDE / 2), abs(grid.imag - SIDE / 2)) < SIDE / 2 - 4
        trials = []
        for spot in rng.choice(grid, 14, p=room**4 / (room**4).sum()):
            arc = self._arcs[rng.choice(len(self._arcs), p=self._telltale)]
            core = spot + (arc - arc[len(arc) // 2]) * np.exp(2j * np.pi * rng.random())
            core = core[(abs(core - spot) < 13) & (_depth(core) > 1.5)]
            if len(core) > 1:
                trials.append(trial := _Curve(core, is_decoy=True))
                for end in (0, 1):
                    points, counts = self._shot(trial, end, np.zeros((1, _KNOTS)))
                    trial.rays[end] = points[0, 1 : counts[0] + 1]
        best = min(trials, key=lambda trial: self._cost_of(trial.points, trial))
        self._add(best)
        self._improve(best)
        return int(self._crossings(best.points, columns).sum())

    def _improve(self, curve: _Curve) -> None:
        rng, columns, changed = self._rng, self._columns(but=curve), False
        for end in (0, 1):
            fresh = rng.normal(0, self._liveliness, (_CANDIDATES, _KNOTS))
            fresh[:, 1:] -= 0.4 * fresh[:, :-1]
            # Some keep the first part of the ray and try another way on; some are only nudged.
            kept = np.arange(_KNOTS) < rng.integers(0, 5, _CANDIDATES)[:, None]
            bends = np.where(kept, curve.bends[end], fresh)
            bends[: _CANDIDATES // 4] = 0.97 * curve.bends[end] + 0.25 * fresh[: _CANDIDATES // 4]
            bends[0] = curve.bends[end]
            points, counts = self._shot(curve, end, bends)
            rest = np.concatenate(
                [curve.core[::-1], curve.rays[0]] if end else [curve.core, curve.rays[1]]
            )
            costs = self._costs(points, counts, columns, self._crossings(rest, columns))
            headings = np.unwrap(np.angle(np.diff(points)))
            others = np.unwrap(np.angle(-np.diff(rest)))
            others += np.round((headings[0, 0] - others[0]) / (2 * np.pi)) * 2 * np.pi
            headings = np.where(
                np.arange(headings.shape[1]) < counts[:, None], headings, headings[:, :1]
            )
            swing = np.maximum(headings.max(1), others.max()) - np.minimum(
                headings.min(1), others.min()
            )
            if best := int((costs + 30 * np.maximum(0, swing - _MOST_SWING)).argmin()):
                curve.bends[end], curve.rays[end], changed = (
                    bends[best],
                    points[best, 1 : counts[best] + 1],
                    True,
                )
        if changed:
            self._field.set(curve.column, curve.points)

    def _shot(self, curve: _Curve, end: int, bends: Array) -> tuple[Array, Array]:
        """Rays from an end of the core, which they start with, and their steps to the frame."""
        tip, before = curve.core[[-1, -2] if end else [0, 1]]
        turned = np.cumsum(bends @ _BLEND, axis=1) * _STEP
        steps = _STEP * unit(tip - before) * np.exp(1j * (turned - turned[:, :1] / 2))
        steps[:, -1] *= 2 * SIDE / _STEP
        points = tip + np.cumsum(np.column_stack([np.zeros(len(bends)), steps]), axis=1)
        counts = (_depth(points) < -0.3)[:, 1:].argmax(axis=1) + 1
        return points[:, : counts.max() + 1], counts

    def _crossings(self, points: Array, columns: Array) -> Array:
        """By column, how often a polyline crosses that curve."""
        sides = self._field.at(_evenly(points[_depth(points) > 0]), columns) > 0
        return (sides[1:] != sides[:-1]).sum(axis=0)

    def _cost_of(self, points: Array, curve: _Curve) -> float:
        points, columns = _evenly(points), self._columns(but=curve)
        halves = [points[len(points) // 2 :], points[len(points) // 2 :: -1]]
        crossed = self._crossings(halves[0], columns)
        costs = (
            self._costs(half[None], np.array([len(half) - 1]), columns, before)[0]
            for half, before in zip(halves, (0 * crossed, crossed), strict=True)
        )
        return float(sum(costs)) + 0.25 * max(0, 60 - length(points))

    def _density(self, distances: Array) -> Array:
        """1 where lines lie as they do on average."""
        near = np.maximum(0, 1 - abs(distances) / (2 * self._size))
        return (near * near).sum(axis=-1) / 2.4

    def _costs(self, points: Array, counts: Array, columns: Array, crossed: Array) -> Array:
        """Of rays whose curve already crosses the others so often."""
        distances, depth = self._field.at(points, columns), _depth(points)
        live = np.arange(1, points.shape[1]) <= counts[:, None]
        before, after = distances[:, :-1], distances[:, 1:]
        inside = np.clip(depth[:, :-1] / np.maximum(depth[:, :-1] - depth[:, 1:], 1e-9), 0.05, 1)
        inside = np.where(depth[:, 1:] < 0, inside, 1)
        ray, step, other = np.nonzero(((before > 0) != (after > 0)) & live[..., None])
        near, far = before[ray, step], after[ray, step]
        rows = np.arange(len(ray))
        change = (far - near)[rows, other]
        share = -near[rows, other] / change
        # The first step sets out from a corner of the outline, where it crosses in any case.
        is_given = (step == 0) & (share < 0.25)
        thirds = abs(near + share[:, None] * (far - near))
        thirds[rows, other] = np.maximum(
            depth[ray, step] + share * (depth[ray, step + 1] - depth[ray, step]), 0
        )
        room = min(4.5, 0.6 * self._size)
        faults = _FLAT * np.maximum(0, 1 - abs(change) / _STEP / _LEAST_SINE) ** 1.5 * 3
        faults += _CROWDED * (np.maximum(0, 1 - thirds / room) ** 2).sum(axis=1)
        costs = np.bincount(ray, faults * ~is_given, len(points)).astype(float)
        again = np.bincount(
            (ray * len(columns) + other)[~is_given], minlength=len(points) * len(columns)
        ).reshape(len(points), -1)
        given = np.zeros(len(columns), bool)
        given[abs(distances[0, 0]) < 0.5] = True
        costs += _TWICE * np.maximum(0, again + np.maximum(crossed, given) - 1).sum(axis=1)

        parallel = np.maximum(0, 1 - abs(after - before) / (0.45 * _STEP))
        beside = (parallel * np.maximum(0, 1 - abs(after) / (0.8 * self._size))).sum(axis=2)
        along_frame = np.maximum(0, 1 - abs(np.diff(depth)) / (0.6 * _STEP)) * np.maximum(
            0, 1 - depth[:, 1:] / (0.7 * self._size)
        )
        by_step = (
            _ALONGSIDE * (beside + 3 * along_frame)
            + _UNEVEN * (self._density(after) - _USUAL_DENSITY)
            + self._thrift
        )
        costs += (by_step * live * inside).sum(axis=1)

        every = np.arange(len(points))
        landing = distances[every, counts]
        costs += _CROWDED * (np.maximum(0, 1 - abs(landing) / room) ** 2).sum(axis=1)
        sine = (depth[every, counts - 1] - depth[every, counts]) / _STEP
        tip = points[every, counts] - SIDE / 2 * (1 + 1j)
        costs += 3 * _FLAT * np.maximum(0, 1 - sine / 0.75) ** 1.5 + 100 * (counts == _STEPS)
        return costs + _CROWDED * np.maximum(
            0, 1 - (SIDE / 2 - np.minimum(abs(tip.real), abs(tip.imag))) / room
        )


def _depth(points: Array) -> Array:
    """How far inside the frame."""
    return SIDE / 2 - np.maximum(abs(points.real - SIDE / 2), abs(points.imag - SIDE / 2))


def _evenly(points: Array) -> Array:
    return at_distance(points, np.linspace(0, length(points), 2 + round(length(points) / _STEP)))
