"""A puzzle as it is handed to a solver, in a book or on the page to play."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import cached_property

from nonores_core import Clue, level

from ...puzzle.arrangement import Arrangement
from ...puzzle.puzzle import Puzzle
from ..layout.border import Border
from ..layout.labels import Pair, are_coloured, pairs_of
from .language import Language


@dataclass(frozen=True)
class Facts:
    """What a solver is told of a puzzle before starting.

    `rules` are the keys of those of its rules that not every puzzle needs.
    """

    cells: int
    level: str
    difficulty: str | None
    rules: frozenset[str]

    def in_words(self, language: Language) -> str:
        parts = []
        if self.difficulty:
            parts.append(language.say(self.difficulty.replace(" ", "_")))
        if self.level != "basic":
            parts.append(language.say(self.level))
        return " · ".join([*parts, language.say("cells", count=self.cells)])


@dataclass(frozen=True, eq=False)
class Edition:
    """A puzzle with the clues that a solver gets.

    `title` names the picture, so it is shown only with the answer.
    """

    puzzle: Puzzle
    clues: Sequence[Clue]
    left_out: Collection[Clue] = ()
    title: str = ""
    difficulty: str | None = None

    @property
    def arrangement(self) -> Arrangement:
        return self.puzzle.arrangement

    @cached_property
    def border(self) -> Border:
        return Border.of(self.arrangement, self.clues)

    @cached_property
    def pairs(self) -> list[Pair]:
        return pairs_of(self.clues, self.left_out)

    @cached_property
    def facts(self) -> Facts:
        planar = self.puzzle.map
        needs = {
            "rule_colours": are_coloured(self.clues),
            "rule_left_out": bool(self.left_out),
            "rule_twice": bool(planar.popular_rings),
        }
        rules = frozenset(rule for rule, is_needed in needs.items() if is_needed)
        return Facts(len(planar.faces), level(planar), self.difficulty, rules)
