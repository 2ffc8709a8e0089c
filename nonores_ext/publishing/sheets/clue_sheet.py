"""The layers of a finished puzzle: clues, solution, and the lines of a sheet to print."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np
import shapely

from ...documents.pencil_boxes import record_box
from ...documents.writing.canvas import Canvas
from ...geometry.polyline import coordinates
from ...geometry.shapes import Pen
from ...puzzle.arrangement import Arrangement
from ...puzzle.puzzle import Pencil, Puzzle
from ...svg.document import Element
from ...svg.marks import AMBIGUOUS, CHIP_LETTER, CLUES, SHEET_LINES, SOLUTION
from ..layout.clue_layout import Chip, Layout
from ..layout.labels import DIGIT, HEIGHT, PLAIN, Label
from ..layout.looks import CHIP_CORNER, FRAME_WEIGHT, SOLUTION_GREY, ink_on, leader_pen
from .aid_sheet import write_aids
from .written_clues import PAIR_CLASS

_SPACE = 0.3
"""The width of a space in common sans-serif fonts, in font sizes."""

_BETWEEN_NAMES = 0.5
"""The room between two chips of a key that has names, in font sizes."""

_TIGHTER = 0.02
"""How much closer than usual digits are set, in font sizes, so that two read as one number."""


_PURPLE = "#9b2fd1"
"""The colour of faces that a second solution changes."""

_HALF = 0.5
"""The opacity of those faces, which lets the drawing show through."""


def write_clues(
    canvas: Canvas,
    layout: Layout,
    puzzle: Puzzle,
    pen: Pen,
    of_puzzle: Mapping[str, str],
    ink: str,
) -> None:
    """Write the clues with their aids. Each clue gets the marks `of_puzzle`."""
    layer, font = canvas.annotation(CLUES, "Clues", locked=False), layout.font_size
    canvas.share_style(layer)
    listed = {each.curve for each in layout.listed}
    for slot in layout.slots:
        labels = slot.labels
        of_curve = {
            "data-curve": str(slot.curve),
            "data-starts": "here" if slot.starts_here else "far",
            **of_puzzle,
        }
        # Object to Path strips a text of its marks, so the group has them too.
        sides = " ".join(label.clue.side for label in labels)
        group = canvas.add(layer, "g", {"class": PAIR_CLASS, "data-sides": sides, **of_curve})
        if not layout.colours:
            # It also runs the numbers of a column together, unless letters part them.
            group.set("data-words", ",".join(" ".join(label.words) for label in labels))
        ends_at_frame = slot.starts_here and slot.curve not in listed
        for label in labels:
            if label.has_chips:
                text = _write_chips(canvas, group, layout.chips(label), puzzle.key, font)
            else:
                text = _write_label(canvas, group, label, font, ends_at_frame, ink)
            text.set("class", "nonores-clue")
            text.set("data-side", label.clue.side)
            for name, value in of_curve.items():
                text.set(name, value)
        leader = canvas.ribbons(group, slot.strokes, leader_pen(pen, font))
        leader.set("data-curve", str(slot.curve))
    write_aids(canvas, layer, layout, pen, ink)
    if layout.key:
        key = _write_chips(canvas, layer, _named_key(layout, puzzle.key), puzzle.key, font)
        key.set("class", "nonores-key")
        record_box(key, puzzle.pencils)


def _named_key(layout: Layout, pencils: Sequence[Pencil]) -> list[Chip]:
    """The key's chips, widened for the designer's names as far as the clues above them reach."""
    chips, font = layout.key, layout.font_size
    if not any(pencil.name for pencil in pencils):
        return chips
    left = chips[0].box.x
    room = (layout.ink.x + layout.ink.width - left) / len(chips) - font * _BETWEEN_NAMES
    most = max(0, int((room - chips[0].box.width) / (font * DIGIT)) - 1)
    named = []
    for chip in chips:
        name = pencils[chip.colour - 1].name
        words = f"{chip.word} {name if len(name) <= most else name[: max(0, most - 1)] + '…'}"
        width = chip.box.width + font * DIGIT * len(words.strip()[1:])
        named.append(Chip(words.strip(), chip.colour, replace(chip.box, x=left, width=width)))
        left += width + font * _BETWEEN_NAMES
    return named


def _write_label(
    canvas: Canvas, group: Element, label: Label, font: float, ends_at_frame: bool, ink: str
) -> Element:
    """Write a level clue as one run of text, and any other with a line for each number."""
    halves = font * DIGIT * np.array([len(word) for word in label.words]) / 2
    starts = label.centres - halves + 0.5j * HEIGHT * font
    if np.ptp(starts.imag) > 1e-3 * font or len(starts) == 1:
        return canvas.words(group, label.words, starts, font, ink, -_TIGHTER)
    at, anchor = (starts[-1] + 2 * halves[-1], "end") if ends_at_frame else (starts[0], "start")
    return canvas.text(
        group, " ".join(label.words), at, font, ink, anchor, -_TIGHTER, PLAIN.across_gap - _SPACE
    )


def _write_chips(
    canvas: Canvas, parent: Element, chips: Sequence[Chip], key: Sequence[Pencil], font: float
) -> Element:
    """Write a path for each colour under one text, and return the text.

    They are in one group, so that they move together.
    """
    group = canvas.add(parent, "g", {})
    for colour in sorted({chip.colour for chip in chips}):
        boxes = [chip.box for chip in chips if chip.colour == colour]
        patch = canvas.chips(group, boxes, CHIP_CORNER * boxes[0].height, key[colour - 1].colour)
        patch.set(CHIP_LETTER, key[colour - 1].letter)
    middles = np.array([chip.box.centre for chip in chips]) + 0.5j * HEIGHT * font
    inks = [ink_on(key[chip.colour - 1].colour) for chip in chips]
    return canvas.centred_words(group, [chip.word for chip in chips], middles, font, inks)


def write_solution(canvas: Canvas, puzzle: Puzzle, shown: bool) -> None:
    layer = canvas.annotation(SOLUTION, "Solution", locked=False, shown=shown)
    for region, fill in zip(puzzle.regions, puzzle.palette or [SOLUTION_GREY], strict=True):
        canvas.area(layer, region, fill)


def write_ambiguous(
    canvas: Canvas, arrangement: Arrangement, faces: Sequence[int], shown: bool
) -> None:
    layer = canvas.annotation(AMBIGUOUS, "Faces that a second solution changes", shown=shown)
    for face in faces:
        canvas.area(layer, arrangement.polygon(face), _PURPLE, _HALF)


def write_sheet_lines(canvas: Canvas, arrangement: Arrangement, pen: Pen) -> Element:
    """Write all curves alike, so that the picture's outline gives nothing away.

    The layer is not locked, so that it moves with the clues.
    """
    layer = canvas.annotation(SHEET_LINES, "Sheet", locked=False)
    for curve in range(len(arrangement.map.curves)):
        canvas.line(layer, arrangement.curve_points(curve), Pen(width=pen.width))
    outline = coordinates(shapely.get_exterior_ring(arrangement.frame.polygon))
    canvas.line(layer, outline, Pen(width=FRAME_WEIGHT * pen.width))
    return layer
