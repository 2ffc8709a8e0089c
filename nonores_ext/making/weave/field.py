"""The signed distance from every curve and from the frame, on a grid, to judge many rays."""

from __future__ import annotations

import numpy as np
import shapely

from ...geometry.arrays import Indices, Numbers, Points
from ...geometry.polyline import as_points, dot, evenly, inside, xy

_SPACING = 2.5  # hundredths between nodes: distance is nearly linear near a gentle curve
_MARGIN = 2 * _SPACING  # hundredths beyond the frame, where rays end
_EDGE = 4.0  # hundredths: edges of this length stand well enough for a gentle curve
_FAR = 1e3  # hundredths: beyond any frame


class Field:
    """A table with a row for each node and a column for each curve. An empty column is far away."""

    def __init__(self, frame: shapely.Polygon, columns: int) -> None:
        left, top, right, bottom = frame.bounds
        xs = np.arange(left - _MARGIN, right + _MARGIN + _SPACING, _SPACING, dtype=np.float32)
        ys = np.arange(top - _MARGIN, bottom + _MARGIN + _SPACING, _SPACING, dtype=np.float32)
        self._origin, self._shape = complex(xs[0], ys[0]), (len(xs), len(ys))
        self.nodes: Points = (xs[:, None] + 1j * ys).ravel()
        self._affine = np.column_stack([xy(self.nodes), np.ones(len(self.nodes))]).astype(
            np.float32
        )
        self.distances = np.full((len(self.nodes), columns), _FAR, np.float32)
        depths = shapely.distance(as_points(self.nodes), frame.exterior.simplify(_SPACING / 50))
        self.depths: Numbers = np.where(inside(frame, self.nodes), depths, -depths)

    def set(self, column: int, curve: Points) -> None:
        """Enter a curve that has two sides: it is closed, or runs from frame to frame."""
        points = evenly(curve, _EDGE).astype(np.complex64)
        edges = np.diff(points)
        span, way = abs(edges), edges / abs(edges)
        middles = (points[1:] + points[:-1]) / 2
        along, across = (
            self._affine @ np.array([axis.real, axis.imag, -dot(axis, middles)])
            for axis in (way, 1j * way)
        )
        # In place, since new tables of this size take longer to get than to fill.
        squares = np.abs(along, out=along)
        squares -= span / 2
        np.maximum(squares, 0, out=squares)
        squares *= squares
        squares += across * across
        nearest = np.arange(len(squares)), squares.argmin(axis=1)
        self.distances[:, column] = np.copysign(np.sqrt(squares[nearest]), across[nearest])

    def at(self, points: Points, columns: Indices) -> Numbers:
        """The distances at the points, with one more axis for the columns."""
        corners, u, v = self._squares_round(points)
        used = self.distances[:, : columns.max(initial=0) + 1]
        return _blended(used[corners], u[..., None], v[..., None]).take(columns, axis=-1)

    def depth(self, points: Points) -> Numbers:
        """How far inside the frame each point is."""
        return self.looked_up(self.depths, points)

    def looked_up(self, values: Numbers, points: Points) -> Numbers:
        """The values at the points, given one for each node."""
        corners, u, v = self._squares_round(points)
        return _blended(values.take(corners), u, v)

    def _squares_round(self, points: Points) -> tuple[Indices, Numbers, Numbers]:
        """The four nodes round each point, on a first axis, and its shares of the way between."""
        across, down = self._shape
        places = (points - self._origin) / _SPACING
        x = np.minimum(np.maximum(places.real, 0), across - 1.001).astype(np.float32)
        y = np.minimum(np.maximum(places.imag, 0), down - 1.001).astype(np.float32)
        left, top = np.floor(x), np.floor(y)
        corners = np.add.outer([0, 1, down, down + 1], (left * down + top).astype(np.intp))
        return corners, x - left, y - top


def _blended(corners: Numbers, u: Numbers, v: Numbers) -> Numbers:
    top, bottom = corners[:2] + u * (corners[2:] - corners[:2])
    return top + v * (bottom - top)
