"""The colours and weights that a puzzle has wherever it is shown to a solver."""

from __future__ import annotations

from ..geometry.shapes import Pen

GREY = "#808080"
"""For leaders and left-out clues, which must not be taken for curves and numbers."""

SOLUTION_GREY = "#707070"
"""Dark enough to show the picture, and light enough to show the curves on it."""

FRAME_WEIGHT = 1.6
"""In widths of a curve."""


def leader_pen(pen: Pen, font: float) -> Pen:
    return Pen(GREY, min(0.6 * pen.width, font / 12))
