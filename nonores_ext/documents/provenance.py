"""What a made puzzle was made from, and with which settings."""

from __future__ import annotations

import json
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from typing import Any

from ..options import Options
from ..reporting.problems import InputError
from ..svg import marks
from ..svg.document import Element

Settings = Mapping[str, Any]

REMEMBERED = ("colours", "cells", "difficulty", "level", "tilt", "aspect", "min_cell", "min_gap")
"""The options that say what kind of puzzle is wanted, and so hold for the next try too."""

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
    this place before. Format 3 recorded no `settings` but the colours.
    """

    ids: tuple[str, ...] | None = None
    frame: str | None = None
    title: str = ""
    settings: Settings = field(default_factory=dict)
    tries: int = 0

    @classmethod
    def read(cls, element: Element | None) -> Provenance:
        try:
            given = json.loads("" if element is None else element.get(marks.PROVENANCE, ""))
            return cls(
                None if given["ids"] is None else tuple(map(str, given["ids"])),
                given["frame"] and str(given["frame"]),
                str(given.get("title", "")),
                _checked(given.get("settings", given)),
                abs(int(given["tries"])),
            )
        except _DAMAGE:
            return cls()

    def write(self, element: Element) -> None:
        element.set(marks.PROVENANCE, json.dumps(asdict(self)))


def settings_of(options: Options) -> Settings:
    return {name: getattr(options, name) for name in REMEMBERED}


def last_in_dialog(root: Element) -> Settings:
    """What the dialog showed when it last made a puzzle in the document, or else shows at first."""
    try:
        return {**settings_of(Options()), **_checked(json.loads(root.get(marks.DIALOG, "")))}
    except _DAMAGE:
        return settings_of(Options())


def record_dialog(root: Element, options: Options) -> None:
    root.set(marks.DIALOG, json.dumps(settings_of(options)))


def _checked(given: Any) -> Settings:
    known = {name: given[name] for name in REMEMBERED if name in given}
    options = Options(**known)
    return {name: getattr(options, name) for name in known}
