"""Where the arrow keys lead from each face, so that every face can be reached from every other."""

from __future__ import annotations

import numpy as np

from ...geometry.shapes import Array

_ARROWS = np.array([-1, 1, -1j, 1j])
"""Left, right, up and down."""

_ASIDE = 1.3
"""What a step across the arrow's direction costs, for one along it."""

_CONE = 0.7
"""A face lies in an arrow's direction if it is at least this far ahead for each unit aside."""

_OFF_COURSE = 10
"""How many times as much a face costs that does not."""


def arrow_neighbours(middles: Array) -> Array:
    """A row for each face. An arrow with nothing in its direction leads to the face itself.

    Each arrow leads to the nearest face in its direction. That may leave a small face that no
    arrow leads to, or a group with no way out. Then the arrow that is least harmed is turned.
    """
    neighbours = np.array([_nearest(middles, face) for face in range(len(middles))])
    is_needed = np.zeros(neighbours.shape, bool)
    everything = np.arange(len(middles))
    while len(reached := _reached_from_first(neighbours, is_needed)) < len(middles):
        _turn_an_arrow(middles, neighbours, is_needed, reached, np.delete(everything, reached))
    while len(stuck := _stuck(neighbours)):
        _turn_an_arrow(middles, neighbours, is_needed, stuck, np.delete(everything, stuck))
    return neighbours


def _costs(steps: Array) -> tuple[Array, Array]:
    """By step and arrow: the cost, and whether the step goes in the arrow's direction."""
    turned = steps[..., None] / _ARROWS
    ahead, aside = turned.real, abs(turned.imag)
    return abs(ahead) + _ASIDE * aside, (ahead > 0) & (ahead >= _CONE * aside)


def _nearest(middles: Array, face: int) -> Array:
    costs, is_ahead = _costs(middles - middles[face])
    return np.where(is_ahead.any(axis=0), np.where(is_ahead, costs, np.inf).argmin(axis=0), face)


def _reached_from_first(neighbours: Array, is_needed: Array) -> list[int]:
    """Marks as needed just the arrows by which they are reached."""
    is_needed[:] = False
    reached, seen = [0], {0}
    for face in reached:
        for arrow, other in enumerate(neighbours[face].tolist()):
            if other not in seen:
                is_needed[face, arrow] = True
                reached.append(other)
                seen.add(other)
    return reached


def _stuck(neighbours: Array) -> Array:
    """The faces from which the first cannot be reached."""
    leads_back = np.arange(len(neighbours)) == 0
    while (grown := leads_back | leads_back[neighbours].any(axis=1)).sum() > leads_back.sum():
        leads_back = grown
    return np.flatnonzero(~leads_back)


def _turn_an_arrow(
    middles: Array, neighbours: Array, is_needed: Array, sources: Array | list[int], targets: Array
) -> None:
    """From one of the sources to one of the targets. The sources have four arrows each, which
    all stay among them, and at most one is needed to reach each, so there is one to spare."""
    costs, is_ahead = _costs(middles[targets] - middles[sources, None])
    costs = np.where(is_ahead, costs, _OFF_COURSE * costs)
    costs = np.where(is_needed[sources, None], np.inf, costs)
    source, target, arrow = np.unravel_index(costs.argmin(), costs.shape)
    neighbours[sources[source], arrow] = targets[target]
