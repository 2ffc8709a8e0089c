"""Few Béziers that follow a band, with no kink where they join."""

from __future__ import annotations

import numpy as np

from .band import Band
from .bezier import sample
from .polyline import cross, distances_along, unit
from .shapes import Array

_TURN_PER_PIECE = np.radians(110)
_SLANT_TOLERANCE = 0.5
"""In radians, for an error at a gate to weigh as much as straying by the whole clearance."""


def fit_beziers(band: Band, tolerance: float) -> Array:
    """A spline with a continuous derivative, by least squares; nodes are added until it strays
    sideways by less than `tolerance` times the band's clearance."""
    closed = band.channel.closed
    along = distances_along(band.points)
    at = np.interp(np.arange(3 * len(along) - 2) / 3, np.arange(len(along)), along)
    edges = unit(np.diff(band.points))
    tangents = unit(np.append(edges[-closed], edges) + np.append(edges, edges[closed - 1]))
    origin, total = band.points[0], along[-1]
    # Between its points the band is taken to bend evenly, not to run straight.
    dense = _hermite(band.points, tangents, np.diff(along))
    targets = (sample(dense, np.full(len(dense), 3))[0] - origin) / total
    directions = np.interp(at, along, tangents)
    weights = total / np.interp(at, along, band.clearance)
    gates, at = 3 * band.gates, at / total

    turned = np.append(0, np.cumsum(abs(np.angle(directions[1:] * directions[:-1].conj())))) + at
    count = min(max(1 + 2 * closed, int(np.ceil(turned[-1] / _TURN_PER_PIECE))), len(at) // 6)
    nodes = np.unique(
        np.searchsorted(turned, np.linspace(0, turned[-1], count + 1)).clip(0, len(at) - 1)
    )
    while True:
        on_curve, on_slope = (
            _basis(at[nodes], at, closed, 0),
            _basis(at[nodes], at[gates], closed, 1),
        )
        pinned = weights.copy()
        pinned[[0, -1]] *= 1 if closed else 1000
        rows = np.concatenate([on_curve * pinned[:, None], on_slope / _SLANT_TOLERANCE])
        goals = np.concatenate([targets * pinned, directions[gates] / _SLANT_TOLERANCE])
        scale = 1 / np.linalg.norm(rows, axis=0)
        rows = rows * scale
        solution = scale * np.linalg.solve(
            rows.T @ rows + 1e-13 * np.eye(len(scale)), rows.T @ goals
        )
        errors = abs(cross(directions, on_curve @ solution - targets)) * weights
        slants = abs(np.angle((on_slope @ solution) * directions[gates].conj())) / _SLANT_TOLERANCE
        errors[gates] = np.maximum(errors[gates], slants)
        worst = np.maximum.reduceat(errors, nodes[:-1]) * (np.diff(nodes) >= 6)
        # Splitting a piece also helps its neighbours, so only the locally worst are split.
        beside = np.maximum(np.append(0, worst[:-1]), np.append(worst[1:], 0))
        split = np.flatnonzero((worst > tolerance) & (worst >= beside))
        if not len(split):
            break
        nodes = np.sort(np.append(nodes, (nodes[split] + nodes[split + 1]) // 2))

    places, slopes = (
        np.append(half, half[:1]) if closed else half for half in np.split(solution, 2)
    )
    if not closed:
        places[[0, -1]] = targets[[0, -1]]
    return origin + total * _hermite(places, slopes, np.diff(at[nodes]))


def _hermite(places: Array, slopes: Array, spans: Array) -> Array:
    handles = places[:-1] + slopes[:-1] * spans / 3, places[1:] - slopes[1:] * spans / 3
    return np.column_stack([places[:-1], *handles, places[1:]])


def _basis(nodes: Array, at: Array, closed: bool, derivative: int) -> Array:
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
    count = len(nodes) - closed
    following = (piece + 1) % count
    basis = np.zeros((len(at), 2 * count))
    for column, value in zip(
        (piece, following, count + piece, count + following), values, strict=True
    ):
        basis[np.arange(len(at)), column] += value
    return basis
