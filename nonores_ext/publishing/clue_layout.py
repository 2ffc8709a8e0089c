"""Where the clues stand, on a sheet, in a book and on the page to play.

Each open curve gets a slot on a rail round the frame, with a leader from one of its ends. The
two clues lie along the leader, one on each side, and every number stands upright. The rail is
convex, so slots that are apart on it only move farther apart on their way out.
"""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from nonores_core import Clue
from nonores_core.darts import twin

from ..geometry.polyline import as_points, coordinates, distances_along, unit
from ..geometry.shapes import Array
from ..puzzle.plane import Plane
from ..svg.values import Box

LEFT_OUT = "?"
"""Stands for a clue that the puzzle does not give."""

DIGIT, HEIGHT = 0.6, 0.74
"""A digit's width and height in font sizes, set a little tight so that two read as one number."""

ACROSS_GAP, _DOWN_GAP = 0.8, 0.36
"""Between numbers, in font sizes. Across, it is wider than a digit: 1 10 1 is not 1 1 0 1."""

_BESIDE, _BETWEEN = 0.24, 0.6
"""From a leader to its clues, and from those to the next leader's, in font sizes."""

_FONTS = {12: 0.03, 30: 0.023}
"""By the number of curves, as a share of the frame's shorter side. With more curves the clues
are longer, and the page must hold them."""


@dataclass(frozen=True, eq=False)
class Label:
    """A clue in reading order: its `words`, and the centre of each."""

    clue: Clue
    words: tuple[str, ...]
    centres: Array

    @property
    def is_left_out(self) -> bool:
        return self.words == (LEFT_OUT,)


@dataclass(frozen=True, eq=False)
class Slot:
    """`leader` runs from the curve's end, between its two labels. They follow the curve from
    that end if `starts_here`, and against its darts if `backwards`."""

    curve: int
    leader: Array
    labels: tuple[Label, ...]
    starts_here: bool
    backwards: bool


@dataclass(frozen=True)
class Layout:
    """`box` holds the frame and the clues, with a margin."""

    font_size: float
    slots: tuple[Slot, ...]
    box: Box

    @property
    def labels(self) -> list[Label]:
        return [label for slot in self.slots for label in slot.labels]

    @property
    def centres(self) -> Array:
        """Of all the numbers."""
        return np.array([centre for label in self.labels for centre in label.centres], complex)


def lay_out_clues(
    plane: Plane,
    clues: Sequence[Clue],
    left_out: Collection[Clue] = (),
    taken: BaseGeometry | None = None,
    font_share: float | None = None,
) -> Layout:
    """`clues` are as `make_clues` gives them. An end that faces what is `taken` is avoided."""
    frame, hull = plane.frame, plane.frame.polygon.convex_hull
    pairs = list(zip(clues[::2], clues[1::2], strict=True))
    font_share = font_share or float(np.interp(len(pairs), list(_FONTS), list(_FONTS.values())))
    font = frame.shorter_side * font_share
    if not pairs:
        return Layout(font, (), Box.round(coordinates(hull), font))
    words = {
        clue: (LEFT_OUT,) if clue in left_out else tuple(map(str, clue.runs or [0]))
        for clue in clues
    }
    digits = np.array([[max(map(len, words[clue])) for clue in pair] for pair in pairs])
    darts = [plane.map.curves[left.curve].darts for left, _ in pairs]
    ends = np.array([[plane.vertex(twin(d[0])), plane.vertex(d[-1])] for d in darts])
    widest = _slot_widths(digits, np.full(len(pairs), np.exp(1.1j)))
    font = _grid_font(
        ends, min(font, hull.length / (1.05 * widest.sum())), float(np.median(widest))
    )
    inland = (
        shapely.distance(hull.boundary, as_points(ends.ravel())).reshape(-1, 2)
        > 5 * frame.same_point
    )

    shunned = inland | shapely.dwithin(taken, as_points(ends.ravel()), 8 * font).reshape(-1, 2)
    depth, widths = 0.7 * font, np.zeros(len(pairs))
    for _ in range(5):
        rail = _Rail(hull, depth)
        natural = rail.locate(ends.ravel()).reshape(-1, 2)
        chosen = _choose_ends(
            natural, rail.outward(natural), shunned, rail.length, font * float(widest.mean())
        )
        wanted = natural[np.arange(len(pairs)), chosen]
        widths = np.maximum(widths, _slot_widths(digits, rail.outward(wanted)))
        for _ in range(4):
            placed = _spread(wanted, rail.length, font * widths)
            widths, before = np.maximum(widths, _slot_widths(digits, rail.outward(placed))), widths
            if (widths == before).all():
                break
        # Leaders that have far to go sideways need more depth, or they run together.
        needed = 0.7 * font + 0.6 * abs(placed - wanted).max()
        if needed <= 1.2 * depth:
            break
        depth = needed

    slots, t = [], np.linspace(0, 1, 17)
    for i, pair in enumerate(pairs):
        positions = wanted[i] + (placed[i] - wanted[i]) * t * t * (3 - 2 * t)
        leader = rail.point(positions) - rail.outward(positions) * rail.depth * (1 - t)
        leader = np.append(ends[i, chosen[i]], leader[0 if inland[i, chosen[i]] else 1 :])
        outward = complex(rail.outward(placed[i]))
        slots.append(
            _slot(pair, [words[clue] for clue in pair], leader, outward, bool(chosen[i]), font)
        )
    centres = np.concatenate([label.centres for slot in slots for label in slot.labels])
    reached = np.concatenate([coordinates(hull), *(slot.leader for slot in slots)])
    return Layout(
        font, tuple(slots), Box.round(reached, font).joined(Box.round(centres, 1.6 * font))
    )


