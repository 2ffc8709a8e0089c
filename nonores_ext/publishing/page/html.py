"""Puzzles as one HTML file that needs nothing else."""

from __future__ import annotations

import json
import re
from collections.abc import Collection, Sequence
from html import escape
from importlib import resources

from lxml import etree

from ...svg.document import SVG
from ..editions.figures_as_svg import add_items
from ..editions.language import Language
from ..editions.lesson import lesson
from .playable import Playable
from .sheet import sheet

_MODULES = (
    "elements",
    "automaton",
    "reasoning",
    "steps",
    "looking_ahead",
    "hints",
    "storage",
    "progress",
    "sheets",
    "game",
    "timer",
    "settings",
    "view",
    "board",
    "telling",
    "hint_words",
    "panel",
    "row",
    "stroke",
    "tour",
    "helper",
    "player",
    "pointers",
    "tracking",
    "drags",
    "gestures",
    "row_gestures",
    "cursor",
    "keys",
    "main",
)
"""The page's scripts, each after those that it imports."""


_IMPORT_OR_EXPORT = re.compile(r"^import [^;]*;\n|^export ", re.MULTILINE)

_FIGURE_WIDTH = 60
"""The width of a figure of the rules in a book, in millimetres, which sets its line weights."""


def as_html(puzzles: Sequence[Playable], title: str, language: Language) -> bytes:
    rules = {rule for puzzle in puzzles for rule in puzzle.facts.rules}
    parts = {
        "language": escape(language.say("code")),
        "title": escape(title),
        "style": _source("page.css"),
        "sheets": _sheets(puzzles, language),
        "lesson": _lesson(rules, language),
        "words": _as_json(language.words),
        "puzzles": _as_json([puzzle.data(language) for puzzle in puzzles]),
        "script": _script(),
    }

    def filled(blank: re.Match[str]) -> str:
        return escape(language.say(blank[2])) if blank[1] else parts[blank[2]]

    return re.sub(r"\{\{(word\.)?(\w+)\}\}", filled, _source("page.html")).encode(errors="replace")


def _source(name: str) -> str:
    return resources.files(__package__).joinpath(name).read_text("utf-8")


def _script() -> str:
    """The modules one after the other, since a single file has nothing to import from."""
    return "".join(_IMPORT_OR_EXPORT.sub("", _source(f"{name}.js")) for name in _MODULES)


def _as_json(value: object) -> str:
    """The value as JSON in which no text can end the script element that it stands in."""
    return json.dumps(value, separators=(",", ":")).replace("<", "\\u003c")


def _sheets(puzzles: Sequence[Playable], language: Language) -> str:
    """The first shows even where scripts are stripped. The others wait as mere text."""
    first, *others = (sheet(puzzle, number, language) for number, puzzle in enumerate(puzzles, 1))
    return first + "".join(f"\n<noscript>{other}</noscript>" for other in others)


def _lesson(rules: Collection[str], language: Language) -> str:
    steps = []
    for step in lesson(rules, _FIGURE_WIDTH):
        figure = ""
        if step.items:
            box = f"0 0 {_FIGURE_WIDTH} {step.height:.1f}"
            attributes = {"viewBox": box, "aria-hidden": "true"}
            svg = etree.Element(f"{{{SVG}}}svg", attributes, {None: SVG})  # type: ignore[dict-item]
            add_items(svg, step.items)
            figure = etree.tostring(svg, encoding="unicode")
        steps.append(f'<div class="step">{figure}<p>{escape(language.say(step.rule))}</p></div>')
    return "\n".join(steps)
