"""The printed lines of a sheet: rules, a margin, or the grid of a chart."""

from __future__ import annotations

import numpy as np

from ...geometry import masks
from ...geometry.arrays import Colours, Indices, Mask, Numbers

LEAST_REPEATS = 8  # rules or squares along a side: fewer may be part of a figure

_WIDEST = 0.012  # of the image's size: a wider line is drawn, and not printed
_ALONG = 0.6  # of the sheet: a rule shows along so much of it, and all rules span so much
_SLOPE = 0.08  # of the steepest rule, on a sheet that is photographed a little askew
_END = 0.09  # of the sheet: so near to its sides, a rule has begun and a drawing has not
_DARKER = 1.7  # times a rule's usual depth: what is darker is drawn over it
_EVEN = 0.1  # of the usual step between rules: an even step differs by no more
_MOSTLY_EVEN = 0.75  # of the steps: so many are even in a pattern, and not in grain


def are_evenly_spaced(places: Indices) -> bool:
    if len(places) < LEAST_REPEATS:
        return False
    steps = np.diff(places)
    is_even = abs(steps - np.median(steps)) <= 1 + _EVEN * np.median(steps)
    return bool(is_even.mean() >= _MOSTLY_EVEN)


def without_ruling(colours: Colours, area: Mask, faintest: float) -> Colours | None:
    """The sheet without its long, straight, thin lines; None unless many lie at even steps.

    A line is at least `faintest` darker than the paper beside it.
    """
    lightness = colours[..., 0].clip(0, 100).astype(np.uint8)
    depths = (masks.closed(lightness, max(1, _WIDEST / 2 * max(area.shape))) - lightness) * area
    level, is_ruled = _level_lines(depths, faintest, area)
    upright, is_ruled_upright = _level_lines(depths.T, faintest, area.T)
    if not (is_ruled or is_ruled_upright):
        return None
    return _painted_over(_painted_over(colours, level).swapaxes(0, 1), upright).swapaxes(0, 1)


def _painted_over(colours: Colours, lines: Mask) -> Colours:
    """The colours, with level lines in the lighter of what lies above and below them."""
    rows = np.arange(len(lines))[:, None]
    above = np.maximum.accumulate(np.where(lines, 0, rows))
    below = np.minimum.accumulate(np.where(lines, rows[-1], rows)[::-1])[::-1]
    one, other = (np.take_along_axis(colours, at[..., None], 0) for at in (above, below))
    return np.where(one[..., :1] > other[..., :1], one, other)


def _level_lines(depths: Numbers, faintest: float, area: Mask) -> tuple[Mask, bool]:
    """The pixels of the long lines that run about level, and whether those are a ruling."""
    found, (height, width) = np.zeros(depths.shape, bool), area[masks.window_of(area)].shape
    rows, columns = np.nonzero(masks.grown(depths > faintest, 1))
    if len(rows) < _ALONG * width:
        return found, False
    rises = np.arange(-round(_SLOPE * width), round(_SLOPE * width) + 1, 2)
    shift, count = round(_SLOPE * depths.shape[1]) + 1, len(depths) + 2 * depths.shape[1]
    across = columns / depths.shape[1] - 0.5

    def starts(rise: int) -> Indices:
        """For each pixel, the row at which a line through it with this rise passes the middle."""
        return (rows + shift + 0.5 - rise * across).astype(int)

    votes = np.array([np.bincount(starts(rise), minlength=count) for rise in rises])
    is_line = votes.max(axis=0) > _ALONG * width
    runs = np.flatnonzero(np.diff(np.pad(is_line, 1))).reshape(-1, 2)
    own, left = depths[rows, columns], masks.window_of(area)[1].start
    near = np.arange(round(_END * width), round(1.5 * _END * width) + 1)
    ends = left + near, left + width - 1 - near
    for first, stop in runs:
        at = starts(rises[(votes[:, first:stop] ** 2).sum(axis=1).argmax()])
        is_on = (at >= first - 1) & (at <= stop)
        deepest = np.zeros(depths.shape[1])
        np.maximum.at(deepest, columns[is_on], own[is_on])
        # A line that is drawn stops short of the sides, where a rule shows as it is printed.
        usual = min(np.median(deepest[end]) for end in ends)
        is_on &= deepest[columns] <= _DARKER * usual
        found[rows[is_on], columns[is_on]] = True
    middles = runs.mean(axis=1)
    return found, are_evenly_spaced(middles) and bool(np.ptp(middles) > _ALONG * height)
