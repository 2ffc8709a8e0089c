"""One way from a figure to a picture, in one colour or in several.

painting -> figure -> outlines -> patches -> one_colour or palette -> inner_lines -> tracing
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from shapely.geometry.base import BaseGeometry

from ..geometry.shapes import Array
from . import inner_lines, masks
from .figure import Figure
from .lab import NEUTRAL, chroma, contrast, is_white, to_hex
from .one_colour import filled_patches
from .outlines import Outlines, outlines_of
from .palette import are_apart, palette_for, pencil_for
from .patches import Patches, patches_of
from .picture import Picture
from .texture import is_textured, smoothed
from .tracing import traced

USUAL_COLOURS = 4
"""The most that a picture gets unless more are asked for."""

_STRONG_EDGE = 24.0
"""The contrast of an edge that a person would miss."""

_EDGE_SPACING = 0.02
"""As a share of the figure, how far apart the points on its edges are."""

_DARK = 42.0
"""A pencil of less lightness can draw the picture's lines."""


@dataclass(frozen=True, eq=False)
class _Colouring:
    """`labels` count the colours from 1."""

    labels: Array
    palette: tuple[str, ...] = ()


class Reading:
    """Each step is taken once, when it is first needed."""

    def __init__(self, figure: Figure) -> None:
        self.figure = figure
        self._colourings: dict[int, _Colouring] = {}
        self._pictures: dict[_Colouring, Picture] = {}

    def picture(self, most: int) -> Picture:
        """In the source's units, with at most so many colours."""
        colouring = self._colouring(most)
        if colouring not in self._pictures:
            regions = traced(colouring.labels, max(1, len(colouring.palette)))
            in_pixels = Picture(tuple(regions), colouring.palette)
            self._pictures[colouring] = in_pixels.transformed(self.figure.pixel, self.figure.origin)
        return self._pictures[colouring]

    def palette(self, most: int) -> tuple[str, ...]:
        return self._colouring(most).palette

    @property
    def body(self) -> BaseGeometry:
        """All that belongs to the figure, whatever its colour. In the source's units."""
        in_pixels = Picture(tuple(traced(self._outlines.body.astype(np.uint8), 1)))
        return in_pixels.transformed(self.figure.pixel, self.figure.origin).silhouette

    @cached_property
    def edges(self) -> Array:
        """Evenly spaced points on the strong edges and lines that the source shows, whether or
        not a picture keeps them. In the source's units."""
        figure, outlines = self.figure, self._outlines
        reach = figure.softness + 1
        colours = figure.colours[::reach, ::reach]
        is_edge = np.zeros(colours.shape[:2], bool)
        is_edge[1:-1] = contrast(colours[2:], colours[:-2]) > _STRONG_EDGE
        is_edge[:, 1:-1] |= contrast(colours[:, 2:], colours[:, :-2]) > _STRONG_EDGE
        # A line is one edge, not two.
        is_edge &= ~masks.grown(outlines.lines, 2 * reach)[::reach, ::reach]
        middles = masks.shrunk(outlines.lines, max(0, outlines.width / 2 - 2))
        rows, columns = np.c_[np.multiply(np.nonzero(is_edge), reach), np.nonzero(middles)]
        spacing = _EDGE_SPACING * figure.size
        squares = rows // spacing * figure.ink.shape[1] + columns // spacing
        chosen = np.unique(squares, return_index=True)[1]
        return figure.origin + (columns[chosen] + 0.5 + 1j * (rows[chosen] + 0.5)) * figure.pixel

    @cached_property
    def _is_textured(self) -> bool:
        return is_textured(self.figure)

    @cached_property
    def _outlines(self) -> Outlines:
        if self._is_textured:
            return Outlines(np.zeros(self.figure.ink.shape, bool), self.figure.ink, 0.0)
        return outlines_of(self.figure)

    @cached_property
    def _patches(self) -> Patches:
        return patches_of(
            smoothed(self.figure) if self._is_textured else self.figure, self._outlines
        )

    def _colouring(self, most: int) -> _Colouring:
        if most not in self._colourings:
            self._colourings[most] = self._in_black() if most == 1 else self._in_colours(most)
        return self._colourings[most]

    def _in_black(self) -> _Colouring:
        patches = self._patches
        filled = filled_patches(patches, self._is_textured)
        labels = filled.astype(np.uint8).take(patches.labels)
        if self._is_textured:
            return _Colouring(labels | inner_lines.rims(patches, ~filled))
        lines = inner_lines.hidden_edges(patches, filled)
        # Bare paper, filled and empty patches are told apart: a line on an empty one is filled.
        sides = (2 - labels) * (patches.labels > 0)
        lines = (lines & (labels > 0)) | inner_lines.hidden_outlines(
            self._outlines, sides, patches.size
        )
        lines = inner_lines.affordable(lines, patches.size)
        if lines.any():
            labels ^= lines | inner_lines.windows(lines, labels)
        return _Colouring(labels | inner_lines.rims(patches, ~filled))

    def _in_colours(self, most: int) -> _Colouring:
        patches = self._patches
        palette = palette_for(patches, most)
        is_grey = chroma(patches.colours[palette.numbers > 0]) < NEUTRAL
        if len(palette.colours) == 1:
            black = self._colouring(1)
            if is_grey[patches.areas[palette.numbers > 0].argmax()]:
                return black
            if not self._outlines.lines.any():
                return _Colouring(black.labels, (to_hex(palette.colours[0]),))
        if self._is_uncoloured_drawing():
            return self._colouring(1)
        labels, colours = palette.numbers.take(patches.labels), list(palette.colours)
        sides = np.where((labels == 0) & (patches.labels > 0), most + 1, labels).astype(np.uint8)
        lines = inner_lines.hidden_outlines(self._outlines, sides, patches.size)
        lines = inner_lines.affordable(lines, patches.size)
        if lines.any():
            number = self._number_for_lines(lines, colours, most)
            labels = np.where(lines, np.where(labels == number, 0, number), labels)
        used = np.flatnonzero(np.bincount(labels.ravel())[1:])
        numbers = np.zeros(len(colours) + 1, np.uint8)
        numbers[used + 1] = 1 + np.arange(len(used))
        return _Colouring(numbers.take(labels), tuple(to_hex(colours[at]) for at in used))

    def _is_uncoloured_drawing(self) -> bool:
        """Lines round white, with nothing but greys beside them."""
        patches = self._patches
        white_area = patches.areas[1:][is_white(patches.colours[1:])].sum()
        is_grey = (chroma(patches.colours) < NEUTRAL).all()
        return bool(
            self._outlines.lines.any() and is_grey and 2 * white_area > patches.areas[1:].sum()
        )

    def _number_for_lines(self, lines: Array, colours: list[Array], most: int) -> int:
        """Their own colour, added to the list if there is room; or a dark one; or else paper."""
        own = pencil_for(np.median(self.figure.colours[lines & self._outlines.lines], axis=0))
        is_apart = are_apart(np.array(colours), own)
        if is_apart.all() and len(colours) < most:
            colours.append(own)
            return len(colours)
        nearest = int(contrast(np.array(colours), own).argmin())
        return nearest + 1 if not is_apart[nearest] or colours[nearest][0] < _DARK else 0
