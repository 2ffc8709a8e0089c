"""What a run in Inkscape says on the canvas. A message box on success would hang scripts."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from ..documents.locations import usable_box
from ..documents.writing import note
from ..documents.writing.canvas import Canvas
from ..documents.writing.card import Paragraph, draw_card, lay_out_card
from ..documents.writing.highlights import BLUE, RED
from ..geometry.shapes import Shape
from ..problems import InputError, Problem
from ..report import Report
from ..summary import headline
from ..svg import marks
from ..svg.document import INKSCAPE, Element, classes_of
from ..svg.pages import Page, page_under, read_pages
from ..svg.reading.reader import Reader
from ..svg.values import Box
from ..svg.view import View, read_view
from .running import Outcome

_WARNING = "#8a4500"
"""The amber of the rings, dark enough for small type."""

_MOST_PROBLEMS = 20
"""Of one puzzle. The Problems layer marks them all."""

_SEE_ALL = "Click on the canvas and press 4 to see everything."

_CLUES_DEPTH = 0.3
"""How far clues may reach below a frame, in heights of it."""


def write_note(
    root: Element, outcome: Outcome, earlier: Collection[Element], is_dialog: bool
) -> None:
    """`earlier` are the root's children before the run."""
    pages = read_pages(root)
    first_page = usable_box(pages[0].box if pages else None)
    view = read_view(root) if is_dialog else None
    if view is None and is_dialog and not outcome.frames:
        view = View.fitting(first_page)
    if view:
        _write_card(root, outcome, [each for each in root if each not in earlier], view, pages)
    else:
        _write_under_frames(root, outcome, first_page, pages)


def _write_card(
    root: Element, outcome: Outcome, layers: list[Element], view: View, pages: list[Page]
) -> None:
    report = outcome.report
    made = [layer for layer in layers if marks.MADE_PUZZLE_CLASS in classes_of(layer)]
    is_on_new_page = bool(made) and not outcome.frames
    preview = _shapes_of(root, made) if is_on_new_page else []
    paragraphs = [_headline(report)]
    if is_on_new_page:
        paragraphs.append(Paragraph(f"It is on page {len(pages)}, to the right. {_SEE_ALL}"))
        paragraphs.append(Paragraph("For another in its place, select it and make it again."))
    else:
        paragraphs += map(Paragraph, _whereabouts(outcome.frames, layers, view, pages))
    paragraphs += _remarks_on_all(report)
    card = lay_out_card(paragraphs, view, [page.box for page in pages], bool(preview))
    canvas = Canvas(root, card.box)
    draw_card(canvas, note.add_note_layer(canvas, report, not card.is_on_a_page), card, preview)
    note.seal_note(canvas)


def _write_under_frames(
    root: Element, outcome: Outcome, first_page: Box, pages: list[Page]
) -> None:
    """Nobody is looking, so it goes where it will not be printed with the clues."""
    report, boxes = outcome.report, outcome.frames
    if any(layer.get(marks.LAYER) == marks.CLUES for layer in root.iter("{*}g")):
        boxes = [_down_to_foot_of_page(box, pages) for box in boxes]
    canvas = Canvas(root, boxes[0] if boxes else first_page)
    layer = note.add_note_layer(canvas, report)
    parts = zip(report.puzzles or [report], boxes, strict=True) if boxes else [(report, first_page)]
    for part, box in parts:
        note.write_under(canvas, layer, [_headline(part), *_remarks(part)], box)
    note.seal_note(canvas)


def _down_to_foot_of_page(frame: Box, pages: list[Page]) -> Box:
    page = page_under(pages, frame.centre)
    depth = page.box.y + page.box.height - frame.y if page else (1 + _CLUES_DEPTH) * frame.height
    return replace(frame, height=max(frame.height, depth))


def _headline(report: Report) -> Paragraph:
    return Paragraph(headline(report), RED if report.exit_code else BLUE)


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
    labels = list(dict.fromkeys(f"“{layer.get(f'{{{INKSCAPE}}}label')}”" for layer in shown))
    if labels:
        yield f"New {'layer' if len(labels) == 1 else 'layers'}: {', '.join(labels)}."


def _remarks_on_all(report: Report) -> Iterator[Paragraph]:
    """A book's messages name their puzzles themselves."""
    if not report.puzzles or report.command == "book":
        yield from _remarks(report)
        return
    yield from _warnings(report.own_warnings)
    # Those in trouble first, in case the card cannot hold all.
    for number, puzzle in sorted(enumerate(report.puzzles, 1), key=lambda pair: -pair[1].exit_code):
        yield replace(_headline(puzzle), words=f"Puzzle {number}: {headline(puzzle)}")
        yield from _remarks(puzzle)


def _remarks(report: Report) -> Iterator[Paragraph]:
    for number, problem in enumerate(report.problems[:_MOST_PROBLEMS], 1):
        yield Paragraph(f"{number}. {problem.message}", RED)
    yield from _warnings(report.warnings)


def _warnings(warnings: Sequence[Problem]) -> Iterator[Paragraph]:
    """One of each kind, so that many of one do not push out another."""
    by_kind: dict[str, list[Problem]] = {}
    for warning in warnings:
        by_kind.setdefault(warning.kind, []).append(warning)
    for first, *others in by_kind.values():
        more = f" ({len(others)} more of this kind.)" if others else ""
        yield Paragraph(f"Warning: {first.message}{more}", _WARNING)


def _shapes_of(root: Element, layers: list[Element]) -> list[Shape]:
    if layers:
        with suppress(InputError):
            drawing = Reader(root, [layer.get("id", "") for layer in layers]).read()
            return [shape for shape in drawing.shapes if shape.members_of]
    return []
