"""Few Béziers that follow a polyline, with no kink where they join."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..geometry.arrays import Beziers, Indices, Numbers, Points
from ..geometry.bezier import sample
from ..geometry.polyline import cross, distances_along, unit

_TURN_PER_PIECE = np.radians(110)
"""A cubic follows a circle well up to about this."""

_DENSE = 3
"""Samples for each edge of the guide. It is also the fewest that a piece needs to be fitted."""

_PINNED = 1000
"""How many times as much a fixed point weighs."""

_SHIFTS = (0.4, 0.2, 0.1)
"""The shares of the way to its neighbours by which a node is moved on trial."""

_LEAST_RING = 3
"""The fewest pieces of a closed curve. Two cubics make a poor circle."""

_FEWEST_BENDS = 12
"""The fewest places at which a guide's bend is measured, so that even a short one shows change."""

_CUBIC = 2500.0
"""A cubic strays by its length to the fourth, times the fourth derivative, over this."""

_FEATURE = 0.6
"""In clearances: over a shorter stretch, a change of bend is noise."""

_SLANT_TOLERANCE = 0.5
"""In radians, for an error at a gate to weigh as much as straying by the whole clearance."""


@dataclass(frozen=True, eq=False)
class Guide:
    """A polyline, each point's room to stray, and the indices of the points on crossings."""

    points: Points
    clearance: Numbers
    gates: Indices
    closed: bool


