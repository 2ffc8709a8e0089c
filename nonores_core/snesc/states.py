"""The states of an engine's recursion that a short enough walk can pass.

The table engine's state is (sets taken, node); the low-space engine's is (how many, node).
Dropping the other states removes no walk from the sums, so it is exact.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ..clock import Clock
from .corridor import Corridor, CorridorSearch, TooLarge
from .field import Array
from .legs import FAR

_CHUNK_CELLS = 1 << 17
_MOST_CACHED_MOVES = 1 << 19


@dataclass(frozen=True)
class Step:
    """The moves that a walk can make with a given number of arcs to go, grouped by state.

    Group g begins at `starts[g]`. `onward` is the group, in the step with one arc less to go,
    of the state that a move leads to. `source_group` is -1 if the source is not among them.
    """

    arc: Array
    onward: Array
    starts: Array
    source_group: int

    def moves(self, group: int) -> slice:
        stop = self.starts[group + 1] if group + 1 < len(self.starts) else len(self.arc)
        return slice(self.starts[group], stop)


class States:
    """The moves between states, each with the fewest arcs before it and after it."""

    def __init__(
        self, search: CorridorSearch, corridor: Corridor, length: int, table: bool, clock: Clock
    ) -> None:
        self.walks = walks = search.walks
        self.length = length
        self.table = table
        labels = corridor.label[_group_starts(corridor.label)]
        parts = _moves(search, corridor, labels, length, clock)
        if table:
            before, after, arc, early, late = _gathered(parts, search.most_states)
            final = len(labels) - 1
        else:
            counts = (labels >> walks.set_count).astype(np.intp)
            before, after, arc, early, late = _folded(parts, counts, len(walks.edge))
            final = walks.set_count
        nodes = len(walks.vertex_of)
        outer = [walks.source, final * nodes + walks.sink]
        keys = np.concatenate(
            [outer, before * nodes + walks.tail[arc], after * nodes + walks.head[arc]]
        )
        state = np.unique(keys, return_inverse=True)[1]
        self._source, self._sink, self._count = state[0], state[1], state.max() + 1
        origin, target = state[2:].reshape(2, -1)
        order = np.argsort(origin, kind="stable")
        self._origin, self._target, self.arc = origin[order], target[order], arc[order]
        self._early, self._late = early[order], late[order]
        spans = np.maximum(length - early - late, 0)
        self.widest = int(np.cumsum(_window_edges(late, spans, length)).max(initial=1))
        self.is_small = bool(spans.sum() <= _MOST_CACHED_MOVES)
        self._cached = list(self._steps()) if self.is_small else None

    def steps(self) -> Iterator[Step]:
        """The steps with 1, 2, ... `length` arcs to go."""
        return self._steps() if self._cached is None else iter(self._cached)

    def _steps(self) -> Iterator[Step]:
        group_of = np.full(self._count, -1)
        previous = np.array([self._sink])
        group_of[previous] = 0
        for to_go in range(1, self.length + 1):
            moves = np.flatnonzero((self._late < to_go) & (self._early <= self.length - to_go))
            onward = group_of[self._target[moves]]
            moves, onward = moves[onward >= 0], onward[onward >= 0]
            starts = _group_starts(self._origin[moves])
            group_of[previous] = -1
            previous = self._origin[moves[starts]]
            group_of[previous] = np.arange(len(starts))
            yield Step(self.arc[moves], onward, starts, int(group_of[self._source]))


def _window_edges(first: Array, spans: Array, length: int) -> Array:
    size = length + 2
    return np.bincount(first, minlength=size) - np.bincount(first + spans, minlength=size)


def _group_starts(sorted_keys: Array) -> Array:
    fresh = np.ones(len(sorted_keys), bool)
    fresh[1:] = sorted_keys[1:] != sorted_keys[:-1]
    return np.flatnonzero(fresh)


def _moves(
    search: CorridorSearch, corridor: Corridor, labels: Array, length: int, clock: Clock
) -> Iterator[tuple[Array, ...]]:
    """In chunks: label row before and after, arc, and the fewest arcs before and after."""
    walks, legs = search.walks, search.legs
    row = np.searchsorted(labels, corridor.label)
    # The first state is the source; every other one was reached by its stop.
    stop, late = corridor.stop[1:], corridor.late[1:]
    parent = np.searchsorted(labels, corridor.label[1:] - search.label_step[stop])
    yield parent, row[1:], legs.stops[stop], corridor.early[1:] - 1, late

    order = np.argsort(parent, kind="stable")
    parent = np.append(parent[order], len(labels) - 1)
    stop, late = np.append(stop[order], len(legs.stops)), np.append(late[order] + 1, 0)
    free = np.flatnonzero(walks.mask == 0)
    tail, head = walks.tail[free], walks.head[free]
    cells_per_label = max(len(free), len(walks.vertex_of) * len(row) // len(labels))
    chunk = max(1, _CHUNK_CELLS // cells_per_label)
    for first in range(0, len(labels), chunk):
        clock.check()
        span = [first, first + chunk]
        early_at = _nearest(legs.after, row, corridor.stop, corridor.early, span)
        late_at = _nearest(legs.before, parent, stop, late, span)
        passed = (early_at + late_at).min(axis=0) <= length
        near = np.flatnonzero(passed[tail] & passed[head])
        before, after = early_at[:, tail[near]], late_at[:, head[near]]
        short = before + after < length
        rows, arcs = np.nonzero(short)
        yield rows + first, rows + first, free[near[arcs]], before[short], after[short]


def _nearest(distance: Array, row: Array, stop: Array, offset: Array, span: list[int]) -> Array:
    """Per label row in the span and per node, the least offset plus distance over its stops."""
    part = slice(*np.searchsorted(row, span))
    reach = distance[stop[part]] + offset[part, None].astype(np.int32)
    return np.minimum.reduceat(reach, _group_starts(row[part]))


def _gathered(parts: Iterator[tuple[Array, ...]], most: int) -> tuple[Array, ...]:
    kept, count = [], 0
    for part in parts:
        count += len(part[0])
        if count > most // 2:
            raise TooLarge
        kept.append(part)
    return tuple(map(np.concatenate, zip(*kept, strict=True)))


def _folded(parts: Iterator[tuple[Array, ...]], counts: Array, arcs: int) -> tuple[Array, ...]:
    """The moves with each label replaced by its count, in space for (sets + 1) x arcs."""
    size = (counts[-1] + 1) * arcs
    earliest, latest = np.full((2, size), FAR, np.int32)
    count_after = np.zeros(size, np.intp)
    for before, after, arc, early, late in parts:
        cell = counts[before] * arcs + arc
        np.minimum.at(earliest, cell, early)
        np.minimum.at(latest, cell, late)
        count_after[cell] = counts[after]
    cell = np.flatnonzero(earliest < FAR)
    return cell // arcs, count_after[cell], cell % arcs, earliest[cell], latest[cell]