def _slot(
    pair: tuple[Clue, Clue],
    words: list[tuple[str, ...]],
    leader: Array,
    outward: complex,
    at_stop: bool,
    font: float,
) -> Slot:
    """Clues read from left to right, or from the top down."""
    reads_out = (outward.real if abs(outward.real) >= abs(outward.imag) else outward.imag) > 0
    reading, backwards = outward if reads_out else -outward, reads_out != at_stop
    if backwards:
        pair, words = (pair[1].backwards(), pair[0].backwards()), [w[::-1] for w in words[::-1]]
    labels, longest = [], 0.0
    for clue, own, side in zip(pair, words, (-1j, 1j), strict=True):
        widths = DIGIT * np.array([len(word) for word in own][:: 1 if reads_out else -1])
        along, beside = _extents(widths, outward)
        gap = ACROSS_GAP * outward.real**2 + _DOWN_GAP * outward.imag**2
        far = 0.15 + np.cumsum(along + gap) - gap
        centres = leader[-1] + font * (
            (far - along / 2) * outward + side * reading * (_BESIDE + beside / 2)
        )
        labels.append(Label(clue, own, centres[:: 1 if reads_out else -1]))
        longest = max(longest, float(far[-1]))
    leader = np.append(leader, leader[-1] + font * longest * outward)
    return Slot(pair[0].curve, leader, tuple(labels), not reads_out, backwards)


def _extents(widths: Array, outward: Array | complex) -> tuple[Array, Array]:
    """Of upright numbers: along a leader, and across it."""
    x, y = np.abs(outward.real), np.abs(outward.imag)
    return widths * x + HEIGHT * y, widths * y + HEIGHT * x


def _slot_widths(digits: Array, outward: Array) -> Array:
    """In font sizes. A slot is centred on its leader, so the wider clue counts."""
    return 2 * (_extents(DIGIT * digits.max(axis=1), outward)[1] + _BESIDE) + _BETWEEN


def _grid_font(ends: Array, font: float, slot: float) -> float:
    """Smaller type, by up to 15 percent, where that spares most of the leaders a detour."""
    if len(ends) < 2:
        return font
    spots = as_points(ends.ravel())
    nearest = shapely.STRtree(spots).query_nearest(spots, exclusive=True, return_distance=True)[1]
    spacing = float(np.median(nearest)) if len(nearest) else 0.0
    return min(font, max(0.85 * font, 0.99 * spacing / slot))


class _Rail:
    def __init__(self, hull: shapely.Geometry, depth: float) -> None:
        self.depth = depth
        self._hull = hull
        self._ring = shapely.get_exterior_ring(shapely.buffer(hull, depth, quad_segs=24))
        self._points = coordinates(self._ring)
        self._along = distances_along(self._points)
        self.length = float(self._along[-1])

    def locate(self, points: Array) -> Array:
        return np.asarray(shapely.line_locate_point(self._ring, as_points(points)))

    def point(self, positions: Array) -> Array:
        return np.interp(positions % self.length, self._along, self._points)

    def outward(self, positions: Array) -> Array:
        links = shapely.shortest_line(self._hull, as_points(np.ravel(self.point(positions))))
        return unit(np.diff(coordinates(links).reshape(-1, 2))).reshape(np.shape(positions))


def _choose_ends(
    positions: Array, outward: Array, shunned: Array, around: float, slot: float
) -> Array:
    """The left or top end, as in a classic nonogram, unless the other is less crowded."""
    bias = 0.05 * (outward.real + outward.imag) + 10.0 * shunned
    chosen = bias.argmin(axis=1)
    every = np.arange(len(positions))
    for curve in np.tile(every, 3):
        apart = abs(positions[curve, :, None] - np.delete(positions[every, chosen], curve))
        crowding = np.maximum(0, 1 - np.minimum(apart, around - apart) / slot).sum(axis=1)
        chosen[curve] = (crowding + bias[curve]).argmin()
    return chosen


def _spread(wanted: Array, around: float, widths: Array) -> Array:
    """The nearest positions, in the same order round the rail, at which no slots overlap."""
    order = np.argsort(wanted, kind="stable")
    count = len(order)
    # Isotonic regression on three laps, of which the middle one is kept.
    laps = np.concatenate([wanted[order] + lap * around for lap in (-1, 0, 1)])
    packed = np.cumsum(np.tile(widths[order], 3)) - np.tile(widths[order], 3) / 2
    pools: list[tuple[float, int]] = []
    for value in laps - packed:
        total, size = value, 1
        while pools and pools[-1][0] / pools[-1][1] > total / size:
            earlier = pools.pop()
            total, size = total + earlier[0], size + earlier[1]
        pools.append((total, size))
    level = np.concatenate([np.full(size, total / size) for total, size in pools])
    placed = np.empty(count)
    placed[order] = (level + packed)[count : 2 * count]
    return placed
