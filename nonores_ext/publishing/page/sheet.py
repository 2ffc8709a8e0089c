"""A puzzle's sheet: what the page shows without scripts, and what it prints."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import replace
from html import escape

from nonores_core.solving.stars import MOST_STARS, Rating

from ...puzzle.puzzle import Pencil
from ..editions.language import Language
from ..editions.shades import key_names
from .drawing import paint_style
from .playable import Playable

_BRIEF = {
    "rule_colours": "rule_colours",
    "rule_hidden": "brief_hidden",
    "rule_left_out": "brief_left_out",
    "rule_aids": "rule_aids",
    "rule_listed": "rule_listed",
    "rule_twice": "rule_twice",
}
"""For each rule that only some puzzles need, the key of words that do without a figure."""


def sheet(puzzle: Playable, number: int, language: Language) -> str:
    about = replace(puzzle.facts, rating=Rating()).in_words(language)
    name = escape(language.say("puzzle", number=number))
    stars = _stars(puzzle.facts.rating.stars, language)
    sides = {key: escape(language.say(key)) for key in ("side_left", "side_right")}
    rules = puzzle.facts.rules | ({"rule_listed"} if puzzle.lists_clues else set())
    return (
        f'<section class="sheet{" coloured" if puzzle.key else ""}">'
        f'<h2>{name} <span class="facts">{stars} <span class="about">{escape(about)}</span></span>'
        f"</h2>{puzzle.drawing.format_map(sides)}{_key(puzzle.key, language)}"
        f'<p class="brief">{escape(_brief(rules, language))}</p></section>'
    )


def _stars(stars: int | None, language: Language) -> str:
    if not stars:
        return ""
    in_words = escape(language.say("stars", count=stars))
    signs = ("★" * stars).ljust(MOST_STARS, "☆")
    return f'<span class="stars" role="img" aria-label="{in_words}">{signs}</span>'


def _key(key: tuple[Pencil, ...], language: Language) -> str:
    names = key_names(key, language)
    chips = (
        f"<span {paint_style(pencil.colour)}><b>{pencil.letter}</b> {escape(name)}</span>"
        for pencil, name in zip(key, names, strict=True)
    )
    return f'<p class="key">{" ".join(chips)}</p>'


def _brief(rules: Collection[str], language: Language) -> str:
    keys = ["brief_rules", *(key for rule, key in _BRIEF.items() if rule in rules)]
    return " ".join(map(language.say, keys))
