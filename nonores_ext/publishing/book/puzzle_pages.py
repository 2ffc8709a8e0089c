"""The pages of puzzles, and those of their answers."""

from __future__ import annotations

from ...svg.values import Box
from ..editions.edition import Facts
from ..editions.figures import Item, PlacedArtwork, Text, drawn_chips
from ..editions.language import Language
from ..editions.shades import palette_names
from ..layout.clue_layout import Chip, Room
from ..layout.labels import HEIGHT, letter_of
from .front_pages import heading
from .pages import SMALLEST_TYPE, Format, above, below, divided
from .plate import Plate
from .stars import STARS_WIDTH, star_row
from .typesetting import CAPTION, HEADING, QUIET, shortened, width_of

_GAP = 5.0
"""The room between two puzzles, and between two answers, in millimetres."""


_HEAD = 9.0
"""The height that is kept for a puzzle's heading, in millimetres."""

_AFTER_STARS = 0.7
"""The room between a puzzle's stars and its number of cells, in font sizes."""


_KEY = 8.0
"""The height that is kept for the key below a colour puzzle, in millimetres."""

_KEY_CHIP = 6 + 4.2j
"""The width and height of a chip in the key, in millimetres."""

_KEY_GAP = 1.5
"""The room between a chip and its colour's name, in millimetres."""


_ANSWER_WIDTH = 75.0
"""About the width that an answer gets, in millimetres: two fit across A4."""

_ANSWER_HEIGHT = 80.0
"""About the height that an answer gets with its caption, in millimetres: three fit down A4."""


_CAPTION_ROW = 6.5
"""The height that is kept for an answer's caption, in millimetres."""


def puzzle_places(area: Box, per_page: int) -> list[Box]:
    if area.width > area.height:
        return divided(area, per_page, 1, _GAP)
    return divided(area, 1, per_page, _GAP)


def room_for(facts: Facts, paper: Format, per_page: int) -> Room:
    """The room that a puzzle and its clues get on any page of the book."""
    box = _figure_box(facts, puzzle_places(paper.area(1), per_page)[0])
    return Room(box.width, box.height, SMALLEST_TYPE)


def puzzle_items(plate: Plate, number: int, place: Box, language: Language) -> list[Item]:
    figure = PlacedArtwork.fitted(plate.artwork, plate.layout.ink, _figure_box(plate.facts, place))
    items = [
        *_head(plate.facts, number, place, language),
        *figure.lines(),
        *figure.clues(plate.layout),
        *figure.side_signs(plate.layout, language),
    ]
    bottom = figure.at(plate.layout.ink.corners[2]).imag
    return items + _key(plate, Box(place.x, bottom, place.width, _KEY), language)


def _head(facts: Facts, number: int, place: Box, language: Language) -> list[Item]:
    """The puzzle's number, and on the right its stars and its cells, as far as there is room."""
    name = heading(language.say("puzzle", number=number), place)
    room, words = place.width - width_of(name.words, HEADING) - _GAP, facts.beside_stars(language)
    stars = facts.rating.stars or 0
    for_stars = STARS_WIDTH + _AFTER_STARS if stars else 0.0
    size = max(SMALLEST_TYPE, min(CAPTION, room / (for_stars + width_of(words, 1))))
    for_words, at = room - for_stars * size, complex(place.x + place.width, name.at.imag)
    items: list[Item] = [name]
    if for_words > _GAP:
        words = shortened(words, size, for_words)
        items.append(Text(words, at, size, 1, QUIET))
        at -= width_of(words, size)
    if stars and for_words >= 0:
        items += star_row(stars, at - for_stars * size, size)
    return items


def answer_places(area: Box) -> list[Box]:
    area = below(area, _HEAD + _GAP / 2)
    columns = max(1, round(area.width / _ANSWER_WIDTH))
    return divided(area, columns, max(1, round(area.height / _ANSWER_HEIGHT)), _GAP)


def answer_items(plate: Plate, number: int, place: Box) -> list[Item]:
    shown = plate.artwork.box
    figure = PlacedArtwork.fitted(plate.artwork, shown, above(place, _CAPTION_ROW))
    caption = f"{number}. {plate.title}" if plate.title else str(number)
    at = complex(place.centre.real, figure.at(shown.corners[2]).imag + _CAPTION_ROW - CAPTION / 2)
    return [
        *figure.picture(),
        *figure.lines(),
        *figure.letters(SMALLEST_TYPE),
        Text(shortened(caption, CAPTION, place.width), at, CAPTION, 0.5),
    ]


def _figure_box(facts: Facts, place: Box) -> Box:
    box = below(place, _HEAD)
    return above(box, _KEY) if "rule_colours" in facts.rules else box


def _key(plate: Plate, row: Box, language: Language) -> list[Item]:
    """Each colour's chip with its letter, in a row.

    If there is room, each has its name too, for a printout that has no colours.
    """
    colours, palette = plate.layout.colours, plate.artwork.palette
    if not colours:
        return []
    all_names = palette_names(palette, language)
    names = [all_names[colour - 1] for colour in colours]
    fixed = _KEY_CHIP.real + _KEY_GAP + _GAP / 2
    largest = (row.width - fixed * len(colours)) / max(1, width_of("".join(names), 1))
    if largest < SMALLEST_TYPE:
        names = [""] * len(colours)
    size = max(SMALLEST_TYPE, min(CAPTION, largest))
    steps = [fixed + width_of(name, size) for name in names]
    x, top = row.centre.real - sum(steps) / 2, row.y + row.height - _KEY_CHIP.imag
    chips, labels = [], []
    for colour, name, step in zip(colours, names, steps, strict=True):
        chips.append(Chip(letter_of(colour), colour, Box(x, top, _KEY_CHIP.real, _KEY_CHIP.imag)))
        baseline = top + (_KEY_CHIP.imag + HEIGHT * size) / 2
        labels.append(Text(name, complex(x + _KEY_CHIP.real + _KEY_GAP, baseline), size))
        x += step
    return [*drawn_chips(chips, palette, size), *labels]
