"""The layers of a finished puzzle: clues, solution, and the lines of a sheet to print."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import shapely

from nonores_core import Clue

from ..arrangement.arrangement import Arrangement
from ..geometry.polyline import coordinates
from ..geometry.shapes import Pen
from ..svg.document import Element
from ..svg.marks import AMBIGUOUS, CLUES, SHEET_LINES, SOLUTION
from ..svg.values import Box
from ..svg.writing.canvas import Canvas
from .clue_layout import Layout

_DIGIT, _SPACE = 0.66, 0.72
"""Widths in font sizes, generous for any common sans-serif face."""


def write_clues(canvas: Canvas, layout: Layout, clues: Sequence[Clue], pen: Pen) -> Box:
    """The clues must be in reading order. Returns the box that they and the frame need."""
    layer, font = canvas.annotation(CLUES, "Clues", locked=False), layout.font_size
    by_side: dict[tuple[int, str], Clue] = {(clue.curve, clue.side): clue for clue in clues}
    reached = [canvas.bounds.corners]
    for slot in layout.slots:
        group = canvas.add(layer, "g", {"class": "nonores-clue-pair"})
        start = slot.leader[-1] + 0.15 * font * slot.outward
        longest = 0.0
        for side, baseline in (("left", -0.25), ("right", 0.98)):
            runs = [str(run) for run in by_side[slot.curve, side].runs] or ["0"]
            anchor = "start" if slot.reading == slot.outward else "end"
            at = start + 1j * slot.reading * baseline * font
            text = canvas.text(group, " ".join(runs), at, font, "#000000", anchor, slot.reading)
            text.set("style", f"{text.get('style')};word-spacing:3.5px")
            text.set("class", "nonores-clue")
            text.set("data-curve", str(slot.curve))
            text.set("data-side", side)
            text.set("data-starts", "far" if slot.reading == slot.outward else "here")
            longest = max(longest, font * (_DIGIT * len("".join(runs)) + _SPACE * (len(runs) - 1)))
        stop = start + longest * slot.outward
        leader_pen = Pen("#808080", min(0.6 * pen.width, font / 12))
        leader = canvas.ribbons(group, [np.append(slot.leader, stop)], leader_pen)
        leader.set("data-curve", str(slot.curve))
        reached += [slot.leader, stop + 1.3j * font * slot.outward * np.array([-1, 1])]
    return Box.round(np.concatenate(reached), font)


def write_faces(
    canvas: Canvas, arrangement: Arrangement, faces: Sequence[int], role: str, shown: bool
) -> None:
    """The Solution layer, or the faces in which a second solution differs."""
    label, colour, opacity = {
        SOLUTION: ("Solution", "#707070", 1.0),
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
    canvas.line(layer, outline, Pen(width=1.6 * pen.width))
    return layer
