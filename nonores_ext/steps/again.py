"""The settings for another try at a made puzzle: its own, but for those that were changed."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from ..documents.made_puzzles import MadePuzzle
from ..documents.pencil_boxes import Pencils, boxes_on
from ..documents.provenance import Recipe, recipe_of, with_recipe
from ..documents.settings import Settings
from ..geometry.lab import USUAL_COLOURS
from ..options import LEAST_CELLS, MOST_CELLS, MOST_COLOURS, option_name
from ..publishing.sheets.written_clues import read_pairs, wish_of, with_aids
from ..reporting.problems import InputError, Problem, problem_at
from ..svg import marks

_AS_BEFORE: Recipe = {"colours": "keep", "cells": 0, "difficulty": "keep"}
"""The values that ask for nothing new."""

UNSAID_BY_A_SCRIPT: Recipe = {"ground": "auto", "read_as": "auto", "palette": "", "paper": None}
"""What a script gives if it says nothing of these, so that the puzzle keeps its own."""

_SEED_STEP = 1000
"""From one try to the next, so that none repeats what the designer gets from her next seed."""


def settings_for_another(earlier: MadePuzzle, given: Settings, shown: Recipe) -> Settings:
    """The `given` settings, with the earlier puzzle's own for those that ask for nothing new.

    A dialog shows whatever was last typed, perhaps for another puzzle. So a value that it had
    `shown` at its last run asks for nothing new either.
    """
    asked = recipe_of(given)
    kept = {
        name: own
        for name, own in _own_recipe(earlier).items()
        if asked[name] in (_AS_BEFORE.get(name), shown.get(name))
    }
    seed = given.seed + _SEED_STEP * (earlier.provenance.tries + 1)
    settings, written = (
        with_recipe(given, kept),
        read_pairs(earlier.job.holdings.of_role(marks.CLUES)),
    )
    clues = replace(settings.clues, aids="on" if with_aids(given.clues.aids, written) else "off")
    pencils = given.pencils if settings.design.palette == asked["palette"] else _own_box(earlier)
    return replace(settings, seed=seed, clues=clues, pencils=pencils)


def _own_box(earlier: MadePuzzle) -> Pencils:
    """The pencils that it was made with, whatever has become of their file."""
    clues = (item.element for item in earlier.job.holdings.of_role(marks.CLUES))
    return next(iter(boxes_on([*earlier.owners, *clues])), ())


def overruled(given: Recipe, used: Recipe) -> list[Problem]:
    """A warning if the dialog shows a value that the puzzle did not get."""
    names = [
        option_name(name)
        for name, value in given.items()
        if value not in (used[name], _AS_BEFORE.get(name))
    ]
    what = f"Kept the puzzle's own {', '.join(names)}, which you have not changed in the dialog"
    mend = "To use what the dialog shows, tick “Use all these settings for another try”."
    return [problem_at("settings-kept", what, mend)] if names else []


def _own_recipe(earlier: MadePuzzle) -> Recipe:
    """The recipe that the puzzle was made with, but for what was chosen for it since."""
    recipe = dict(earlier.provenance.settings)
    recipe["colours"] = _own_colours(earlier)
    if pairs := read_pairs(earlier.job.holdings.of_role(marks.CLUES)):
        recipe["difficulty"] = wish_of(pairs)
    if "cells" not in recipe:
        recipe["cells"] = _counted_cells(earlier)
    return recipe


def _own_colours(earlier: MadePuzzle) -> Any:
    """The colours that it was made with, unless the designer has chosen or painted others.

    A puzzle in colour is marked with the most colours from the start.
    """
    made_with = earlier.provenance.settings.get("colours", "keep")
    marked = earlier.job.settings.paint.colours
    if marked == "keep":
        return made_with
    if marked != MOST_COLOURS or made_with in ("keep", 1):
        return marked
    painted = {shape.paint.colour for shape in earlier.shapes if shape.paint} - {"#ffffff"}
    allowed = USUAL_COLOURS if made_with == "auto" else made_with
    return made_with if len(painted) <= allowed else marked


def _counted_cells(earlier: MadePuzzle) -> int:
    """How many cells the puzzle has; 0 if edits have left it unreadable."""
    try:
        return min(max(len(earlier.job.read().map.faces), LEAST_CELLS), MOST_CELLS)
    except InputError:
        return 0
