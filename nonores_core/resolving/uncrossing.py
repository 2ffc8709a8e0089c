"""Which self-crossings to reconnect, and which way, so that no curve crosses itself."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from itertools import groupby, product

from ..clock import Clock
from ..darts import segment_of, twin
from ..planar_map import PlanarMap, cycles
from .helpful_routes import mendable_burden

_WIDEST_LEVEL = 400
_OPTIONS_PER_CURVE = 40
_KEPT_CHOICES = 8
_LOOP_PENALTY = 1.5


@dataclass(frozen=True, order=True)
class Uncrossing:
    """The darts that arrive at a crossing, in rotation order. The first two are joined by a
    turn, and so are the last two; that merges the faces of the second and the fourth."""

    darts: tuple[int, ...]

    @property
    def turns(self) -> tuple[tuple[int, ...], ...]:
        return self.darts[:2], self.darts[2:]


def possible_uncrossings(arrangement: PlanarMap) -> list[Uncrossing]:
    """Both ways for each self-crossing where just two strands meet."""
    return [
        Uncrossing(darts[way:] + darts[:way])
        for darts in arrangement.self_crossings
        if len(darts) == 4
        for way in (0, 1)
    ]


def choose_uncrossings(
    arrangement: PlanarMap, allowed: Mapping[Uncrossing, float], clock: Clock
) -> list[tuple[Uncrossing, ...]]:
    """Sets of as few uncrossings as possible, those that leave the least to resolve first.

    `allowed` gives each usable uncrossing a penalty, counted in popular faces. A curve that
    these cannot mend stays as it is.
    """

    def curve_of(dart: int) -> int:
        return arrangement.curve_of[segment_of(dart)]

    by_curve: dict[int, list[tuple[int, ...]]] = {}
    for darts in arrangement.self_crossings:
        for curve, own in groupby(sorted(darts, key=curve_of), curve_of):
            if len(arms := tuple(own)) > 2:
                by_curve.setdefault(curve, []).append(arms)

    def rating(choice: tuple[Uncrossing, ...]) -> float:
        return left_to_resolve(arrangement, choice) + sum(allowed[each] for each in choice)

    choices: list[tuple[Uncrossing, ...]] = [()]
    # Reconnecting one curve changes no other curve's self-crossings.
    for curve, crossings in by_curve.items():
        usable = [each for each in allowed if curve_of(each.darts[0]) == curve]
        options = _smallest_sets(_Knot(arrangement, curve, crossings), usable, clock)
        if not options:
            continue
        options.sort(key=lambda option: sum(allowed[each] for each in option))
        joined = [old + new for old, new in product(choices, options[:_OPTIONS_PER_CURVE])]
        choices = sorted(joined[:1] if clock.expired else joined, key=rating)[:_KEPT_CHOICES]
    return choices


class _Knot:
    """One curve, cut at its self-crossings into strands."""

    def __init__(
        self, arrangement: PlanarMap, curve: int, crossings: list[tuple[int, ...]]
    ) -> None:
        self._crossings = {min(darts): darts for darts in crossings}
        cuts = {dart for darts in crossings for dart in darts}
        self._strand_of: dict[int, int] = {}
        self._strands = 0
        for dart in arrangement.curves[curve].darts:
            self._strand_of[segment_of(dart)] = self._strands
            self._strands += dart in cuts
        self._wraps = [(0, self._strands)] if arrangement.curves[curve].closed else []

    def crossings_left(self, choice: Iterable[Uncrossing]) -> int:
        turned = {min(each.darts): each for each in choice}
        straight = [darts for key, darts in self._crossings.items() if key not in turned]
        pairs = [turn for each in turned.values() for turn in each.turns]
        pairs += [darts[i :: len(darts) // 2] for darts in straight for i in range(len(darts) // 2)]
        parent = list(range(self._strands + 1))

        def root(strand: int) -> int:
            while parent[strand] != strand:
                strand = parent[strand]
            return strand

        strand_of = self._strand_of
        for one, other in self._wraps + [
            (strand_of[segment_of(a)], strand_of[segment_of(b)]) for a, b in pairs
        ]:
            parent[root(one)] = root(other)
        curve = [root(strand) for strand in range(len(parent))]
        return sum(
            len({curve[strand_of[segment_of(d)]] for d in darts}) < len(darts) // 2
            for darts in straight
        )


def _smallest_sets(
    knot: _Knot, usable: list[Uncrossing], clock: Clock
) -> list[tuple[Uncrossing, ...]]:
    """Breadth first; a level that grows too wide keeps the sets with the fewest crossings left."""
    level: list[tuple[Uncrossing, ...]] = [()]
    while level:
        left: dict[tuple[Uncrossing, ...], int] = {}
        for choice in level:
            if clock.expired:
                return []
            used = {min(each.darts) for each in choice}
            for each in usable:
                if (
                    min(each.darts) not in used
                    and (more := tuple(sorted((*choice, each)))) not in left
                ):
                    left[more] = knot.crossings_left(more)
        if done := [choice for choice, count in left.items() if not count]:
            return done
        width = max(10, min(_WIDEST_LEVEL, 6000 // max(1, len(usable))))
        level = sorted(left, key=left.__getitem__)[:width]
    return []


def left_to_resolve(arrangement: PlanarMap, choice: tuple[Uncrossing, ...]) -> float:
    """The burden of the map after the uncrossings, plus a penalty for each closed curve."""
    following = dict(arrangement.following)
    bends = set()
    for each in choice:
        for one, other in each.turns:
            following[other] = twin(one)
            bends |= {one, other}
    reconnected = PlanarMap(tuple((ring,) for ring in cycles(following)))
    total = _LOOP_PENALTY * sum(curve.closed for curve in reconnected.curves)
    for ring, curves in zip(reconnected.rings, reconnected.ring_curves, strict=True):
        # Two darts that a turn joins are one segment now.
        total += mendable_burden(
            tuple(c for d, c in zip(ring, curves, strict=True) if d not in bends)
        )
    return total
