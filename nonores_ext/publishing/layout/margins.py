"""How much of the margins each curve's clues would take at either end, without laying them out.

Laying out takes some twenty milliseconds, and this a fraction of one. So it can try every share
of the margins between the sides, and say which clues must be listed for a frame of a given size.
Lengths are in millimetres on paper.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ...geometry.arrays import Indices, Numbers
from ...svg.values import Box
from .dents import are_blocked
from .labels import Pair
from .listing import entry_widths, list_height, stand_in
from .rail import LEAST_DEPTH, Rail
from .setting import AID_FONT, Setting

_SIDES = np.array([-1, 1, -1j, 1j])
"""The directions left, right, up and down."""

_USUAL_DEPTH = 1.2
"""How far the rail is taken to lie from the frame, in font sizes. Crowded clues push it out."""

_MOST_LIST_ROWS = 8
"""A longer list is more tedious than a small frame."""

_HALVINGS = 7
"""How often the search for the largest frame halves its range: to within a hundredth."""


@dataclass(frozen=True)
class Allotment:
    """The `bounds` that the clues are to keep to, in the puzzle's units, and those to be listed."""

    bounds: Box
    listed: frozenset[int]


class Margins:
    """The margins for a setting's clues in this `font` size. No type is below `least`."""

    def __init__(self, setting: Setting, font: float, least: float) -> None:
        aid_size = max(AID_FONT * font, least)
        border, self._font = setting.border, font
        self._box, self._pairs = border.box, setting.widest_pairs(aid_size / font)
        all_listed = replace(setting, listed=frozenset(range(len(setting.pairs))))
        self._lettered = all_listed.widest_pairs(aid_size / font)
        rail = Rail(border.hull, LEAST_DEPTH * border.frame.size / 100)
        positions = rail.locate(border.ends)
        self._outward = rail.outward(positions)
        feet = rail.point(positions) - rail.depth * self._outward
        edges = (self._box.corners[:, None] * _SIDES.conj()).real.max(axis=0)
        self._inset = (feet[..., None] * _SIDES.conj()).real - edges
        is_blocked = are_blocked(border, border.ends.ravel()).reshape(-1, 2)
        self._is_usable = ~is_blocked | is_blocked.all(axis=1, keepdims=True)
        self._whole = self._reaches(self._pairs)
        letter = self._pairs[0].trim.letter_length(1)
        self._least = font * (_USUAL_DEPTH + letter) if setting.has_aids else 0.0

    @cached_property
    def _listed(self) -> Numbers:
        return self._reaches([stand_in(pair) for pair in self._lettered])

    @cached_property
    def _entries(self) -> Numbers:
        return self._font * entry_widths(self._lettered)

    def _reaches(self, pairs: Sequence[Pair]) -> Numbers:
        """By curve, end and side: how far the slot reaches from the frame towards that side."""
        ways = self._outward.tolist()
        reaches = [list(map(pair.reach, own)) for pair, own in zip(pairs, ways, strict=True)]
        tips = self._font * (_USUAL_DEPTH * self._outward + np.array(reaches))
        return (tips[..., None] * _SIDES.conj()).real

    def without_room(self, bounds: Box) -> frozenset[int]:
        """The curves whose clues leave these bounds at either end, for a frame of its own size."""
        box = self._box
        spare = complex(bounds.width - box.width, bounds.height - box.height)
        left, top = np.array([[box.x - bounds.x], [box.y - bounds.y]])
        open_ends = self._open_ends(self._whole + self._inset, left, top, spare)
        return frozenset(np.flatnonzero(open_ends == 0).tolist())

    def largest_scale(self, size: complex) -> float:
        """About the largest scale at which all clues stand at the frame, in a room of this size."""
        low, high = 0.0, min(size.real / self._box.width, size.imag / self._box.height)
        for _ in range(_HALVINGS):
            middle = (low + high) / 2
            low, high = (middle, high) if self._needs_no_list(size, middle) else (low, middle)
        return low

    def _needs_no_list(self, size: complex, scale: float) -> bool:
        spare = size - scale * complex(self._box.width, self._box.height)
        if min(spare.real, spare.imag) < 2 * self._least:
            return False
        whole = self._whole + scale * self._inset
        lefts, tops = (
            self._shares(whole[..., :2], spare.real),
            self._shares(whole[..., 2:], spare.imag),
        )
        return bool((self._open_ends(whole, lefts, tops, spare).min(axis=2)).any())

    def allotment(self, size: complex, scale: float) -> Allotment | None:
        """How the frame fits the room at this scale with the shortest list; None if it does not."""
        tries = (self._allotted(size, scale, rows) for rows in range(_MOST_LIST_ROWS + 1))
        return next(filter(None, tries), None)

    def _allotted(self, size: complex, scale: float, rows: int) -> Allotment | None:
        """The allotment with a list of at most so many rows."""
        for_list = self._font * list_height(rows, self._pairs[0].spacing)
        spare = size - scale * complex(self._box.width, self._box.height) - 1j * for_list
        if min(spare.real, spare.imag) < 2 * self._least:
            return None
        whole, listed = (reach + scale * self._inset for reach in (self._whole, self._listed))
        lefts = self._shares(np.append(whole, listed, axis=1)[..., :2], spare.real)
        tops = self._shares(np.append(whole, listed, axis=1)[..., 2:], spare.imag)
        open_ends = self._open_ends(whole, lefts, tops, spare)
        is_listed = open_ends == 0
        lengths = is_listed @ self._entries
        is_stuck = is_listed & (self._open_ends(listed, lefts, tops, spare) == 0)
        lengths[is_stuck.sum(axis=2) > 0] = np.inf
        if lengths.min() > rows * size.real:
            return None
        # The more ends are open to the clues, the less they crowd.
        freedom = np.where(lengths == lengths.min(), open_ends.sum(axis=2), -1)
        left, top = np.unravel_index(freedom.argmax(), freedom.shape)
        if _rows_for(self._entries[is_listed[left, top]], size.real) > rows:
            return None
        x, y = self._box.x - lefts[left] / scale, self._box.y - tops[top] / scale
        bounds = Box(x, y, size.real / scale, (size.imag - for_list) / scale)
        return Allotment(bounds, frozenset(np.flatnonzero(is_listed[left, top]).tolist()))

    def _shares(self, reaches: Numbers, spare: float) -> Numbers:
        """The widths worth trying for the first of two opposite margins, which share `spare`."""
        edges = np.append(reaches[..., 0], spare - reaches[..., 1])
        edges = np.unique(np.clip(edges, self._least, spare - self._least).round(1))
        return (edges[1:] + edges[:-1]) / 2 if len(edges) > 1 else edges

    def _open_ends(
        self, reaches: Numbers, lefts: Numbers, tops: Numbers, spare: complex
    ) -> Indices:
        """By left margin, top margin and curve: at how many ends the slot stays in the room."""
        left, top = lefts[:, None, None], tops[:, None, None]
        to_left, to_right, up, down = np.ascontiguousarray(reaches.T)
        fits_across = (to_left <= left) & (to_right <= spare.real - left) & self._is_usable.T
        return (fits_across[:, None] & (up <= top) & (down <= spare.imag - top)).sum(axis=2)


def _rows_for(entries: Numbers, width: float) -> int:
    rows, free = 0, 0.0
    for entry in entries.tolist():
        if entry > free:
            rows, free = rows + 1, width
        free -= entry
    return rows
