"""The edges that a person sees in a figure, which an answer is judged against."""

from __future__ import annotations

import numpy as np

from ...geometry import masks
from ...geometry.arrays import Points
from ...geometry.lab import contrast, distance
from .figure import Figure
from .penwork import Penwork

STRONG = 24.0  # contrast of an edge that would be missed
_FAINT = 5.0  # distance in Lab that can just be seen
_LEAST_MARKING = 0.5  # share of the figure: the length of faint edges that makes a marking
_FRINGE = 0.02  # share of the figure: so near to an edge, a faint step may be only its blur
_SPACING = 0.02  # share of the figure between the points on its edges: less than a cell


def strong_edges(figure: Figure, penwork: Penwork) -> Points:
    """Evenly spaced points on strong edges and on the middles of lines, in the source's units."""
    step = figure.softness + 1
    colours = figure.colours[::step, ::step]
    is_edge = np.zeros(colours.shape[:2], bool)
    is_edge[1:-1] = contrast(colours[2:], colours[:-2]) > STRONG
    is_edge[:, 1:-1] |= contrast(colours[:, 2:], colours[:, :-2]) > STRONG
    # A line is one edge, not two.
    is_edge &= ~masks.grown(penwork.lines, 2 * step)[::step, ::step]
    middles = masks.shrunk(penwork.lines, max(0, penwork.width / 2 - 2))
    rows, columns = np.c_[np.multiply(np.nonzero(is_edge), step), np.nonzero(middles)]
    spacing = _SPACING * figure.size
    squares = rows // spacing * figure.ink.shape[1] + columns // spacing
    chosen = np.unique(squares, return_index=True)[1]
    return figure.origin + (columns[chosen] + 0.5 + 1j * (rows[chosen] + 0.5)) * figure.pixel


def has_markings(figure: Figure, penwork: Penwork) -> bool:
    """Whether the ink has edges within it, even if they are too faint to part two patches."""
    step = figure.softness + 1
    colours = figure.colours[::step, ::step]
    inner = masks.shrunk(figure.ink & ~penwork.lines, _FRINGE * figure.size + step)
    is_inner = inner[::step, ::step]
    down = (distance(colours[1:], colours[:-1]) > _FAINT) & is_inner[1:]
    across = (distance(colours[:, 1:], colours[:, :-1]) > _FAINT) & is_inner[:, 1:]
    return bool((down.sum() + across.sum()) * step > _LEAST_MARKING * figure.size)
