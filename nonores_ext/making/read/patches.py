"""Cut a figure into patches of about one colour, with no fringes, linework or shading."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...geometry import masks
from ...geometry.lab import WHITE, contrast, distance, is_tint, is_white
from ...geometry.shapes import Array
from .figure import Figure
from .linework import Linework
from .tones import tones_of

_SMALLEST = 0.012
"""As a share of the figure, the side of a square with the area of the smallest patch."""

_TIP = 0.04
"""Where linework meet at a sharp corner, a tip of up to this share of the figure is left over."""

_FAINT = 9.0
"""Neighbours with less contrast are one patch."""

_NOTICED = 0.75
"""A patch is noticed if its contrast times its side, as a share of the figure, is this much."""

_NOTICED_IF_THIN = 0.35
"""Likewise with its mean width. So a fringe is not noticed, and a black whisker is."""

_MOST_PIECES = 400
"""Only the largest are taken, since tables of their pairs are kept."""

_MOST_PATCHES = 48
"""More cannot be told apart in a puzzle, so the least noticeable are merged."""

_GLEAM_CONTRAST, _GLEAM_AREA, _GLEAM_LENGTH = 36.0, 0.06, 6.5
"""A gleam is a lighter streak on a patch: of less contrast, less than this share of the patch's
area, and with an outline of more than so many of its sides."""

_WITHIN, _BARELY_UNNOTICED = 0.9, 0.99
"""A gleam has the first share of its outline on that patch. With the second as its notice, it is
merged after all else."""

_CRUMB, _BESIDE = 0.015, 0.4
"""A crumb has less than this share of the figure's area, and this share of its edge on paper."""

_SOFT_EDGE = 2.2
"""The contrast of two patches is at most this many times the step right at their edge. So the
bands of a gradient have little."""


@dataclass(frozen=True, eq=False)
class Patches:
    """`labels` gives each pixel its patch; patch 0 is the paper. The other arrays are by patch,
    or by pair of patches. `lengths` of shared edges and `areas` are in pixels."""

    labels: Array
    colours: Array
    areas: Array
    lengths: Array
    contrasts: Array
    size: int

    @cached_property
    def exposure(self) -> Array:
        """The share of each patch's edge that is on the paper."""
        return self.lengths[0] / np.maximum(self.lengths.sum(axis=0), 1)


def patches_of(figure: Figure, linework: Linework) -> Patches:
    labels, colours = _pieces(figure, linework)
    graph = _Graph(labels, colours, figure.softness + 1)
    graph.merge_unnoticed(figure.size)
    graph.drop_white_crumbs()
    return graph.patches(labels, figure.size)


def _pieces(figure: Figure, linework: Linework) -> tuple[Array, Array]:
    """The connected pieces of each tone, grown over the lines and fringes beside them; and the
    figure's colours with those painted over."""
    body, fringe = linework.body, figure.softness
    tones = np.zeros(body.shape, np.uint8)
    tones[body] = tones_of(figure.colours[body])
    clear = np.where(linework.lines, 0, tones).astype(np.uint8)
    cores = masks.parts_of(clear * masks.is_level(clear, fringe))
    least = (
        (_SMALLEST * figure.size - 2 * fringe) ** 2 if _SMALLEST * figure.size > 2 * fringe else 0
    )
    labels = _only_large(cores, least)
    reach = 2 * (linework.width + 2 * fringe)
    origins = masks.nearest(labels > 0, body, reach)
    unreached = masks.parts_of(body & (labels.ravel().take(origins) == 0))
    tips = (masks.extents_of(unreached) < _TIP * figure.size).take(unreached) & (unreached > 0)
    if tips.any():
        further = masks.nearest(body & (unreached == 0), tips, _TIP * figure.size)
        origins = origins.ravel().take(further)
    labels = labels.ravel().take(origins)
    # What no piece reaches is a thin part in its own right, or is finely speckled.
    rest = _only_large(masks.parts_of(body & (labels == 0)), 0)
    labels = np.where(rest > 0, rest + labels.max(), labels)
    return labels, figure.colours.reshape(-1, 3).take(origins, axis=0)


def _only_large(parts: Array, least: float) -> Array:
    """Numbered anew."""
    areas = masks.areas_of(parts)
    is_kept = areas > max(least, np.sort(areas)[::-1][min(len(areas) - 1, _MOST_PIECES)])
    return (np.cumsum(is_kept) * is_kept).astype(np.int32).take(parts)


