"""Switches at any crossings, ordinary ones too, that leave no curve crossing itself.

A self-crossing on the picture's outline cannot be uncrossed without changing the picture. A switch
elsewhere on its loop hands part of the loop to another curve, and the crossing becomes ordinary.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from ..clock import Clock
from ..darts import segment_of, twin
from ..planar_map import PlanarMap
from .uncrossing import Uncrossing, left_to_resolve

_BEAM = 24
"""Sets of switches that are kept at each size. Wider beams found no smaller sets."""

_RATED = 30
_DETOURS = 3
"""How many switches in a row may fail to lower the number of self-crossings."""

Penalty = Callable[[Uncrossing], float | None]
"""What speaks against a switch, counted in popular faces; None forbids it."""


@dataclass(frozen=True)
class _Piece:
    """A stretch of curve: how many crossings it passes, and a bit for each that it passes once."""

    passes: int = 0
    once: int = 0

    def __add__(self, other: _Piece) -> _Piece:
        return _Piece(self.passes + other.passes, self.once ^ other.once)

    def __sub__(self, other: _Piece) -> _Piece:
        return _Piece(self.passes - other.passes, self.once ^ other.once)

    @property
    def self_crossings(self) -> int:
        return (self.passes - self.once.bit_count()) // 2


def choose_switches(
    arrangement: PlanarMap, penalty: Penalty, clock: Clock
) -> list[tuple[Uncrossing, ...]]:
    """Small sets that leave no self-crossing where just two strands meet, best first. A beam
    search; empty if it finds none."""
    beam: list[tuple[int, float, tuple[Uncrossing, ...]]] = [(0, 0.0, ())]
    fewest, detours = len(arrangement.vertices), 0
    while beam and detours <= _DETOURS:
        children = {}
        for _, price, chosen in beam:
            if clock.expired:
                return []
            for switch, left in _Curves(arrangement, chosen).options():
                children[tuple(sorted((*chosen, switch)))] = left, price, switch
        # A penalty may be dear to work out, so it is asked only of the promising.
        ranked: list[tuple[int, float, tuple[Uncrossing, ...]]] = []
        for more, (left, price, switch) in sorted(children.items(), key=lambda child: child[1]):
            if len(ranked) >= _RATED and left > ranked[-1][0]:
                break
            if (cost := penalty(switch)) is not None:
                ranked.append((left, price + cost, more))
        ranked.sort()
        if done := [child for child in ranked[:_RATED] if not child[0]]:
            done.sort(key=lambda child: child[1] + left_to_resolve(arrangement, child[2]))
            return [chosen for _, _, chosen in done]
        beam = ranked[:_BEAM]
        fewest, detours = (beam[0][0], 0) if beam and beam[0][0] < fewest else (fewest, detours + 1)
    return []


def leaves_no_knot(arrangement: PlanarMap, chosen: tuple[Uncrossing, ...]) -> bool:
    return not any(_Curves(arrangement, chosen).knots)


class _Curves:
    """The curves after some switches, with sums from which the effect of one more follows."""

    def __init__(self, arrangement: PlanarMap, chosen: tuple[Uncrossing, ...]) -> None:
        vertices = arrangement.vertices
        partner = {d: darts[i - len(darts) // 2] for darts in vertices for i, d in enumerate(darts)}
        turned = {a: b for switch in chosen for turn in switch.turns for a, b in (turn, turn[::-1])}
        partner |= turned
        self._crossings = [d for d in vertices if len(d) == 4 and d[0] not in turned]
        bit = {dart: 1 << i for i, darts in enumerate(self._crossings) for dart in darts}
        self._sums: list[list[_Piece]] = []
        self._closed: list[bool] = []
        self._passes: dict[int, list[tuple[int, int, int, int]]] = {}
        inner = [
            dart for dart in range(2 * arrangement.segment_count) if not arrangement.on_frame(dart)
        ]
        traced: set[int] = set()
        for first in [dart for dart in inner if twin(dart) not in partner] + inner:
            if segment_of(first) in traced:
                continue
            sums, dart = [_Piece()], first
            while segment_of(dart) not in traced:
                traced.add(segment_of(dart))
                if dart not in partner:
                    break
                if dart in bit:
                    passage = len(self._sums), len(sums) - 1, dart, partner[dart]
                    self._passes.setdefault(bit[dart], []).append(passage)
                    sums.append(sums[-1] + _Piece(1, bit[dart]))
                dart = twin(partner[dart])
            self._sums.append(sums)
            self._closed.append(twin(first) in partner)

    @property
    def knots(self) -> list[int]:
        """By curve, its self-crossings."""
        return [sums[-1].self_crossings for sums in self._sums]

    def options(self) -> Iterator[tuple[Uncrossing, int]]:
        """Each switch on a curve that crosses itself, and how many self-crossings it leaves."""
        knots = self.knots
        total = sum(knots)
        for number, darts in enumerate(self._crossings):
            one, other = self._passes[1 << number]
            if not (before := sum(knots[curve] for curve in {one[0], other[0]})):
                continue
            pieces = self._cut(one, other)
            for way in (0, 1):
                switch = Uncrossing(darts[way:] + darts[:way])
                yield switch, total - before + _self_crossings(pieces, switch)

    def _cut(self, *passes: tuple[int, int, int, int]) -> list[tuple[set[int], _Piece]]:
        """The pieces that cutting at a crossing leaves, each with the darts by which it arrives."""
        pieces = []
        for curve in {passage[0] for passage in passes}:
            sums, own, start, arms = self._sums[curve], [], 0, set[int]()
            for _, index, arriving, leaving in (p for p in passes if p[0] == curve):
                own.append((arms | {arriving}, sums[index] - sums[start]))
                start, arms = index + 1, {leaving}
            last = arms, sums[-1] - sums[start]
            if self._closed[curve]:
                own[0] = own[0][0] | arms, own[0][1] + last[1]
            pieces += own if self._closed[curve] else [*own, last]
        return pieces


def _self_crossings(pieces: list[tuple[set[int], _Piece]], switch: Uncrossing) -> int:
    for turn in switch.turns:
        joined = [piece for piece in pieces if piece[0].intersection(turn)]
        arms = {arm for piece in joined for arm in piece[0]}
        pieces = [piece for piece in pieces if not piece[0].intersection(turn)]
        pieces.append((arms, sum((piece for _, piece in joined), _Piece())))
    return sum(piece.self_crossings for _, piece in pieces)
