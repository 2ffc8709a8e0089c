"""A SNESC instance, and the path problems that it falls into."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from .field import Array

_WIDEST_MACHINE_MASK = 56


@dataclass(frozen=True)
class Graph:
    """An undirected multigraph. Bit i of `masks[e]` says that edge e is in set i.

    A cycle may pass a vertex in `terminals` only between a set edge and an edge of no set
    (appendix D). Each terminal has one set edge. `costs` break ties between shortest cycles.
    """

    vertex_count: int
    ends: Sequence[tuple[int, int]]
    masks: Sequence[int]
    set_count: int
    terminals: Sequence[int] = ()
    costs: Sequence[float] | None = None


@dataclass(frozen=True)
class Walks:
    """The cycles through the edge `anchor`, as directed walks from `source` to `sink`.

    Arcs join nodes. A terminal has one node to arrive at and one to leave from; every other
    vertex is one node. The sets that the anchor is in are dropped and the rest renumbered.
    """

    anchor: int
    tail: Array
    head: Array
    edge: Array
    mask: Array
    vertex_of: Array
    source: int
    sink: int
    set_count: int


def anchored_walks(graph: Graph) -> Iterator[Walks]:
    """One path problem per edge of the smallest set: every cycle is in exactly one."""
    edges = range(len(graph.ends))
    in_sets = [e for e in edges if graph.masks[e]]
    members = [[e for e in in_sets if graph.masks[e] >> i & 1] for i in range(graph.set_count)]
    for anchor in min(members, key=len) if members else edges:
        yield _walks(graph, anchor)


def squeeze(mask: int, kept_bits: Sequence[int]) -> int:
    """The chosen bits of a mask, moved together."""
    return sum((mask >> bit & 1) << place for place, bit in enumerate(kept_bits)) if mask else 0


def _walks(graph: Graph, anchor: int) -> Walks:
    last, first = graph.ends[anchor]
    spent = graph.masks[anchor]
    kept = [i for i in range(graph.set_count) if not spent >> i & 1]
    mask = np.array(
        [squeeze(m, kept) for m in graph.masks],
        np.int64 if len(kept) <= _WIDEST_MACHINE_MASK else object,
    )
    edge = np.array(
        [e for e, m in enumerate(graph.masks) if e != anchor and not m & spent], np.intp
    )
    ends = np.array(graph.ends, np.intp)[edge]
    start, stop = np.concatenate([ends, ends[:, ::-1]]).T
    edge = np.concatenate([edge, edge])
    useful = (start != stop) & (stop != first) & (start != last)
    start, stop, edge = start[useful], stop[useful], edge[useful]

    terminals = np.array(graph.terminals, np.intp)
    leaving = np.arange(graph.vertex_count)
    leaving[terminals] = graph.vertex_count + np.arange(len(terminals))
    free = mask[edge] == 0
    return Walks(
        anchor=anchor,
        tail=np.where(free, leaving[start], start),
        head=np.where(free, stop, leaving[stop]),
        edge=edge,
        mask=mask[edge],
        vertex_of=np.concatenate([np.arange(graph.vertex_count), terminals]),
        source=int(leaving[first]),
        sink=last,
        set_count=len(kept),
    )
