"""From a non-zero sum to the walk itself (appendix B.4)."""

from __future__ import annotations

import numpy as np

from ..clock import Clock
from .field import LOG_ZERO, Array
from .states import States
from .sums import sums_by_move


def recover(states: States, logs: Array, clock: Clock) -> list[int] | None:
    """The arcs of a simple path whose length is `states.length`, the least with a non-zero sum.

    The path grows arc by arc. Where there is a choice, what was used is deleted and one pass
    tests all next arcs at once; every set taken halves the low-space engine's later passes.
    None means that chance hid a shorter path, so that these sums had no meaning.
    """
    walks = states.walks
    logs = logs.copy()
    arrives_at = walks.vertex_of[walks.head]
    steps = list(states.steps())
    group, taken, path = steps[-1].source_group, 0, []
    for to_go in range(states.length, 0, -1):
        step = steps[to_go - 1]
        moves = step.moves(group)
        viable = logs[step.arc[moves]] != LOG_ZERO
        if viable.sum() > 1:
            viable = sums_by_move(states, logs, taken, to_go, moves, clock) != 0
        if not viable.any():
            return None
        move = moves.start + np.argmax(viable)
        arc, group = int(step.arc[move]), int(step.onward[move])
        path.append(arc)
        taken |= int(walks.mask[arc])
        logs[(arrives_at == arrives_at[arc]) | (walks.mask & taken != 0)] = LOG_ZERO
    return path
