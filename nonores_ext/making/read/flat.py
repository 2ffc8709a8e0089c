"""Flat shapes that are a picture already, such as a prepared reading or a line of text."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from ...geometry import masks
from ...geometry.lab import WHITE, distance, from_hex, is_white, to_hex
from ..values.pencils import can_be_ground
from .colouring import Colouring, has_hue
from .figure import Figure
from .palette import are_apart
from .penwork import Penwork, no_penwork
from .reading import Reading

_MOST_PENCILS = 6  # that a puzzle can have

_DARKER = (0.95, 1, 1)  # factors in Lab: a small step towards a tint that is not taken for paper


class FlatReading(Reading):
    """A figure that is followed as it is, in the `colours` of its shapes, whatever is asked for.

    White is paper. `tint` is the colour of its ground, if that has one.
    """

    def __init__(self, figure: Figure, colours: Sequence[str], tint: str | None = None) -> None:
        super().__init__(figure)
        while tint and not can_be_ground(tint):
            tint = to_hex(from_hex(tint) * _DARKER)
        self._colours, self._tint = colours, tint

    @cached_property
    def penwork(self) -> Penwork:
        return no_penwork(self.figure)

    def _coloured(self, most: int) -> Colouring:
        return self._as_drawn

    @cached_property
    def _as_drawn(self) -> Colouring:
        pencils = self._pencils()
        choices = np.array([WHITE, *map(from_hex, pencils)])
        labels = distance(self.figure.colours[:, :, None], choices).argmin(axis=2).astype(np.uint8)
        # Where two colours meet, their blend may be most like a third.
        labels = masks.filled_in(labels, masks.is_level(labels, self.figure.softness))
        used = np.unique(np.append(labels, 0))
        pencils, labels = (
            [pencils[at - 1] for at in used[1:]],
            used.searchsorted(labels).astype(np.uint8),
        )
        palette = (*pencils, self._tint) if self._tint else tuple(pencils)
        if len(palette) == 1 and not has_hue(from_hex(palette[0])):
            palette = ()
        return Colouring(labels, palette, self.figure.ink if self._tint else None)

    def _pencils(self) -> list[str]:
        """The colours, less white, and less those that are a second try at an earlier one."""
        kept: list[str] = []
        for colour in self._colours:
            own = from_hex(colour)
            if not is_white(own) and all(are_apart(own, from_hex(each)) for each in kept):
                kept.append(colour)
        return kept[: _MOST_PENCILS - bool(self._tint)]
