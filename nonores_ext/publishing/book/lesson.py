"""The page that shows how to solve, on a very small puzzle."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache

import numpy as np
import shapely

from nonores_core import make_clues

from ...geometry.bezier import flatten, straight
from ...geometry.polyline import as_points
from ...geometry.shapes import Line, Shape
from ...puzzle.arrangement import arrange
from ...puzzle.frame import Frame
from ...puzzle.puzzle import Puzzle
from ...svg import path_data
from ...svg.values import Box
from ..clue_layout import Room, lay_out_clues
from ..edition import Edition
from ..looks import SOLUTION_GREY
from .figures import Figure
from .pages import Drawn, Text, wrapped

_CURVES = (
    "M0,66 C30,76 70,76 100,64 M0,92 C20,60 40,20 70,0 M100,94 C80,60 60,20 30,0"
    "M0,38 C30,46 70,46 100,36"
)
_MOUNTAIN = (50 + 32j, 50 + 58j)
"""A point in each filled face."""

_LIT = "#ffd98a"

_STEPS = (
    "Fill some of the cells to find a picture. Every curve has two clues at one of its ends, one "
    "on either side of a grey line. Each clue is about the cells along its own side of the curve.",
    "A clue gives the lengths of the runs of filled cells, in order. 3 1 means three filled cells "
    "in a row, then at least one empty cell, then one filled. 0 means none. Read a clue from left "
    "to right or from the top down, and follow its curve the same way. Here, four cells lie along "
    "the clue in the ring, and two of them in a row are filled.",
    "Start with the zeros and the long runs, and put a dot in every cell that must stay empty. "
    "What one clue settles helps with the others. Count only cells that share a stretch of the "
    "curve, not those that touch it in a point.",
)
_LEFT_OUT = "A question mark stands for a clue that is not given. You can do without it."
_TWICE = (
    "In an advanced or expert puzzle, a curve may run along the same cell more than once. "
    "That cell then counts each time."
)


def lesson(box: Box, editions: Sequence[Edition]) -> list[Drawn | Text]:
    """Rules that none of the book's puzzles needs are left unsaid."""
    edition, side, size = _small_puzzle(), 0.34 * box.width, 3.9
    label = next(label for label in edition.layout.labels if label.clue.runs == (2,))
    items: list[Drawn | Text] = []
    for step, words in enumerate(_STEPS):
        top = box.y + step * (side + 6)
        figure = Figure.fitted(edition, Box(box.x, top, side, side), with_clues=True)
        if step == 1:
            centre = figure.placed([label.centres])[0][0]
            ring = centre + 0.75 * edition.layout.font_size * figure.scale * np.exp(
                1j * np.linspace(0, 2 * np.pi, 33)
            )
            items += [
                figure.faces(label.clue.faces, _LIT),
                Drawn([straight(ring)], "#d97706", 0.35),
            ]
            spots = figure.placed([edition.arrangement.middles[list(label.clue.faces)]])[0]
            items += [
                Text(f"{n}.", complex(at) + 1j, 2.6, 0.5, SOLUTION_GREY)
                for n, at in enumerate(spots, 1)
            ]
        if step == 2:
            empty = np.delete(edition.arrangement.middles, edition.puzzle.filled)
            items += [
                figure.picture(),
                *(Text("•", complex(at) + 1j, 3, 0.5) for at in figure.placed([empty])[0]),
            ]
        items += [*figure.lines(), *figure.clues()]
        items += _paragraph(words, complex(box.x + side + 6, top + 12), size, box.width - side - 6)
    notes = []
    if any(label.is_left_out for each in editions for label in each.layout.labels):
        notes.append(_LEFT_OUT)
    if any(each.puzzle.map.popular_rings for each in editions):
        notes.append(_TWICE)
    return items + _paragraph(
        " ".join(notes), complex(box.x, box.y + 3 * (side + 6) + 4), size, box.width
    )


def _paragraph(words: str, at: complex, size: float, width: float) -> list[Text]:
    rows = filter(None, wrapped(words, size, width))
    return [Text(row, at + 1.45j * size * number, size) for number, row in enumerate(rows)]


@cache
def _small_puzzle() -> Edition:
    frame, shape = Frame(shapely.box(0, 0, 100, 100)), Shape("<the lesson>", (), ())
    lines = [
        Line(flatten(pieces, frame.flattening), pieces, shape)
        for pieces in path_data.parse(_CURVES)
    ]
    arrangement = arrange(lines, frame, 0.005)
    filled = sorted(
        shapely.STRtree(arrangement.polygons).query(as_points(_MOUNTAIN), "within")[1].tolist()
    )
    return Edition(
        Puzzle.of(arrangement, filled),
        lay_out_clues(arrangement, make_clues(arrangement.map, filled), room=Room(60, 60, 3)),
    )
