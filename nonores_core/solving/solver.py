"""Reasoning on the clues of a picture, one clue at a time."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from copy import copy
from itertools import groupby

from ..clock import Clock
from ..planar_map import PlanarMap
from .clues import Clue, make_clues
from .line_solver import EMPTY, FILLED, UNKNOWN, LineSolver


class Solver:
    """`conflicts` counts, by face, the contradictions that it was part of."""

    def __init__(
        self, faces: int, clues: Iterable[Clue], filled: Collection[int], clock: Clock
    ) -> None:
        dark, self._clock = set(filled), clock
        self.picture = [FILLED if face in dark else EMPTY for face in range(faces)]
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
        values = [UNKNOWN] * len(self.picture)
        self.propagate(values, range(len(values)))
        return values


def settled_in_row(colours: Sequence[int], doubtful: Collection[int]) -> int:
    """How many of the doubtful places in a row of colours its clue settles, given the others."""
    runs = tuple(len(list(run)) for colour, run in groupby(colours) if colour)
    known = [UNKNOWN if i in doubtful else 1 << colour for i, colour in enumerate(colours)]
    line = LineSolver(Clue(0, "left", tuple(range(len(colours))), runs))
    return sum(value != known[i] for i, value in (line.narrow(known, Clock()) or {}).items())


def undecided_faces(arrangement: PlanarMap, filled: Collection[int], clock: Clock) -> list[int]:
    """Those that one clue at a time does not settle. Raises GaveUp."""
    solver = Solver(len(arrangement.faces), make_clues(arrangement, filled), filled, clock)
    return [face for face, value in enumerate(solver.by_lines()) if value == UNKNOWN]
