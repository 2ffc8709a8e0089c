"""Give each pixel of a figure its colour in the picture: by its patch, then by lines and dots."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...geometry.lab import NEUTRAL, chroma, contrast, is_white, to_hex
from ...geometry.shapes import Array
from . import inner_lines
from .linework import Linework
from .one_colour import filled_patches
from .palette import are_apart, palette_for, pencil_for
from .patches import Patches

_BROAD = 0.012
"""As a share of the figure, the mean width of a patch that is coloured in, and not just a line."""

_DARK = 42.0
"""A pencil of less lightness can draw the picture's lines."""


@dataclass(frozen=True, eq=False)
class Colouring:
    """`labels` count the colours from 1. In black and white there is no palette."""

    labels: Array
    palette: tuple[str, ...] = ()


def in_black(patches: Patches, linework: Linework, is_photograph: bool) -> Colouring:
    """A line is empty where it crosses what is filled, and filled where it crosses what is not."""
    filled = filled_patches(patches, is_photograph)
    labels = filled.astype(np.uint8).take(patches.labels)
    lines = inner_lines.hidden_linework(linework, labels, patches)
    if not is_photograph:
        lines |= inner_lines.hidden_edges(patches, filled) & (labels > 0)
    lines = inner_lines.affordable(lines, labels, patches.size)
    if lines.any():
        labels ^= lines | inner_lines.windows(lines, labels)
    labels |= inner_lines.rims(patches, ~filled)
    return Colouring(labels)


def in_colours(patches: Patches, linework: Linework, most: int) -> Colouring:
    palette = palette_for(patches, most)
    labels, pencils = palette.numbers.take(patches.labels), list(palette.colours)
    lines = inner_lines.hidden_linework(linework, labels, patches)
    lines = inner_lines.affordable(lines, labels, patches.size)
    if lines.any():
        own = pencil_for(linework.colour)
        if len(pencils) < most and are_apart(palette.colours, own).all():
            pencils.append(own)
        number = _number_for_lines(np.array(pencils), own)
        labels = np.where(lines, np.where(labels == number, 0, number), labels)
    used = np.flatnonzero(np.bincount(labels.ravel())[1:])
    numbers = np.zeros(len(pencils) + 1, np.uint8)
    numbers[used + 1] = 1 + np.arange(len(used))
    return Colouring(numbers.take(labels), tuple(to_hex(pencils[at]) for at in used))


def _number_for_lines(pencils: Array, own: Array) -> int:
    """That of the nearest pencil, if it is like their own colour or dark; or else the paper's."""
    nearest = int(contrast(pencils, own).argmin())
    is_alike = not are_apart(pencils[nearest], own)
    return nearest + 1 if is_alike or pencils[nearest, 0] < _DARK else 0


def is_mostly_grey(patches: Patches) -> bool:
    is_grey = chroma(patches.colours[1:]) < NEUTRAL
    return bool(patches.areas[1:][~is_grey].sum() < patches.areas[1:][is_grey].sum())


def is_uncoloured_drawing(patches: Patches, linework: Linework) -> bool:
    """Lines round white, with nothing but greys beside them."""
    white_area = patches.areas[1:][is_white(patches.colours[1:])].sum()
    is_broad = 2 * patches.areas > _BROAD * patches.size * patches.lengths.sum(axis=0)
    is_grey = (chroma(patches.colours[is_broad]) < NEUTRAL).all()
    return bool(linework.lines.any() and is_grey and 2 * white_area > patches.areas[1:].sum())
