"""Among the simple paths of a length that an engine has found, the cheapest."""

from __future__ import annotations

import numpy as np

from .field import Array
from .states import States

_MOST_BRANCHES = 4000


def cheaper_path(states: States, arc_costs: Array, to_beat: float) -> list[int] | None:
    """The cheapest simple path of `states.length` arcs below a cost, by branch and bound.

    The search is exact unless it runs out of branches; it then returns the best that it met.
    """
    walks = states.walks
    steps = list(states.steps())
    cheapest, cost_to_go = np.zeros(1), []
    for step in steps:
        cost_to_go.append(arc_costs[step.arc] + cheapest[step.onward])
        cheapest = np.minimum.reduceat(cost_to_go[-1], step.starts)
    if steps[-1].source_group < 0:
        return None

    arrives_at, masks = walks.vertex_of[walks.head].tolist(), walks.mask.tolist()
    best = None
    stack: list[tuple[float, float, int, int, int, tuple[int, ...]]]
    stack = [(0.0, 0.0, steps[-1].source_group, 0, 0, ())]
    branches = 0
    while stack and branches < _MOST_BRANCHES:
        bound, cost, group, visited, taken, path = stack.pop()
        if bound >= to_beat - 1e-9:
            continue
        if len(path) == len(steps):
            best, to_beat = list(path), cost
            continue
        branches += 1
        step, ahead = steps[-1 - len(path)], cost_to_go[-1 - len(path)]
        moves = step.moves(group)
        options = zip(
            ahead[moves].tolist(), step.arc[moves].tolist(), step.onward[moves], strict=True
        )
        for rest, arc, onward in sorted(options, reverse=True):
            vertex = 1 << arrives_at[arc]
            if not visited & vertex and not taken & masks[arc]:
                state = (onward, visited | vertex, taken | masks[arc], (*path, arc))
                stack.append((cost + rest, cost + arc_costs[arc], *state))
    return best
