"""The settings for another try at a made puzzle: its own, but for those that were changed."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from ..documents.made_puzzles import MadePuzzle
from ..documents.provenance import Settings, settings_of
from ..geometry.lab import USUAL_COLOURS
from ..options import LEAST_CELLS, MOST_CELLS, MOST_COLOURS, SPECS, Options, option_name
from ..publishing.sheets.written_clues import read_pairs
from ..reporting.problems import InputError, Problem, problem_at
from ..svg import marks

_AS_BEFORE: Settings = {"colours": "keep", "cells": 0, "difficulty": "keep"}
"""The values that ask for nothing new."""

_SEED_STEP = 1000
"""From one try to the next, so that none repeats what the designer gets from her next seed."""


def options_for_another(earlier: MadePuzzle, given: Options, shown: Settings) -> Options:
    """The `given` options, with the earlier puzzle's settings for those that ask for nothing new.

    A dialog shows whatever was last typed, perhaps for another puzzle. So a value that it had
    `shown` at its last run asks for nothing new either.
    """
    kept = {
        name: own
        for name, own in _own_settings(earlier).items()
        if getattr(given, name) in (_AS_BEFORE.get(name), shown.get(name))
    }
    return replace(given, **kept, seed=given.seed + _SEED_STEP * (earlier.provenance.tries + 1))


def overruled(given: Options, used: Options) -> list[Problem]:
    """A warning if the dialog shows a value that the puzzle did not get."""
    names = [
        option_name(name)
        for name, value in settings_of(given).items()
        if value not in (getattr(used, name), _AS_BEFORE.get(name))
    ]
    what = f"Kept the puzzle's own {', '.join(names)}, which you have not changed in the dialog"
    mend = "To use what the dialog shows, tick “Use all these settings for another try”."
    return [problem_at("settings-kept", what, mend)] if names else []


def _own_settings(earlier: MadePuzzle) -> Settings:
    """As it was made, but for what was chosen for it since."""
    settings = dict(earlier.provenance.settings)
    settings["colours"] = _own_colours(earlier)
    if pairs := read_pairs(earlier.job.holdings.of_role(marks.CLUES)):
        known = SPECS["difficulty"].choices
        settings["difficulty"] = pairs[0].wish if pairs[0].wish in known else "easy"
    if "cells" not in settings:
        settings["cells"] = _counted_cells(earlier)
    return settings


def _own_colours(earlier: MadePuzzle) -> Any:
    """The choice that it was made with, unless she has chosen or painted other colours since.

    A puzzle in colour is marked with the most colours from the start.
    """
    made_with = earlier.provenance.settings.get("colours", "keep")
    marked = earlier.job.options.colours
    if marked == "keep":
        return made_with
    if marked != MOST_COLOURS or made_with in ("keep", 1):
        return marked
    painted = {shape.paint.colour for shape in earlier.shapes if shape.paint} - {"#ffffff"}
    allowed = USUAL_COLOURS if made_with == "auto" else made_with
    return made_with if len(painted) <= allowed else marked


def _counted_cells(earlier: MadePuzzle) -> int:
    """0 if edits have left it unreadable."""
    try:
        return min(max(len(earlier.job.read().map.faces), LEAST_CELLS), MOST_CELLS)
    except InputError:
        return 0
