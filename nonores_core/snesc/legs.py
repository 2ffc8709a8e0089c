"""Distances along edges of no set: the legs between one set edge and the next."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..clock import Clock
from .field import Array
from .graph import Walks

FAR = 1 << 24
"""The length of a walk that does not exist. A few of them can be added within 32 bits."""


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
    entries = np.append(walks.tail[stops], walks.sink)
    after = _distances(tail, head, nodes, np.append(walks.head[stops], walks.source), clock)
    before = _distances(head, tail, nodes, entries, clock)
    return Legs(stops, after, before, after[:, entries])


def _distances(tail: Array, head: Array, nodes: int, origins: Array, clock: Clock) -> Array:
    """Breadth-first search from all origins at once."""
    origins, row_of = np.unique(origins, return_inverse=True)
    head = head[np.argsort(tail, kind="stable")]
    degree = np.bincount(tail, minlength=nodes)
    arcs_end = np.cumsum(degree)
    distance = np.full(len(origins) * nodes, FAR, np.int32)
    front = np.arange(len(origins)) * nodes + origins
    level = 0
    while len(front):
        clock.check()
        # Of several equal entries only one finds its own number again, which spares a sort.
        numbers = np.arange(len(front))
        distance[front] = numbers
        front = front[distance[front] == numbers]
        distance[front] = level
        node = front % nodes
        count = degree[node]
        total = np.cumsum(count)
        arcs = np.arange(total[-1]) + np.repeat(arcs_end[node] - total, count)
        front = np.repeat(front - node, count) + head[arcs]
        front = front[distance[front] == FAR]
        level += 1
    return distance.reshape(-1, nodes)[row_of]
