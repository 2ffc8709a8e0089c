"""A made puzzle on an A4 page, as an ordinary drawing."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from nonores_core import make_clues

from ...curves.fitting import fitted_fills
from ...documents.job import Job
from ...documents.lettering import lettering
from ...documents.made_puzzles import made_objects
from ...documents.pencil_boxes import record_box
from ...documents.writing.canvas import Canvas
from ...documents.writing.page import add_page, box_text
from ...geometry.arrays import Points
from ...geometry.bezier import straight
from ...geometry.placement import Placement
from ...geometry.polyline import coordinates, is_closed
from ...geometry.regions import hull
from ...making.stages import PEN
from ...making.values.framing import SIDE
from ...options import MOST_COLOURS
from ...puzzle.frame import Frame
from ...puzzle.puzzle import Puzzle
from ...svg import marks, values
from ...svg.document import Element, blank_document, title_of
from ...svg.pages import read_pages
from ...svg.reading.reader import Reader
from ...svg.text import xml_text
from ...svg.values import Box
from ..layout.border import Border
from ..layout.clue_layout import SHEET, Layout
from ..layout.fitting import lay_out_clues, lay_out_pairs, lay_out_within
from ..layout.labels import Pair
from ..layout.looks import FRAME_WEIGHT, POINT

_A4 = Box(0, 0, 210, 297)
"""The page, in millimetres."""

_PRINTED = Box(10, 14, 190, 252)
"""What a printer reaches of both A4 and Letter, in millimetres."""


_PRINTED_ON_A4 = Box(10, 10, 190, 277)
"""What it reaches of A4 alone, in millimetres, for a puzzle whose clues need more height."""

_TALL_SHEET = replace(SHEET, height=SHEET.height + _PRINTED_ON_A4.height - _PRINTED.height)
"""The room for a puzzle and its clues there."""

_REACHED = Box(5, 5, 200, 287)
"""How far out clues go before the page must grow, in millimetres. Most printers reach so far."""

_SLACK = 0.1
"""How far clues may reach out of what is printed, in millimetres, since places are rounded."""

_LEAST_TYPE = 7.01 * POINT
"""The smallest font size on the page, in millimetres."""

_MAIN_THING = 0.45
"""The share of a page's width that a frame must exceed for the page to count as its own."""


_LARGEST_FRAME = 170
"""The most that the side of a square frame may be, in millimetres, however short its clues."""

_USUAL_FRAME = 150
"""The usual side of a square frame, in millimetres, by which a lost page's size is guessed."""


_TALLEST = 1.4
"""The ratio of height to width above which a frame fills the page's height first."""


@dataclass(frozen=True)
class PagePlacement:
    """Where a made puzzle was drawn.

    `placement` leads from the puzzle as it was made to the page.
    """

    page: Box
    layer: Element
    frame_id: str
    placement: Placement


def a4_document(page: Box = _A4) -> tuple[Element, Box]:
    """A document of one A4 page, which is this box in its user units."""
    root = blank_document(_A4.width, _A4.height)
    root.set("viewBox", box_text(page))
    return root, page


def add_a4_page(root: Element) -> Box:
    return add_page(root, *_a4_size(root), _taken(root))


def a4_beside_all(root: Element) -> Box:
    """The place for a page to the right of all pages and art, however far down those lie."""
    (width, height), pages = _a4_size(root), [page.box for page in read_pages(root)]
    right = max((box.x + box.width for box in [*pages, *_taken(root)]), default=0)
    return Box(right + width / 20, pages[0].y if pages else 0, width, height)


def _a4_size(root: Element) -> tuple[float, float]:
    millimetre = values.length("1mm", 0) * values.pixel_size(root)
    return millimetre * _A4.width, millimetre * _A4.height


def _taken(root: Element) -> list[Box]:
    reader = Reader(root)
    # A made puzzle's frame has a title, and stands for all that lies within it.
    within = {each for each in made_objects(root) if not title_of(each)}
    areas = [
        *map(hull, reader.read(without=within).shapes),
        *(area for _, area in lettering(root, reader)),
    ]
    return [Box.round(coordinates(area)) for area in areas]


def page_in_place_of(job: Job) -> Box:
    """The puzzle's page, if that is like A4 and its own. Else a page's worth of room round it."""
    if page := _own_page(job):
        return page
    bounds = job.location.bounds
    width = max(bounds.width, bounds.height / _TALLEST) * _A4.width / _USUAL_FRAME
    height, centre = width * _A4.height / _A4.width, bounds.centre
    return Box(centre.real - width / 2, centre.imag - height / 2, width, height)


