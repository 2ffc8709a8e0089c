"""Reasoning on the clues of a picture, one clue at a time."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from copy import copy

from ..clock import Clock
from ..planar_map import PlanarMap
from .clues import Clue, Filled, colours_of, make_clues, runs_of
from .line_solver import LineSolver, is_settled, value_of


class Solver:
    """`picture` has the right value of each face, and `unknown` is that of a face about which
    nothing is known. `conflicts` counts, by face, the contradictions that it was part of."""

    def __init__(self, faces: int, clues: Iterable[Clue], filled: Filled, clock: Clock) -> None:
        colours, self._clock = colours_of(filled), clock
        self.picture = [value_of(colours.get(face, 0)) for face in range(faces)]
        self.unknown = sum(map(value_of, {0, *(colours.values() or [1])}))
        self.lines = [LineSolver(clue) for clue in clues]
        self.lines_at: list[list[LineSolver]] = [[] for _ in self.picture]
        for line in self.lines:
            for face in set(line.faces):
                self.lines_at[face].append(line)
        self.conflicts = [0] * faces

    def propagate(self, values: list[int], changed: Iterable[int]) -> bool:
        """Narrow the values in place until no single clue says more. False on a contradiction."""
        waiting = dict.fromkeys(line for face in changed for line in self.lines_at[face])
        while waiting:
            line = next(iter(waiting))
            narrowed = line.narrow(values, self._clock)
            if narrowed is None:
                for face in line.faces:
                    self.conflicts[face] += 1
                return False
            for face, value in narrowed.items():
                if value != values[face]:
                    values[face] = value
                    waiting.update(dict.fromkeys(self.lines_at[face]))
            del waiting[line]
        return True

    def without(self, lines: Collection[LineSolver]) -> Solver:
        """The lines that stay keep what they have worked out."""
        fewer, gone = copy(self), set(lines)
        fewer.lines = [line for line in self.lines if line not in gone]
        fewer.lines_at = [[line for line in own if line not in gone] for own in self.lines_at]
        return fewer

    def by_lines(self) -> list[int]:
        """All that one clue at a time says of the blank puzzle."""
        values = [self.unknown] * len(self.picture)
        self.propagate(values, range(len(values)))
        return values


def settled_in_row(colours: Sequence[int], doubtful: Collection[int]) -> int:
    """How many of the doubtful places in a row of colours its clue settles, given the others."""
    unknown = sum(map(value_of, {0, 1, *colours}))
    known = [unknown if i in doubtful else value_of(colour) for i, colour in enumerate(colours)]
    line = LineSolver(Clue(0, "left", tuple(range(len(colours))), *runs_of(colours)))
    found = line.narrow(known, Clock()) or {}
    return sum(is_settled(found[place]) for place in doubtful)


def undecided_faces(arrangement: PlanarMap, filled: Filled, clock: Clock) -> list[int]:
    """Those that one clue at a time does not settle. Raises GaveUp."""
    solver = Solver(len(arrangement.faces), make_clues(arrangement, filled), filled, clock)
    return [face for face, value in enumerate(solver.by_lines()) if not is_settled(value)]
