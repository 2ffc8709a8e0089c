"""Figures for the rules that need just one curve: a strip of cells along it, with its clue.

Places and lengths are in the units of the lesson's small puzzle.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property
from typing import NamedTuple

import numpy as np
import shapely

from nonores_core import Clue, make_clues

from ...geometry.arrays import Beziers
from ...geometry.bezier import flatten
from ...geometry.shapes import Line, Shape
from ...puzzle.arrangement import Arrangement, arrange
from ...puzzle.frame import Frame
from ...puzzle.puzzle import Puzzle
from ...svg.values import Box
from ..layout.border import Border
from ..layout.clue_layout import SHEET, Layout
from ..layout.labels import pairs_of
from ..layout.looks import BLACK, SOLUTION_GREY, ink_on
from ..layout.setting import Setting
from .figures import Artwork, Drawn, Item, PlacedArtwork, Text, outlines_of

_SWAY = 4.0
"""How far the handles of the curve lie above and below its ends."""

_LEAN = 1.5
"""How far the handles of the lines across it lie to the side."""

_BEAD = 2.0
"""The radius of a bead, which must stand out from a bold curve."""

BOLD = 1.5
"""The line width of the curve that a rule speaks of."""

_SNAP = 0.005
"""How far the ends of lines reach for the frame, as a share of it."""


def small_plane(paths: Iterable[Beziers], outline: shapely.Polygon) -> Arrangement:
    frame, shape = Frame(outline), Shape("<the lesson>", (), ())
    return arrange([Line(flatten(p, frame.flattening), p, shape) for p in paths], frame, _SNAP)


class Marks(NamedTuple):
    """Which of a strip's cells are `shaded`, and the `numbers` that stand in some."""

    shaded: Sequence[int]
    numbers: dict[int, int]
    shade: str = SOLUTION_GREY


@dataclass(frozen=True)
class Strip:
    """A curve from left to right through cells of these `widths`, with a clue above it.

    The cells reach so far `above` and `below` the curve. The clue is that of the `filled` cells,
    which are counted from 0, and does not tell the lengths of its `hidden` runs.
    """

    widths: tuple[float, ...]
    above: float
    below: float
    filled: tuple[int, ...]
    hidden: tuple[int, ...] = ()
    has_aids: bool = False

    @property
    def height(self) -> float:
        return self.above + self.below

    @cached_property
    def _plane(self) -> Arrangement:
        return _plane_of(self.widths, self.above, self.below)

    @cached_property
    def _row(self) -> int:
        """Which of the open curves is the long one."""
        return int(np.argmax([len(clue.faces) for clue in make_clues(self._plane.map, ())])) // 2

    def _sides(self, filled: Iterable[int] = ()) -> tuple[Clue, Clue]:
        """The clues above and below the curve, both from left to right."""
        one, other = make_clues(self._plane.map, list(filled))[2 * self._row : 2 * self._row + 2]
        first, last = self._plane.middles[[one.faces[0], one.faces[-1]]].real
        return (one, other) if first < last else (other.backwards(), one.backwards())

    def _layout(self, font: float) -> Layout:
        upper, lower = self._sides(self._sides()[0].faces[cell] for cell in self.filled)
        border = Border.of(self._plane, make_clues(self._plane.map, ())).only([self._row])
        beads = replace(border.beads[0], radii=np.full(len(self.widths), _BEAD))
        end = int(border.ends[0].real.argmin())
        (pair,) = pairs_of([upper.hiding(self.hidden), lower], [lower])
        pairs = [pair.backwards() if end else pair]
        setting = Setting(replace(border, beads=(beads,)), pairs, SHEET, None, self.has_aids)
        return setting.at_ends(np.array([end]), font, font)[0]

    def drawn(self, marks: Marks, box: Box, scale: float, font: float) -> list[Item]:
        """The strip with these marks, in the middle of a box."""
        shaded, numbers, shade = marks
        layout, faces = self._layout(font), self._sides()[0].faces
        artwork = Artwork.of(Puzzle.of(self._plane, []))
        middle = complex(layout.ink.centre.real, self.height / 2)
        figure = PlacedArtwork(artwork, scale, scale * (box.centre - middle))
        cells = [outlines_of(self._plane.polygon(faces[cell]), self._plane)[0] for cell in shaded]
        longest = max(artwork.curves, key=lambda pieces: np.ptp(pieces.real))
        counts = [
            Text.centred(
                str(number),
                figure.at(self._middle(faces[cell])),
                font * scale,
                ink_on(shade) if cell in shaded else BLACK,
            )
            for cell, number in numbers.items()
        ]
        return [
            Drawn(figure.placed(cells), shade),
            *figure.lines(),
            Drawn(figure.placed([longest]), BLACK, BOLD * scale),
            *figure.clues(layout),
            *counts,
        ]

    def _middle(self, face: int) -> complex:
        centroid = self._plane.polygon(face).centroid
        return complex(centroid.x, centroid.y)


@cache
def _plane_of(widths: tuple[float, ...], above: float, below: float) -> Arrangement:
    thirds, length, height = np.linspace(0, 1, 4), sum(widths), above + below
    paths = [length * thirds + 1j * (above + _SWAY * np.array([0, 1, -1, 0]))]
    for x in np.cumsum(widths[:-1]):
        paths.append(x + _LEAN * np.cos(x) * np.array([1, 1, 0, -1]) / 2 + 1j * height * thirds)
    return small_plane((path[None] for path in paths), shapely.box(0, 0, length, height))
