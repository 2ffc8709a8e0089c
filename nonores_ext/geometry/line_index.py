"""Polylines cut into short chunks in a tree, so that finding what is near costs little."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import shapely

from .. import limits
from .polyline import as_points, ranges, xy
from .shapes import Array

_CHUNK_EDGES = 12
_QUERY_BATCH = 64
_PAIRS_PER_FACE = 40


class LineIndex:
    def __init__(self, polylines: Sequence[Array], size: float) -> None:
        points = np.concatenate(polylines)
        owner = np.repeat(np.arange(len(polylines)), [len(line) for line in polylines])
        edges = np.flatnonzero(owner[1:] == owner[:-1])
        stretch = np.cumsum(abs(points[edges + 1] - points[edges])) // (size / 50)
        fresh = np.arange(len(edges)) % _CHUNK_EDGES == 0
        fresh[1:] |= (np.diff(edges) > 1) | (np.diff(stretch) > 0)
        starts = np.flatnonzero(fresh)
        counts = np.diff(starts, append=len(edges)) + 1
        chunk_points = xy(points[ranges(edges[starts], counts)])
        self.chunks: Array = np.asarray(
            shapely.linestrings(chunk_points, indices=np.repeat(np.arange(len(starts)), counts))
        )
        self.owner: Array = owner[edges[starts]]
        self._tree = shapely.STRtree(self.chunks)

    def near(self, points: Array, radius: float | Array) -> tuple[Array, Array]:
        """Pairs of a point's index and a chunk within the radius of it."""
        point, chunk = self._tree.query(as_points(points), "dwithin", radius)
        return point, chunk

    def lines_near(self, point: complex, radius: float) -> list[int]:
        return sorted(set(self.owner[self.near(np.array([point]), radius)[1]].tolist()))

    def close_pairs(self, radius: float) -> tuple[Array, Array]:
        """The pairs of chunks within the radius of each other, but for neighbours on one line.

        Each face takes a crossing, so this also refuses a drawing with far too many faces.
        """
        bounds = shapely.bounds(self.chunks) + np.array([-1, -1, 1, 1]) * radius
        boxes = shapely.box(*bounds.T)
        found, tried, close = [], 0, 0
        for first in range(0, len(boxes), _QUERY_BATCH):
            one, other = self._tree.query(boxes[first : first + _QUERY_BATCH])
            one += first
            apart = other > one + (self.owner[one] == self.owner[other])
            one, other = one[apart], other[apart]
            tried += len(one)
            if tried > _PAIRS_PER_FACE * limits.FACES:
                raise limits.too_large("too many lines in one place")
            near = shapely.dwithin(self.chunks[one], self.chunks[other], radius)
            close += near.sum()
            limits.check_limit(close / 2, limits.FACES, "faces")
            found.append((one[near], other[near]))
        one, other = np.concatenate(found, axis=1)
        return one, other
