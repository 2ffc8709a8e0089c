"""Uncrossed versions of a puzzle, best first. Every crossing that is switched is switched here."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from nonores_core.clock import Clock
from nonores_core.resolving.switches import choose_switches
from nonores_core.resolving.switches import leaves_no_knot as leaves_no_self_crossing
from nonores_core.resolving.uncrossing import Uncrossing, choose_uncrossings, possible_uncrossings

from ..curves.reconnect import Reconnection, reconnect
from ..curves.turns import Spot, design_spot
from ..puzzle.arrangement import Arrangement, arrange
from ..puzzle.flattening import flattened
from ..puzzle.puzzle import Fill, Puzzle
from ..reporting.problems import InputError

_NARROW_PENALTY = 12.0
"""The penalty, in popular faces, for turns that leave no gap. They still look like a crossing."""

_OUTLINE_PENALTY = 10.0
"""The penalty, in popular faces, for a switch that rounds off a corner of the picture."""

_GAPS_BETWEEN_TURNS = 3
"""The merged face is often popular, so an added curve may have to pass between the turns."""


@dataclass(frozen=True, eq=False)
class Uncrossed:
    puzzle: Puzzle
    spots: tuple[Spot, ...]
    reconnection: Reconnection


def printable_gap(arrangement: Arrangement, min_gap: float) -> float:
    """The least distance between the middles of two lines at which white shows between them."""
    return max(min_gap, 0.01 * arrangement.frame.shorter_side, 2 * arrangement.pen.width)


def uncrossed_versions(puzzle: Puzzle, min_gap: float, clock: Clock) -> Iterator[Uncrossed]:
    """Versions of the puzzle with fewer self-crossings, the best first.

    Only faces with the same fill are merged."""
    arrangement, switches = puzzle.arrangement, _Switches(puzzle, min_gap, clock)
    for spots in switches.choices():
        if not (reconnection := reconnect(arrangement, spots)):
            continue
        lines = [line for line in arrangement.lines if line.shape not in reconnection.replaced]
        lines += flattened(reconnection.strokes, arrangement.frame.flattening)
        try:
            result = arrange(lines, arrangement.frame, arrangement.snap)
        except InputError:
            continue
        if len(result.map.self_crossings) < len(arrangement.map.self_crossings):
            yield Uncrossed(puzzle.redrawn(result), spots, reconnection)


class _Switches:
    """Which crossings to switch, and the turns that replace them."""

    def __init__(self, puzzle: Puzzle, min_gap: float, clock: Clock) -> None:
        self._puzzle, self._clock = puzzle, clock
        self._gap = _GAPS_BETWEEN_TURNS * printable_gap(puzzle.arrangement, min_gap)
        self._switchable = {dart for arriving in puzzle.map.self_crossings for dart in arriving}
        self._spots: dict[Uncrossing, Spot | None] = {}

    def choices(self) -> Iterator[tuple[Spot, ...]]:
        """The sets of crossings that could be switched, each with its turns.

        Ordinary crossings are left alone, unless the self-crossings themselves will not do, or one
        of them is a corner of the picture."""
        planar = self._puzzle.map
        penalties = {each: self._penalty(each) for each in possible_uncrossings(planar)}
        allowed = {each: penalty for each, penalty in penalties.items() if penalty is not None}
        own = list(filter(None, choose_uncrossings(planar, allowed, self._clock)))
        will_do = (
            own
            and leaves_no_self_crossing(planar, own[0])
            and not any(map(self._is_on_outline, own[0]))
        )
        if self._switchable and not will_do:
            self._switchable.update(planar.following)
            self._spots.clear()
            yield from map(self._spots_of, choose_switches(planar, self._penalty, self._clock))
        yield from map(self._spots_of, own)

    def _spots_of(self, choice: tuple[Uncrossing, ...]) -> tuple[Spot, ...]:
        return tuple(filter(None, map(self._spot_of, choice)))

    def _spot_of(self, switch: Uncrossing) -> Spot | None:
        if switch not in self._spots:
            _, one, _, other = self._fills_round(switch)
            if one != other or self._clock.expired:
                return None
            self._spots[switch] = design_spot(
                self._puzzle.arrangement, switch, self._gap, self._switchable
            )
        return self._spots[switch]

    def _penalty(self, switch: Uncrossing) -> float | None:
        if not (spot := self._spot_of(switch)):
            return None
        penalty = _NARROW_PENALTY * max(0, 1 - spot.gap / self._gap) ** 2
        if self._is_on_outline(switch):
            penalty += _OUTLINE_PENALTY
        return penalty

    def _is_on_outline(self, switch: Uncrossing) -> bool:
        return len(set(self._fills_round(switch))) > 1

    def _fills_round(self, switch: Uncrossing) -> list[Fill]:
        """The fills of the four faces at a crossing. The second and the fourth are to merge."""
        return [self._puzzle.fills[self._puzzle.map.face_of(dart)] for dart in switch.darts]
