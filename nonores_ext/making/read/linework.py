"""Lines that are the edges of things, and not things themselves.

In a line drawing they enclose bare paper, which is then the figure's body. In a cartoon they are
the dark lines round its colours. Widths are shares of the figure's size.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ...geometry import masks
from ...geometry.lab import WHITE, chroma, distance
from ...geometry.shapes import Array
from .figure import Figure

_BOLDEST_DRAWING = 0.027
"""Bolder lines round bare paper can be cells themselves, so they are the picture."""

_BOLDEST_CARTOON = 0.06
"""Bolder dark lines between colours are parts of the picture."""

_BOLDEST_FREE = 0.042
"""So are those bolder than this that stand free of the silhouette, as a letter on a sign does."""

_CELL, _OUTLINED = 0.024, 0.5
"""So are those bolder than the first, such as tyres, unless they run along this share of the
silhouette."""

_ALL_ROUND = 0.85
"""A line that is not black is an outline only if it runs along this share of the silhouette."""

_BLOT, _SMALLEST_BLOT = 1.7, 0.016
"""Ink that is so many times as wide as the usual line, and this wide, is a shape, as a pupil is."""

_GAPS = (0.03, 0.06, 0.1)
"""Gaps in an outline that are bridged. A wider one only if that encloses much more."""

_MUCH_MORE = 0.2
"""As a share of the drawing's convex hull."""

_LEAST_BODY = 1.2
"""The paper that a line drawing encloses is this many times the area of its solid ink."""

_DARK, _BLACK = 30.0, 12.0
"""A cartoon's line has less lightness than the first; or than the second, if its fills are dark."""

_GROOVE, _DARKER = 0.012, 26.0
"""So has a line of up to twice this width, with this much less lightness than both its sides."""

_LEAST_FILL = 0.25
"""The share of a cartoon that is not dark."""

_DOT, _STUBBY = 0.06, 3.0
"""A mark is no line if it is shorter than the first, or than so many times the lines' width."""

_LONGEST_PIP, _THINNEST_PIP = 0.1, 0.017
"""A pip is a mark with no hole that is shorter than the first and bolder than the second, such as
a narrow eye. Taken for a line, it would be too short to be drawn again."""


@dataclass(frozen=True, eq=False)
class Linework:
    """`body` is the ink and the paper that belongs to it. `width` is in pixels, `colour` in Lab."""

    lines: Array
    body: Array
    width: float
    colour: Array


def no_linework(figure: Figure) -> Linework:
    return Linework(np.zeros(figure.ink.shape, bool), figure.ink, 0.0, WHITE)


def linework_of(figure: Figure) -> Linework:
    return _line_drawing(figure) or _cartoon(figure) or no_linework(figure)


def _linework(figure: Figure, lines: Array, body: Array, width: float) -> Linework | None:
    if not lines.any():
        return None
    return Linework(lines, body, width, np.median(figure.colours[lines], axis=0))


def _usual_width(mask: Array, boldest: float) -> float | None:
    """In pixels: the width at which half of its outline has shrunk away. None if that is bolder."""
    areas = [np.count_nonzero(mask)]
    for depth, left in enumerate(masks.shrinking(mask)):
        if 2 * depth > boldest:
            return None
        areas.append(np.count_nonzero(left))
        if areas[-2] - areas[-1] < (areas[0] - areas[1]) / 2:
            return 2.0 * depth
    return 2.0 * len(areas) - 2


def _thin(mask: Array, width: float, size: int) -> Array:
    """Its lines: what is neither a blot, nor a corner of one, nor a dot."""
    blots = masks.opened(mask, max(_BLOT * width / 2, _SMALLEST_BLOT * size / 2))
    thin = mask & ~masks.grown(blots, 1)
    # Grown, since a faint line has breaks.
    parts = masks.parts_of(masks.grown(thin, 2))
    extents, areas = masks.extents_of(parts) - 4, masks.areas_of(parts, thin)
    is_stubby = (areas < _STUBBY * width**2) & (extents < _STUBBY * width)
    is_pip = (extents < _LONGEST_PIP * size) & (areas > _THINNEST_PIP * size * extents)
    if is_pip.any():
        is_pip &= masks.areas_of(parts, masks.grown(_small_holes(thin, size), 1)) == 0
    is_line = (extents > _DOT * size) & ~is_stubby & ~is_pip
    return thin & is_line.take(parts)


