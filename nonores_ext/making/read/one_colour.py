"""Choose the patches to fill in a picture of one colour.

An edge shows if one side is filled and the other is not. So the choice is a maximum cut of the
patches, with the paper empty, in which an edge weighs its length times its strength.
"""

from __future__ import annotations

import numpy as np

from ...geometry.arrays import Flags, Numbers
from ...geometry.lab import is_white
from ...geometry.masks import hull_of
from .edges import STRONG
from .patches import FAINT, Patches

_SILHOUETTE = 1.7  # strength of an edge on the paper: the strongest inner edge has 1
_ON_WHITE = 1.2  # likewise of a white patch, which had better stay empty within a rim
_SHADE = 21.0  # contrast below which an edge is shading, and is better hidden
_SHADE_IN_PHOTOGRAPH = 32.0  # likewise where real light and shade fall on the figure
_HARDLY_ANY = 0.15  # share of the silhouette's length
CONVEX = 0.9  # share of its convex hull that a silhouette which says little covers, as a badge's
_DARKNESS = 1.5  # gain of filling black, per area over size: it settles what the edges leave open
_LIGHT = 88.0  # lightness at which that gain turns to a loss
_POLARITY = 0.6  # share of its weight that an edge gains if dark is filled: else faces are skulls
_LARGEST_MARK = 0.3  # share of the figure's area: a letter's on a badge
_WORTH_SHOWING = 0.15  # share of the figure: the length of strong edge for which a mark is turned
_LEAST_PROFIT = 1e-6  # less is only rounding, and could turn a patch to and fro for ever


def filled_patches(patches: Patches, is_photograph: bool) -> Flags:
    """For each patch, whether it is filled."""
    if is_photograph:
        return _cut(patches, _SHADE_IN_PHOTOGRAPH)
    filled = _cut(patches, _SHADE)
    inner = patches.lengths[1:, 1:][np.ix_(filled[1:], ~filled[1:])].sum()
    if inner < _HARDLY_ANY * patches.lengths[0].sum() and _is_convex(patches):
        filled = _cut(patches, FAINT)
    return filled


def _is_convex(patches: Patches) -> bool:
    body = patches.labels > 0
    return bool(body.sum() > CONVEX * hull_of(body).area)


def _weights(patches: Patches, shade: float) -> Numbers:
    strengths = np.clip((patches.contrasts - shade) / STRONG, -1, 1)
    strengths[0] = strengths[:, 0] = np.where(is_white(patches.colours), _ON_WHITE, _SILHOUETTE)
    return strengths * patches.lengths


def _gains(patches: Patches) -> Numbers:
    darkness = 1 - patches.colours[:, 0] / _LIGHT
    return _DARKNESS * darkness * patches.areas / patches.size


def _leanings(patches: Patches, weights: Numbers) -> Numbers:
    """By patch, the weight of inner edges where it is darker, less those where it is lighter."""
    lightness = patches.colours[:, 0]
    is_darker = np.clip((lightness - lightness[:, None]) / _SHADE, -1, 1)
    return (is_darker * np.maximum(weights, 0))[:, 1:].sum(axis=1)


def _cut(patches: Patches, shade: float) -> Flags:
    weights = _weights(patches, shade)
    filled = _best_cut(weights, _gains(patches) + _POLARITY * _leanings(patches, weights))
    return _with_marks_shown(filled, np.maximum(weights, 0), patches)


def _with_marks_shown(filled: Flags, weights: Numbers, patches: Patches) -> Flags:
    """Turn over small inner patches, one by one, while that shows more edge.

    A dark letter had better be a hole than be lost in a filled ground.
    """
    is_mark = (patches.lengths[0] == 0) & (patches.areas < _LARGEST_MARK * patches.areas[1:].sum())
    is_mark[0] = False
    signs = np.where(filled, 1.0, -1.0)
    while True:
        profits = np.where(is_mark, signs * (weights @ signs), 0)
        if profits.max() < _WORTH_SHOWING * patches.size:
            return signs > 0
        signs[profits.argmax()] *= -1


def _best_cut(weights: Numbers, gains: Numbers) -> Flags:
    """Improve on filling everything, by Kernighan and Lin's passes.

    Each turns every patch over once, the most gainful first, and keeps the best state on the way.
    So a face can be turned over together with its eyes.
    """
    filled = np.arange(len(gains)) > 0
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
