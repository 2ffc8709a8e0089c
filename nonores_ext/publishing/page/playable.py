"""A puzzle as the page's scripts get it. puzzle.d.ts describes each entry."""

from __future__ import annotations

import base64
import hashlib
import json
import random
from dataclasses import dataclass
from typing import Any

import shapely

from ...geometry.polyline import as_points
from ...puzzle.puzzle import Pencil
from ...svg.values import Box
from ..editions.edition import Edition, Facts
from ..editions.language import Language
from ..editions.shades import key_names
from ..layout.clue_layout import Room
from ..layout.fitting import lay_out_pairs
from ..layout.looks import POINT, ink_on
from .arrows import arrow_neighbours
from .drawing import drawing
from .former_order import formerly_backwards
from .released_key import released_key
from .shown_clues import ShownClue, shown_clues
from .units import Units

_SCREEN = Room(1, 1)
"""A square room, since a desktop is short of height and a phone of width."""


_PAPER = Room(186, 212, 7 * POINT)
"""What the margins, the heading and the rules leave of a printed A4 page, in millimetres."""


_KEY_LENGTH = 16
"""The hexadecimal digits in the name of saved progress. Another length would lose what is saved."""


@dataclass(frozen=True, eq=False)
class Playable:
    """A puzzle made ready for the page.

    `drawing` is its blank in SVG, which on paper `lists_clues` under the frame if they are long.
    `entries` are all those that are the same in every language.
    """

    facts: Facts
    key: tuple[Pencil, ...]
    drawing: str
    lists_clues: bool
    entries: dict[str, Any]

    @classmethod
    def of(cls, edition: Edition) -> Playable:
        plane, palette = edition.arrangement, edition.puzzle.palette
        layout, paper = (
            lay_out_pairs(edition.border, edition.pairs, room, has_aids=edition.has_aids)
            for room in (_SCREEN, _PAPER)
        )
        box, clues = layout.ink.grown(layout.font_size / 2), shown_clues(edition, layout)
        units, key = Units(plane, complex(box.x, box.y)), _key(edition)
        radii = shapely.distance(as_points(plane.middles), shapely.boundary(plane.polygons))
        entries = {
            "key": key,
            "releasedKey": released_key(edition),
            "formerlyBackwards": formerly_backwards(edition),
            "stars": edition.facts.rating.stars,
            "size": [units.length(box.width), units.length(box.height)],
            "frame": units.box(Box.round(layout.hull)),
            "font": units.length(layout.font_size),
            "faces": units.outlines(),
            "middles": units.points(plane.middles),
            "widths": [units.length(2 * radius) for radius in radii.tolist()],
            "neighbours": arrow_neighbours(plane.middles).tolist(),
            "sides": len(edition.clues),
            "clues": [_clue(units, clue) for clue in clues],
            "secret": _secret(edition, key),
        }
        blank = drawing(units, layout, paper, clues, palette)
        return cls(edition.facts, edition.puzzle.key, blank, bool(paper.listed), entries)

    def data(self, language: Language) -> dict[str, Any]:
        names = key_names(self.key, language)
        palette = [
            {
                "fill": pencil.colour,
                "ink": ink_on(pencil.colour),
                "letter": pencil.letter,
                "name": name,
            }
            for pencil, name in zip(self.key, names, strict=True)
        ]
        return self.entries | {"palette": palette}


def _clue(units: Units, shown: ShownClue) -> dict[str, Any]:
    clue, way = shown.clue, 1 if shown.slot.starts_here else -1
    return {
        "curve": clue.curve,
        "side": shown.side,
        "isReversed": shown.is_reversed,
        "words": shown.words,
        "runs": [0 if run in clue.hidden else length for run, length in enumerate(clue.runs)],
        "colours": clue.colours,
        "at": units.points(shown.centres),
        "faces": clue.faces,
        "counts": units.counts(shown.slot, clue.faces[::way])[::way],
    }


def _key(edition: Edition) -> str:
    """The name of the saved progress.

    It depends on what there is to solve, and not on where anything is drawn, so that progress
    outlasts a new layout.
    """
    clues = [
        (clue.faces, clue.runs, clue.colours, clue in edition.left_out) for clue in edition.clues
    ]
    parts = [edition.facts.cells, len(edition.puzzle.palette), clues]
    if "rule_hidden" in edition.facts.rules:
        parts.append([clue.hidden for clue in edition.clues])
    text = json.dumps(parts)
    return hashlib.sha256(text.encode()).hexdigest()[:_KEY_LENGTH]


def _secret(edition: Edition, key: str) -> str:
    """The answer and its name, scrambled so that a look at the source spoils nothing."""
    colours = [fill.colour for fill in edition.puzzle.fills]
    plain = json.dumps({"colours": colours, "title": edition.title}).encode()
    pad = random.Random(key).randbytes(len(plain))
    return base64.b64encode(pad + bytes(a ^ b for a, b in zip(plain, pad, strict=True))).decode()
