"""Where the arrow keys lead from each face, so that every face can be reached from every other."""

from __future__ import annotations

import numpy as np

from ...geometry.arrays import Flags, Indices, Numbers, Points

_ARROWS = np.array([-1, 1, -1j, 1j])
"""The directions left, right, up and down."""


_ASIDE = 1.3
"""What a step across the arrow's direction costs, for one along it."""

_CONE = 0.7
"""How far ahead a face must be, for each unit aside, to lie in an arrow's direction."""


_OFF_COURSE = 10
"""How many times as much a face costs that does not lie in the arrow's direction."""


def arrow_neighbours(middles: Points) -> Indices:
    """The face to which each of the four arrows leads, in a row for each face.

    Each arrow leads to the nearest face in its direction, or to the face itself if there is none.
    That may leave a small face that no arrow leads to, or a group with no way out. Then the arrow
    that is least harmed is turned.
    """
    neighbours = np.array([_nearest(middles, face) for face in range(len(middles))])
    is_needed = np.zeros(neighbours.shape, bool)
    everything = np.arange(len(middles))
    while len(reached := _reached_from_first(neighbours, is_needed)) < len(middles):
        _turn_an_arrow(middles, neighbours, is_needed, reached, np.delete(everything, reached))
    while len(stuck := _stuck(neighbours)):
        _turn_an_arrow(middles, neighbours, is_needed, stuck, np.delete(everything, stuck))
    return neighbours


def _costs(steps: Points) -> tuple[Numbers, Flags]:
    """The cost of each step for each arrow, and whether it goes in that arrow's direction."""
    turned = steps[..., None] / _ARROWS
    ahead, aside = turned.real, abs(turned.imag)
    return abs(ahead) + _ASIDE * aside, (ahead > 0) & (ahead >= _CONE * aside)


def _nearest(middles: Points, face: int) -> Indices:
    costs, is_ahead = _costs(middles - middles[face])
    return np.where(is_ahead.any(axis=0), np.where(is_ahead, costs, np.inf).argmin(axis=0), face)


def _reached_from_first(neighbours: Indices, is_needed: Flags) -> list[int]:
    """The faces that can be reached from the first. Marks just the arrows used as needed."""
    is_needed[:] = False
    reached, seen = [0], {0}
    for face in reached:
        for arrow, other in enumerate(neighbours[face].tolist()):
            if other not in seen:
                is_needed[face, arrow] = True
                reached.append(other)
                seen.add(other)
    return reached


def _stuck(neighbours: Indices) -> Indices:
    """The faces from which the first cannot be reached."""
    leads_back = np.arange(len(neighbours)) == 0
    while (grown := leads_back | leads_back[neighbours].any(axis=1)).sum() > leads_back.sum():
        leads_back = grown
    return np.flatnonzero(~leads_back)


def _turn_an_arrow(
    middles: Points,
    neighbours: Indices,
    is_needed: Flags,
    sources: Indices | list[int],
    targets: Indices,
) -> None:
    """Make one arrow of the sources lead to one of the targets.

    The sources have four arrows each, which all stay among them, and at most one is needed to reach
    each, so there is one to spare.
    """
    costs, is_ahead = _costs(middles[targets] - middles[sources, None])
    costs = np.where(is_ahead, costs, _OFF_COURSE * costs)
    costs = np.where(is_needed[sources, None], np.inf, costs)
    source, target, arrow = np.unravel_index(costs.argmin(), costs.shape)
    neighbours[sources[source], arrow] = targets[target]
