"""What lies round a picture and is no part of it: bars, bands, a border, a caption, a shadow."""

from __future__ import annotations

from itertools import pairwise

import numpy as np
import shapely

from ...geometry import masks
from ...geometry.lab import NEUTRAL, chroma, distance
from ...geometry.shapes import Array

_STEP, _ACROSS = 4.0, 0.93
"""At the edge of a bar, the colour changes by the first along this share of the width."""

_MARKED = 15.0
"""A pixel that differs by this much from the ends of its row is something drawn."""

_LEAST_PANEL, _MOST_DRAWN = 0.2, 0.6
"""The panel between bars is this share of the whole, and has this share of all that is drawn."""

_DEEPEST_BAND, _WAVIEST_BAND = 0.48, 0.15
"""As shares of the page: how far a band reaches in, and how much further than at its ends."""

_LINE = 0.03
"""As a share of the picture, the widest line. A bolder rectangle round it is no border."""

_SMALLEST_DRAWING, _SOLID = 0.25, 0.15
"""A line drawing spans the first share of its page. Solid ink has the second share of its area
further than half a line from its edge."""

_OBLONG, _SLIMMEST = 0.98, 0.3
"""A border or screen covers the first share of its box, whose sides are at least in this ratio."""

_PAST_THE_BORDER = 0.25
"""Just within a border, no more than this share of the way round is ink."""

_FIGURE = 0.4
"""As a share of a border or mount. Anything smaller is a detail of that, like a die's pips."""

_TALLEST_CAPTION, _LEAST_STROKES = 0.14, 7
"""A line of text is at most this share of the whole high, and is crossed in so many strokes."""

_SMALLEST_TYPE, _VARIED = 4, 0.15
"""Text is so many pixels high, and its gaps differ by this share of that height."""

_POOLED, _FLAT = 0.8, 3
"""A shadow has this share of the picture's light grey, and is so many times as wide as high."""

_SHADOW_LIGHTNESS, _SHADOW_ZONE, _LARGEST_SHADOW = 62.0, 0.3, 0.3
"""A shadow is a grey lighter than this, in this lowest share of the picture, and of no more than
this share of its area."""


def bars(area: Array, colours: Array) -> Array:
    """Straight edges right across cut a screenshot into panels. One holds most of what is drawn,
    and the others are bars."""
    found, page = area.copy(), masks.window_of(area)
    rows = _panel(colours[page])
    found[page][rows, _panel(colours[page][rows].swapaxes(0, 1))] = False
    return found


def _panel(colours: Array) -> slice:
    height, some = len(colours), colours[:, ::4]
    is_step = distance(some[3:], some[:-3]) > _STEP
    is_edge = (is_step.mean(axis=1) > _ACROSS) & is_step[:, 0] & is_step[:, -1]
    if not is_edge.any():
        return slice(0, height)
    ends = (some[:, :1], some[:, -1:])
    drawn = np.minimum(*(distance(some, end) for end in ends)) > _MARKED
    cuts = [-3, *np.flatnonzero(is_edge).tolist(), height]
    panels = [slice(above + 3, below) for above, below in pairwise(cuts)]
    best = max(panels, key=lambda rows: int(drawn[rows].sum()))
    is_large = best.stop - best.start > _LEAST_PANEL * height
    return best if is_large and drawn[best].sum() > _MOST_DRAWN * drawn.sum() else slice(0, height)


def bands(ink: Array, area: Array, colours: Array) -> Array:
    """Grass or sky: ink of one colour along a whole side of the page, with a figure before it."""
    found, page = np.zeros(ink.shape, bool), masks.window_of(area)
    for turns in range(4):
        own_ink, own_colours = np.rot90(ink[page], turns), np.rot90(colours[page], turns)
        if own_ink[0].mean() < _ACROSS:
            continue
        is_alike = own_ink & (distance(own_colours, np.median(own_colours[0], axis=0)) < _MARKED)
        side = np.zeros(own_ink.shape, bool)
        side[0] = True
        band = masks.touching(is_alike, side)
        depth, at_ends = band.any(axis=1).mean(), min(band[:, 0].mean(), band[:, -1].mean())
        if at_ends > 0 and depth < min(_DEEPEST_BAND, at_ends + _WAVIEST_BAND):
            found[page] |= np.rot90(masks.grown(band, 2), -turns)
    is_figure_left = masks.size_of(masks.opened(ink & ~found, 1)) > _FIGURE * min(ink[page].shape)
    return found if is_figure_left else np.zeros(ink.shape, bool)


