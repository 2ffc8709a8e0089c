"""Give each pixel of a figure its colour in the picture: by its patch, and then by lines."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...geometry import masks
from ...geometry.arrays import Colours, Labels, Mask
from ...geometry.lab import BLACK, NEUTRAL, chroma, contrast, from_hex, is_tint, is_white, to_hex
from ..values.pencils import PencilBox, has_tint, pencils_for
from . import inner_lines
from .choices import GroundChoice
from .one_colour import filled_patches
from .palette import are_apart, palette_for, pencil_for
from .patches import SMALLEST, Patches
from .penwork import Penwork

# Each is dark enough for `can_be_ground`.
_TINTS = ("#5b9fdc", "#5fae6b", "#9486d0", "#c97fb0", "#c98a3c", "#3fa9a0")  # the best first
_WHITE_BODY = 0.3  # share of the silhouette: with so much in bare white, the ground needs a tint


@dataclass(frozen=True, eq=False)
class Colouring:
    """Each pixel's colour, counted from 1. In black and white there is no palette.

    If the figure's `body` is given, the last colour is the ground's round it, and no pixel has it.
    """

    labels: Labels
    palette: tuple[str, ...] = ()
    body: Mask | None = None


def in_black(patches: Patches, penwork: Penwork, is_photograph: bool) -> Colouring:
    """Colour in black, with each line in the opposite of what it crosses."""
    filled = filled_patches(patches, is_photograph)
    labels = filled.astype(np.uint8).take(patches.labels)
    lines = inner_lines.hidden_penwork(penwork, labels, patches)
    lines = inner_lines.affordable(lines, labels, patches.size)
    lines = inner_lines.with_windows(lines, labels, patches.size)
    labels ^= lines | inner_lines.hidden_marks(penwork, labels ^ lines, patches)
    labels |= inner_lines.rims(patches, ~filled)
    return Colouring(labels)


def in_colours(patches: Patches, penwork: Penwork, most: int, ground: GroundChoice) -> Colouring:
    """Colour with at most so many pencils. White stays paper, within a rim or on a tint."""
    is_tinted = ground == "tint" or (ground == "auto" and _has_bare_white_body(patches, penwork))
    most -= is_tinted
    rims = inner_lines.rims(patches, is_white(patches.colours) & (not is_tinted))
    palette, pen = palette_for(patches, most), pencil_for(penwork.colour)
    outlines = inner_lines.whole_outlines(penwork, patches)
    has_outline = bool(outlines.any() or (rims & penwork.lines).any())
    if has_outline and len(palette.colours) == most > 1 and are_apart(palette.colours, pen).all():
        palette = palette_for(patches, most - 1)
    labels, pencils = palette.numbers.take(patches.labels), list(palette.colours)
    if len(pencils) < most and are_apart(palette.colours, pen).all():
        pencils.append(pen)
    number = _number_for_lines(np.array(pencils), pen)
    lines = inner_lines.hidden_marks(penwork, labels, patches)
    if outlines.any() and number:
        labels[outlines] = number
        lines &= ~masks.touching(lines, outlines)
    else:
        hidden = inner_lines.hidden_penwork(penwork, labels, patches)
        lines |= inner_lines.affordable(hidden, labels, patches.size)
    labels = np.where(lines, np.where(labels == number, 0, number), labels)
    darkest = 1 + int(np.argmin([pencil[0] for pencil in palette.colours] or [0]))
    labels[rims] = number if has_outline and number else darkest
    used = np.flatnonzero(np.bincount(labels.ravel())[1:])
    numbers = np.zeros(len(pencils) + 1, np.uint8)
    numbers[used + 1] = 1 + np.arange(len(used))
    colours = tuple(to_hex(pencils[at]) for at in used)
    if is_tinted:
        return Colouring(numbers.take(labels), (*colours, _tint_for(colours)), patches.labels > 0)
    return Colouring(numbers.take(labels), colours)


def with_pencils(colouring: Colouring, box: PencilBox) -> Colouring:
    """The colouring in the designer's pencils, if she has named any. Black and white stays so."""
    if not (box and colouring.palette):
        return colouring
    if colouring.body is not None and not has_tint(box):
        return with_pencils(Colouring(colouring.labels, colouring.palette[:-1]), box)
    pencils = pencils_for(colouring.palette, box, colouring.body is not None)
    palette = tuple(dict.fromkeys(pencil.colour for pencil in pencils))
    numbers = np.array([0, *(1 + palette.index(pencil.colour) for pencil in pencils)], np.uint8)
    return Colouring(numbers.take(colouring.labels), palette, colouring.body)


def _has_bare_white_body(patches: Patches, penwork: Penwork) -> bool:
    """Whether much of the silhouette is white, with no line to show where the paper begins."""
    edge = masks.rim(patches.labels > 0)
    is_bare = is_white(patches.colours).take(patches.labels) & ~masks.grown(penwork.lines, 2)
    return bool(is_bare[edge].mean() > _WHITE_BODY)


def _tint_for(colours: tuple[str, ...]) -> str:
    """The first of the tints that is like the fewest of these colours."""
    return min(
        _TINTS, key=lambda tint: sum(not are_apart(from_hex(tint), from_hex(c)) for c in colours)
    )


def _number_for_lines(pencils: Colours, own: Colours) -> int:
    """The number of the nearest pencil if it is like the lines' own, or else the paper's."""
    nearest = int(contrast(pencils, own).argmin())
    return 0 if are_apart(pencils[nearest], own) else nearest + 1


def is_in_one_pen(patches: Patches, penwork: Penwork) -> bool:
    """Whether the figure is lines round white, with nothing but their own tints beside them."""
    is_blank = is_white(patches.colours)
    others = patches.colours[(patches.widths > SMALLEST) & ~is_blank]
    is_grey = (chroma(others) < NEUTRAL) & (not has_hue(penwork.colour))
    is_alike = (is_tint(others, penwork.colour) | is_grey).all()
    is_mostly_blank = 2 * patches.areas[1:][is_blank[1:]].sum() > patches.areas[1:].sum()
    return bool(penwork.lines.any() and is_alike and is_mostly_blank)


def has_hue(colour: Colours) -> bool:
    """Whether one would reach for a coloured pencil, and not for black or grey."""
    return bool(chroma(colour) > NEUTRAL and are_apart(colour, BLACK))
