"""Lines that are the edges of things, and not things themselves.

In a line drawing they enclose bare paper, which is then the figure's body. In a cartoon they are
the dark lines round its colours. Lengths are shares of the figure's size.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ...geometry import masks
from ...geometry.arrays import Colours, Mask
from ...geometry.lab import BLACK, chroma, distance
from .figure import Figure

THIN = 0.024  # width: a thinner strip cannot be a row of cells

_BOLDEST = 0.027  # width: a bolder line is a part of the picture, and a whole line of cells
_MOSTLY = 0.5  # share of an edge along which lines run, if they are said to enclose it
_ALL_ROUND = 0.85  # share of the silhouette along which a line must run if it is not dark
_BLOT = 1.7  # usual widths of a line: wider ink is a shape, as a pupil is
_SMALLEST_BLOT = 0.016  # width: where hairlines cross, the ink is narrower
_JOINED = 0.3  # share of a blot's edge: with more on lines it is where they meet, and no pupil
_SLENDER = 3.0  # times its width: a longer blot that runs on as a line is a swelling of that
_GAPS = (0.03, 0.06, 0.1)  # widths that are bridged, the wider only if that encloses much more
_MUCH_MORE = 0.2  # share of the drawing's convex hull
_WHOLE = 0.35  # length of the main thing in a line drawing
DARK = 30.0  # lightness, and chroma, below which ink may be a cartoon's line
_BLACK = 12.0  # the same lightness where the fills are dark too; also the spread of one ink
_GROOVE = 26.0  # lightness by which a thin line is darker than both its sides, whatever its hue
_LEAST_FILL = 0.25  # share of a cartoon that is not dark
_DOT = 0.06  # length: a shorter mark is no line
_LONGEST_PIP = 0.1  # length of a mark, such as a narrow eye, too short to be drawn again as a line
_THINNEST_PIP = 0.017  # mean width of such a mark, which is bolder than a line


@dataclass(frozen=True, eq=False)
class Penwork:
    """A figure's drawn lines, with their `width` in pixels and their `colour` in Lab.

    `ink` is all that their pen has drawn, with its dots. `body` is the figure's ink and the paper
    that belongs to it.
    """

    lines: Mask
    ink: Mask
    body: Mask
    width: float
    colour: Colours


def no_penwork(figure: Figure) -> Penwork:
    nothing = np.zeros(figure.ink.shape, bool)
    return Penwork(nothing, nothing, figure.ink, 0.0, BLACK)


def penwork_of(figure: Figure) -> Penwork:
    return _line_drawing(figure) or _cartoon(figure) or no_penwork(figure)


def _penwork(figure: Figure, lines: Mask, ink: Mask, body: Mask, width: float) -> Penwork | None:
    if not lines.any():
        return None
    return Penwork(lines, ink, body, width, np.median(figure.colours[lines], axis=0))


def _usual_width(mask: Mask, boldest: float) -> float | None:
    """The pixels of width at which half of a mask's edge has shrunk away, unless that is bolder."""
    areas = [np.count_nonzero(mask)]
    for depth, left in enumerate(masks.shrinking(mask)):
        if 2 * depth > boldest:
            return None
        areas.append(np.count_nonzero(left))
        if areas[-2] - areas[-1] < (areas[0] - areas[1]) / 2:
            return 2.0 * depth
    return 2.0 * len(areas) - 2


def _thin(mask: Mask, blots: Mask, size: int) -> Mask:
    """A mask's lines: what is neither a blot, nor a corner of one, nor a dot."""
    thin = mask & ~masks.grown(blots, 1)
    # Grown, since a faint line has breaks.
    parts = masks.parts_of(masks.grown(thin, 2))
    extents, areas = masks.extents_of(parts) - 4, masks.areas_of(parts, thin)
    is_pip = (extents < _LONGEST_PIP * size) & (areas > _THINNEST_PIP * size * extents)
    if is_pip.any():
        is_pip &= masks.areas_of(parts, masks.grown(_small_holes(thin, size), 1)) == 0
    is_line = (extents > _DOT * size) & ~is_pip
    return thin & is_line.take(parts)


def _blots(mask: Mask, width: float, size: int) -> Mask:
    return masks.opened(mask, max(_BLOT * width / 2, _SMALLEST_BLOT * size / 2))


def _without_swellings(bold: Mask, mask: Mask, size: int) -> Mask:
    """The blots that are shapes, and not only where the mask's lines swell or meet."""
    parts = masks.parts_of(bold)
    is_broad = masks.areas_of(parts, masks.shrunk(bold, _BLOT * THIN * size / 2)) > 0
    edge = masks.rim(bold)
    joints = masks.areas_of(parts, edge & masks.grown(mask & ~masks.grown(bold, 2), 3))
    is_meeting = joints > _JOINED * masks.areas_of(parts, edge)
    is_swelling = (joints > 0) & (masks.extents_of(parts) ** 2 > _SLENDER * masks.areas_of(parts))
    return bold & (is_broad | ~(is_meeting | is_swelling)).take(parts)


