"""Whether a picture is the only solution of its clues."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass

from ..clock import Clock, GaveUp
from ..planar_map import PlanarMap
from .clues import Clue, make_clues
from .line_solver import UNKNOWN
from .solver import Solver


@dataclass(frozen=True)
class Uniqueness:
    """`unique` and `line_solvable` are None if time ran out.

    `line_solvable` says that reasoning on one clue at a time finds the whole picture.
    `differing` are the faces in which a second solution differs; those in `unreached`, which
    lie along no open curve, are always among them.
    """

    unique: bool | None
    line_solvable: bool | None
    differing: tuple[int, ...]
    unreached: tuple[int, ...]


def check_uniqueness(
    arrangement: PlanarMap, filled: Collection[int], *, time_limit: float | None = None
) -> Uniqueness:
    """Solve the clues of a picture, given as its filled faces, and look for another solution."""
    clues = make_clues(arrangement, filled)
    return solutions_of(len(arrangement.faces), clues, filled, Clock(time_limit))


def solutions_of(
    faces: int, clues: Sequence[Clue], filled: Collection[int], clock: Clock
) -> Uniqueness:
    """The same, for some of the picture's clues."""
    solver = _Search(faces, clues, filled, clock)
    unreached = tuple(face for face, lines in enumerate(solver.lines_at) if not lines)
    line_solvable = False if unreached else None
    try:
        values = [
            UNKNOWN if lines else solver.picture[f] for f, lines in enumerate(solver.lines_at)
        ]
        solver.propagate(values, range(len(values)))
        line_solvable = not unreached and UNKNOWN not in values
        differing = tuple(sorted((*unreached, *solver.second_solution(values))))
    except GaveUp:
        return Uniqueness(False if unreached else None, line_solvable, unreached, unreached)
    return Uniqueness(not differing, line_solvable, differing, unreached)


class _Search(Solver):
    def second_solution(self, values: list[int]) -> list[int]:
        """The faces in which some other solution differs. A face that cannot differ is fixed."""
        for budget in (1, 30, None):
            for face in range(len(values)):
                if values[face] != UNKNOWN:
                    continue
                other, decided = self._complete(values, face, budget)
                if other is not None:
                    return [f for f, value in enumerate(other) if value != self.picture[f]]
                if decided:
                    values[face] = self.picture[face]
                    self.propagate(values, [face])
        return []

    def _complete(
        self, values: list[int], flipped: int, budget: int | None
    ) -> tuple[list[int] | None, bool]:
        """Depth-first search, staying close to the picture. Also says whether it was complete."""
        stack = [(values, flipped, UNKNOWN - self.picture[flipped])]
        tried = 0
        while stack and tried != budget:
            tried += 1
            before, face, colour = stack.pop()
            trial = [*before[:face], colour, *before[face + 1 :]]
            if not self.propagate(trial, [face]):
                continue
            unknown = [f for f, value in enumerate(trial) if value == UNKNOWN]
            if not unknown:
                return trial, True
            face = max(unknown, key=self.conflicts.__getitem__)
            stack += [
                (trial, face, UNKNOWN - self.picture[face]),
                (trial, face, self.picture[face]),
            ]
        return None, not stack
