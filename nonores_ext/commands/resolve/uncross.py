"""Uncrossed versions of a puzzle, best first."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from nonores_core.clock import Clock
from nonores_core.resolving.uncrossing import Uncrossing, choose_uncrossings, possible_uncrossings

from ...arrangement.arrangement import Arrangement, arrange
from ...curves.reconnect import Reconnection, reconnect
from ...curves.turns import Spot, design_spot
from ...problems import InputError
from ..common.puzzle import flattened

_NARROW_PENALTY = 12.0


@dataclass(frozen=True, eq=False)
class Uncrossed:
    arrangement: Arrangement
    spots: tuple[Spot, ...]
    reconnection: Reconnection


def printable_gap(arrangement: Arrangement, min_gap: float) -> float:
    """Between the middles of two lines, for white to show between them."""
    return max(min_gap, 0.01 * arrangement.frame.shorter_side, 2 * arrangement.pen.width)


def uncrossed_versions(
    arrangement: Arrangement, filled: Sequence[int], min_gap: float, clock: Clock
) -> Iterator[Uncrossed]:
    """Only faces of the same colour are merged."""
    # The merged face is often popular, so an added curve may have to pass between the turns.
    gap = 3 * printable_gap(arrangement, min_gap)
    spots: dict[Uncrossing, Spot] = {}
    for uncrossing in possible_uncrossings(arrangement.map):
        spot = None if clock.expired else design_spot(arrangement, uncrossing, gap)
        if spot and (spot.merged[0] in filled) == (spot.merged[1] in filled):
            spots[uncrossing] = spot
    penalties = {
        key: _NARROW_PENALTY * max(0, 1 - spot.gap / gap) ** 2 for key, spot in spots.items()
    }
    for choice in filter(None, choose_uncrossings(arrangement.map, penalties, clock)):
        chosen = tuple(spots[uncrossing] for uncrossing in choice)
        if not (reconnection := reconnect(arrangement, chosen)):
            continue
        lines = [line for line in arrangement.lines if line.shape not in reconnection.replaced]
        lines += flattened(reconnection.strokes, arrangement.frame.flattening)
        try:
            result = arrange(lines, arrangement.frame, arrangement.snap)
        except InputError:
            continue
        if len(result.map.self_crossings) < len(arrangement.map.self_crossings):
            yield Uncrossed(result, chosen, reconnection)
