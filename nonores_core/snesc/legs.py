"""Distances along edges of no set: the legs between one set edge and the next."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..clock import Clock, GaveUp
from .field import Array
from .graph import Walks

FAR = 1 << 24
"""The length of a walk that does not exist. A few of them can be added within 32 bits."""

_MOST_DISTANCES = 10_000_000


@dataclass(frozen=True)
class Legs:
    """A *stop* is an arc of some set. One more, the last, stands for the source and the sink.

    `after[p, v]` is the distance from stop p to node v, `before[q, v]` that from v to stop q,
    and `between[p, q]` that from p to q.
    """

    stops: Array
    after: Array
    before: Array
    between: Array


def measure_legs(walks: Walks, clock: Clock) -> Legs:
    stops, free = np.flatnonzero(walks.mask), walks.mask == 0
    tail, head, nodes = walks.tail[free], walks.head[free], len(walks.vertex_of)
    if len(stops) * nodes > _MOST_DISTANCES:
        raise GaveUp
    entries = np.append(walks.tail[stops], walks.sink)
    exits = np.append(walks.head[stops], walks.source)
    # One search serves both directions: the second half of the nodes has the arcs reversed.
    distance = _distances(
        np.append(tail, head + nodes),
        np.append(head, tail + nodes),
        nodes,
        np.append(exits, entries + nodes),
        clock,
    )
    after, before = np.split(distance, 2)
    return Legs(stops, after, before, after[:, entries])


def _distances(tail: Array, head: Array, nodes: int, origins: Array, clock: Clock) -> Array:
    """Breadth-first search from all origins at once, each within its half of the graph."""
    origins, row_of = np.unique(origins, return_inverse=True)
    stride = (head - tail)[np.argsort(tail, kind="stable")]
    degree = np.bincount(tail, minlength=2 * nodes)
    arcs_end = np.cumsum(degree)
    distance = np.full(len(origins) * nodes, FAR, np.int32)
    cell, node = np.arange(len(origins)) * nodes + origins % nodes, origins
    level = 0
    while len(cell):
        clock.check()
        # Of several equal cells only one finds its own number again, which spares a sort.
        numbers = np.arange(len(cell))
        distance[cell] = numbers
        first = distance[cell] == numbers
        cell, node = cell[first], node[first]
        distance[cell] = level
        count = degree[node]
        total = count.cumsum()
        moves = stride[np.arange(total[-1]) + (arcs_end[node] - total).repeat(count)]
        cell = cell.repeat(count) + moves
        fresh = distance[cell] == FAR
        cell, node = cell[fresh], (node.repeat(count) + moves)[fresh]
        level += 1
    return distance.reshape(-1, nodes)[row_of]
