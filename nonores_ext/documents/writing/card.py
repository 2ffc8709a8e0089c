"""A card with a few sentences, in the part of the document that the window shows."""

from __future__ import annotations

import textwrap
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely

from ...geometry.bezier import flatten_all
from ...geometry.polyline import xy
from ...geometry.regions import painted_region
from ...geometry.shapes import Pen, Shape
from ...svg.document import Element
from ...svg.values import Box
from ...svg.view import View
from .canvas import Canvas

# All sizes are in screen pixels, so the card is as legible at any zoom.
_TYPE = 14
"""The font size, about that of Inkscape's own labels."""

_ROW = 18
"""From one baseline to the next."""

_PADDING = 10
"""Between the card's edge and what it holds."""

_MARGIN = 8
"""Between the card and the edge of the window or of a page."""

_BORDER = 2
"""The width of the card's edge."""

_NARROWEST = 190
"""A narrower card would hold too few words in a row, and no preview."""

_PREVIEW = 160
"""The longer side of the preview of a new puzzle."""

_PREVIEW_PEN = 0.6
"""The width of the preview's lines: thin, so that its cells stay open."""


_LETTER = 0.56 * _TYPE
"""The mean width of a letter in the widest of the usual sans-serif fonts."""

_CLEAR_OF_DIALOG = 0.42
"""The share of the canvas to the left of a dialog, which opens in the middle and stays open."""

_WOULD_PRINT = "Before you export this page, click this note and press Delete."
_CUT_SHORT = "… and more."


@dataclass(frozen=True)
class Paragraph:
    words: str
    colour: str = "#000000"


@dataclass(frozen=True)
class Card:
    """A note, laid out for the designer's window.

    `rows` begin at `text_corner`. A card that `would_print` is exported with a page.
    """

    box: Box
    pixel: float
    rows: list[Paragraph]
    text_corner: complex
    would_print: bool = False


def lay_out_card(
    paragraphs: Sequence[Paragraph],
    view: View,
    pages: Sequence[Box],
    has_preview: bool,
    marks_a_sheet: bool,
) -> Card:
    """The card in the first of its possible places that holds all its words.

    It says how to delete it if it would be printed: on a page, or where a pointer `marks_a_sheet`.
    """
    for room in _rooms(view, pages):
        card = _card_in(room, paragraphs, view.pixel, has_preview)
        if marks_a_sheet or any(page.overlaps(card.box) for page in pages):
            told = [*paragraphs, Paragraph(_WOULD_PRINT)]
            card = replace(_card_in(room, told, view.pixel, has_preview), would_print=True)
        if card.rows[-1].words != _CUT_SHORT:
            break
    return card


def _rooms(view: View, pages: Sequence[Box]) -> Iterator[Box]:
    """Places for a card: the desk beside the pages, the left of the window, then all of it."""
    whole = view.box.grown(-_MARGIN * view.pixel)
    widest = max(_CLEAR_OF_DIALOG * whole.width, _NARROWEST * view.pixel)
    for strip in _strips_of_desk(whole, pages, _MARGIN * view.pixel):
        if strip.width >= _NARROWEST * view.pixel:
            yield replace(strip, width=min(strip.width, widest))
    yield replace(whole, width=widest)
    yield whole


def draw_card(canvas: Canvas, group: Element, card: Card, preview: Sequence[Shape]) -> None:
    inner = card.box.grown(-_BORDER * card.pixel)
    canvas.area(group, shapely.Polygon(xy(card.box.corners)), card.rows[0].colour)
    canvas.area(group, shapely.Polygon(xy(inner.corners)), "#ffffff")
    for number, row in enumerate(card.rows):
        baseline = card.text_corner + 1j * card.pixel * (_TYPE + _ROW * number)
        canvas.text(group, row.words, baseline, _TYPE * card.pixel, row.colour)
    if preview:
        corner = complex(card.box.x, card.box.y) + card.pixel * _PADDING * (1 + 1j)
        _draw_preview(canvas, group, preview, corner, card.pixel)


def _strips_of_desk(room: Box, pages: Sequence[Box], margin: float) -> list[Box]:
    shown = [page for page in pages if page.overlaps(room)]
    if not shown:
        return [room]
    left = min(page.x for page in shown) - margin
    right = max(page.x + page.width for page in shown) + margin
    return [
        Box(room.x, room.y, left - room.x, room.height),
        Box(right, room.y, room.x + room.width - right, room.height),
    ]


def _card_in(room: Box, paragraphs: Sequence[Paragraph], pixel: float, has_preview: bool) -> Card:
    columns = int((room.width / pixel - 2 * _PADDING) / _LETTER)
    rows = [
        Paragraph(row, paragraph.colour)
        for paragraph in paragraphs
        for row in textwrap.wrap(paragraph.words, columns, break_on_hyphens=False)
    ]
    top = _PADDING + (_PREVIEW + _PADDING if has_preview else 0)
    most_rows = int((room.height / pixel - top - _PADDING) / _ROW)
    if len(rows) > most_rows:
        rows = [*rows[: max(1, most_rows - 1)], Paragraph(_CUT_SHORT)]
    box = replace(room, height=pixel * (top + _ROW * len(rows) + _PADDING))
    return Card(box, pixel, rows, complex(box.x, box.y) + pixel * complex(_PADDING, top))


def _draw_preview(
    canvas: Canvas, group: Element, shapes: Sequence[Shape], corner: complex, pixel: float
) -> None:
    """Draw the shapes small, and in fills alone, so that they are never read as a puzzle."""
    paths = [path for shape in shapes for path in shape.strokes]
    bounds = Box.round(np.concatenate(paths)[:, [0, 3]].ravel())
    scale = _PREVIEW * pixel / max(bounds.width, bounds.height)
    shift, tolerance = corner - scale * complex(bounds.x, bounds.y), pixel / scale / 4
    for shape in shapes:
        if shape.paint:
            region = shapely.transform(
                painted_region(shape, tolerance), lambda points: points * scale + xy([shift])
            )
            canvas.area(group, region, shape.paint.colour)
    lines = [points * scale + shift for points in flatten_all(paths, tolerance)]
    canvas.ribbons(group, lines, Pen(width=_PREVIEW_PEN * pixel))
