"""What lies round a picture and is no part of it: bars, bands, a border, a caption, a shadow."""

from __future__ import annotations

from itertools import pairwise

import numpy as np
import shapely

from ..geometry.shapes import Array
from . import masks
from .lab import NEUTRAL, chroma, distance

_STEP, _ACROSS = 4.0, 0.93
"""At the edge of a bar, the colour changes by the first along this share of the width."""

_MARKED = 15.0
"""A pixel that differs by this much from the ends of its row is something drawn."""

_LEAST_PANEL, _MOST_DRAWN = 0.2, 0.6
"""The panel between bars is this share of the whole, and has this share of all that is drawn."""

_DEEPEST_BAND, _WAVIEST_BAND = 0.48, 0.15
"""As shares of the page: how far a band reaches in, and how much further than at its ends."""

_THICKEST_BORDER = 0.03
"""As a share of the picture. A bolder rectangle is the picture's own."""

_FIGURE = 0.4
"""As a share of a border or mount. Anything smaller is a detail of that, like a die's pips."""

_TALLEST_CAPTION, _LEAST_STROKES = 0.14, 7
"""A line of text is at most this share of the whole high, and is crossed in so many strokes."""

_SHADOW_LIGHTNESS, _SHADOW_ZONE, _LARGEST_SHADOW = 62.0, 0.3, 0.3
"""A shadow is a grey lighter than this, in this lowest share of the picture, and of no more than
this share of its area."""


def panel_between_bars(colours: Array) -> masks.Window:
    """Straight edges right across cut a screenshot into panels. One holds most of what is drawn."""
    rows = _panel(colours)
    return rows, _panel(colours[rows].swapaxes(0, 1))


def _panel(colours: Array) -> slice:
    height, some = len(colours), colours[:, ::4]
    is_edge = (distance(some[3:], some[:-3]) > _STEP).mean(axis=1) > _ACROSS
    if not is_edge.any():
        return slice(0, height)
    ends = (some[:, :1], some[:, -1:])
    drawn = np.minimum(*(distance(some, end) for end in ends)) > _MARKED
    cuts = [-3, *np.flatnonzero(is_edge).tolist(), height]
    panels = [slice(above + 3, below) for above, below in pairwise(cuts)]
    best = max(panels, key=lambda rows: int(drawn[rows].sum()))
    is_large = best.stop - best.start > _LEAST_PANEL * height
    return best if is_large and drawn[best].sum() > _MOST_DRAWN * drawn.sum() else slice(0, height)


def bands(ink: Array, colours: Array) -> Array:
    """Grass or sky: ink of one colour along a whole side of the page, with a figure before it."""
    found = np.zeros(ink.shape, bool)
    for turns in range(4):
        own_ink, own_colours = np.rot90(ink, turns), np.rot90(colours, turns)
        if own_ink[0].mean() < _ACROSS:
            continue
        is_alike = own_ink & (distance(own_colours, np.median(own_colours[0], axis=0)) < _MARKED)
        side = np.zeros(own_ink.shape, bool)
        side[0] = True
        band = masks.touching(is_alike, side)
        depth, at_ends = band.any(axis=1).mean(), min(band[:, 0].mean(), band[:, -1].mean())
        if at_ends > 0 and depth < min(_DEEPEST_BAND, at_ends + _WAVIEST_BAND):
            found |= np.rot90(masks.grown(band, 2), -turns)
    is_figure_left = masks.size_of(masks.opened(ink & ~found, 1)) > _FIGURE * min(ink.shape)
    return found if is_figure_left else np.zeros(ink.shape, bool)


def border(ink: Array) -> Array:
    """A thin rectangle round a figure, which may touch it."""
    nothing, size = np.zeros(ink.shape, bool), masks.size_of(ink)
    outline = _rectangle_round(ink, size)
    if outline is None:
        return nothing
    whole, reach = masks.mask_of(outline, ink.shape), round(_THICKEST_BORDER * size)
    if masks.grown(ink, 2)[masks.rim(whole)].mean() < _ACROSS:
        return nothing
    inside = np.pad(whole, 1)
    for depth, within in enumerate(masks.shrinking(inside), 1):
        ring, inside = (inside & ~within)[1:-1, 1:-1], within
        if depth > reach + 2 or not ring.any():
            return nothing
        if depth > 2 and ink[ring].mean() < 0.25:
            break
    inside = masks.shrunk(inside, 2)[1:-1, 1:-1]
    return ink & ~inside if holds_figure(ink & inside, size) else nothing


def _rectangle_round(ink: Array, size: int) -> shapely.Polygon | None:
    hull = masks.hull_of(ink)
    is_oblong = hull.area > 0.985 * shapely.oriented_envelope(hull).area
    return hull if is_oblong and hull.area > 0.3 * size**2 else None


def holds_figure(contents: Array, size: int) -> bool:
    """Whether what a border or mount holds is a picture in its own right, and no screen."""
    main = masks.largest_part(masks.grown(contents, 2))
    if masks.size_of(main) < _FIGURE * size:
        return False
    return bool(masks.without_holes(main[masks.window_of(main)]).mean() < 0.97)


def captions(ink: Array) -> Array:
    """Lines of small writing above or below everything else."""
    found, size = np.zeros(ink.shape, bool), masks.size_of(ink)
    changes = np.flatnonzero(np.diff(np.pad(ink.any(axis=1), 1)))
    strips = [slice(top, bottom) for top, bottom in changes.reshape(-1, 2)]
    tallest = max(strip.stop - strip.start for strip in strips)
    if tallest < 0.3 * size:
        return found
    for from_the_edge in (strips, strips[::-1]):
        for strip in from_the_edge:
            if strip.stop - strip.start > _TALLEST_CAPTION * size:
                break
            found[strip] = ink[strip] & _is_writing(ink[strip])
    return found


def _is_writing(strip: Array) -> bool:
    """Many strokes, closer together than they are high, and unlike a row of dots or teeth."""
    height = len(strip)
    changes = np.flatnonzero(np.diff(np.pad(strip[height // 2], 1)))
    if height < 4 or len(changes) < 2 * _LEAST_STROKES:
        return False
    strokes, gaps = np.diff(changes)[::2], np.diff(changes)[1::2]
    is_varied = np.ptp(gaps) > max(1, 0.15 * height)
    return bool(np.median(strokes) < 0.5 * height and np.median(gaps) < height and is_varied)


def shadow(ink: Array, colours: Array) -> Array:
    """A flat pool of light grey at the foot of a figure that is not grey itself."""
    nothing = np.zeros(ink.shape, bool)
    is_grey = ink & (colours[..., 0] > _SHADOW_LIGHTNESS) & (chroma(colours) < NEUTRAL / 2)
    grey = masks.opened(is_grey, 2)
    if not 0 < grey.sum() < _LARGEST_SHADOW * ink.sum():
        return nothing
    rows = masks.window_of(ink)[0]
    above = nothing.copy()
    above[: round(rows.stop - _SHADOW_ZONE * (rows.stop - rows.start))] = True
    pool = masks.touching(grey & ~masks.touching(grey, above), masks.rim(ink, 2))
    if pool.sum() < 0.8 * grey.sum():
        return nothing
    height, width = pool[masks.window_of(pool)].shape
    is_pool = width > max(3 * height, _FIGURE * masks.size_of(ink))
    is_lowest = masks.window_of(pool)[0].stop >= rows.stop - 3
    return is_grey & masks.grown(pool, 4) if is_pool and is_lowest else nothing
