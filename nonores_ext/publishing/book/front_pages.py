"""The first pages: the title, the copyright page, the contents and the introduction."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...svg.values import Box
from ..editions.figures import Artwork, Drawn, Item, PlacedArtwork
from ..editions.specimen import specimen
from ..layout.aids import circle
from ..layout.clue_layout import Room
from ..layout.fitting import lay_out_pairs
from .design import BookDesign
from .ornaments import pattern
from .pages import SMALLEST_TYPE, BookPage, above, below, slice_of
from .stars import STARS_WIDTH, star_row
from .typesetting import Passage

_TITLE = 21.0
"""The title's font size, in millimetres on a usual page."""

_SUBTITLE = 6.0
"""The font size of the subtitle and of the author's name, likewise."""

_TITLE_ROWS = (0.04, 0.25)
"""The top and bottom of the title's room, as shares of the page's height."""

_SUBTITLE_ROWS = (0.265, 0.345)
"""The top and bottom of the subtitle's room, as shares of that height."""

_SPECIMEN_ROWS = (0.37, 0.86)
"""The top and bottom of the solved puzzle's room, as shares of that height."""

_AUTHOR_ROWS = (0.9, 0.965)
"""The top and bottom of the author's room, as shares of that height."""

_CONTENTS_STEP = 2.7
"""The distance between two entries of the contents, in their font sizes."""

_DOT = 0.2
"""The radius of the dots that lead to a page's number, in millimetres."""

_BETWEEN_DOTS = 2.0
"""The distance between those dots, in millimetres."""

_BAND = (0.17, 0.42)
"""The least and most height of the pattern at the foot of a page, as shares of the page's."""

_ABOVE_BAND = 0.08
"""The least room above that pattern, likewise."""

_BAND_CELL = 15.0
"""The width of that pattern's cells, in millimetres on a usual page."""

_BAND_GAP = 0.9
"""The room between those cells, in millimetres."""

_LONGEST_LINE = 36
"""The longest line of an introduction that is easy to read, in font sizes."""


@dataclass(frozen=True)
class Chapter:
    """An entry of the contents. `page` is its number."""

    name: str
    page: int
    stars: int = 0


def title_page(design: BookDesign, count: int, in_colour: bool, has_credit: bool) -> BookPage:
    """The title page, with a solved puzzle that is not one of the book's."""
    imprint, area, zoom = design.imprint, design.paper.area(1), design.zoom
    title_box, subtitle_box = slice_of(area, *_TITLE_ROWS), slice_of(area, *_SUBTITLE_ROWS)
    author_box, words = slice_of(area, *_AUTHOR_ROWS), subtitle_of(design, count)
    title = design.display(zoom * _TITLE, imprint.title).fitted([imprint.title], title_box, True)
    subtitle = design.display(zoom * _SUBTITLE, words, design.style.quiet).fitted(
        [words], subtitle_box, True
    )
    author_type = design.display(1.15 * zoom * _SUBTITLE, imprint.author)
    author = author_type.fitted([imprint.author], author_box, True)
    middle = area.centre.real
    items: list[Item] = [
        *title.lines(complex(middle, title_box.y + title_box.height - title.height), 0.5),
        *subtitle.lines(complex(middle, subtitle_box.y), 0.5),
        *author.lines(complex(middle, author_box.y), 0.5),
        *_solved_specimen(slice_of(area, *_SPECIMEN_ROWS), in_colour),
    ]
    if has_credit:
        credit, foot = design.caption.sized(0), complex(middle, design.paper.foot)
        items.append(credit.within(design.say("made_with"), area.width, foot, 0.5))
    return BookPage(design.say("title_page"), items, is_numbered=False)


def subtitle_of(design: BookDesign, count: int) -> str:
    return design.imprint.subtitle or design.say("subtitle", count=count)


def _solved_specimen(box: Box, in_colour: bool) -> list[Item]:
    edition = specimen(in_colour)
    # The frame is to be in the middle, so the clues on one side get as much room on the other.
    room = Room(0.85 * box.width, box.height, SMALLEST_TYPE, wanted_frame=0.0)
    layout, artwork = lay_out_pairs(edition.border, edition.pairs, room), Artwork.of(edition.puzzle)
    scale = room.scale_for(layout.ink)
    middle = complex(artwork.box.centre.real, layout.ink.centre.imag)
    figure = PlacedArtwork(artwork, scale, box.centre - scale * middle)
    is_legible = layout.font_size * scale >= SMALLEST_TYPE
    fits = all(box.holds(figure.at(corner)) for corner in layout.ink.grown(-0.01).corners)
    if not (is_legible and fits):
        figure = PlacedArtwork.fitted(artwork, artwork.box, box)
        return [*figure.picture(), *figure.lines()]
    return [*figure.picture(), *figure.lines(), *figure.clues(layout)]


