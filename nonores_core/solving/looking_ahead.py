"""Solving with a pencil, and with a short look-ahead wherever that comes to a halt.

A *look-ahead* supposes a colour for a face, and follows it up until some clue cannot be met. It
is *short* if a few clues show that. What is known is a set of pairs of a face and a colour that
are *ruled out*: the pair is bit `colour * faces + face` of an integer.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial

from .pencil import Answers, Pencil, PencilLine, Reasoning, Round, rounds_of, set_of

MOST_CLUES = 6
"""How many clues a short look-ahead applies, the last included. More are hard to keep in mind."""

_MOST_WAVES = 3
"""How often a supposition is passed on from clues to those that share their faces."""

_CANNOT_BE_MET = -1
"""A clue's news if it rules out everything."""


@dataclass(frozen=True)
class Course:
    """How solving went. `rounds` are those between the look-aheads too."""

    rounds: list[Round]
    look_aheads: int
    is_solved: bool


class LookingAhead:
    """A solver of one picture. `work` counts its suppositions and new uses of a clue."""

    def __init__(self, pencil: Pencil) -> None:
        self._pencil, self._all = pencil, (1 << pencil.faces) - 1
        self._colours = sorted({0, 1, *pencil.colours.values()})
        self._wrong = {
            colour: set_of(f for f in range(pencil.faces) if pencil.colours.get(f, 0) != colour)
            for colour in self._colours
        }
        self._reasonings: dict[PencilLine, Reasoning] = {}
        self.work = 0

    def course(
        self, lines: Sequence[PencilLine], order: Sequence[int], most_open: int | None = None
    ) -> Course:
        """Solve the puzzle, and at each halt try the faces in this order.

        It gives up at a halt with more than `most_open` faces.
        """
        by_pencil = [line.any_way for line in lines]
        by_colour = [self._reasoning(line) for line in lines]
        rounds, look_aheads, settled, ruled_out = list[Round](), 0, 0, 0
        while True:
            rounds += rounds_of(by_pencil, settled)
            settled |= rounds[-1].settled if rounds else 0
            if settled == self._all:
                return Course(rounds, look_aheads, True)
            ruled_out |= self._ruled_out_by(settled)
            if remembered := rounds_of(by_colour, ruled_out):
                ruled_out = remembered[-1].settled
            if self._settled_by(ruled_out) != settled:
                rounds.append(Round(self._settled_by(ruled_out), 1))
            elif most_open is not None and self._pencil.faces - settled.bit_count() > most_open:
                return Course(rounds, look_aheads, False)
            elif pair := next(self._refuted(by_colour, ruled_out, order), 0):
                ruled_out, look_aheads = ruled_out | pair, look_aheads + 1
            else:
                return Course(rounds, look_aheads, False)
            settled = self._settled_by(ruled_out)

    def _pairs(self, faces: int, colour: int) -> int:
        return faces << colour * self._pencil.faces

    def _faces(self, pairs: int, colour: int) -> int:
        return pairs >> colour * self._pencil.faces & self._all

    def _ruled_out_by(self, settled: int) -> int:
        return sum(self._pairs(settled & wrong, colour) for colour, wrong in self._wrong.items())

    def _settled_by(self, ruled_out: int) -> int:
        settled = self._all
        for colour, wrong in self._wrong.items():
            settled &= self._faces(ruled_out, colour) | ~wrong
        return settled

    def _reasoning(self, line: PencilLine) -> Reasoning:
        """The clue's reasoning on pairs, in place of faces."""
        if line not in self._reasonings:
            states = {colour: line.solver.states_for(1 << colour) for colour in self._colours}
            places = [
                [(self._pairs(1 << face, colour), own) for colour, own in states.items()]
                for face in line.solver.faces
            ]
            pairs = sum(self._pairs(line.any_way.faces, colour) for colour in self._colours)
            self._reasonings[line] = Reasoning(pairs, Answers(partial(self._news, line, places)))
        return self._reasonings[line]

    def _news(self, line: PencilLine, places: list[list[tuple[int, int]]], ruled_out: int) -> int:
        self.work += 1
        allowed = []
        for place in places:
            states = 0
            for pair, own in place:
                if not ruled_out & pair:
                    states |= own
            allowed.append(states)
        live, found = line.solver.live_states(allowed), 0
        if not live[0]:
            return _CANNOT_BE_MET
        for place, states in zip(places, live, strict=True):
            for pair, own in place:
                if not states & own:
                    found |= pair
        return found & ~ruled_out

    def _refuted(
        self, clues: Sequence[Reasoning], ruled_out: int, order: Sequence[int]
    ) -> Iterator[int]:
        """Each wrong pair that a short look-ahead rules out."""
        self._pencil.clock.check()
        settled = self._settled_by(ruled_out)
        for face in (1 << face for face in order if not settled >> face & 1):
            pairs = {colour: self._pairs(face, colour) for colour in self._colours}
            for colour, pair in pairs.items():
                if face & self._wrong[colour] and not pair & ruled_out:
                    self.work += 1
                    others = sum(pairs.values()) - pair
                    if _fails_soon(clues, ruled_out | others, others):
                        yield pair


def _fails_soon(clues: Sequence[Reasoning], supposed: int, changed: int) -> bool:
    """Whether a few clues show that what is supposed cannot be."""
    ruled_out, applied = supposed, list[Reasoning]()
    for _ in range(_MOST_WAVES):
        concerned, changed = [clue for clue in clues if clue.faces & changed], 0
        for clue in concerned:
            if new := clue.news[ruled_out & clue.faces]:
                applied.append(clue)
                if new == _CANNOT_BE_MET:
                    return len(_needed(applied, supposed)) <= MOST_CLUES
                ruled_out, changed = ruled_out | new, changed | new
    return False


def _needed(applied: list[Reasoning], supposed: int) -> list[Reasoning]:
    """The clues that led to a contradiction, without those that it can do without."""
    for step in reversed(range(len(applied) - 1)):
        if len(applied) <= MOST_CLUES:
            break
        fewer, ruled_out = applied[:step] + applied[step + 1 :], supposed
        for pairs, news in fewer:
            if ruled_out != _CANNOT_BE_MET:
                ruled_out |= news[ruled_out & pairs]
        if ruled_out == _CANNOT_BE_MET:
            applied = fewer
    return applied
