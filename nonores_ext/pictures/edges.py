"""The edges that a person sees in a figure, which an answer is judged against."""

from __future__ import annotations

import numpy as np

from ..geometry import masks
from ..geometry.lab import contrast
from ..geometry.shapes import Array
from .figure import Figure
from .outlines import Outlines

_STRONG = 24.0
"""The contrast of an edge that would be missed."""

_SPACING = 0.02
"""As a share of the figure, how far apart the points on its edges are."""


def strong_edges(figure: Figure, outlines: Outlines) -> Array:
    """Evenly spaced points on them and on the middles of lines, in the source's units."""
    step = figure.softness + 1
    colours = figure.colours[::step, ::step]
    is_edge = np.zeros(colours.shape[:2], bool)
    is_edge[1:-1] = contrast(colours[2:], colours[:-2]) > _STRONG
    is_edge[:, 1:-1] |= contrast(colours[:, 2:], colours[:, :-2]) > _STRONG
    # A line is one edge, not two.
    is_edge &= ~masks.grown(outlines.lines, 2 * step)[::step, ::step]
    middles = masks.shrunk(outlines.lines, max(0, outlines.width / 2 - 2))
    rows, columns = np.c_[np.multiply(np.nonzero(is_edge), step), np.nonzero(middles)]
    spacing = _SPACING * figure.size
    squares = rows // spacing * figure.ink.shape[1] + columns // spacing
    chosen = np.unique(squares, return_index=True)[1]
    return figure.origin + (columns[chosen] + 0.5 + 1j * (rows[chosen] + 0.5)) * figure.pixel
