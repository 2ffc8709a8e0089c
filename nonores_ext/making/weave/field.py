"""The signed distance from every curve and from the frame, on a grid, to judge many rays."""

from __future__ import annotations

import numpy as np
import shapely

from ...geometry.arrays import Indices, Numbers, Points
from ...geometry.polyline import as_points, evenly, inside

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
        self.distances = np.full((len(self.nodes), columns), _FAR, np.float32)
        depths = shapely.distance(as_points(self.nodes), frame.exterior.simplify(_SPACING / 50))
        self.depths: Numbers = np.where(inside(frame, self.nodes), depths, -depths)

    def set(self, column: int, curve: Points) -> None:
        """Enter a curve that has two sides: it is closed, or runs from frame to frame."""
        points = evenly(curve, _EDGE).astype(np.complex64)
        edges = np.diff(points)
        span, way = abs(edges), edges / abs(edges)
        x, y = (
            self.nodes.real[:, None] - points.real[:-1],
            self.nodes.imag[:, None] - points.imag[:-1],
        )
        along, across = x * way.real + y * way.imag, y * way.real - x * way.imag
        squares = (along - np.clip(along, 0, span)) ** 2 + across**2
        nearest = np.arange(len(squares)), squares.argmin(axis=1)
        self.distances[:, column] = np.copysign(np.sqrt(squares[nearest]), across[nearest])

    def at(self, points: Points, columns: Indices) -> Numbers:
        """The distances at the points, with one more axis for the columns."""
        return self._interpolated(self.distances.take(columns, axis=1), points)

    def depth(self, points: Points) -> Numbers:
        """How far inside the frame each point is."""
        return self.looked_up(self.depths, points)

    def looked_up(self, values: Numbers, points: Points) -> Numbers:
        """The values at the points, given one for each node."""
        return self._interpolated(values[:, None], points)[..., 0]

    def _interpolated(self, table: Numbers, points: Points) -> Numbers:
        across, down = self._shape
        places = (points - self._origin) / _SPACING
        x = np.minimum(np.maximum(places.real, 0), across - 1.001).astype(np.float32)
        y = np.minimum(np.maximum(places.imag, 0), down - 1.001).astype(np.float32)
        corner = x.astype(np.intp) * down + y.astype(np.intp)
        u, v = (x - np.floor(x))[..., None], (y - np.floor(y))[..., None]
        top, top_right, bottom, bottom_right = (
            table.take(corner + shift, axis=0) for shift in (0, down, 1, down + 1)
        )
        top += u * (top_right - top)
        bottom += u * (bottom_right - bottom)
        return top + v * (bottom - top)
