"""The pages of answers: how many each has, and how large they are."""

from __future__ import annotations

import math
from collections.abc import Sequence

from ...svg.values import Box
from ..editions.figures import Drawn, Item, PlacedArtwork
from .design import BookDesign, inked
from .pages import THINNEST_LINE, BookPage, above, divided
from .plate import Plate

_GAP = 7.0
"""The room between two answers, in millimetres."""

_CAPTION = 1.25
"""The font size of an answer's caption, in those of other captions."""

_CAPTION_ROW = 1.9
"""The height that is kept for that caption, in its font sizes."""

_FAINT = "#d6d6d6"
"""The colour of the curves round an answer's picture."""

_FRAME = "#8c8c8c"
"""The colour of an answer's frame."""

_ROOM_FOR_A_LETTER = 1.2
"""The least room round a colour's letter, in font sizes. In less, as in an eye, it disturbs."""


def answers_on_each_page(count: int, design: BookDesign, fewest_pages: int = 0) -> list[int]:
    """How many answers each page has. To fill `fewest_pages`, the fullest pages are halved."""
    _, area = design.headed("", design.paper.area(1))
    side = design.style.answer_side + _GAP
    columns = max(1, int((area.width + _GAP) / side))
    usual = columns * max(1, int((area.height + _GAP) / (side + _caption_row(design))))
    counts = [min(usual, count - start) for start in range(0, count, usual)]
    while len(counts) < min(fewest_pages, count):
        page = max(range(len(counts)), key=lambda page: (counts[page], page))
        counts[page : page + 1] = [math.ceil(counts[page] / 2), counts[page] // 2]
    return counts


def answer_page(plates: Sequence[Plate], first: int, design: BookDesign, number: int) -> BookPage:
    """The page with this number, which has the answers from puzzle `first` on."""
    name, last = design.say("answers"), first + len(plates) - 1
    items, area = design.headed(name, design.paper.area(number))
    span = str(first) if first == last else f"{first}\N{EN DASH}{last}"
    heading = items[0]
    assert not isinstance(heading, Drawn)
    items.append(design.caption.line(span, heading.at + area.width, 1))
    places = _places(area, [plate.artwork.box for plate in plates], _caption_row(design))
    for own, (plate, place) in enumerate(zip(plates, places, strict=True), first):
        caption = f"{own}. {plate.title}" if plate.title else str(own)
        items += answer_items(plate, caption, place, design)
    return BookPage(name, items)


def answer_items(plate: Plate, caption: str, place: Box, design: BookDesign) -> list[Item]:
    """The upright picture over its faint curves, with the caption below."""
    shown, row = plate.artwork.box, _caption_row(design)
    figure = PlacedArtwork.fitted(plate.artwork, shown, above(place, row).grown(-THINNEST_LINE))
    text = inked(design.display(_CAPTION * design.caption.size, caption))
    at = complex(place.centre.real, figure.at(shown.corners[2]).imag + row - text.size / 2)
    return [
        *solved(figure),
        *(figure.letters(design.caption.size, _ROOM_FOR_A_LETTER) if design.have_letters else []),
        text.within(caption, place.width, at, 0.5),
    ]


def solved(figure: PlacedArtwork) -> list[Item]:
    artwork = figure.artwork
    return [
        Drawn(figure.placed(artwork.curves), _FAINT, min(THINNEST_LINE, figure.pen.width)),
        *figure.picture(),
        Drawn(figure.placed([artwork.frame]), _FRAME, THINNEST_LINE),
    ]


def _caption_row(design: BookDesign) -> float:
    return _CAPTION_ROW * _CAPTION * design.caption.size


def _places(area: Box, frames: Sequence[Box], caption_row: float) -> list[Box]:
    """A place for each frame, in the rows in which squares are largest. A row has one height."""
    count = len(frames)
    grids = {n: divided(area, n, math.ceil(count / n), _GAP)[0] for n in range(1, count + 1)}
    columns = max(grids, key=lambda n: min(grids[n].width, grids[n].height - caption_row))
    rows = [frames[start : start + columns] for start in range(0, count, columns)]
    aspects = [[frame.width / frame.height for frame in row] for row in rows]
    heights = [
        min(
            (area.width - (columns - 1) * _GAP) / (sum(own) + columns - len(own)),
            grids[columns].height - caption_row,
        )
        for own in aspects
    ]
    spare = (area.height - sum(heights) - len(rows) * (caption_row + _GAP) + _GAP) / (len(rows) + 1)
    places, top = [], area.y + min(spare / 2, _GAP if len(rows) > 1 else math.inf)
    for own, height in zip(aspects, heights, strict=True):
        left = area.centre.real - (height * sum(own) + (len(own) - 1) * _GAP) / 2
        for aspect in own:
            places.append(Box(left, top, aspect * height, height + caption_row))
            left += aspect * height + _GAP
        top += height + caption_row + _GAP + spare
    return places
