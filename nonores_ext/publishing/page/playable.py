"""A puzzle as the page's scripts get it. puzzle.d.ts describes each entry."""

from __future__ import annotations

import base64
import hashlib
import json
import random
from dataclasses import dataclass
from typing import Any

import shapely

from ...geometry.polyline import as_points, coordinates
from ..editions.edition import Edition, Facts
from ..editions.language import Language
from ..editions.shades import palette_names
from ..layout.clue_layout import Room
from ..layout.fitting import lay_out_pairs
from ..layout.labels import Label, Slot, letter_of
from ..layout.looks import ink_on
from .arrows import arrow_neighbours
from .released_key import released_key
from .units import Units

_SCREEN = Room(1, 1)
"""A square room, since a desktop is short of height and a phone of width."""


_KEY_LENGTH = 16
"""The hexadecimal digits in the name of saved progress. Another length would lose what is saved."""


@dataclass(frozen=True, eq=False)
class Playable:
    """A puzzle made ready for the page.

    `entries` are all those that are the same in every language.
    """

    facts: Facts
    palette: tuple[str, ...]
    entries: dict[str, Any]

    @classmethod
    def of(cls, edition: Edition) -> Playable:
        plane, layout = edition.arrangement, lay_out_pairs(edition.border, edition.pairs, _SCREEN)
        box = layout.ink.grown(layout.font_size / 2)
        units, key = Units(plane, complex(box.x, box.y)), _key(edition)
        radii = shapely.distance(as_points(plane.middles), shapely.boundary(plane.polygons))
        entries = {
            "key": key,
            "releasedKey": released_key(edition),
            "size": [units.length(box.width), units.length(box.height)],
            "font": units.length(layout.font_size),
            "frame": units.path([coordinates(plane.frame.polygon)]),
            "curves": [units.path([plane.curve_points(i)]) for i in range(len(plane.map.curves))],
            "leaders": units.path([slot.leader for slot in layout.slots]),
            "faces": units.faces(),
            "middles": units.points(plane.middles),
            "widths": [units.length(2 * radius) for radius in radii.tolist()],
            "neighbours": arrow_neighbours(plane.middles).tolist(),
            "clues": [_clue(units, slot, label) for slot in layout.slots for label in slot.labels],
            "secret": _secret(edition, key),
        }
        return cls(edition.facts, edition.puzzle.palette, entries)

    def data(self, language: Language) -> dict[str, Any]:
        names = palette_names(self.palette, language)
        palette = [
            {
                "fill": fill,
                "ink": ink_on(fill),
                "letter": letter_of(colour),
                "name": names[colour - 1],
            }
            for colour, fill in enumerate(self.palette, 1)
        ]
        return self.entries | {"about": self.facts.in_words(language), "palette": palette}


def _clue(units: Units, slot: Slot, label: Label) -> dict[str, Any]:
    return {
        "curve": slot.curve,
        "isGiven": True,
        "words": label.words,
        "runs": label.clue.runs,
        "colours": label.clue.colours,
        "at": units.points(label.centres),
        "faces": label.clue.faces,
        "counts": units.counts(slot, label.clue.faces),
    }


def _key(edition: Edition) -> str:
    """The name of the saved progress.

    It depends on what there is to solve, and not on where anything is drawn, so that progress
    outlasts a new layout.
    """
    clues = [
        (clue.faces, clue.runs, clue.colours, clue in edition.left_out) for clue in edition.clues
    ]
    text = json.dumps([edition.facts.cells, len(edition.puzzle.palette), clues])
    return hashlib.sha256(text.encode()).hexdigest()[:_KEY_LENGTH]


def _secret(edition: Edition, key: str) -> str:
    """The answer and its name, scrambled so that a look at the source spoils nothing."""
    colours = [fill.colour for fill in edition.puzzle.fills]
    plain = json.dumps({"colours": colours, "title": edition.title}).encode()
    pad = random.Random(key).randbytes(len(plain))
    return base64.b64encode(pad + bytes(a ^ b for a, b in zip(plain, pad, strict=True))).decode()
