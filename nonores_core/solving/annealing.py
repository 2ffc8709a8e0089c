"""Moves from one choice of clues to another, and the chance by which a worse one is kept."""

from __future__ import annotations

import math
import random
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

from .clues import Choice, Clue
from .pencil import Pencil, PencilLine, Round
from .pleasure import LONGEST_LIKED, cost_of_curve, cost_of_rounds

_TWO_CLUES = 0.3
"""The share of the moves that change two clues."""

_LEAVING_OUT = 0.35
"""The share of the changes to a shown clue that leave it out."""

_BACK_WHOLE = 0.5
"""The share of the clues that come back with their long numbers shown."""


@dataclass(frozen=True)
class Judged:
    choice: Choice
    cost: float
    has_its_stars: bool

    @property
    def rank(self) -> tuple[bool, float]:
        """A key that sorts the best first."""
        return not self.has_its_stars, self.cost


class Annealing:
    """The choices among one puzzle's clues. `whole` is the one that shows all."""

    def __init__(self, pencil: Pencil, clues: Sequence[Clue], rng: random.Random) -> None:
        self.pencil, self.whole, self.rng = pencil, tuple(clues), rng
        self._line, self._cost_of_curve = cache(pencil.line), cache(cost_of_curve)

    def lines(self, choice: Choice) -> list[PencilLine]:
        return [self._line(clue) for clue in choice if clue]

    def cost(self, choice: Choice, rounds: Sequence[Round], stars: int) -> float:
        """How badly the choice solves, whatever its depth."""
        of_clues = sum(map(self._cost_of_curve, choice[::2], choice[1::2]))
        return of_clues + cost_of_rounds(rounds, self.pencil.faces, stars)

    def accepts(self, tried: Judged, now: Judged, temperature: float) -> bool:
        return tried.cost - now.cost <= -temperature * math.log(1 - self.rng.random())

    def moved(self, choice: Choice) -> Choice:
        """The choice with a clue or two changed. Raises GaveUp."""
        self.pencil.clock.check()
        moved = list(choice)
        for _ in range(2 if self.rng.random() < _TWO_CLUES else 1):
            number = self.rng.randrange(len(moved))
            moved[number] = self._changed(moved[number], self.whole[number])
        return tuple(moved)

    def _changed(self, shown: Clue | None, whole: Clue) -> Clue | None:
        """Bring a clue back, leave it out, or hide or show one of its numbers."""
        if shown is None:
            if self.rng.random() < _BACK_WHOLE:
                return whole
            return whole.hiding(run for run, n in enumerate(whole.runs) if n > LONGEST_LIKED)
        if not shown.runs or self.rng.random() < _LEAVING_OUT:
            return None
        run = self.rng.randrange(len(shown.runs))
        return shown.hiding(set(shown.hidden).symmetric_difference([run]))
