"""Cut a figure into patches of about one colour, with no fringes, penwork or shading."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...geometry import masks
from ...geometry.arrays import Colours, Indices, Labels, Numbers
from ...geometry.lab import WHITE, contrast, distance, is_white
from .figure import Figure
from .penwork import Penwork
from .tones import tones_of

SMALLEST = 0.012  # share of the figure: the width of a tiny eye, below which there are only lines
FAINT = 9.0  # contrast below which neighbours are one patch

_NOTICED = 0.75  # contrast times side, as a share of the figure, at which a small patch is seen
_NOTICED_IF_THIN = 0.35  # likewise with its mean width: a whisker is seen, and a fringe is not
_TIP = 0.06  # share of the figure that is left over where lines meet at a sharp corner
_SOFT_EDGE = 2.2  # steps right at their edge: the most contrast of two bands of a gradient
_MOST_PIECES = 400  # tables of their pairs are kept, so only the largest are taken
_MOST_PATCHES = 48  # more cannot be told apart in a puzzle
_CRUMB = 0.015  # share of the figure's area: a larger white patch is a part of it
_BESIDE = 0.4  # share of a crumb's edge that is on the paper


@dataclass(frozen=True, eq=False)
class Patches:
    """The patches of a figure, of which the first is the paper.

    `labels` gives each pixel its patch. The other arrays are by patch, or by pair of patches.
    The `areas`, the `lengths` of shared edges and the figure's `size` are in pixels.
    """

    labels: Labels
    colours: Colours
    areas: Numbers
    lengths: Numbers
    contrasts: Numbers
    size: int

    @cached_property
    def widths(self) -> Numbers:
        """Each patch's mean width, as a share of the figure."""
        return 2 * self.areas / np.maximum(self.lengths.sum(axis=0), 1) / self.size


def patches_of(figure: Figure, penwork: Penwork) -> Patches:
    labels, colours = _pieces(figure, penwork)
    graph = _Graph(labels, colours, figure.softness + 1)
    graph.merge_unnoticed(figure.size)
    graph.drop_white_crumbs()
    return graph.patches(labels, figure.size)


def _pieces(figure: Figure, penwork: Penwork) -> tuple[Labels, Colours]:
    """The connected pieces of each tone, grown over the lines and fringes beside them.

    With them come the figure's colours, in which those are painted over.
    """
    body, fringe = penwork.body, figure.softness
    tones = np.zeros(body.shape, np.uint8)
    tones[body] = tones_of(figure.colours[body])
    clear = np.where(penwork.lines, 0, tones).astype(np.uint8)
    cores = masks.parts_of(clear * masks.is_level(clear, fringe))
    # A core lacks the fringe on both sides, and the pixel that the edge runs through.
    labels = _only_large(cores, max(0, SMALLEST * figure.size - 2 * fringe - 1) ** 2)
    reach = 2 * (penwork.width + 2 * fringe)
    origins = masks.nearest(labels > 0, body, reach)
    unreached = masks.parts_of(body & (labels.take(origins) == 0))
    if unreached.any():
        # The tip of a corner is soon reached all over, and a leg or a whisker is not.
        further = masks.nearest(body & (unreached == 0), unreached > 0, _TIP * figure.size)
        is_tip = masks.areas_of(unreached, unreached.take(further) > 0) == 0
        origins = np.where(is_tip.take(unreached), origins.take(further), origins)
    labels = labels.take(origins)
    # What no piece reaches is a thin part in its own right, or is finely speckled.
    rest = _only_large(masks.parts_of(body & (labels == 0)), 0)
    labels = np.where(rest > 0, rest + labels.max(), labels)
    return labels, figure.colours.reshape(-1, 3).take(origins, axis=0)


def _only_large(parts: Labels, least: float) -> Labels:
    """The parts with more than this area, numbered anew."""
    areas = masks.areas_of(parts)
    is_kept = areas > max(least, np.sort(areas)[::-1][min(len(areas) - 1, _MOST_PIECES)])
    return (np.cumsum(is_kept) * is_kept).astype(np.int32).take(parts)


class _Graph:
    """Which pieces meet, along how many pixels, and with what step in colour."""

    def __init__(self, labels: Labels, colours: Colours, reach: int) -> None:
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
            before = pixels.take(at - (reach - 1) * offset, 0, mode="clip")
            after = pixels.take(at + reach * offset, 0, mode="clip")
            pairs = flat[at] * count + flat[at + offset]
            for table, weights in ((self._lengths, None), (self._steps, distance(before, after))):
                one_way = np.bincount(pairs, weights, count**2).reshape(count, count)
                table += one_way + one_way.T

    def _contrasts(self, one: Indices, other: Indices) -> Numbers:
        step = self._steps[one, other] / np.maximum(self._lengths[one, other], 1)
        return np.minimum(contrast(self._colours[one], self._colours[other]), _SOFT_EDGE * step)

    def merge_unnoticed(self, size: int) -> None:
        """Merge neighbours in rounds, in each of which a piece takes part in one merger at most."""
        while True:
            one, other = np.nonzero(np.triu(self._lengths[1:, 1:]))
            one, other = one + 1, other + 1
            notice = self._notice(one, other, size)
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
        """Give small white patches beside the paper to it, since they cannot be seen there."""
        is_small = self._areas < _CRUMB * self._areas[1:].sum()
        is_beside = self._lengths[0] > _BESIDE * self._lengths.sum(axis=0)
        if not is_white(self._colours[1:][self._areas[1:].argmax()]):
            for crumb in np.flatnonzero(is_small & is_beside & is_white(self._colours)):
                self._merge(int(crumb), 0)

    def _notice(self, one: Indices, other: Indices, size: int) -> Numbers:
        """How well the edge between each pair shows. Below 1 it is not noticed."""
        sides = np.sqrt(np.minimum(self._areas[one], self._areas[other])) / size
        widths = 2 * self._areas / np.maximum(self._lengths.sum(axis=0), 1) / size
        thinner = np.minimum(widths[one], widths[other])
        visibility = np.minimum(sides / _NOTICED, thinner / _NOTICED_IF_THIN)
        return self._contrasts(one, other) * np.minimum(1 / FAINT, visibility)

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

    def patches(self, labels: Labels, size: int) -> Patches:
        kept, numbers = np.unique(self._owners, return_inverse=True)
        one, other = np.meshgrid(kept, kept, indexing="ij")
        lengths, contrasts = self._lengths[one, other], self._contrasts(one, other)
        labels = numbers.astype(np.int16).take(labels)
        return Patches(labels, self._colours[kept], self._areas[kept], lengths, contrasts, size)
