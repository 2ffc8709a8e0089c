"""The colours and weights that a puzzle has wherever it is shown to a solver."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...geometry.arrays import Beziers
from ...geometry.shapes import Pen, channels
from ...svg.values import Box

POINT = 25.4 / 72
"""A printer's point, in millimetres."""


BLACK = "#000000"
WHITE = "#ffffff"

GREY = "#808080"
"""The colour of leaders and rings, which must not be taken for curves."""

AID_INK = "#555555"
"""The colour of counts and of the curves' letters, which must not be taken for clues."""


SOLUTION_GREY = "#707070"
"""The fill of an answer: dark enough to show the picture, and light enough to show the curves."""


FRAME_WEIGHT = 1.6
"""The line width of the frame, in widths of a curve, so that it is not taken for one."""


CHIP_CORNER = 0.35
"""How far from a chip's corner its rounding begins, as a share of its height."""

_GAMMA = 2.4
"""The gamma of a screen as APCA takes it, a measure of contrast that was fitted to reading."""


_LUMINANCES = (0.2126, 0.7152, 0.0722)
"""The shares of sRGB's red, green and blue in the luminance of white."""


_NEEDS_WHITE = 0.342
"""The luminance below which white has the higher contrast by APCA.

The ratio of WCAG 2 would put black on pure red and on middle blues, where it is hard to read.
"""


def leader_pen(pen: Pen, font: float) -> Pen:
    return Pen(GREY, min(0.6 * pen.width, font / 12))


def ink_on(colour: str) -> str:
    """Black or white, whichever is easier to read on the colour."""
    luminance = np.dot(np.power(channels(colour), _GAMMA), _LUMINANCES)
    return WHITE if luminance < _NEEDS_WHITE else BLACK


def chip_outlines(boxes: Sequence[Box], corner: float | None = None) -> list[Beziers]:
    """The outlines of boxes of one height, with rounded corners."""
    x, y, width, height = np.array([[b.x, b.y, b.width, b.height] for b in boxes]).T[..., None]
    corners = x + width * np.array([0, 1, 1, 0]) + 1j * (y + height * np.array([0, 0, 1, 1]))
    onward = (corner or CHIP_CORNER * boxes[0].height) * np.array([1, 1j, -1, -1j])
    before, after = corners - np.roll(onward, 1), corners + onward
    following = np.roll(before, -1, axis=1)
    bends_and_sides = [before, corners, corners, after, after, after, following, following]
    return list(np.stack(bends_and_sides, axis=2).reshape(len(boxes), -1, 4))
