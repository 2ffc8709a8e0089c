"""Polylines cut into short chunks in a tree, so that finding what is near costs little."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np
import shapely

from .. import limits
from .arrays import Geometries, Indices, Numbers, Points
from .polyline import as_points, ranges, xy

_CHUNK_EDGES = 12

_QUERY_BATCH = 64
"""The most probes in one query of the tree, so that a heap of lines is refused early."""

_PAIRS_AT_ONCE = 2_000_000
"""The most pairs of a probe and a chunk that one query could give. GEOS dies without memory."""

_PAIRS_PER_FACE = 40


class LineIndex:
    def __init__(self, polylines: Sequence[Points], size: float) -> None:
        points = np.concatenate(polylines)
        owner = np.repeat(np.arange(len(polylines)), [len(line) for line in polylines])
        edges = np.flatnonzero(owner[1:] == owner[:-1])
        stretch = np.cumsum(abs(points[edges + 1] - points[edges])) // (size / 50)
        fresh = np.arange(len(edges)) % _CHUNK_EDGES == 0
        fresh[1:] |= (np.diff(edges) > 1) | (np.diff(stretch) > 0)
        starts = np.flatnonzero(fresh)
        counts = np.diff(starts, append=len(edges)) + 1
        chunk_points = xy(points[ranges(edges[starts], counts)])
        self.chunks: Geometries = np.asarray(
            shapely.linestrings(chunk_points, indices=np.repeat(np.arange(len(starts)), counts))
        )
        self.owner: Indices = owner[edges[starts]]
        self._tree = shapely.STRtree(self.chunks)

    def near(self, points: Points, radius: float | Numbers) -> tuple[Indices, Indices]:
        """Pairs of a point's index and a chunk within the radius of it."""
        point, chunk = self._tree.query(as_points(points), "dwithin", radius)
        return point, chunk

    def lines_near(self, point: complex, radius: float) -> list[int]:
        return sorted(set(self.owner[self.near(np.array([point]), radius)[1]].tolist()))

    def check_crossings(self) -> None:
        """Refuse lines that would make far too many faces, before any face is built.

        Each face takes a crossing, so it is the crossings that are counted."""
        pairs = list(self._pairs(self.chunks))
        if sum(len(one) for one, _ in pairs) > limits.FACES:
            crossings = 0
            for one, other in pairs:
                crossings += shapely.intersects(self.chunks[one], self.chunks[other]).sum()
                limits.check_limit(crossings / 2, limits.FACES, "faces")

    def close_pairs(self, radius: float) -> tuple[Indices, Indices]:
        """The pairs of chunks within the radius of each other, but for neighbours on one line."""
        bounds = shapely.bounds(self.chunks).reshape(-1, 2, 2) + np.array([[-radius], [radius]])
        one, other = np.concatenate(
            list(self._pairs(np.asarray(shapely.linestrings(bounds)))), axis=1
        )
        near = shapely.dwithin(self.chunks[one], self.chunks[other], radius)
        return one[near], other[near]

    def _pairs(self, probes: Geometries) -> Iterator[tuple[Indices, Indices]]:
        """For each chunk, the later ones whose bounding boxes meet that of its probe."""
        tried, batch = 0, min(_QUERY_BATCH, 1 + _PAIRS_AT_ONCE // max(1, len(self.chunks)))
        for first in range(0, len(probes), batch):
            one, other = self._tree.query(probes[first : first + batch])
            one += first
            apart = other > one + (self.owner[one] == self.owner[other])
            tried += apart.sum()
            if tried > _PAIRS_PER_FACE * limits.FACES:
                raise limits.too_large("too many lines in one place")
            yield one[apart], other[apart]
