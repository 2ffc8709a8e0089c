"""Choose the patches to fill in a picture of one colour.

An edge shows if one side is filled and the other is not. So the choice is a maximum cut of the
patches, with the paper empty, in which an edge weighs its length times its strength.
"""

from __future__ import annotations

import numpy as np

from ...geometry.lab import contrast, is_white
from ...geometry.masks import hull_of
from ...geometry.shapes import Array
from .inner_lines import is_much_lighter
from .patches import Patches

_SILHOUETTE, _ON_WHITE = 1.7, 1.2
"""The strength of an edge on the paper, and of a white patch's. The strongest inner edge has 1."""

_SHADE, _STRONG = 21.0, 45.0
"""Contrasts. An edge with less than the first is better hidden; one with the second is strong."""

_INSTEAD_OF_A_LINE = 0.7
"""The least strength of an edge that would otherwise have to be drawn as a line."""

_SHADE_IF_PLAIN = 9.0
"""Takes the place of the first where there would be hardly any inner edge."""

_SHADE_IN_PHOTOGRAPH = 32.0
"""Takes its place where real light and shade fall on the figure."""

_HARDLY_ANY = 0.15
"""As a share of the silhouette's length."""

_DARKNESS, _LIGHT = 1.5, 88.0
"""The gain of filling a black patch, for its area over the figure's size; and the lightness at
which that turns to a loss. It settles what the edges leave open."""

_POLARITY = 0.6
"""An edge gains this share of its weight if its darker side is the filled one, and loses it
otherwise. A dark face with light eyes and mouth is taken for a skull."""

_THIN, _SIDE, _THIN_EDGE = 0.024, 0.25, 0.3
"""A strip is thinner than the first share of the figure, and each of its sides has the second
share of its edge. The third is what is left of the weight of those edges."""

_CONVEX = 0.9
"""A silhouette that covers this share of its convex hull says little, as a badge's does."""

_LARGEST_MARK, _WORTH_SHOWING = 0.3, 0.15
"""A mark lies within the figure, and has less than the first share of its area. It is turned over
for a strong edge that is as long as the second share of the figure."""

_LEAST_PROFIT = 1e-6
"""Less is only rounding, and could turn a patch to and fro for ever."""


def filled_patches(patches: Patches, is_photograph: bool) -> Array:
    """For each patch, whether it is filled."""
    if is_photograph:
        return _cut(patches, _SHADE_IN_PHOTOGRAPH)
    filled = _cut(patches, _SHADE)
    inner = patches.lengths[1:, 1:][np.ix_(filled[1:], ~filled[1:])].sum()
    if inner < _HARDLY_ANY * patches.lengths[0].sum() and _is_convex(patches):
        filled = _cut(patches, _SHADE_IF_PLAIN)
    return filled


def _is_convex(patches: Patches) -> bool:
    body = patches.labels > 0
    return bool(body.sum() > _CONVEX * hull_of(body).area)


def _weights(patches: Patches, shade: float) -> Array:
    """The two edges of a thin strip cannot both show. So they count for little, and the patches
    on its two sides are weighed as neighbours."""
    weights = _strengths(patches, patches.contrasts, shade) * patches.lengths
    across = _strengths(patches, contrast(patches.colours[:, None], patches.colours), shade)
    is_thin = 2 * patches.areas < _THIN * patches.size * patches.lengths.sum(axis=0)
    for strip in np.flatnonzero(is_thin):
        other, one = np.argsort(patches.lengths[strip], kind="stable")[-2:]
        length = patches.lengths[strip, other]
        if length > _SIDE * patches.lengths[strip].sum():
            weights[strip, 1:] *= _THIN_EDGE
            weights[1:, strip] *= _THIN_EDGE
            weights[[one, other], [other, one]] += length * across[one, other]
    return weights


def _strengths(patches: Patches, contrasts: Array, shade: float) -> Array:
    strengths = np.clip((contrasts - shade) / (_STRONG - _SHADE), -1, 1)
    if shade < _SHADE_IN_PHOTOGRAPH:
        needs_line = is_much_lighter(patches.colours, contrasts)
        strengths[needs_line] = np.maximum(strengths[needs_line], _INSTEAD_OF_A_LINE)
    strengths[0] = strengths[:, 0] = np.where(is_white(patches.colours), _ON_WHITE, _SILHOUETTE)
    return strengths


def _gains(patches: Patches) -> Array:
    darkness = 1 - patches.colours[:, 0] / _LIGHT
    return _DARKNESS * darkness * patches.areas / patches.size


def _leanings(patches: Patches, weights: Array) -> Array:
    """By patch, the weight of the inner edges of which it is the darker side, less that of those
    of which it is the lighter."""
    lightness = patches.colours[:, 0]
    is_darker = np.clip((lightness - lightness[:, None]) / _SHADE, -1, 1)
    return (is_darker * np.maximum(weights, 0))[:, 1:].sum(axis=1)


def _cut(patches: Patches, shade: float) -> Array:
    weights = _weights(patches, shade)
    filled = _best_cut(weights, _gains(patches) + _POLARITY * _leanings(patches, weights))
    return _with_marks_shown(filled, np.maximum(weights, 0), patches)


def _with_marks_shown(filled: Array, weights: Array, patches: Patches) -> Array:
    """A dark letter had better be a hole than be lost in a filled ground. So marks are turned
    over, one by one, while that shows more edge, whichever side is darker."""
    is_mark = (patches.lengths[0] == 0) & (patches.areas < _LARGEST_MARK * patches.areas[1:].sum())
    is_mark[0] = False
    signs = np.where(filled, 1.0, -1.0)
    while True:
        profits = np.where(is_mark, signs * (weights @ signs), 0)
        if profits.max() < _WORTH_SHOWING * patches.size:
            return signs > 0
        signs[profits.argmax()] *= -1


def _best_cut(weights: Array, gains: Array) -> Array:
    """The best of the cuts that are reached from a few starts."""
    starts = [np.ones(len(gains), bool), gains > 0, gains > np.median(gains)]
    cuts = [_improved(np.append(False, start[1:]), weights, gains) for start in starts]
    return max(cuts, key=lambda filled: _worth(filled, weights, gains))


def _worth(filled: Array, weights: Array, gains: Array) -> float:
    return float(weights[np.ix_(filled, ~filled)].sum() + gains[filled].sum())


def _improved(filled: Array, weights: Array, gains: Array) -> Array:
    """By Kernighan and Lin's passes: turn every patch over once, the most gainful first, and
    keep the best state on the way. So a face can be turned over together with its eyes."""
    while True:
        signs = np.where(filled, 1.0, -1.0)
        is_free, total, best, best_signs = np.arange(len(signs)) > 0, 0.0, _LEAST_PROFIT, None
        while is_free.any():
            profits = np.where(is_free, signs * (weights @ signs - gains), -np.inf)
            patch = profits.argmax()
            signs[patch], is_free[patch] = -signs[patch], False
            if (total := total + profits[patch]) > best:
                best, best_signs = total, signs.copy()
        if best_signs is None:
            return filled
        filled = best_signs > 0