def copyright_page(design: BookDesign) -> BookPage:
    imprint, area = design.imprint, design.paper.area(2)
    owner = f"© {imprint.author}" if imprint.author and "©" not in imprint.notice else ""
    credit = design.say("made_with") if imprint.has_credit else ""
    parts = [imprint.title, imprint.subtitle, owner, *imprint.notice.splitlines(), credit]
    passage = design.caption.fitted(parts, area)
    top = complex(area.x, area.y + area.height - passage.height)
    return BookPage(design.say("copyright_page"), list(passage.lines(top)), is_numbered=False)


def contents_page(design: BookDesign, chapters: Sequence[Chapter], number: int) -> BookPage:
    name = design.say("contents")
    items, free = design.headed(name, design.paper.area(number))
    size = min(1.25 * design.body.size, free.height / len(chapters) / 1.6)
    text, step = design.body.sized(size), min(_CONTENTS_STEP * size, free.height / len(chapters))
    figures, right = design.display(1.1 * size), free.x + free.width
    for_name = free.width - (STARS_WIDTH + 4) * size
    named = [text.within(chapter.name, for_name, 0j) for chapter in chapters]
    widths = [text.sized(line.size).width(line.words) for line in named]
    stars_at = max((w for w, c in zip(widths, chapters, strict=True) if c.stars), default=0) + size
    for row, (chapter, width) in enumerate(zip(chapters, widths, strict=True)):
        at = complex(free.x, free.y + (row + 0.6) * step)
        items.append(text.within(chapter.name, for_name, at))
        items.append(figures.line(str(chapter.page), at + free.width, 1))
        if chapter.stars:
            items += star_row(chapter.stars, at + stars_at, 0.85 * size, design.style.inks.stars)
            width = stars_at + 0.85 * size * STARS_WIDTH
        spots = np.arange(right - 2.4 * size, free.x + width + size / 2, -_BETWEEN_DOTS)
        dots = [circle(complex(x, at.imag - _DOT), _DOT) for x in spots.tolist()]
        items.append(Drawn(dots, design.style.quiet))
    return BookPage(name, items + band(design, below(free, len(chapters) * step), number))


def introduction_pages(design: BookDesign, first: int) -> list[BookPage]:
    """As many pages as her text needs, starting at page number `first`."""
    name, text = design.say("introduction"), design.body.sized(1.1 * design.body.size)
    items, free = design.headed(name, design.paper.area(first))
    pages, width = [BookPage(name, items)], min(free.width, _LONGEST_LINE * text.size)
    for words in design.imprint.introduction:
        rows = text.ragged(words, width)
        while rows:
            count = _rows_to_set(len(rows), int(free.height / text.step))
            passage, rows = Passage(text, [rows[:count]]), rows[count:]
            pages[-1].items += passage.lines(complex(free.x, free.y))
            free = below(free, passage.height + text.step / 2)
            if rows:
                free = design.paper.area(first + len(pages))
                pages.append(BookPage(name))
    pages[-1].items += band(design, free, first + len(pages) - 1)
    return pages


def _rows_to_set(rows: int, room: int) -> int:
    """How many of a paragraph's rows go on this page, so that none stands alone on either."""
    if rows <= room:
        return rows
    count = min(room, rows - 2)
    return count if count >= 2 else 0


def band(design: BookDesign, free: Box, number: int) -> list[Item]:
    """A band of the pattern at the foot of a page, if the part that is `free` has room for it."""
    area = design.paper.area(number)
    if (share := min(_BAND[1], free.height / area.height - _ABOVE_BAND)) < _BAND[0]:
        return []
    box = above(slice_of(area, 1 - share, 1), design.caption.size)
    return tinted_pattern(design, box, number)


def tinted_pattern(design: BookDesign, box: Box, seed: int) -> list[Item]:
    """The pattern in the book's inks. Most cells are pale."""
    tints, style = design.style.inks.tints, design.style
    fills = [tints[0], tints[0], tints[0], tints[1], *tints]
    return pattern(box, design.zoom * _BAND_CELL, fills, _BAND_GAP, seed, style.corner)
