"""Which stops lie on a short enough walk through all sets, and at which point of it.

Walks here may repeat vertices, so the shortest one bounds the shortest cycle from below.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ..clock import Clock, GaveUp
from .field import Array
from .graph import Walks
from .legs import FAR, measure_legs
from .tree_bound import TreeBound

_SMALL_TABLE = 1 << 12
"""Up to this many states, visiting them all is quicker than setting up the tree bound."""

_CHUNK_CELLS = 1 << 17


class TooLarge(GaveUp):
    """A table would pass its cap."""


@dataclass(frozen=True)
class Corridor:
    """States of a walk just after a stop, sorted by label: the sets taken, their count above.

    `early` is the fewest arcs from the source to the state, `late` the fewest on to the sink.
    """

    label: Array
    stop: Array
    early: Array
    late: Array


@dataclass(frozen=True)
class _Layer:
    """The states with equally many sets taken, sorted by label."""

    labels: Array
    row: Array
    stop: Array
    early: Array
    parent_row: Array


class CorridorSearch:
    """Dynamic programming over (sets taken, stop), cut off by the tree bound.

    With `counts_only`, labels forget which sets were taken. The bound is then weak, but it
    needs only polynomial space. `shortest` is a proved lower bound on every walk.
    """

    def __init__(self, walks: Walks, most_states: int, clock: Clock) -> None:
        self.walks = walks
        self.legs = measure_legs(walks, clock)
        self.most_states = most_states
        self._clock = clock
        self._masks = walks.mask[self.legs.stops]
        self._sizes = np.array([int(mask).bit_count() for mask in self._masks], np.intp)
        self.shortest = 0
        self._set_labels(counts_only=False)
        self._tree: TreeBound | None = None
        sets = walks.set_count
        if np.bitwise_or.reduce(self._masks, initial=0) != (1 << sets) - 1:
            self.shortest = FAR
        elif len(self._masks) << sets > 2 * _SMALL_TABLE and self._sizes.max() == 1:
            self._tree = TreeBound(walks, self.legs, clock)

    def count_only(self) -> None:
        self._tree = None
        self._set_labels(counts_only=True)

    def _set_labels(self, counts_only: bool) -> None:
        sets = self.walks.set_count
        self.counts_only = counts_only
        self._tracked = self._masks * 0 if counts_only else self._masks
        self.label_step = (self._sizes.astype(self._masks.dtype) << sets) + self._tracked
        self._covered = -1
        self._layers: list[_Layer | None] = []

    def within(self, length: int) -> Corridor | None:
        """The states on walks of at most `length` arcs, or None if there is no such walk."""
        if length >= self.shortest and length > self._covered:
            self._advance(length if self._tree else FAR - 1)
        return self._retreat(length) if length >= self.shortest else None

    def _advance(self, length: int) -> None:
        sets = self.walks.set_count
        zero = np.zeros(1, np.int32)
        arriving: list[list[tuple[Array, ...]]] = [[] for _ in range(sets + 1)]
        arriving[0].append((zero.astype(self._masks.dtype), zero + len(self._masks), zero, zero))
        self._layers, self._covered = [], -1
        states, least_cut = 0, float(FAR)
        for count in range(sets + 1):
            layer = _sorted_layer(arriving[count]) if arriving[count] else None
            arriving[count] = []
            self._layers.append(layer)
            if layer is None or count == sets:
                continue
            for first_row, early, total in self._extend(layer, count):
                keep = total <= length + 1e-6
                least_cut = total.min(where=~keep, initial=least_cut)
                row, stop = (index.astype(np.int32) for index in np.nonzero(keep))
                states += len(row)
                if states > self.most_states and not self.counts_only:
                    raise TooLarge
                parent = row + first_row
                new = (layer.labels[parent] + self.label_step[stop], stop, early[keep], parent)
                for size in np.flatnonzero(np.bincount(self._sizes[stop])):
                    chosen = self._sizes[stop] == size
                    arriving[count + size].append(tuple(column[chosen] for column in new))
        last = self._layers[-1]
        walk = FAR if last is None else (last.early + self.legs.between[last.stop, -1]).min()
        self._covered = FAR if least_cut >= FAR / 2 else math.ceil(least_cut - 1e-6) - 1
        self.shortest = max(self.shortest, min(int(walk), self._covered + 1, FAR))

    def _extend(self, layer: _Layer, count: int) -> Iterator[tuple[int, Array, Array]]:
        """By chunks of labels: the length after each further stop, and a bound on the whole."""
        sets = self.walks.set_count
        starts = np.searchsorted(layer.row, np.arange(len(layer.labels) + 1))
        chunk = max(1, _CHUNK_CELLS // len(self._masks) * len(layer.labels) // len(layer.row))
        for first in range(0, len(layer.labels), chunk):
            self._clock.check()
            labels = layer.labels[first : first + chunk, None]
            bounds = starts[first : first + chunk + 1]
            states = slice(bounds[0], bounds[-1])
            reach = self.legs.between[layer.stop[states], :-1] + layer.early[states, None]
            early = np.minimum.reduceat(reach, bounds[:-1] - bounds[0])
            early[(labels & self._tracked != 0) | (self._sizes > sets - count)] = FAR
            rest = self._tree.rest(labels >> np.arange(sets) & 1 == 0) if self._tree else 1.0
            yield first, early + 1, early + rest

    def _retreat(self, length: int) -> Corridor:
        between = self.legs.between
        leaving: list[list[tuple[Array, ...]]] = [[] for _ in self._layers]
        found = []
        for count, layer in reversed(list(enumerate(self._layers))):
            self._clock.check()
            if layer is None:
                continue
            if count == self.walks.set_count:
                states, late = np.arange(len(layer.row)), between[layer.stop, -1]
            elif leaving[count]:
                states, late = self._continue(layer, leaving[count])
            else:
                continue
            alive = layer.early[states] + late <= length
            states, late = states[alive], late[alive]
            stop = layer.stop[states]
            found.append((layer.labels[layer.row[states]], stop, layer.early[states], late))
            for size in np.flatnonzero(np.bincount(self._sizes[stop])) if count else ():
                chosen = self._sizes[stop] == size
                onward = (layer.parent_row[states[chosen]], stop[chosen], late[chosen] + 1)
                leaving[count - size].append(onward)
        return Corridor(*map(np.concatenate, zip(*reversed(found), strict=True)))

    def _continue(self, layer: _Layer, leaving: list[tuple[Array, ...]]) -> tuple[Array, Array]:
        """The layer's states that have a way on, and the length of the shortest."""
        row, stop, late = map(np.concatenate, zip(*leaving, strict=True))
        rows, slot = np.unique(row, return_inverse=True)
        onward = np.full((len(rows), len(self._masks)), FAR, np.int32)
        onward[slot, stop] = late
        slot_of = np.full(len(layer.labels), -1)
        slot_of[rows] = np.arange(len(rows))
        states = np.flatnonzero(slot_of[layer.row] >= 0)
        lengths = []
        for part in np.array_split(states, 1 + len(states) * len(self._masks) // _CHUNK_CELLS):
            ways = self.legs.between[layer.stop[part], :-1] + onward[slot_of[layer.row[part]]]
            lengths.append(ways.min(axis=1))
        return states, np.concatenate(lengths)


def _sorted_layer(parts: list[tuple[Array, ...]]) -> _Layer:
    label, stop, early, parent = map(np.concatenate, zip(*parts, strict=True))
    order = np.argsort(label, kind="stable")
    label = label[order]
    fresh = np.append(True, label[1:] != label[:-1])
    row = np.cumsum(fresh, dtype=np.int32) - 1
    return _Layer(label[fresh], row, stop[order], early[order], parent[order])
