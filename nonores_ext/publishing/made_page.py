"""A made puzzle on an A4 page, as an ordinary drawing."""

from __future__ import annotations

from dataclasses import dataclass, replace

from nonores_core import make_clues

from ..curves.fitting import fitted_fills
from ..documents.lettering import lettering
from ..documents.writing.canvas import Canvas
from ..documents.writing.page import add_page
from ..geometry.polyline import coordinates
from ..geometry.regions import hull
from ..operations.make import PEN
from ..operations.making.silhouette import SIDE
from ..puzzle.puzzle import Puzzle
from ..svg import marks, values
from ..svg.document import Element, blank_document
from ..svg.reading.reader import Reader
from ..svg.text import xml_text
from ..svg.values import Box
from .clue_layout import lay_out_clues
from .looks import FRAME_WEIGHT

_A4 = Box(0, 0, 210, 297)
_PRINTED = Box(10, 14, 190, 252)
"""In millimetres, what a printer reaches of both A4 and Letter."""

_LARGEST_FRAME = 170


@dataclass(frozen=True)
class PagePlacement:
    """A point z of the frame from 0 to 100 is drawn at z x `scale` + `origin`."""

    layer_id: str
    frame_id: str
    scale: float
    origin: complex


def a4_document() -> tuple[Element, Box]:
    return blank_document(_A4.width, _A4.height), _A4


def add_a4_page(root: Element) -> Box:
    millimetre = values.length("1mm", 0) * values.pixel_size(root)
    reader = Reader(root)
    areas = [*map(hull, reader.read().shapes), *(area for _, area in lettering(root, reader))]
    taken = [Box.round(coordinates(area)) for area in areas]
    return add_page(root, millimetre * _A4.width, millimetre * _A4.height, taken)


def draw_on_page(root: Element, page: Box, puzzle: Puzzle, title: str) -> PagePlacement:
    """As large as leaves room for the clues."""
    plane, millimetre = puzzle.arrangement, page.width / _A4.width
    needed = lay_out_clues(plane, make_clues(plane.map, puzzle.colours)).box
    scale = millimetre * min(
        _LARGEST_FRAME / SIDE, _PRINTED.width / needed.width, _PRINTED.height / needed.height
    )
    centre = complex(page.x, page.y) + millimetre * complex(_PRINTED.corners[:4].mean())
    origin = centre - scale * complex(needed.corners[:4].mean())
    origin = complex(round(origin.real, 3), round(origin.imag, 3))

    canvas = Canvas(root, page)
    layer = canvas.part("puzzle", "Puzzle", marks.MADE_PUZZLE_CLASS)
    canvas.add(layer, "title", {}, xml_text(title))
    pen = replace(PEN, width=PEN.width * scale)
    for outlines, paint in fitted_fills(puzzle):
        canvas.fill(layer, [outline * scale + origin for outline in outlines], paint)
    for line in plane.curve_lines:
        canvas.curve(layer, line.pieces * scale + origin, pen)
    frame = canvas.rectangle(
        layer,
        Box(origin.real, origin.imag, SIDE * scale, SIDE * scale),
        replace(pen, width=FRAME_WEIGHT * pen.width),
    )
    # It is the designer's drawing from the start.
    del layer.attrib[marks.LAYER]
    for element in layer:
        del element.attrib[marks.MADE]
    return PagePlacement(layer.get("id", ""), frame.get("id", ""), scale, origin)
