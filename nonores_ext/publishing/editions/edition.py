"""A puzzle as it is handed to a solver, in a book or on the page to play."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from nonores_core import Clue, level
from nonores_core.solving.stars import MOST_STARS, Rating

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
    rating: Rating
    rules: frozenset[str]

    @property
    def hardness(self) -> tuple[int, int, int]:
        """A key that sorts by stars, then depth, then cells. What needs guessing comes last."""
        return self.rating.stars or MOST_STARS + 1, self.rating.depth or 0, self.cells

    def in_words(self, language: Language) -> str:
        if not self.rating.stars:
            return self.beside_stars(language)
        return f"{language.say('stars', count=self.rating.stars)} · {self.beside_stars(language)}"

    def beside_stars(self, language: Language) -> str:
        """The words that are left to say where the stars are drawn."""
        parts = [] if self.level == "basic" else [language.say(self.level)]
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
    rating: Rating = field(default_factory=Rating)
    has_aids: bool = False

    @property
    def arrangement(self) -> Arrangement:
        return self.puzzle.arrangement

    @cached_property
    def border(self) -> Border:
        return Border.of(self.arrangement, self.clues)

    @cached_property
    def pairs(self) -> list[Pair]:
        return pairs_of(self.clues, self.left_out, self.puzzle.letters)

    @cached_property
    def facts(self) -> Facts:
        planar = self.puzzle.map
        needs = {
            "rule_colours": are_coloured(self.clues),
            "rule_left_out": bool(self.left_out),
            "rule_hidden": any(clue.hidden for clue in self.clues),
            "rule_aids": self.has_aids,
            "rule_twice": bool(planar.popular_rings),
        }
        rules = frozenset(rule for rule, is_needed in needs.items() if is_needed)
        return Facts(len(planar.faces), level(planar), self.rating, rules)
