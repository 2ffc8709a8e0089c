"""A picture for a shop's listing: a puzzle's blank beside the same puzzle half solved.

It is set like a page, in millimetres.
"""

from __future__ import annotations

from dataclasses import replace

from ...svg.values import Box
from ..editions.figures import Item, PlacedArtwork
from ..layout.clue_layout import Room
from .design import BookDesign
from .pages import SMALLEST_TYPE, BookPage, Publication, above, divided, narrowed, slice_of
from .plate import Berth, Plate
from .puzzle_pages import blank_items, has_key, key
from .rooms import KEY
from .showpiece import card, ground, half_solved, in_cover_colours
from .stars import STARS_WIDTH, star_row
from .typesetting import Type

_WHOLE = Box(0, 0, 400, 300)
"""The picture, in the shape that shops show."""

_MARGIN = 16.0
"""The room round all that it shows."""

_ROUND_THE_PUZZLE = 7.0
"""The margin of a card."""

_TITLE = 25.0
"""The font size of the title."""

_SUBTITLE = 9.0
"""The font size of all other words."""

_ROWS = ((0.0, 0.115), (0.115, 0.175), (0.205, 0.905), (0.94, 1.0))
"""The rooms of the title, the subtitle, the cards and the last line, as shares of the height."""


def shop_berth(has_colours: bool) -> Berth:
    """Where the puzzle goes. It is upright, so that a buyer sees the picture come."""
    inner = _figure_box(_card_places()[0], has_colours)
    room = Room(inner.width, inner.height, SMALLEST_TYPE, wanted_frame=0.0)
    return Berth(room, is_to_be_solved=False)


def shop_picture(plate: Plate, design: BookDesign) -> Publication:
    plate = in_cover_colours(plate.fitted_to(shop_berth(has_key(plate.facts))), design)
    imprint, inks, area = design.imprint, design.style.cover, _WHOLE.grown(-_MARGIN)
    title_box, subtitle_box, _, last_box = (slice_of(area, *rows) for rows in _ROWS)
    title = design.display(_TITLE, imprint.title, inks.words).fitted(
        [imprint.title], title_box, True
    )
    text = Type(design.style.text, _SUBTITLE, inks.words)
    words = imprint.subtitle or design.say("shop_subtitle")
    subtitle = design.display(_SUBTITLE, words, inks.highlight).fitted([words], subtitle_box, True)
    left, right = _card_places()
    items = [
        *ground(_WHOLE, design),
        *_on_a_card(plate, left, design, is_begun=False),
        *_on_a_card(plate, right, design, is_begun=True),
        *title.lines(title_box.centre - 0.5j * title.height, 0.5),
        *subtitle.lines(subtitle_box.centre - 0.5j * subtitle.height, 0.5),
        *_last_line(plate, last_box, design, text),
    ]
    published = design.published([BookPage(imprint.title, items)])
    return replace(published, width=_WHOLE.width, height=_WHOLE.height)


def _card_places() -> list[Box]:
    return divided(slice_of(_WHOLE.grown(-_MARGIN), *_ROWS[2]), 2, 1, _MARGIN * 0.75)


def _figure_box(place: Box, has_colours: bool) -> Box:
    return above(place.grown(-_ROUND_THE_PUZZLE), KEY if has_colours else 0)


def _on_a_card(plate: Plate, place: Box, design: BookDesign, is_begun: bool) -> list[Item]:
    box = _figure_box(place, has_key(plate.facts))
    figure = PlacedArtwork.fitted(plate.artwork, plate.layout.ink, box)
    drawn = half_solved if is_begun else blank_items
    key_row = narrowed(Box(box.x, box.y + box.height + 1, box.width, KEY), 0.9)
    return [*card(place, design), *key(plate, key_row, design), *drawn(figure, plate, design)]


def _last_line(plate: Plate, box: Box, design: BookDesign, text: Type) -> list[Item]:
    """The stars and the cells on the left, and her name on the right."""
    at, items = complex(box.x, box.y + 0.75 * box.height), []
    author = design.display(1.1 * text.size, design.imprint.author, text.colour)
    items.append(author.within(design.imprint.author, box.width / 2, at + box.width, 1))
    stars: list[Item] = []
    if count := plate.facts.rating.stars:
        stars = star_row(count, at, text.size, design.style.cover.highlight)
        at += (STARS_WIDTH + 0.6) * text.size
    words = plate.facts.beside_stars(design.imprint.language)
    return [*items, *stars, text.within(words, box.width / 3.5, at)]
