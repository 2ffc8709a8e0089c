"""A photograph of a thing has fur, grain and glints, which would come out as blotches."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...geometry import masks
from ...geometry.arrays import Numbers
from ...geometry.lab import WHITE, distance
from .figure import Figure

_STEP = 0.008  # of the figure's size: the distance over which unevenness is measured
_UNEVEN = 0.6  # Lab distance from the mean of the neighbours: flat colour and gradients have less
_FLAT_SHARE = 0.3  # of its area: drawn art has at least so much that is not uneven
_LEAST_INNER = 0.2  # of its area: with less away from its edge, a figure is too thin to tell
_BLUR = 0.012  # of the figure's size: the radius that evens out fur and grain


def is_textured(figure: Figure) -> bool:
    """Whether the figure is uneven nearly everywhere, as a photograph is."""
    step = max(2 * figure.softness, round(_STEP * figure.size))
    inner = masks.shrunk(figure.ink, 2 * step + figure.softness)[::step, ::step][1:-1, 1:-1]
    if inner.sum() * step**2 < _LEAST_INNER * figure.ink.sum():
        return False
    some = figure.colours[::step, ::step]
    around = (some[:-2, 1:-1] + some[2:, 1:-1] + some[1:-1, :-2] + some[1:-1, 2:]) / 4
    unevenness = distance(some[1:-1, 1:-1], around)[inner]
    return bool(np.quantile(unevenness, _FLAT_SHARE) > _UNEVEN)


def smoothed(figure: Figure) -> Figure:
    """The figure with its colours blurred, and none of the paper's mixed in.

    The gaps that a crayon leaves are closed.
    """
    radius = max(1, round(_BLUR * figure.size))
    weights = figure.ink[..., None].astype(np.float32)
    sums = _box_sums(np.dstack([figure.colours * weights, weights]), radius)
    colours = sums[..., :3] / np.maximum(sums[..., 3:], 1)
    ink = figure.ink | (masks.closed(figure.ink, radius) & masks.without_holes(figure.ink))
    return replace(figure, ink=ink, colours=np.where(ink[..., None], colours, WHITE))


def _box_sums(values: Numbers, radius: int) -> Numbers:
    """The sum over a square round each pixel. The figure's margin is wider than the radius."""
    for _ in range(2):
        totals = np.cumsum(values, axis=0)
        values = np.zeros_like(values)
        values[radius + 1 : -radius] = totals[2 * radius + 1 :] - totals[: -2 * radius - 1]
        values = values.swapaxes(0, 1)
    return values
