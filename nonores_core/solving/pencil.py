"""Solving with a pencil: a face is settled or open, and "red or blue" is not remembered.

In each *round*, every clue is applied alone to what was settled before. A puzzle's *depth* is
the number of rounds that it takes. A set of faces is the bits of an integer.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ..clock import Clock
from ..planar_map import PlanarMap
from .clues import Clue, Filled, colours_of, make_clues
from .line_solver import LineSolver, is_settled, value_of
from .steps import taught_steps

_ANY = -1
"""All bits are set: any state, or any colour."""


class Round(NamedTuple):
    """The faces that are `settled` after a round, and how many `clues` had news in it."""

    settled: int
    clues: int


class Answers(dict[int, int]):
    """A function's answers, each worked out when it is first asked for."""

    def __init__(self, work_out: Callable[[int], int]) -> None:
        self._work_out = work_out

    def __missing__(self, question: int) -> int:
        answer = self[question] = self._work_out(question)
        return answer


class Reasoning(NamedTuple):
    """A clue's `faces`, and by those that are settled, the `news`: which others it then settles."""

    faces: int
    news: Mapping[int, int]


class PencilLine:
    """One clue of a known picture, to reason on in `any_way` or `by_taught_steps` alone."""

    def __init__(self, clue: Clue, colours: Mapping[int, int], clock: Clock) -> None:
        self.solver, self._clock = LineSolver(clue), clock
        self._bits = [1 << face for face in clue.faces]
        self._row = [colours.get(face, 0) for face in clue.faces]
        states = {colour: self.solver.states_for(value_of(colour)) for colour in set(self._row)}
        self._places = [(bit, states[c]) for bit, c in zip(self._bits, self._row, strict=True)]
        self._unknown = sum(map(value_of, {0, 1, *clue.colours}))
        faces = sum(set(self._bits))
        work_out = self._news_if_faces_repeat if self.solver.repeated else self._news
        self.any_way = Reasoning(faces, Answers(work_out))
        self.by_taught_steps = Reasoning(faces, Answers(self._taught_news))

    def _news(self, settled: int) -> int:
        live = self.solver.live_states(
            [right if settled & bit else _ANY for bit, right in self._places]
        )
        found = 0
        for (bit, right), states in zip(self._places, live, strict=True):
            if states & right == states:
                found |= bit
        return found & ~settled

    def _news_if_faces_repeat(self, settled: int) -> int:
        values = {
            face: value_of(colour) if settled >> face & 1 else self._unknown
            for face, colour in zip(self.solver.faces, self._row, strict=True)
        }
        narrowed = self.solver.narrow(values, self._clock) or {}
        return set_of(face for face, value in narrowed.items() if is_settled(value)) & ~settled

    def _taught_news(self, settled: int) -> int:
        if not self.any_way.news[settled]:
            return 0
        row = [c if settled & bit else None for bit, c in zip(self._bits, self._row, strict=True)]
        return set_of(self.solver.faces[place] for place in taught_steps(self.solver, row))


def set_of(faces: Iterable[int]) -> int:
    return sum(1 << face for face in set(faces))


def rounds_of(clues: Sequence[Reasoning], settled: int = 0) -> list[Round]:
    """The rounds that follow from what is settled, until no clue has news."""
    rounds = []
    while found := [new for faces, news in clues if (new := news[settled & faces])]:
        for new in found:
            settled |= new
        rounds.append(Round(settled, len(found)))
    return rounds


@dataclass(frozen=True)
class Pencil:
    """A solver of one picture. `colours` is by filled face."""

    faces: int
    colours: Mapping[int, int]
    clock: Clock

    def line(self, clue: Clue) -> PencilLine:
        return PencilLine(clue, self.colours, self.clock)

    def is_done(self, rounds: Sequence[Round]) -> bool:
        return bool(rounds) and rounds[-1].settled.bit_count() == self.faces

    def solves(self, lines: Iterable[PencilLine]) -> bool:
        return self.is_done(rounds_of([line.any_way for line in lines]))

    def solves_by_taught_steps(self, lines: Iterable[PencilLine]) -> bool:
        return self.is_done(rounds_of([line.by_taught_steps for line in lines]))


def late_faces(arrangement: PlanarMap, filled: Filled, most_rounds: int, clock: Clock) -> list[int]:
    """The faces that a pencil does not settle in so many rounds of every clue. Raises GaveUp."""
    pencil = Pencil(len(arrangement.faces), colours_of(filled), clock)
    clues = [pencil.line(clue).any_way for clue in make_clues(arrangement, filled)]
    in_time = rounds_of(clues)[:most_rounds]
    settled = in_time[-1].settled if in_time else 0
    return [face for face in range(pencil.faces) if not settled >> face & 1]