def _small_holes(mask: Array, size: int) -> Array:
    holes = masks.parts_of(masks.without_holes(mask) & ~mask)
    return (masks.extents_of(holes) < _LONGEST_PIP * size).take(holes) & (holes > 0)


def _line_drawing(figure: Figure) -> Linework | None:
    width = _usual_width(figure.ink, _BOLDEST_DRAWING * figure.size)
    if width is None:
        return None
    lines = _thin(figure.ink, width, figure.size)
    enclosed = _enclosed(figure.ink, figure.size)
    walls = masks.grown(enclosed, 2) & figure.ink
    is_outlined = (walls & lines).sum() > _OUTLINED * walls.sum()
    solid = (figure.ink & ~lines).sum()
    if not is_outlined or enclosed.sum() < max(_LEAST_BODY * solid, lines.sum()):
        return None
    return _linework(figure, lines, figure.ink | enclosed, width)


def _enclosed(ink: Array, size: int) -> Array:
    hull_area = masks.hull_of(ink).area
    enclosed = masks.without_holes(ink) & ~ink
    for gap in _GAPS:
        more = _behind_gaps(ink | enclosed, gap * size / 2)
        if gap == _GAPS[0] or more.sum() > max(_MUCH_MORE * hull_area, enclosed.sum() / 2):
            enclosed = enclosed | more
    return enclosed


def _behind_gaps(ink: Array, radius: float) -> Array:
    """The paper where a disc of this radius has room, but cannot get to from outside."""
    walls = masks.grown(ink, radius)
    walled = masks.without_holes(walls)
    return masks.touching(masks.shrunk(walled, radius + 1) & ~ink, masks.shrunk(walled & ~walls, 1))


def _cartoon(figure: Figure) -> Linework | None:
    for dark in _line_colours(figure):
        fills = masks.opened(figure.ink & ~dark, figure.softness + 1)
        if not dark.any() or fills.sum() < _LEAST_FILL * figure.ink.sum():
            continue
        is_outlined = masks.grown(dark, 2)[masks.rim(figure.ink)].mean() > _OUTLINED
        boldest = _BOLDEST_CARTOON if is_outlined else _CELL
        if (width := _usual_width(dark, boldest * figure.size)) is not None:
            lines = _thin(dark, width, figure.size)
            if width > _BOLDEST_FREE * figure.size:
                lines &= masks.touching(dark, masks.rim(figure.ink, figure.softness + 2))
            return _linework(figure, lines, figure.ink | _white_parts(figure, lines), width)
    return None


def _white_parts(figure: Figure, lines: Array) -> Array:
    """On opaque paper, a white hat is only paper with an outline round it."""
    if not figure.is_on_paper:
        return np.zeros(lines.shape, bool)
    holes = masks.parts_of(masks.without_holes(figure.ink) & ~figure.ink)
    walls = masks.rim(holes > 0)
    outlined = masks.areas_of(holes, walls & masks.grown(lines, figure.softness + 2))
    return (outlined > _OUTLINED * masks.areas_of(holes, walls)).take(holes)


def _line_colours(figure: Figure) -> Iterator[Array]:
    """The pixels that may be of the lines' colour, by one guess after another."""
    lightness = figure.colours[..., 0].clip(0, 100).astype(np.uint8)
    is_dull = chroma(figure.colours) < _DARK
    is_groove = masks.closed(lightness, _GROOVE * figure.size) - lightness > _DARKER
    # A thin part on bare paper is a groove too, but only dark ones are linework.
    is_groove &= (lightness < 2 * _DARK) & (chroma(figure.colours) < 2 * _DARK)
    is_dark = is_groove | (is_dull & (lightness < _DARK))
    edge = masks.rim(figure.ink, figure.softness + 1)
    usual = np.median(figure.colours[edge], axis=0)
    is_like_edge = distance(figure.colours, usual) < _BLACK
    inner = figure.ink & ~is_like_edge
    is_darker = inner.any() and usual[0] + _BLACK < lightness[inner].mean()
    if is_darker and is_like_edge[edge].mean() > _ALL_ROUND:
        yield figure.ink & (is_dark | is_like_edge)
    yield figure.ink & is_dark
    yield figure.ink & (is_groove | (is_dull & (lightness < _BLACK)))
