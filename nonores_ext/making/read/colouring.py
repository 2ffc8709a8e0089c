"""Give each pixel of a figure its colour in the picture: by its patch, and then by lines."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...geometry.arrays import Colours, Labels
from ...geometry.lab import NEUTRAL, chroma, contrast, is_white, to_hex
from . import inner_lines
from .one_colour import filled_patches
from .palette import are_apart, palette_for, pencil_for
from .patches import SMALLEST, Patches
from .penwork import Penwork


@dataclass(frozen=True, eq=False)
class Colouring:
    """Each pixel's colour, counted from 1. In black and white there is no palette."""

    labels: Labels
    palette: tuple[str, ...] = ()


def in_black(patches: Patches, penwork: Penwork, is_photograph: bool) -> Colouring:
    """Colour in black, with each line in the opposite of what it crosses."""
    filled = filled_patches(patches, is_photograph)
    labels = filled.astype(np.uint8).take(patches.labels)
    lines = inner_lines.hidden_penwork(penwork, labels, patches)
    if not is_photograph:
        lines |= inner_lines.hidden_edges(patches, filled) & (labels > 0)
    lines = inner_lines.affordable(lines, labels, patches.size)
    if lines.any():
        labels ^= lines | inner_lines.windows(lines, labels)
    labels |= inner_lines.rims(patches, ~filled)
    return Colouring(labels)


def in_colours(patches: Patches, penwork: Penwork, most: int) -> Colouring:
    palette = palette_for(patches, most)
    labels, pencils = palette.numbers.take(patches.labels), list(palette.colours)
    lines = inner_lines.hidden_penwork(penwork, labels, patches)
    lines = inner_lines.affordable(lines, labels, patches.size)
    if lines.any():
        own = pencil_for(penwork.colour)
        if len(pencils) < most and are_apart(palette.colours, own).all():
            pencils.append(own)
        number = _number_for_lines(np.array(pencils), own)
        labels = np.where(lines, np.where(labels == number, 0, number), labels)
    used = np.flatnonzero(np.bincount(labels.ravel())[1:])
    numbers = np.zeros(len(pencils) + 1, np.uint8)
    numbers[used + 1] = 1 + np.arange(len(used))
    return Colouring(numbers.take(labels), tuple(to_hex(pencils[at]) for at in used))


def _number_for_lines(pencils: Colours, own: Colours) -> int:
    """The number of the nearest pencil if it is like the lines' own, or else the paper's."""
    nearest = int(contrast(pencils, own).argmin())
    return 0 if are_apart(pencils[nearest], own) else nearest + 1


def is_mostly_grey(patches: Patches) -> bool:
    is_grey = chroma(patches.colours[1:]) < NEUTRAL
    return bool(patches.areas[1:][~is_grey].sum() < patches.areas[1:][is_grey].sum())


def is_uncoloured_drawing(patches: Patches, penwork: Penwork) -> bool:
    """Whether the figure is lines round white, with nothing but greys beside them."""
    white_area = patches.areas[1:][is_white(patches.colours[1:])].sum()
    is_grey = (chroma(patches.colours[patches.widths > SMALLEST]) < NEUTRAL).all()
    return bool(penwork.lines.any() and is_grey and 2 * white_area > patches.areas[1:].sum())