def _own_page(job: Job) -> Box | None:
    """The puzzle's page, if that is like A4 and its own."""
    page, bounds = job.location.page, job.location.bounds
    if not page or sum(other.page is page for other in job.contents.locations) != 1:
        return None
    box = page.box
    is_like_a4 = math.isclose(box.height / box.width, _A4.height / _A4.width, rel_tol=0.02)
    is_large = max(bounds.width, bounds.height) > _MAIN_THING * box.width
    return box if is_like_a4 and is_large else None


def lay_out_on_page(job: Job, border: Border, pairs: Sequence[Pair], has_aids: bool) -> Layout:
    """Lay out the clues for a sheet. On a page of the puzzle's own, keep to it if they can."""
    free, page = lay_out_pairs(border, pairs, SHEET, job.neighbours, has_aids), _own_page(job)
    if page is None or not free.slots:
        return free
    millimetre = page.width / _A4.width
    least = millimetre * _LEAST_TYPE
    for part in (_PRINTED.grown(_SLACK), _PRINTED_ON_A4.grown(_SLACK), _REACHED):
        bounds = Box.round(complex(page.x, page.y) + millimetre * part.corners)
        if free.smallest_type >= least and all(map(bounds.holds, free.ink_and_key.corners)):
            return free
        if held := lay_out_within(border, pairs, bounds, least, job.neighbours, has_aids):
            return held
    return free


def draw_on_page(root: Element, page: Box, puzzle: Puzzle, title: str, label: str) -> PagePlacement:
    """Draw the puzzle in a new layer, as large as leaves room on the page for its clues."""
    placement = _as_large_as_fits(puzzle, page)
    canvas = Canvas(root, page)
    layer = canvas.part("puzzle", xml_text(label or title) or "Puzzle", marks.MADE_PUZZLE_CLASS)
    canvas.share_style(layer)
    canvas.add(layer, "title", {}, xml_text(title))
    pen = replace(PEN, width=PEN.width * placement.scale)

    def on_page(points: Points) -> Points:
        """Rounded, unless curves end on a frame that may not be level."""
        placed: Points = placement.of(points)
        return placed if puzzle.frame.lines else placed.round(canvas.digits)

    for outlines, paint in fitted_fills(puzzle):
        canvas.fill(layer, list(map(on_page, outlines)), paint)
    for line in puzzle.arrangement.curve_lines:
        canvas.curve(layer, on_page(line.pieces), pen)
    frame = _draw_frame(canvas, layer, puzzle.frame, placement)
    # The layer stays behind when its objects are copied, so the frame has the name too.
    canvas.add(frame, "title", {}, xml_text(title))
    record_box(frame, puzzle.pencils)
    # It is the designer's drawing from the start.
    del layer.attrib[marks.LAYER]
    for element in layer.iterdescendants():
        del element.attrib[marks.MADE]
    if puzzle.palette:
        for element in layer.iterchildren("{*}path", "{*}rect"):
            element.set(marks.COLOURS, str(MOST_COLOURS))
    return PagePlacement(page, layer, frame.get("id", ""), placement)


def _as_large_as_fits(puzzle: Puzzle, page: Box) -> Placement:
    """Leave room for every clue and for the aids, so that any later choice of them fits too."""
    millimetre, clues = page.width / _A4.width, make_clues(puzzle.map, puzzle.colours)
    for room, printed in ((SHEET, _PRINTED), (_TALL_SHEET, _PRINTED_ON_A4)):
        needed = lay_out_clues(puzzle.plane, clues, room=room, has_aids=True).ink_and_key
        fitting = min(printed.width / needed.width, printed.height / needed.height)
        if fitting * puzzle.frame.size >= room.least_frame:
            break
    scale = millimetre * min(_LARGEST_FRAME / SIDE, fitting)
    origin = complex(page.x, page.y) + millimetre * printed.centre - scale * needed.centre
    return Placement(scale, complex(round(origin.real, 3), round(origin.imag, 3)))


def _draw_frame(canvas: Canvas, layer: Element, frame: Frame, placement: Placement) -> Element:
    pen = replace(PEN, width=FRAME_WEIGHT * PEN.width * placement.scale)
    outline = placement.of(coordinates(frame.polygon.exterior))
    if not frame.lines:
        return canvas.rectangle(layer, Box.round(outline.round(canvas.digits)), pen)
    is_one_path = len(frame.lines) == 1 and is_closed(frame.lines[0].points)
    return canvas.curve(
        layer, placement.of(frame.lines[0].pieces) if is_one_path else straight(outline), pen
    )
