"""A photograph of a thing has fur, grain and glints, which would come out as blotches."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...geometry import masks
from ...geometry.lab import WHITE, distance
from ...geometry.shapes import Array
from .figure import Figure

_STEP = 0.008
"""As a share of the figure, the distance over which the colour's unevenness is measured."""

_UNEVEN, _FLAT_SHARE = 0.6, 0.3
"""Drawn art is more even than the first in at least this share of its area."""

_LEAST_INNER = 0.2
"""With less of its area away from its edge, a figure is too thin to show a texture."""

_BLUR = 0.012
"""As a share of the figure, the radius that texture is averaged over."""


def is_textured(figure: Figure) -> bool:
    step = max(2 * figure.softness, round(_STEP * figure.size))
    inner = masks.shrunk(figure.ink, 2 * step + figure.softness)[::step, ::step][1:-1, 1:-1]
    if inner.sum() * step**2 < _LEAST_INNER * figure.ink.sum():
        return False
    some = figure.colours[::step, ::step]
    # An even gradient is the mean of its neighbours, too.
    around = (some[:-2, 1:-1] + some[2:, 1:-1] + some[1:-1, :-2] + some[1:-1, 2:]) / 4
    unevenness = distance(some[1:-1, 1:-1], around)[inner]
    return bool(np.quantile(unevenness, _FLAT_SHARE) > _UNEVEN)


def smoothed(figure: Figure) -> Figure:
    radius = max(1, round(_BLUR * figure.size))
    weights = figure.ink[..., None].astype(np.float32)
    sums = _box_sums(np.dstack([figure.colours * weights, weights]), radius)
    colours = sums[..., :3] / np.maximum(sums[..., 3:], 1)
    return replace(figure, colours=np.where(weights > 0, colours, WHITE))


def _box_sums(values: Array, radius: int) -> Array:
    """The figure's margin is wider than the radius, so nothing is lost at the edges."""
    for _ in range(2):
        totals = np.cumsum(values, axis=0)
        values = np.zeros_like(values)
        values[radius + 1 : -radius] = totals[2 * radius + 1 :] - totals[: -2 * radius - 1]
        values = values.swapaxes(0, 1)
    return values
