"""A blank puzzle in its place on a page: its heading, its key, and a line for the guess."""

from __future__ import annotations

from ...svg.values import Box
from ..editions.edition import Facts
from ..editions.figures import Drawn, Item, PlacedArtwork, drawn_chips
from ..editions.shades import key_names
from ..layout.clue_layout import Chip
from ..layout.labels import HEIGHT
from ..layout.looks import GREY, WHITE
from .design import BookDesign, inked
from .ornaments import panel, ruled_line
from .pages import SMALLEST_TYPE, THINNEST_LINE, above, divided, narrowed
from .plate import Plate
from .rooms import GUESS, HEAD, KEY, figure_box
from .stars import STARS_WIDTH, star_row

_HEADING = 7.2
"""The font size of a puzzle's heading, in millimetres."""

_BASELINE = 6.3
"""How far below the top of a puzzle's place that heading stands, in millimetres."""

_BELOW_RULE = 2.5
"""The room between the rule under the heading and the puzzle's clues, in millimetres."""

_STAR = 4.0
"""The size of a puzzle's stars, in millimetres."""

_GAP = 4.0
"""The room between things that stand in one row, in millimetres."""

_KEY_CHIP = 1.8 + 1.25j
"""The width and height of a chip in the key, in font sizes."""

_LARGEST_KEY = 4.2
"""The largest font size that the key has room for, in millimetres."""

_KEY_GAP = 1.5
"""The room between a chip and its colour's name, in millimetres."""

_GUESS_SHARE = 0.7
"""The share of the page's width that the line for the guess takes, if it stands alone."""


def has_key(facts: Facts) -> bool:
    return "rule_colours" in facts.rules


def puzzle_items(plate: Plate, heading: str, place: Box, design: BookDesign) -> list[Item]:
    box = figure_box(place, has_key(plate.facts))
    figure = PlacedArtwork.fitted(plate.blank, plate.layout.ink, box)
    bottom = figure.at(plate.layout.ink.corners[2]).imag
    air = min(_GAP, (box.y + box.height - bottom) / 2)
    return [
        *head(plate.facts, heading, place, design),
        *blank_items(figure, plate, design),
        *key(plate, Box(place.x, bottom + air, place.width, KEY), design),
        *_lines_to_write_on(place, design),
    ]


def blank_items(figure: PlacedArtwork, plate: Plate, design: BookDesign) -> list[Item]:
    signs = figure.side_signs(plate.layout, design.imprint.language)
    return [*figure.lines(), *figure.clues(plate.layout), *signs]


def head(facts: Facts, heading: str, place: Box, design: BookDesign) -> list[Item]:
    """The heading, and on the right the stars and the cells, as far as there is room."""
    style, stars = design.style, facts.rating.stars or 0
    for_stars = STARS_WIDTH * _STAR if stars and place.width > 3 * STARS_WIDTH * _STAR else 0.0
    left = complex(place.x, place.y + _BASELINE)
    right, type_ = left + place.width, design.display(_HEADING, heading)
    items: list[Item] = []
    if style.is_for_children:
        left, right, type_ = left + _GAP - 0.2j, right - _GAP - 0.6j, inked(type_, WHITE)
        type_ = type_.sized(0.85 * type_.size)
        bar = Box(place.x, place.y - 0.2, place.width, HEAD - _BELOW_RULE)
        items.append(Drawn([panel(bar, style.corner)], style.inks.accent))
    else:
        items.append(design.rule(place, place.y + HEAD - _BELOW_RULE))
    name = type_.within(heading, (right - left).real - for_stars - _GAP, left)
    items.append(name)
    if for_stars:
        ink = WHITE if style.is_for_children else style.inks.stars
        items += star_row(stars, right - for_stars, _STAR, ink)
        right -= for_stars + _GAP / 2
    caption = inked(design.caption, WHITE) if style.is_for_children else design.caption
    words = facts.beside_stars(design.imprint.language)
    room = (right - left).real - type_.sized(name.size).width(name.words) - _GAP
    if room >= caption.sized(0).width(words):
        items.append(caption.within(words, room, right, 1))
    return items


def _lines_to_write_on(place: Box, design: BookDesign) -> list[Item]:
    row = above(Box(place.x, place.y + place.height - GUESS, place.width, GUESS), _BELOW_RULE)
    if design.style.is_for_children:
        lines = dict(zip(("name", "guess"), divided(row, 2, 1, 2 * _GAP), strict=True))
    else:
        lines = {"guess": narrowed(row, _GUESS_SHARE)}
    items: list[Item] = []
    for name, box in lines.items():
        foot, text = box.y + box.height, design.caption
        label = text.within(design.say(name), 0.6 * box.width, complex(box.x, foot))
        taken = text.sized(label.size).width(label.words) + _KEY_GAP
        rest = Box(box.x + taken, box.y, box.width - taken, box.height)
        items += [label, ruled_line(rest, foot + 0.3, GREY, THINNEST_LINE)]
    return items


def key(plate: Plate, row: Box, design: BookDesign) -> list[Item]:
    """Each colour's chip with its letter, in a row.

    If there is room, each has its name too, for a printout that has no colours.
    """
    colours, palette = plate.layout.colours, plate.artwork.palette
    if not colours:
        return []
    all_names = key_names(plate.artwork.key, design.imprint.language)
    names, text = [all_names[colour - 1] for colour in colours], inked(design.caption)
    in_sizes = _KEY_CHIP.real * len(colours) + text.width("".join(names)) / text.size
    largest = (row.width - (_KEY_GAP + _GAP) * len(colours)) / in_sizes
    if largest < SMALLEST_TYPE:
        names = [""] * len(colours)
    text = text.sized(min(text.size, _LARGEST_KEY, largest))
    chip = _KEY_CHIP * text.size
    steps = [chip.real + _KEY_GAP + text.width(name) + _GAP for name in names]
    x, top = row.centre.real - (sum(steps) - _GAP) / 2, row.y + row.height - chip.imag
    chips, labels = [], []
    for colour, name, step in zip(colours, names, steps, strict=True):
        letter = plate.artwork.key[colour - 1].letter
        chips.append(Chip(letter, colour, Box(x, top, chip.real, chip.imag)))
        baseline = top + (chip.imag + HEIGHT * text.size) / 2
        labels.append(text.line(name, complex(x + chip.real + _KEY_GAP, baseline)))
        x += step
    return [*drawn_chips(chips, palette, text.size), *labels]
