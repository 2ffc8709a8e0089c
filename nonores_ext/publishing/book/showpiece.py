"""A puzzle shown off on a cover or for a shop: on a white card, blank or half solved."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...geometry.lab import chroma, from_hex
from ...svg.values import Box
from ..editions.figures import Drawn, Item, PlacedArtwork
from ..layout.looks import BLACK, WHITE
from .design import BookDesign
from .ornaments import mixed, panel, pattern, pencil
from .plate import Plate
from .puzzle_pages import blank_items

_GROUND_CELL = 0.16
"""The width of the cells in a cover's ground, as a share of its height."""

_GROUND_GAP = 0.003
"""The room between those cells, as a share of that height."""

_SHADOW = 0.012
"""How far a card's shadow falls, as a share of its width."""

_PENCIL = 0.56 * np.exp(0.62j)
"""The step from the pencil's tip to its end, in lengths of the frame's longer side."""

_BY_AREA = 0.35
"""The power of its area by which a colour counts. It is low, so that several beat one."""

_LONG_CLUES = 5
"""How many of its longest clues tell how much of a card they take from a puzzle."""

_FRAME_IN_NUMBERS = 9.0
"""About how many numbers fit from the middle of a card to the frame."""

_FULL_CHROMA = 60.0
"""The chroma in Lab of a colour that catches the eye."""


def most_striking(plates: Sequence[Plate]) -> Plate:
    """The puzzle that sells best: much of several strong colours, a square frame, short clues."""
    return max(plates, key=_appeal)


def _appeal(plate: Plate) -> float:
    artwork, box = plate.artwork, plate.artwork.box
    appeal = 0.0
    for outlines, colour in zip(artwork.areas, artwork.palette or [BLACK], strict=True):
        corners = [pieces[:, 0] for pieces in outlines]
        area = abs(sum(float((each.conj() * np.roll(each, -1)).imag.sum()) for each in corners)) / 2
        strength = 0.2 + min(1.0, float(chroma(from_hex(colour))) / _FULL_CHROMA)
        appeal += strength * (area / max(box.width, box.height) ** 2) ** _BY_AREA
    longest = sorted(max(map(len, pair.words)) for pair in plate.pairs)[-_LONG_CLUES:]
    return appeal / (_FRAME_IN_NUMBERS + sum(longest) / _LONG_CLUES)


def in_cover_colours(plate: Plate, design: BookDesign) -> Plate:
    """The plate, with the cover's colour in place of grey if it is in black and white."""
    palette = plate.artwork.palette or (design.style.cover.ground,)
    return replace(plate, artwork=replace(plate.artwork, palette=palette))


def ground(box: Box, design: BookDesign) -> list[Item]:
    """The cover's colour, with large cells in shades of it."""
    inks = design.style.cover
    lines = inks.lines
    cell, gap = _GROUND_CELL * min(box.width, box.height), _GROUND_GAP * box.height
    fills = [inks.ground, *inks.shades]
    return [Drawn([panel(box.grown(gap))], lines), *pattern(box.grown(gap), cell, fills, gap)]


def card(box: Box, design: BookDesign) -> list[Item]:
    style, fall = design.style, _SHADOW * box.width
    shadow = replace(box, x=box.x + fall, y=box.y + fall)
    corner = min(style.corner, box.width / 16)
    return [
        Drawn([panel(shadow, corner)], mixed(style.cover.ground, BLACK, 0.35)),
        Drawn([panel(box, corner)], WHITE),
    ]


def half_solved(figure: PlacedArtwork, plate: Plate, design: BookDesign) -> list[Item]:
    """The upright plate with its clues, and with a pencil at the last cell that was filled."""
    return [*figure.begun(), *blank_items(figure, plate, design), *_pencil_at_work(figure)]


def _pencil_at_work(figure: PlacedArtwork) -> list[Item]:
    artwork, box = figure.artwork, figure.artwork.box
    aim = box.centre + box.width / 8
    spots = [
        (abs(spot - aim), colour, spot)
        for outlines, colour in zip(artwork.begun, artwork.palette, strict=True)
        for pieces in outlines
        for spot in pieces[:, 0].tolist()
    ]
    if not spots:
        return []
    _, colour, spot = min(spots, key=lambda each: each[0])
    return pencil(figure.at(spot), _PENCIL * figure.scale * max(box.width, box.height), colour)
