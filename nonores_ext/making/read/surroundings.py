"""What lies round a picture and is no part of it: bars, bands, a border, a caption, a shadow."""

from __future__ import annotations

from itertools import pairwise

import numpy as np
import shapely

from ...geometry import masks
from ...geometry.arrays import Colours, Mask
from ...geometry.lab import NEUTRAL, WHITE, chroma, distance
from .paper import DISTINCT, FAINTEST

_ACROSS = 0.93  # of a side: a bar, band or border runs along so much of it
_MOST_DRAWN = 0.6  # of all that is drawn: a screenshot's picture has more, a flag's stripe less
_DEEPEST_BAND = 0.48  # of the page: what reaches further in is the figure, or a frame round it
_FIGURE = 0.4  # of a page, border or mount: what is smaller is a detail of it, like a die's pip
_LINE = 0.03  # of the picture's size: the widest line, of a drawing or a border
_SOLID = 0.15  # of its area: solid ink has more that is over half a line from its edge
_OBLONG = 0.98  # of a rectangle round it: a border covers so much, even with rounded corners
_PAST_THE_BORDER = 0.25  # of the way round, just within a border: the figure touches no more
_TALLEST_CAPTION = 0.14  # of the picture's size: taller writing is part of the picture
_LEAST_STROKES = 7  # crossed along the middle of a caption: about four letters
_SHADOW_LIGHTNESS = 62.0  # lightness: a darker grey is part of the figure
_POOLED = 0.8  # of the picture's light grey: with less in the shadow, the figure is grey itself
_MARK = 0.12  # of the page: a stray mark is smaller, and lies no further from the edge
_FEW = 30  # times the area of such marks: with more of them, they are a part of the picture
_FLAT = 3  # times its own height: a shadow is wider, and the picture taller


def bars(area: Mask, colours: Colours) -> Mask:
    """The bars of a screenshot: of the panels between straight edges, all but the fullest."""
    found, page = area.copy(), masks.window_of(area)
    rows = _panel(colours[page])
    found[page][rows, _panel(colours[page][rows].swapaxes(0, 1))] = False
    return found


def _panel(colours: Colours) -> slice:
    height, some = len(colours), colours[:, ::4]
    is_step = distance(some[3:], some[:-3]) > FAINTEST
    is_edge = (is_step.mean(axis=1) > _ACROSS) & is_step[:, 0] & is_step[:, -1]
    if not is_edge.any():
        return slice(0, height)
    ends = (some[:, :1], some[:, -1:])
    drawn = np.minimum(*(distance(some, end) for end in ends)) > DISTINCT
    cuts = [-3, *np.flatnonzero(is_edge).tolist(), height]
    panels = [slice(above + 3, below) for above, below in pairwise(cuts)]
    best = max(panels, key=lambda rows: int(drawn[rows].sum()))
    return best if drawn[best].sum() > _MOST_DRAWN * drawn.sum() else slice(0, height)


def bands(ink: Mask, area: Mask, colours: Colours) -> Mask:
    """Grass or sky: ink of one colour along a whole side of the page, with a figure before it."""
    found, page = np.zeros(ink.shape, bool), masks.window_of(area)
    for turns in range(4):
        own_ink, own_colours = np.rot90(ink[page], turns), np.rot90(colours[page], turns)
        if own_ink[0].mean() < _ACROSS:
            continue
        is_alike = own_ink & (distance(own_colours, np.median(own_colours[0], axis=0)) < DISTINCT)
        side = np.zeros(own_ink.shape, bool)
        side[0] = True
        band = masks.touching(is_alike, side)
        reaches_both_ends = band[:, 0].any() and band[:, -1].any()
        if reaches_both_ends and band.any(axis=1).mean() < _DEEPEST_BAND:
            found[page] |= np.rot90(masks.grown(band, 2), -turns)
    is_figure_left = masks.size_of(masks.opened(ink & ~found, 1)) > _FIGURE * min(ink[page].shape)
    return found if is_figure_left else np.zeros(ink.shape, bool)