def intruders(ink: Array, area: Array) -> Array:
    """Beside a line drawing, something solid that comes in from the edge is a table or a hand."""
    outer = masks.touching(ink, masks.rim(area))
    inner = ink & ~outer
    size = masks.size_of(inner)
    if outer.any() and size > _SMALLEST_DRAWING * max(ink.shape):
        is_thin = masks.shrunk(inner, _LINE * size / 2).sum() < _SOLID * inner.sum()
        is_solid = masks.shrunk(outer, _LINE * size / 2).sum() > _SOLID * outer.sum()
        is_apart = not (masks.mask_of(masks.hull_of(inner), ink.shape) & outer).any()
        if is_thin and is_solid and is_apart:
            return outer
    return np.zeros(ink.shape, bool)


def border(ink: Array) -> Array:
    """A thin rectangle round a figure, which may touch it."""
    nothing, size = np.zeros(ink.shape, bool), masks.size_of(ink)
    outline = _rectangle_round(ink, size)
    if outline is None:
        return nothing
    whole, reach = masks.mask_of(outline, ink.shape), round(_LINE * size)
    if masks.grown(ink, 2)[masks.rim(whole)].mean() < _ACROSS:
        return nothing
    inside = np.pad(whole, 1)
    for depth, within in enumerate(masks.shrinking(inside), 1):
        ring, inside = (inside & ~within)[1:-1, 1:-1], within
        if depth > reach + 2 or not ring.any():
            return nothing
        if depth > 2 and ink[ring].mean() < _PAST_THE_BORDER:
            break
    inside = masks.shrunk(inside, 2)[1:-1, 1:-1]
    return ink & ~inside if holds_figure(ink & inside, size) else nothing


def _rectangle_round(ink: Array, size: int) -> shapely.Polygon | None:
    hull = masks.hull_of(ink)
    is_oblong = hull.area > _OBLONG * shapely.oriented_envelope(hull).area
    return hull if is_oblong and hull.area > _SLIMMEST * size**2 else None


def holds_figure(contents: Array, size: int) -> bool:
    """Whether what a border or mount holds is a picture in its own right, and no screen."""
    main = masks.largest_part(masks.grown(contents, 2))
    if masks.size_of(main) < _FIGURE * size:
        return False
    return bool(masks.without_holes(main[masks.window_of(main)]).mean() < _OBLONG)


def captions(ink: Array) -> Array:
    """Lines of small writing above or below everything else."""
    found, size = np.zeros(ink.shape, bool), masks.size_of(ink)
    changes = np.flatnonzero(np.diff(np.pad(ink.any(axis=1), 1)))
    strips = [slice(top, bottom) for top, bottom in changes.reshape(-1, 2)]
    tallest = max(strip.stop - strip.start for strip in strips)
    if tallest < 2 * _TALLEST_CAPTION * size:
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
    if height < _SMALLEST_TYPE or len(changes) < 2 * _LEAST_STROKES:
        return False
    strokes, gaps = np.diff(changes)[::2], np.diff(changes)[1::2]
    is_varied = np.ptp(gaps) > max(1, _VARIED * height)
    return bool(np.median(strokes) < height / 2 and np.median(gaps) < height and is_varied)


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
    if pool.sum() < _POOLED * grey.sum():
        return nothing
    height, width = pool[masks.window_of(pool)].shape
    is_pool = width > max(_FLAT * height, _FIGURE * masks.size_of(ink))
    is_lowest = masks.window_of(pool)[0].stop >= rows.stop - 3
    return is_grey & masks.grown(pool, 4) if is_pool and is_lowest else nothing
