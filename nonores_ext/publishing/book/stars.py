"""A puzzle's stars as a book draws them: so many filled, out of five."""

from __future__ import annotations

import numpy as np

from nonores_core.solving.stars import MOST_STARS

from ...geometry.arrays import Beziers
from ...geometry.bezier import straight
from ..editions.figures import Drawn, Item
from .pages import THINNEST_LINE

_RADIUS = 0.55
"""The distance from a star's middle to its points, in sizes of the type beside it."""

_WAIST = 0.45
"""The distance to the corners between its points, as a share of that."""

_STEP = 1.25
"""The distance from one star to the next, in sizes of the type."""

_RAISED = 0.34
"""How far a star's middle lies above the baseline, in sizes of the type."""

STARS_WIDTH = MOST_STARS * _STEP
"""The width of the row, in sizes of the type."""


def star(middle: complex, radius: float) -> Beziers:
    corners = np.arange(11) % 10
    reaches = radius * np.where(corners % 2, _WAIST, 1)
    return straight(middle - 1j * reaches * np.exp(2j * np.pi * corners / 10))


def star_row(stars: int, start: complex, size: float, colour: str) -> list[Item]:
    """The row that begins at this point of a baseline, beside type of this size."""
    middles = start + size * (_STEP * (np.arange(MOST_STARS) + 0.5) - 1j * _RAISED)
    outlines = [star(middle, _RADIUS * size) for middle in middles.tolist()]
    return [Drawn(outlines[:stars], colour), Drawn(outlines, colour, THINNEST_LINE)]
