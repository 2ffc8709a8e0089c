"""What a run in Inkscape says on the canvas. A message box on success would hang scripts."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from ..documents.locations import usable_box
from ..documents.writing import note
from ..documents.writing.canvas import Canvas
from ..documents.writing.card import Paragraph, draw_card, lay_out_card
from ..documents.writing.highlights import draw_pointer
from ..geometry.shapes import Shape
from ..reporting.problems import InputError
from ..svg import marks
from ..svg.document import Element, classes_of
from ..svg.layers import LABEL, is_layer
from ..svg.pages import Page, page_under, read_pages
from ..svg.reading.reader import Reader
from ..svg.values import Box
from ..svg.view import View, read_view
from .call import Outcome
from .preferences import is_y_up
from .remarks import Pointer, Remarks, headline_of

_LEAST_POINTED_AT = 500
"""In screen pixels. A pointer is drawn for a frame at least so large, for a legible number."""

_SEE_ALL = "Click on the canvas and press 4 to see everything."

_CLUES_DEPTH = 0.3
"""How far clues may reach below a frame, in heights of it."""


def write_note(
    root: Element, outcome: Outcome, earlier: Collection[Element], is_dialog: bool
) -> None:
    """Write the outcome on the canvas.

    `earlier` are the document's groups and layers before the run.
    """
    pages = read_pages(root)
    first_page = usable_box(pages[0].box if pages else None)
    view = read_view(root, is_y_up()) if is_dialog else None
    if view is None and is_dialog and not outcome.frames:
        view = View.fitting(first_page)
    if view:
        new = [each for each in root.iter("{*}g") if is_layer(each) and each not in earlier]
        _write_card(root, outcome, new, view, pages)
    else:
        _write_under_frames(root, outcome, first_page, pages, is_dialog)


def _write_card(
    root: Element, outcome: Outcome, layers: list[Element], view: View, pages: list[Page]
) -> None:
    report = outcome.report
    made = [layer for layer in layers if marks.MADE_PUZZLE_CLASS in classes_of(layer)]
    is_on_new_page = bool(made) and not outcome.frames
    preview = _shapes_of(root, made) if is_on_new_page and not report.puzzles else []
    paragraphs = [headline_of(report)]
    if is_on_new_page and report.puzzles:
        paragraphs.append(Paragraph(f"They are on numbered pages, to the right. {_SEE_ALL}"))
        paragraphs.append(Paragraph("To replace one, select it and make it again."))
    elif is_on_new_page:
        paragraphs.append(Paragraph(f"It is on page {len(pages)}, to the right. {_SEE_ALL}"))
        paragraphs.append(Paragraph("For another in its place, select it and make it again."))
    else:
        paragraphs += map(Paragraph, _whereabouts(outcome.frames, layers, view, pages))
    remarks = Remarks(report, outcome.has_problem_pointers)
    has_sheet = root.find(f".//*[@{marks.LAYER}='{marks.SHEET_LINES}']") is not None
    card = lay_out_card(
        [*paragraphs, *remarks.paragraphs],
        view,
        [page.box for page in pages],
        has_preview=bool(preview),
        marks_a_sheet=has_sheet and bool(remarks.pointers),
    )
    canvas = Canvas(root, card.box)
    # One group, so that one click selects the card with its pointers.
    group = canvas.add(note.add_note_layer(canvas, report, not card.would_print), "g", {})
    draw_card(canvas, group, card, preview)
    _draw_pointers(canvas, group, remarks.pointers, outcome.frames, view)
    note.seal_note(canvas)


def _draw_pointers(
    canvas: Canvas, group: Element, pointers: list[Pointer], frames: Sequence[Box], view: View
) -> None:
    for pointer in pointers:
        at = complex(pointer.problem.x or 0, pointer.problem.y or 0)
        frame = next((frame for frame in frames if frame.holds(at)), view.box)
        lack = _LEAST_POINTED_AT * view.pixel - max(frame.width, frame.height)
        frame = frame.grown(max(0, lack) / 2)
        own = canvas.add(group, "g", {"class": "nonores-pointer"})
        draw_pointer(canvas, own, pointer.number, pointer.problem, pointer.colour, frame)


def _write_under_frames(
    root: Element, outcome: Outcome, first_page: Box, pages: list[Page], is_dialog: bool
) -> None:
    """Write a note that nobody is looking at, where it will not be printed with the clues."""
    report, boxes = outcome.report, outcome.frames
    if any(layer.get(marks.LAYER) == marks.CLUES for layer in root.iter("{*}g")):
        boxes = [_down_to_foot_of_page(box, pages) for box in boxes]
    canvas = Canvas(root, boxes[0] if boxes else first_page)
    layer = note.add_note_layer(canvas, report)
    parts = zip(report.puzzles or [report], boxes, strict=True) if boxes else [(report, first_page)]
    for part, box in parts:
        remarks = Remarks(part, outcome.has_problem_pointers)
        note.write_under(canvas, layer, [headline_of(part), *remarks.paragraphs], box)
        if is_dialog:
            _draw_pointers(canvas, layer, remarks.pointers, outcome.frames, View.fitting(box))
    note.seal_note(canvas)


def _down_to_foot_of_page(frame: Box, pages: list[Page]) -> Box:
    page = page_under(pages, frame.centre)
    depth = page.box.y + page.box.height - frame.y if page else (1 + _CLUES_DEPTH) * frame.height
    return replace(frame, height=max(frame.height, depth))


def _whereabouts(
    frames: Sequence[Box], layers: list[Element], view: View, pages: list[Page]
) -> Iterator[str]:
    unseen = [frame for frame in frames if not frame.overlaps(view.box)]
    if unseen:
        under = filter(None, (page_under(pages, frame.centre) for frame in unseen))
        numbers = ", ".join(dict.fromkeys(str(pages.index(page) + 1) for page in under))
        what = "The puzzle is" if len(frames) == 1 else "Not all are in sight: some are"
        yield f"{what} {f'on page {numbers}' if numbers else 'outside the window'}. {_SEE_ALL}"
    shown = [layer for layer in layers if "display:none" not in layer.get("style", "")]
    labels = list(dict.fromkeys(f"“{layer.get(LABEL)}”" for layer in shown))
    if labels:
        yield f"New {'layer' if len(labels) == 1 else 'layers'}: {', '.join(labels)}."


def _shapes_of(root: Element, layers: list[Element]) -> list[Shape]:
    if layers:
        with suppress(InputError):
            holders = {each for layer in layers for each in (layer, *layer.iterancestors())}
            reader = Reader(root, [layer.get("id", "") for layer in layers])
            drawing = reader.read(without=set(root) - holders)
            return [shape for shape in drawing.shapes if shape.members_of]
    return []