class Fit:
    """Splines with a continuous derivative, by least squares. Nodes are indices of samples.
    The guide's points in `fixed` become nodes, exactly where they are."""

    def __init__(self, guide: Guide, fixed: Sequence[int] = ()) -> None:
        self._closed = closed = guide.closed
        self._fixed = np.array([*fixed, *([] if closed else [0, len(guide.points) - 1])], int)
        self._points, self._clearance = guide.points, float(np.median(guide.clearance))
        along = distances_along(guide.points)
        at = np.interp(
            np.arange(_DENSE * (len(along) - 1) + 1) / _DENSE, np.arange(len(along)), along
        )
        tangents = _tangents(guide.points, closed)
        self._origin, self._total = guide.points[0], along[-1]
        # Between its points the guide is taken to bend evenly, not to run straight.
        dense = _hermite(guide.points, tangents, np.diff(along))
        self._targets = (sample(dense, np.full(len(dense), _DENSE))[0] - self._origin) / self._total
        self._directions = np.interp(at, along, tangents)
        self._weights = self._total / np.interp(at, along, guide.clearance)
        self._gates, self._at = _DENSE * guide.gates, at / self._total

    def within(self, tolerance: float) -> Beziers:
        """Béziers that stray sideways by less than `tolerance` times the guide's clearance."""
        return self._beziers(self._refined(tolerance))

    def fair(self, tolerance: float) -> Beziers:
        """Likewise, but with the nodes where the bend changes, so that straight runs stay straight.
        A cubic's error grows with the fourth power of its length."""
        return self._beziers(self._split(self._spread(self._pieces_needed(tolerance)), tolerance))

    def at_most(self, count: int, tolerance: float) -> Beziers:
        """Only so many Béziers: the least needed nodes go, and the others shift to make up."""
        nodes = self._refined(tolerance)

        def error(trial: Indices) -> float:
            return float(self._solve(trial)[1].max()) if np.diff(trial).min() >= _DENSE else np.inf

        while len(nodes) > count + 1:
            nodes = min((np.delete(nodes, i) for i in range(1, len(nodes) - 1)), key=error)
        for share in _SHIFTS:
            for i in range(1, len(nodes) - 1):
                shifts = (0, *np.ceil(share * (nodes[[i - 1, i + 1]] - nodes[i])).astype(int))
                nodes = min(
                    (np.r_[nodes[:i], nodes[i] + by, nodes[i + 1 :]] for by in shifts), key=error
                )
        return self._beziers(nodes)

    def _pieces_needed(self, tolerance: float) -> Numbers:
        """Up to each sample."""
        even = np.linspace(0, 1, max(_FEWEST_BENDS, int(self._total / _FEATURE / self._clearance)))
        step = even[1]
        bend = np.gradient(np.interp(even, self._at, np.unwrap(np.angle(self._directions))), step)
        fourth_derivative = abs(np.gradient(np.gradient(bend, step), step)) + abs(bend) ** 3
        weights = np.interp(even, self._at, self._weights)
        density = (fourth_derivative * weights / (_CUBIC * tolerance)) ** 0.25
        pieces = np.append(0, np.cumsum(density[1:] + density[:-1]) * step / 2)
        return np.interp(self._at, even, pieces) + self._at

    def _refined(self, tolerance: float) -> Indices:
        at, directions = self._at, self._directions
        turned = (
            np.append(0, np.cumsum(abs(np.angle(directions[1:] * directions[:-1].conj())))) + at
        )
        return self._split(self._spread(turned / _TURN_PER_PIECE), tolerance)

    def _spread(self, measure: Numbers) -> Indices:
        """Nodes at most one unit of the measure apart, and the fixed ones."""
        last = len(measure) - 1
        count = max(_LEAST_RING if self._closed else 1, int(np.ceil(measure[-1])))
        count = max(1, min(count, len(measure) // (2 * _DENSE)))
        nodes = np.searchsorted(measure, np.linspace(0, measure[-1], count + 1)).clip(0, last)
        is_crowded = abs(nodes[:, None] - _DENSE * self._fixed).min(axis=1, initial=_DENSE) < _DENSE
        return np.union1d(nodes[~is_crowded], [0, *(_DENSE * self._fixed), last])

    def _split(self, nodes: Indices, tolerance: float) -> Indices:
        while True:
            worst = np.maximum.reduceat(self._solve(nodes)[1], nodes[:-1])
            worst[np.diff(nodes) < 2 * _DENSE] = 0
            # Splitting a piece also helps its neighbours, so only the locally worst are split.
            beside = np.maximum(np.append(0, worst[:-1]), np.append(worst[1:], 0))
            split = np.flatnonzero((worst > tolerance) & (worst >= beside))
            if not len(split):
                return nodes
            nodes = np.sort(np.append(nodes, (nodes[split] + nodes[split + 1]) // 2))

    def _solve(self, nodes: Indices) -> tuple[Points, Numbers]:
        """The nodes' places and slopes, and each sample's error in clearances."""
        at, gates, directions = self._at, self._gates, self._directions
        on_curve = _basis(at[nodes], at, self._closed, 0)
        on_slope = _basis(at[nodes], at[gates], self._closed, 1)
        pinned = self._weights.copy()
        pinned[_DENSE * self._fixed] *= _PINNED
        rows = np.concatenate([on_curve * pinned[:, None], on_slope / _SLANT_TOLERANCE])
        goals = np.concatenate([self._targets * pinned, directions[gates] / _SLANT_TOLERANCE])
        scale = 1 / np.linalg.norm(rows, axis=0)
        rows = rows * scale
        solution = scale * np.linalg.solve(
            rows.T @ rows + 1e-13 * np.eye(len(scale)), rows.T @ goals
        )
        errors = abs(cross(directions, on_curve @ solution - self._targets)) * self._weights
        slants = abs(np.angle(on_slope @ solution * directions[gates].conj())) / _SLANT_TOLERANCE
        errors[gates] = np.maximum(errors[gates], slants)
        return solution, errors

    def _beziers(self, nodes: Indices) -> Beziers:
        halves = np.split(self._solve(nodes)[0], 2)
        places, slopes = (np.append(half, half[:1]) if self._closed else half for half in halves)
        places = self._origin + self._total * places
        places[np.searchsorted(nodes, _DENSE * self._fixed)] = self._points[self._fixed]
        if self._closed:
            places[-1] = places[0]
        return _hermite(places, self._total * slopes, np.diff(self._at[nodes]))


def _tangents(points: Points, closed: bool) -> Points:
    """Of two edges, the shorter says more about the direction at their joint."""
    edges = unit(np.diff(points))
    leaning = edges / abs(np.diff(points))
    first, last = (leaning[-1], leaning[0]) if closed else (leaning[0], leaning[-1])
    tangents = unit(np.append(first, leaning) + np.append(leaning, last))
    if not closed and len(edges) > 1:
        tangents[[0, -1]] = edges[[0, -1]] * np.sqrt(edges[[0, -1]] * tangents[[1, -2]].conj())
    return tangents


def _hermite(places: Points, slopes: Points, spans: Numbers) -> Beziers:
    handles = places[:-1] + slopes[:-1] * spans / 3, places[1:] - slopes[1:] * spans / 3
    return np.column_stack([places[:-1], *handles, places[1:]])


def _basis(nodes: Numbers, at: Numbers, closed: bool, derivative: int) -> Numbers:
    """Hermite's: a row for each parameter; columns for the nodes' places, then their slopes."""
    piece = np.clip(np.searchsorted(nodes, at, "right") - 1, 0, len(nodes) - 2)
    span = np.maximum(np.diff(nodes)[piece], 1e-300)
    t = (at - nodes[piece]) / span
    if derivative:
        values = (
            6 * t * (t - 1) / span,
            6 * t * (1 - t) / span,
            (1 - t) * (1 - 3 * t),
            t * (3 * t - 2),
        )
    else:
        rise = t * t * (3 - 2 * t)
        values = (1 - rise, rise, span * t * (1 - t) ** 2, span * t * t * (t - 1))
    count = len(nodes) - 1 if closed else len(nodes)
    following = (piece + 1) % count
    basis = np.zeros((len(at), 2 * count))
    for column, value in zip(
        (piece, following, count + piece, count + following), values, strict=True
    ):
        basis[np.arange(len(at)), column] += value
    return basis