class _Graph:
    """Which pieces meet, along how much, and with what step in colour."""

    def __init__(self, labels: Array, colours: Array, reach: int) -> None:
        count = int(labels.max()) + 1
        flat, pixels = labels.ravel(), colours.reshape(-1, 3)
        self._areas = np.bincount(flat, minlength=count).astype(float)
        sums = np.column_stack([np.bincount(flat, channel, count) for channel in pixels.T])
        self._colours = sums / np.maximum(self._areas, 1)[:, None]
        self._colours[0] = WHITE
        self._owners = np.arange(count)
        self._lengths, self._steps = np.zeros((count, count)), np.zeros((count, count))
        for offset in (1, labels.shape[1]):
            at = np.flatnonzero(flat[:-offset] != flat[offset:])
            before, after = (
                pixels.take(at + n * offset, 0, mode="clip") for n in (1 - reach, reach)
            )
            pairs = flat[at] * count + flat[at + offset]
            for table, weights in ((self._lengths, None), (self._steps, distance(before, after))):
                one_way = np.bincount(pairs, weights, count**2).reshape(count, count)
                table += one_way + one_way.T

    def _contrasts(self, one: Array, other: Array) -> Array:
        step = self._steps[one, other] / np.maximum(self._lengths[one, other], 1)
        return np.minimum(contrast(self._colours[one], self._colours[other]), _SOFT_EDGE * step)

    def merge_unnoticed(self, size: int) -> None:
        """In rounds, in each of which a piece takes part in one merger at most."""
        while True:
            one, other = np.nonzero(np.triu(self._lengths[1:, 1:]))
            one, other = one + 1, other + 1
            contrasts = self._contrasts(one, other)
            sides = np.sqrt(np.minimum(self._areas[one], self._areas[other])) / size
            widths = 2 * self._areas / np.maximum(self._lengths.sum(axis=0), 1) / size
            thinner = np.minimum(widths[one], widths[other])
            visibility = np.minimum(sides / _NOTICED, thinner / _NOTICED_IF_THIN)
            notice = contrasts * np.minimum(1 / _FAINT, visibility)
            notice[(self._is_gleam(one, other) | self._is_gleam(other, one)) & (notice > 1)] = (
                _BARELY_UNNOTICED
            )
            surplus = len(np.union1d(one, other)) - _MOST_PATCHES
            count = int(np.count_nonzero(notice < 1)) or min(len(notice), (surplus + 1) // 2)
            if count <= 0:
                return
            busy: set[int] = set()
            for pair in np.argsort(notice, kind="stable")[:count]:
                ends = int(one[pair]), int(other[pair])
                smaller, larger = sorted(ends, key=lambda piece: self._areas[piece])
                if smaller not in busy and self._areas[larger]:
                    self._merge(smaller, larger)
                busy.update(ends)

    def drop_white_crumbs(self) -> None:
        """Beside the paper, they are only the paper's own unevenness."""
        is_small = self._areas < _CRUMB * self._areas[1:].sum()
        is_beside = self._lengths[0] > _BESIDE * self._lengths.sum(axis=0)
        if not is_white(self._colours[1:][self._areas[1:].argmax()]):
            for crumb in np.flatnonzero(is_small & is_beside & is_white(self._colours)):
                self._merge(int(crumb), 0)

    def _is_gleam(self, streak: Array, under: Array) -> Array:
        own, other = self._colours[streak], self._colours[under]
        outline, area = self._lengths.sum(axis=0)[streak], self._areas[streak]
        return (
            (own[:, 0] > other[:, 0])
            & is_tint(own, other)
            & (contrast(own, other) < _GLEAM_CONTRAST)
            & (area < _GLEAM_AREA * self._areas[under])
            & (outline > _GLEAM_LENGTH * np.sqrt(area))
            & (self._lengths[streak, under] > _WITHIN * outline)
        )

    def _merge(self, smaller: int, larger: int) -> None:
        share = self._areas[smaller] / (self._areas[smaller] + self._areas[larger])
        self._colours[larger] += share * (self._colours[smaller] - self._colours[larger])
        self._areas[larger] += self._areas[smaller]
        self._areas[smaller] = 0
        self._owners[self._owners == smaller] = larger
        for table in (self._lengths, self._steps):
            table[larger] += table[smaller]
            table[:, larger] += table[:, smaller]
            table[smaller] = table[:, smaller] = table[larger, larger] = 0

    def patches(self, labels: Array, size: int) -> Patches:
        kept, numbers = np.unique(self._owners, return_inverse=True)
        one, other = np.meshgrid(kept, kept, indexing="ij")
        return Patches(
            numbers.astype(np.int16).take(labels),
            self._colours[kept],
            self._areas[kept],
            self._lengths[one, other],
            self._contrasts(one, other),
            size,
        )
