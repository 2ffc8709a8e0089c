"""What a made puzzle was made from, and with which settings."""

from __future__ import annotations

import json
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field, fields, replace
from typing import Any

from ..options import DEFAULTS, checked
from ..reporting.problems import InputError
from ..svg import marks
from ..svg.document import Element
from .settings import Design, Settings

Recipe = Mapping[str, Any]
"""Values of the remembered options, by the names under which documents record them."""

_OF_THE_DESIGN = tuple(each.name for each in fields(Design))

REMEMBERED = ("colours", "difficulty", *_OF_THE_DESIGN, "min_cell", "min_gap")
"""The options that say what kind of puzzle is wanted, and so hold for the next try too."""

FIRST_STARS = 2
"""What the dialog shows at first."""

_DAMAGE = (
    InputError,
    ValueError,
    TypeError,
    LookupError,
    AttributeError,
    OverflowError,
    RecursionError,
)
"""What reading a record raises if somebody has edited it."""


@dataclass(frozen=True)
class Provenance:
    """A made puzzle's record of its making.

    `ids` are what was selected and `frame` the designer's own, if the picture is in the same
    document. `title` is the one that the picture had then. `tries` counts the puzzles that stood in
    this place before. If it `is_from_paint`, the picture only names it.
    Format 3 recorded no `settings` but the colours.
    """

    ids: tuple[str, ...] | None = None
    frame: str | None = None
    title: str = ""
    settings: Recipe = field(default_factory=dict)
    tries: int = 0
    is_from_paint: bool = False

    @classmethod
    def read(cls, element: Element | None) -> Provenance:
        try:
            given = json.loads("" if element is None else element.get(marks.PROVENANCE, ""))
            return cls(
                None if given["ids"] is None else tuple(map(str, given["ids"])),
                given["frame"] and str(given["frame"]),
                str(given.get("title", "")),
                _remembered(given.get("settings", given)),
                abs(int(given["tries"])),
                bool(given.get("is_from_paint")),
            )
        except _DAMAGE:
            return cls()

    def write(self, element: Element) -> None:
        element.set(marks.PROVENANCE, json.dumps(asdict(self)))


def recipe_of(settings: Settings) -> Recipe:
    values = {
        **asdict(settings.design),
        "colours": settings.paint.colours,
        "difficulty": settings.clues.difficulty,
        "min_cell": settings.limits.cell,
        "min_gap": settings.limits.gap,
    }
    return {name: values[name] for name in REMEMBERED}


def with_recipe(settings: Settings, recipe: Recipe) -> Settings:
    """The settings, with the recipe's values in place of their own."""
    values = _remembered({**recipe_of(settings), **recipe})
    return replace(
        settings,
        design=Design(**{name: values[name] for name in _OF_THE_DESIGN}),
        paint=replace(settings.paint, colours=values["colours"]),
        clues=replace(settings.clues, difficulty=values["difficulty"]),
        limits=replace(settings.limits, cell=values["min_cell"], gap=values["min_gap"]),
    )


def last_in_dialog(root: Element) -> Recipe:
    """What the dialog showed when it last made a puzzle in the document, or else shows at first."""
    at_first = _remembered({**DEFAULTS, "difficulty": FIRST_STARS})
    try:
        return {**at_first, **_remembered(json.loads(root.get(marks.DIALOG, "")))}
    except _DAMAGE:
        return at_first


def record_dialog(root: Element, recipe: Recipe) -> None:
    root.set(marks.DIALOG, json.dumps(recipe))


def _remembered(given: Any) -> Recipe:
    """The remembered values among those given. A difficulty that is a number counts stars."""
    values = {name: given[name] for name in REMEMBERED if name in given}
    if isinstance(values.get("difficulty"), int):
        stars = checked({"stars": values.pop("difficulty")})["stars"]
        return {**checked(values), "difficulty": int(stars)}
    return checked(values)
