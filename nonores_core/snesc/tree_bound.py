"""A lower bound on the rest of a walk: Held and Karp's spanning tree with penalties.

A walk through the remaining sets is a tree on them. A penalty on the end of a set edge is
charged to the leg that meets it and refunded by the edge, so it changes no walk's length; well
chosen, it makes the cheapest tree nearly a path.
"""

from __future__ import annotations

import numpy as np

from ..clock import Clock
from .field import Array
from .graph import Walks
from .legs import FAR, Legs

_ROUNDS_PER_SET = 6


class TreeBound:
    """For disjoint, non-empty sets. The *end* p is where stop p is entered."""

    def __init__(self, walks: Walks, legs: Legs, clock: Clock) -> None:
        edge = walks.edge[legs.stops]
        count = len(edge)
        set_of = np.array([int(m).bit_length() - 1 for m in walks.mask[legs.stops]])
        # A stop is left where its reverse is entered; without a reverse that end is a new one.
        same_edge = (edge[:, None] == edge) & ~np.eye(count, dtype=bool)
        one_way = np.flatnonzero(~same_edge.any(axis=1))
        self._exit = same_edge.argmax(axis=1)
        self._exit[one_way] = count + np.arange(len(one_way))
        end_set = np.concatenate([set_of, set_of[one_way]])

        gap = np.full((len(end_set), len(end_set)), float(FAR))
        gap[self._exit, :count] = legs.between[:-1, :-1]
        self._gap = np.minimum(gap, gap.T)
        self._from_source = legs.between[-1, :-1]
        self._to_sink = legs.between[:-1, -1]
        self._set_of = set_of
        self._ends = _padded([np.flatnonzero(end_set == i) for i in range(walks.set_count)])
        self._stops = _padded([np.flatnonzero(set_of == i) for i in range(walks.set_count)])
        self._ascend(clock)

    def rest(self, remaining: Array) -> Array:
        """For each row of equally many remaining sets, and each stop: a bound on the length
        of a walk that starts with that stop, takes those sets and ends at the sink."""
        total = remaining @ self._refund + np.where(remaining, self._last_leg, np.inf).min(axis=1)
        rows = np.arange(len(remaining))
        barred = np.where(remaining, 0.0, np.inf)
        nearest = np.full(remaining.shape, np.inf)
        newest = remaining.argmax(axis=1)
        for _ in range(int(remaining[0].sum()) - 1):
            barred[rows, newest] = np.inf
            np.minimum(nearest, self._link[newest], out=nearest)
            nearest += barred
            newest = nearest.argmin(axis=1)
            total += nearest[rows, newest]
        return total[:, None] + self._first_stop

    def _ascend(self, clock: Clock) -> None:
        """Subgradient ascent, keeping the penalties that gave the highest bound."""
        penalty = best_penalty = np.zeros(len(self._gap))
        direction = np.zeros(len(self._gap))
        best, step = -np.inf, 1.0
        rounds = _ROUNDS_PER_SET * len(self._ends)
        for _ in range(rounds):
            clock.check()
            bound, surplus = self._charge(penalty)
            if bound > best:
                best, best_penalty = bound, penalty
            if not surplus.any() or bound >= FAR / 2:
                break
            direction = 0.6 * surplus + 0.4 * direction
            penalty = penalty + step * direction
            step *= 0.03 ** (1 / rounds)
        self._charge(best_penalty)

    def _charge(self, penalty: Array) -> tuple[float, Array]:
        """Adopt penalties. Returns the bound on a whole walk, and legs less edges at each end."""
        sets, width = self._ends.shape
        every, ends = np.arange(sets), self._ends.ravel()
        charged = (self._gap + penalty + penalty[:, None])[ends][:, ends]
        pairs = charged.reshape(sets, width, sets, width).swapaxes(1, 2).reshape(sets, sets, -1)
        self._link = pairs.min(axis=2)
        entering, leaving = penalty[: len(self._exit)], penalty[self._exit]
        refund = 1 - entering - leaving
        chosen = self._stops[every, refund[self._stops].argmin(axis=1)]
        self._refund = refund[chosen]
        self._first_stop = entering + refund - self._refund[self._set_of]
        first_leg, last_leg = self._from_source + entering, self._to_sink + leaving
        self._last_leg = last_leg[self._stops].min(axis=1)

        one, other = _spanning_tree(self._link.tolist())
        near, far = np.divmod(pairs[one, other].argmin(axis=1), width)
        outer = [first_leg.argmin(), self._exit[last_leg.argmin()]]
        met = np.concatenate([self._ends[one, near], self._ends[other, far], outer])
        used = np.concatenate([chosen, self._exit[chosen]])
        bound = self._link[one, other].sum() + self._refund.sum() + first_leg.min() + last_leg.min()
        size = len(penalty)
        return bound, np.bincount(met, minlength=size) - np.bincount(used, minlength=size)


def _padded(groups: list[Array]) -> Array:
    """The groups as rows, the short ones repeating their members."""
    return np.array([np.resize(group, max(map(len, groups))) for group in groups])


def _spanning_tree(cost: list[list[float]]) -> tuple[Array, Array]:
    nearest, parent = cost[0][:], [0] * len(cost)
    outside = list(range(1, len(cost)))
    while outside:
        newest = min(outside, key=nearest.__getitem__)
        outside.remove(newest)
        row = cost[newest]
        for other in outside:
            if row[other] < nearest[other]:
                nearest[other], parent[other] = row[other], newest
    return np.arange(1, len(cost)), np.array(parent[1:], np.intp)
