"""Uncrossed versions of a puzzle, best first."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache

from nonores_core.clock import Clock
from nonores_core.resolving.switches import choose_switches, leaves_no_knot
from nonores_core.resolving.uncrossing import Uncrossing, choose_uncrossings, possible_uncrossings

from ..curves.reconnect import Reconnection, reconnect
from ..curves.turns import Spot, design_spot
from ..problems import InputError
from ..puzzle.arrangement import Arrangement, arrange
from ..puzzle.flattening import flattened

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
    planar, dark = arrangement.map, set(filled)
    switchable = {dart for arriving in planar.self_crossings for dart in arriving}

    def keeps_picture(switch: Uncrossing) -> bool:
        return (planar.face_of(switch.darts[1]) in dark) == (
            planar.face_of(switch.darts[3]) in dark
        )

    @cache
    def spot_of(switch: Uncrossing) -> Spot | None:
        usable = keeps_picture(switch) and not clock.expired
        return design_spot(arrangement, switch, gap, switchable) if usable else None

    def penalty(switch: Uncrossing) -> float | None:
        spot = spot_of(switch)
        return _NARROW_PENALTY * max(0, 1 - spot.gap / gap) ** 2 if spot else None

    def choices() -> Iterator[tuple[Uncrossing, ...]]:
        """Ordinary crossings are left alone unless the self-crossings themselves will not do."""
        allowed = {
            each: p for each in possible_uncrossings(planar) if (p := penalty(each)) is not None
        }
        own = list(filter(None, choose_uncrossings(planar, allowed, clock)))
        if switchable and not (own and leaves_no_knot(planar, own[0])):
            switchable.update(planar.following)
            spot_of.cache_clear()
            yield from choose_switches(planar, penalty, clock)
        yield from own

    for choice in choices():
        chosen = tuple(filter(None, map(spot_of, choice)))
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
