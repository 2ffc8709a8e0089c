"""The layer with the outcome of a run in Inkscape: in words for people, and as JSON for scripts."""

from __future__ import annotations

import json
import textwrap
from collections.abc import Sequence
from contextlib import suppress

import shapely

from ...geometry.polyline import xy
from ...reporting.problems import InputError, Problem
from ...reporting.report import Report
from ...svg import marks
from ...svg.document import Element
from ...svg.reading.reader import Reader
from ...svg.values import Box
from ..ownership import removal
from ..ownership.holdings import Holdings
from ..ownership.homes import Home
from ..ownership.items import marked_elements, read_items
from .canvas import Canvas
from .card import Paragraph

_TYPE_SIZES_ACROSS = 48
"""The width of the box that a note stands under, in font sizes."""

_COLUMNS = 84
"""The letters in a row. So many of that size fill about the box's width."""


def remove_notes(root: Element) -> list[Problem]:
    """Remove our notes. One that the designer has edited is only hidden, with a warning."""
    layers = [each for each in root.iter("{*}g") if each.get(marks.LAYER) == marks.NOTE]
    for layer in layers:
        for name in ("data-nonores-exit", "data-nonores-status"):
            layer.attrib.pop(name, "")
        for report in [each for each in layer.iter("{*}desc") if each.get(marks.MADE)]:
            removal.delete(report)
    on_layers = {each for layer in layers for each in layer.iter()}
    elements = [
        each
        for each in marked_elements(root)
        if each in on_layers or each.get(marks.SEAL, "").startswith(f"{marks.NOTE} ")
    ]
    if not elements:
        return []
    items = [item for item in read_items(Reader(root), elements) if item.role == marks.NOTE]
    holdings = Holdings(None, items, items)
    holdings.hand_over_copies()
    holdings.retire(marks.NOTE)
    removal.hand_over_spent_layers(root)
    return holdings.warnings


def add_note_layer(canvas: Canvas, report: Report, locked: bool = True) -> Element:
    layer = canvas.annotation(marks.NOTE, "Note from nonores", locked)
    layer.set("data-nonores-exit", str(report.exit_code))
    layer.set("data-nonores-status", "refused" if report.refused else report.status or "done")
    canvas.add(layer, "desc", {"class": "nonores-report"}, json.dumps(_timeless(report.as_dict())))
    return layer


def write_under(canvas: Canvas, layer: Element, paragraphs: Sequence[Paragraph], box: Box) -> None:
    size = box.width / _TYPE_SIZES_ACROSS
    baseline = complex(box.x, box.y + box.height + 1.6 * size)
    for paragraph in paragraphs:
        for row in textwrap.wrap(paragraph.words, _COLUMNS):
            canvas.text(layer, row, baseline, size, paragraph.colour)
            baseline += 1.3j * size


def seal_note(canvas: Canvas) -> None:
    """Mark the note as ours and unedited.

    A note belongs to no puzzle. A document that cannot be read gets one too, unsealed.
    """
    with suppress(InputError):
        canvas.seal(Home(shapely.Polygon(xy(canvas.bounds.corners)), (), ()))


def _timeless(outcome: dict[str, object]) -> dict[str, object]:
    """The report without its times, so that the same input gives the same bytes."""
    puzzles = outcome.get("puzzles")
    inner = {"puzzles": [_timeless(each) for each in puzzles]} if isinstance(puzzles, list) else {}
    return {key: value for key, value in outcome.items() if key != "seconds"} | inner