def intruders(ink: Mask, area: Mask) -> Mask:
    """A table or a hand: what comes in from the edge beside a line drawing, and is no line."""
    outer = ink & masks.touching(masks.grown(ink, _LINE * max(ink.shape) / 2), masks.rim(area))
    inner = ink & ~outer
    size = masks.size_of(inner)
    if outer.any() and size > _FIGURE * min(ink.shape):
        is_thin = masks.shrunk(inner, _LINE * size / 2).sum() < _SOLID * inner.sum()
        is_solid = masks.shrunk(outer, _LINE * size / 2).sum() > _SOLID * outer.sum()
        is_shallow = not (outer & ~masks.rim(area, round(_MARK / 2 * max(ink.shape)))).any()
        is_apart = not (masks.mask_of(masks.hull_of(inner), ink.shape) & outer).any()
        if is_thin and (is_solid or is_shallow) and is_apart:
            return outer
    return np.zeros(ink.shape, bool)


def stray_marks(ink: Mask, area: Mask) -> Mask:
    """Punched holes, or a maker's mark: small things at the page's edge, far from the figure."""
    reach = _MARK * masks.size_of(area)
    groups = masks.parts_of(masks.grown(ink, reach / 4))
    is_small = masks.extents_of(groups) < reach * 3 / 2
    is_inner = masks.areas_of(groups, ink & ~masks.rim(area, round(reach))) > 0
    marks = ink & (is_small & ~is_inner).take(groups)
    rest = ink & ~marks
    is_figure_left = masks.size_of(rest) > 2 * reach
    return marks & (is_figure_left and _FEW * marks.sum() < masks.hull_of(rest).area)


def border(ink: Mask) -> Mask:
    """A thin rectangle round a figure, which may touch it."""
    nothing, size = np.zeros(ink.shape, bool), masks.size_of(ink)
    hull = masks.hull_of(ink)
    if hull.area <= _OBLONG * shapely.oriented_envelope(hull).area:
        return nothing
    whole, reach = masks.mask_of(hull, ink.shape), round(_LINE * size)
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


def holds_figure(contents: Mask, size: int) -> bool:
    """Whether what a border or mount of this size holds is a picture in its own right."""
    return masks.size_of(masks.largest_part(masks.grown(contents, 2))) >= _FIGURE * size


def captions(ink: Mask) -> Mask:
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


def _is_writing(strip: Mask) -> bool:
    """Whether the strip has many slim strokes, closer together than they are high."""
    height = len(strip)
    changes = np.flatnonzero(np.diff(np.pad(strip[height // 2], 1)))
    if len(changes) < 2 * _LEAST_STROKES:
        return False
    strokes, gaps = np.diff(changes)[::2], np.diff(changes)[1::2]
    return bool(np.median(strokes) < height / 2 and np.median(gaps) < height)


def shadow(ink: Mask, colours: Colours) -> Mask:
    """A flat pool of light grey at the foot of a figure that is not grey itself."""
    nothing, lightness = np.zeros(ink.shape, bool), colours[..., 0]
    is_light = (lightness > _SHADOW_LIGHTNESS) & (lightness < WHITE[0] - FAINTEST)
    is_grey = ink & is_light & (chroma(colours) < NEUTRAL / 2)
    rows, foot = masks.window_of(ink)[0], nothing.copy()
    foot[rows][-3:] = True
    if not (is_grey & foot).any():
        return nothing
    grey = masks.opened(is_grey, 2)
    pool = masks.touching(grey, foot)
    if pool.sum() < _POOLED * grey.sum() or masks.size_of(pool) <= _FIGURE * masks.size_of(ink):
        return nothing
    height, width = pool[masks.window_of(pool)].shape
    is_flat = _FLAT * height < min(width, rows.stop - rows.start)
    return is_grey & masks.grown(pool, 4) if is_flat else nothing
