"""The paper's two engines: sums, over the field, of the weights of walks to the sink.

Both run the same recursion. The table engine's states know which sets were taken (section
4.1). The low-space engine's states only count them; adding up one run for each choice of
forbidden sets leaves the walks that take every set (appendix B.3).
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice

import numpy as np

from ..clock import Clock
from .corridor import TooLarge
from .field import Array, scale
from .graph import squeeze
from .states import States, Step

_BATCH_CELLS = 1 << 16
_WIDE_BATCH = 16
_FEW_CELLS = 2048


def shortest_nonzero(states: States, logs: Array, clock: Clock) -> int | None:
    """The least length whose sum is not zero; `logs` are the logarithms of the arc weights."""
    totals = np.zeros(states.length + 1, np.uint16)
    for to_go, step, terms in _terms(states, logs, 0, states.length, clock):
        if step.source_group >= 0:
            totals[to_go] ^= np.bitwise_xor.reduce(terms[step.moves(step.source_group)], axis=None)
    return int(np.flatnonzero(totals)[0]) if totals.any() else None


def sums_by_move(
    states: States, logs: Array, taken: int, length: int, moves: slice, clock: Clock
) -> Array:
    """For each of the moves, the sum over the walks of `length` arcs that begin with it and
    take the sets that are not in `taken`."""
    totals = np.zeros(moves.stop - moves.start, np.uint16)
    for to_go, _, terms in _terms(states, logs, taken, length, clock):
        if to_go == length:
            totals ^= np.bitwise_xor.reduce(terms[moves], axis=1)
    return totals


def _terms(
    states: States, logs: Array, taken: int, length: int, clock: Clock
) -> Iterator[tuple[int, Step, Array]]:
    """The recursion's terms: a row for each move, a column for each forbidden set in a batch."""
    for masks, forbidden in _batches(states, taken, clock):
        sums = np.ones((1, len(forbidden)), np.uint16)
        for to_go, step in enumerate(islice(states.steps(), length), 1):
            clock.check()
            terms = scale(sums[step.onward], logs[step.arc, None])
            if masks is not None:
                step_masks = masks[step.arc]
                in_sets = np.flatnonzero(step_masks)
                if len(in_sets):
                    terms[in_sets] *= step_masks[in_sets, None] & forbidden == 0
            yield to_go, step, terms
            sums = _group_sums(terms, step.starts)


def _batches(states: States, taken: int, clock: Clock) -> Iterator[tuple[Array | None, Array]]:
    """The arcs' masks over the open sets, and batch after batch of all subsets of those."""
    if states.table:
        yield None, np.zeros(1)
        return
    walks = states.walks
    open_sets = [i for i in range(walks.set_count) if not taken >> i & 1]
    if len(open_sets) > 62:
        raise TooLarge
    dtype = np.min_scalar_type(1 << len(open_sets))
    masks = np.zeros(len(walks.mask), dtype)
    stops = np.flatnonzero(walks.mask)
    masks[stops] = [squeeze(int(mask), open_sets) for mask in walks.mask[stops]]
    subsets = 1 << len(open_sets)
    width = max(1, _BATCH_CELLS // states.widest)
    for first in range(0, subsets, width):
        clock.report(f"summing walks of up to {states.length} edges", first / subsets)
        yield masks, np.arange(first, min(first + width, subsets), dtype=dtype)


def _group_sums(terms: Array, starts: Array) -> Array:
    if terms.shape[1] < _WIDE_BATCH or terms.size < _FEW_CELLS:
        return np.bitwise_xor.reduceat(terms, starts)
    # reduceat goes down the columns one by one; whole rows at a time are many times quicker.
    sums = terms[starts]
    sizes = np.diff(starts, append=len(terms))
    for rank in range(1, sizes.max()):
        groups = np.flatnonzero(sizes > rank)
        sums[groups] ^= terms[starts[groups] + rank]
    return sums
