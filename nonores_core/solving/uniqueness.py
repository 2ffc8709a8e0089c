"""Whether a picture is the only solution of its clues."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from ..clock import Clock, GaveUp
from ..planar_map import PlanarMap
from .clues import Clue, Filled, make_clues
from .line_solver import is_settled, single_values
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
    arrangement: PlanarMap, filled: Filled, *, time_limit: float | None = None
) -> Uniqueness:
    """Solve the clues of a picture, and look for another solution. The picture is given as its
    filled faces, or as a mapping from those to their colours."""
    return uniqueness_of(arrangement, filled, Clock(time_limit))


def uniqueness_of(arrangement: PlanarMap, filled: Filled, clock: Clock) -> Uniqueness:
    return solutions_of(len(arrangement.faces), make_clues(arrangement, filled), filled, clock)


def solutions_of(faces: int, clues: Sequence[Clue], filled: Filled, clock: Clock) -> Uniqueness:
    """The same, for some of the picture's clues."""
    solver = _Search(faces, clues, filled, clock)
    unreached = tuple(face for face, lines in enumerate(solver.lines_at) if not lines)
    line_solvable = False if unreached else None
    try:
        values = [
            solver.unknown if lines else solver.picture[f]
            for f, lines in enumerate(solver.lines_at)
        ]
        solver.propagate(values, range(len(values)))
        line_solvable = not unreached and values == solver.picture
        differing = tuple(sorted((*unreached, *solver.second_solution(values))))
    except GaveUp:
        return Uniqueness(False if unreached else None, line_solvable, unreached, unreached)
    return Uniqueness(not differing, line_solvable, differing, unreached)


class _Search(Solver):
    def second_solution(self, values: list[int]) -> list[int]:
        """The faces in which some other solution differs. A face that cannot differ is fixed."""
        for budget in (1, 30, None):
            for face in range(len(values)):
                if is_settled(values[face]):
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
        stack = [(values, flipped, values[flipped] - self.picture[flipped])]
        tried = 0
        while stack and tried != budget:
            tried += 1
            before, face, value = stack.pop()
            trial = [*before[:face], value, *before[face + 1 :]]
            if not self.propagate(trial, [face]):
                continue
            unknown = [f for f, value in enumerate(trial) if not is_settled(value)]
            if not unknown:
                return trial, True
            face = max(unknown, key=self.conflicts.__getitem__)
            first = trial[face] & self.picture[face] or single_values(trial[face])[0]
            stack += [(trial, face, trial[face] - first), (trial, face, first)]
        return None, not stack
