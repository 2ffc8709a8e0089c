"""The layers of a finished puzzle: clues, solution, and the lines of a sheet to print."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import shapely

from ..documents.writing.canvas import Canvas
from ..geometry.polyline import coordinates
from ..geometry.shapes import Pen
from ..puzzle.arrangement import Arrangement
from ..svg.document import Element
from ..svg.marks import AMBIGUOUS, CLUES, SHEET_LINES, SOLUTION
from .clue_layout import ACROSS_GAP, DIGIT, HEIGHT, Label, Layout
from .looks import FRAME_WEIGHT, GREY, SOLUTION_GREY, leader_pen

_SPACE, _TIGHTER = 0.3, 0.02
"""In font sizes: a space in common sans-serif faces, and how much closer digits are set."""


def write_clues(canvas: Canvas, layout: Layout, pen: Pen, wish: str, ink: str) -> None:
    layer, font = canvas.annotation(CLUES, "Clues", locked=False), layout.font_size
    for slot in layout.slots:
        group = canvas.add(layer, "g", {"class": "nonores-clue-pair"})
        for label in slot.labels:
            text = _write_label(canvas, group, label, font, slot.starts_here, ink)
            text.set("class", "nonores-clue")
            text.set("data-curve", str(slot.curve))
            text.set("data-side", label.clue.side)
            text.set("data-starts", "here" if slot.starts_here else "far")
            if wish != "easy":
                text.set("data-difficulty", wish)
        leader = canvas.ribbons(group, [slot.leader], leader_pen(pen, font))
        leader.set("data-curve", str(slot.curve))


def _write_label(
    canvas: Canvas, group: Element, label: Label, font: float, ends_at_frame: bool, ink: str
) -> Element:
    """A level clue is one run of text. Any other has a line for each number."""
    halves = font * DIGIT * np.array([len(word) for word in label.words]) / 2
    starts = label.centres - halves + 0.5j * HEIGHT * font
    colour = GREY if label.is_left_out else ink
    if np.ptp(starts.imag) > 1e-3 * font or len(starts) == 1:
        return canvas.words(group, label.words, starts, font, colour, -_TIGHTER)
    at, anchor = (starts[-1] + 2 * halves[-1], "end") if ends_at_frame else (starts[0], "start")
    return canvas.text(
        group, " ".join(label.words), at, font, colour, anchor, -_TIGHTER, ACROSS_GAP - _SPACE
    )


def write_faces(
    canvas: Canvas, arrangement: Arrangement, faces: Sequence[int], role: str, shown: bool
) -> None:
    """The Solution layer, or the faces in which a second solution differs."""
    label, colour, opacity = {
        SOLUTION: ("Solution", SOLUTION_GREY, 1.0),
        AMBIGUOUS: ("Faces that a second solution changes", "#9b2fd1", 0.5),
    }[role]
    layer = canvas.annotation(role, label, locked=role != SOLUTION, shown=shown)
    for face in faces:
        canvas.area(layer, arrangement.polygon(face), colour, opacity)


def write_sheet_lines(canvas: Canvas, arrangement: Arrangement, pen: Pen) -> Element:
    """All curves alike, so that the picture's outline gives nothing away. The layer is not
    locked, so that it moves with the clues."""
    layer = canvas.annotation(SHEET_LINES, "Sheet", locked=False)
    for curve in range(len(arrangement.map.curves)):
        canvas.line(layer, arrangement.curve_points(curve), Pen(width=pen.width))
    outline = coordinates(shapely.get_exterior_ring(arrangement.frame.polygon))
    canvas.line(layer, outline, Pen(width=FRAME_WEIGHT * pen.width))
    return layer