def _small_holes(mask: Mask, size: int) -> Mask:
    holes = masks.parts_of(masks.without_holes(mask) & ~mask)
    return (masks.extents_of(holes) < _LONGEST_PIP * size).take(holes) & (holes > 0)


def _line_drawing(figure: Figure) -> Penwork | None:
    width = _usual_width(figure.ink, _BOLDEST * figure.size)
    if width is None:
        return None
    lines = _thin(figure.ink, _blots(figure.ink, width, figure.size), figure.size)
    enclosed = _enclosed(figure.ink, figure.size)
    walls = masks.grown(enclosed, 2) & figure.ink
    is_enclosed = (walls & lines).sum() > _MOSTLY * walls.sum()
    if not is_enclosed or enclosed.sum() < lines.sum():
        return None
    # Letters enclose paper too, but each is only a small part of the figure.
    if masks.size_of(masks.largest_part(figure.ink | enclosed)) < _WHOLE * figure.size:
        return None
    return _penwork(
        figure, lines, figure.ink, _to_middle(figure.ink | enclosed, lines, width), width
    )


def _to_middle(body: Mask, lines: Mask, width: float) -> Mask:
    """The body, which ends in the middle of its outline. Lines that stick out stay attached."""
    broad = masks.grown(masks.opened(body, width), 1)
    outer_half = lines & ~masks.shrunk(body, width / 2 - 1)
    return body & ~(outer_half & ~masks.grown(body & ~broad, width))


def _enclosed(ink: Mask, size: int) -> Mask:
    hull_area = masks.hull_of(ink).area
    enclosed = masks.without_holes(ink) & ~ink
    for gap in _GAPS:
        more = _behind_gaps(ink | enclosed, gap * size / 2)
        if gap == _GAPS[0] or more.sum() > max(_MUCH_MORE * hull_area, enclosed.sum() / 2):
            enclosed = enclosed | more
    return enclosed


def _behind_gaps(ink: Mask, radius: float) -> Mask:
    """The paper where a disc of this radius has room, but cannot get to from outside."""
    walls = masks.grown(ink, radius)
    walled = masks.without_holes(walls)
    return masks.touching(masks.shrunk(walled, radius + 1) & ~ink, masks.shrunk(walled & ~walls, 1))


def _cartoon(figure: Figure) -> Penwork | None:
    for dark in _line_colours(figure):
        fills = masks.opened(figure.ink & ~dark, figure.softness + 1)
        if not dark.any() or fills.sum() < _LEAST_FILL * figure.ink.sum():
            continue
        if (width := _usual_width(dark, _BOLDEST * figure.size)) is not None:
            blots = _without_swellings(_blots(dark, width, figure.size), dark, figure.size)
            lines = _thin(dark, blots, figure.size)
            return _penwork(figure, lines, dark, figure.ink | _white_parts(figure, lines), width)
    return None


def _white_parts(figure: Figure, lines: Mask) -> Mask:
    """The paper that lines enclose, which is all that a white hat is in an opaque image."""
    if not figure.is_on_paper:
        return np.zeros(lines.shape, bool)
    holes = masks.parts_of(masks.without_holes(figure.ink) & ~figure.ink)
    walls = masks.rim(holes > 0)
    lined = masks.areas_of(holes, walls & masks.grown(lines, figure.softness + 2))
    return (lined > _MOSTLY * masks.areas_of(holes, walls)).take(holes)


def _line_colours(figure: Figure) -> Iterator[Mask]:
    """The pixels that may be of the lines' colour, by one guess after another."""
    lightness = figure.colours[..., 0].clip(0, 100).astype(np.uint8)
    is_dull = chroma(figure.colours) < DARK
    is_groove = masks.closed(lightness, THIN / 2 * figure.size) - lightness > _GROOVE
    # A thin part on bare paper is a groove too, but only dark ones are penwork.
    is_groove &= (lightness < 2 * DARK) & (chroma(figure.colours) < 2 * DARK)
    is_dark = is_groove | (is_dull & (lightness < DARK))
    edge = masks.rim(figure.ink, figure.softness + 1)
    usual = np.median(figure.colours[edge], axis=0)
    is_like_edge = distance(figure.colours, usual) < _BLACK
    inner = figure.ink & ~is_like_edge
    is_darker = inner.any() and usual[0] + _BLACK < lightness[inner].mean()
    if is_darker and is_like_edge[edge].mean() > _ALL_ROUND:
        yield figure.ink & (is_dark | is_like_edge)
    yield figure.ink & is_dark
    yield figure.ink & (is_groove | (is_dull & (lightness < _BLACK)))
