"""How many colours a puzzle has: a choice that lasts in the document."""

from __future__ import annotations

from dataclasses import replace
from typing import Any, cast

from ..options import SPECS
from ..svg import marks
from .locations import Location
from .ownership.holdings import Holdings
from .settings import PaintRules


def with_colour_choice(rules: PaintRules, holdings: Holdings, location: Location) -> PaintRules:
    """The rules, with the document's choice of colours in place of "keep".

    The last choice is on the clues and the solution. The first is on a made puzzle's lines.
    """
    if rules.colours != "keep":
        return rules
    sources = location.drawing.sources
    elements = [item.element for role in marks.WITH_COLOURS for item in holdings.of_role(role)]
    elements += [sources[s].owner for s in location.drawing.shapes if s in location.members]
    for choice in filter(None, (element.get(marks.COLOURS) for element in elements)):
        for known in SPECS["colours"].choices:
            if choice == str(known):
                return replace(rules, colours=cast(Any, known))
    return rules
