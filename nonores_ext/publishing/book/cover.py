"""The wrap-round cover: one page with the back, the spine and the front, and a bleed all round.

Places are in millimetres from the top left corner of the bleed.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

from ...svg.values import Box
from ..editions.figures import Drawn, Item, PlacedArtwork, Text
from ..layout.aids import circle
from ..layout.clue_layout import Room
from ..layout.looks import WHITE
from .answer_pages import solved
from .composing import Book
from .design import BookDesign
from .fonts import ink_of
from .front_pages import subtitle_of
from .ornaments import panel
from .pages import SMALLEST_TYPE, BookPage, Publication, above, divided, narrowed, slice_of
from .plate import Berth, Plate
from .printers import BARCODE_MARGIN, BLEED, INCH, Printer
from .showpiece import card, ground, half_solved, in_cover_colours
from .stars import star
from .typesetting import Type, printable

_SAFE = 0.55 * INCH
"""The room between any word and where the cover is cut or folded. Lulu wants half an inch."""

_TITLE = 0.15
"""The title's largest font size, as a share of the front's shorter side."""

_SUBTITLE = 0.043
"""The font size of the subtitle and of the author's name, likewise."""

_TITLE_ROWS = (0.0, 0.205)
"""The top and bottom of the title's room, as shares of the front's height."""

_SUBTITLE_ROWS = (0.21, 0.275)
"""Those of the subtitle."""

_CARD_ROWS = (0.295, 0.915)
"""Those of the card with the puzzle."""

_AUTHOR_ROWS = (0.945, 1.0)
"""Those of the author's name."""

_ROUND_THE_PUZZLE = 0.04
"""The margin of a card, as a share of its shorter side."""

_BADGE = 0.092
"""The radius of the disc with the number of puzzles, as a share of the front's shorter side."""

_BACK_ROWS = ((0.0, 0.11), (0.13, 0.47), (0.5, 0.8), (0.83, 1.0))
"""The rooms of the back's heading, text, samples and selling points, above the barcode's row."""

_LARGEST_ON_SPINE = 8.0
"""The largest font size on a spine, in millimetres."""

_SMALL_ON_SPINE = 3.0
"""The font size below which a spine is in capitals, which need less of its width."""


@dataclass(frozen=True)
class Cover:
    """A cover that is ready to be written. `spine` is its width."""

    publication: Publication
    spine: float
    is_text_cut: bool


def cover_of(book: Book, shown: Plate, printer: Printer, spine: float, are_sound: bool) -> Cover:
    """The cover of this book. If its puzzles `are_sound`, it says that none needs guessing."""
    design, paper = book.design, book.design.paper
    shown = in_cover_colours(shown, design)
    back = Box(BLEED, BLEED, paper.width, paper.height)
    fold = Box(BLEED + paper.width, BLEED, spine, paper.height)
    front = replace(back, x=fold.x + spine)
    whole = back.joined(front).grown(BLEED)
    barcode = _barcode(back, printer)
    on_back = above(back.grown(-_SAFE), barcode.height + BARCODE_MARGIN - _SAFE / 2)
    back_items, is_cut = _back(book, shown, on_back, are_sound)
    items = [
        *ground(whole, design),
        *_front(book, shown, front.grown(-_SAFE)),
        *back_items,
        Drawn([panel(barcode)], WHITE),
        *_imprint_beside(barcode, back, design),
    ]
    if book.page_count >= printer.spine_text_from:
        items += _spine(design, fold, printer.spine_margin)
    published = design.published([BookPage(design.say("cover"), items)])
    sized = replace(published, width=whole.width, height=whole.height, bleed=BLEED)
    return Cover(sized, spine, is_cut)


def _barcode(back: Box, printer: Printer) -> Box:
    width, height = printer.barcode
    corner = back.grown(-BARCODE_MARGIN).corners[2]
    return Box(corner.real - width, corner.imag - height, width, height)


def _front(book: Book, shown: Plate, area: Box) -> list[Item]:
    design, imprint, inks = book.design, book.design.imprint, book.design.style.cover
    side, middle = min(area.width, area.height), area.centre.real
    title_box, subtitle_box = slice_of(area, *_TITLE_ROWS), slice_of(area, *_SUBTITLE_ROWS)
    author_box = narrowed(slice_of(area, *_AUTHOR_ROWS), 1 - 4 * _BADGE)
    title_type = replace(design.display(_TITLE * side, imprint.title, inks.words), leading=1.0)
    title = title_type.fitted([imprint.title], title_box, True)
    words = subtitle_of(design, len(book.plates))
    subtitle_type = design.display(_SUBTITLE * side, words, inks.highlight)
    subtitle = subtitle_type.fitted([words], subtitle_box, True)
    author_type = design.display(1.25 * _SUBTITLE * side, imprint.author, inks.words)
    author = author_type.fitted([imprint.author], author_box, True)
    spare = title_box.height + subtitle_box.height - title.height - subtitle.height
    top = complex(middle, title_box.y + spare / 3)
    card_box = slice_of(area, *_CARD_ROWS)
    puzzle, card_box = _on_a_card(shown, narrowed(card_box, 0.9), design)
    return [
        *puzzle,
        *title.lines(top, 0.5),
        *subtitle.lines(top + 1j * (title.height + subtitle.type.size / 2), 0.5),
        *author.lines(author_box.centre - 0.5j * author.height, 0.5),
        *_badge(book, card_box, area),
    ]


def _on_a_card(shown: Plate, box: Box, design: BookDesign) -> tuple[list[Item], Box]:
    """The half-solved puzzle on a card that fits it, and that card's box."""
    margin = _ROUND_THE_PUZZLE * min(box.width, box.height)
    inner = box.grown(-margin)
    room = Room(inner.width, inner.height, SMALLEST_TYPE, wanted_frame=0.0)
    plate = replace(shown, has_aids=False).fitted_to(Berth(room, is_to_be_solved=False))
    figure = PlacedArtwork.fitted(plate.artwork, plate.layout.ink, inner)
    if plate.layout.font_size * figure.scale < SMALLEST_TYPE:
        plate = replace(plate, layout=replace(plate.layout, slots=()))
        figure = PlacedArtwork.fitted(plate.artwork, plate.artwork.box, inner)
    fitting = figure.placed_box(plate.layout.ink).grown(margin)
    return [*card(fitting, design), *half_solved(figure, plate, design)], fitting


def _badge(book: Book, card_box: Box, area: Box) -> list[Item]:
    """A disc with the number of puzzles, or the style's name, on the card's lower left corner."""
    design, inks = book.design, book.design.style.cover
    radius = _BADGE * min(area.width, area.height)
    centre = complex(max(card_box.x, area.x + 0.8 * radius), card_box.y + card_box.height)
    centre -= 0.25j * radius
    items: list[Item] = [Drawn([circle(centre, radius)], inks.highlight)]
    large = design.display(0.85 * radius, "", inks.on_highlight)
    if banner := design.style.banner:
        box = Box(0, 0, 1.55 * radius, 1.2 * radius)
        words = large.sized(radius / 2).fitted([design.say(banner)], box, True)
        return [*items, *words.lines(centre - 0.5j * words.height, 0.5)]
    count = len(book.plates)
    noun = design.say("puzzles_counted", count=count)
    return [
        *items,
        large.within(str(count), 1.4 * radius, centre + 0.14j * radius, 0.5),
        large.sized(0.3 * radius).within(noun, 1.4 * radius, centre + 0.52j * radius, 0.5),
    ]


def _back(book: Book, shown: Plate, area: Box, are_sound: bool) -> tuple[list[Item], bool]:
    """What is on the back, and whether her text had to be cut."""
    design, inks = book.design, book.design.style.cover
    side, middle = min(area.width, area.height), area.centre.real
    heading_box, text_box, samples_box, points_box = (slice_of(area, *r) for r in _BACK_ROWS)
    slogan = design.say("slogan")
    heading = design.display(0.075 * side, slogan, inks.highlight).fitted(
        [slogan], heading_box, True
    )
    body = Type(design.style.text, max(design.body.size, 0.031 * side), inks.words)
    paragraphs = design.imprint.back_text or [design.say("back_text")]
    text = body.fitted(paragraphs, narrowed(text_box, 0.9), True)
    # What a short text leaves is shared out above it and between the parts below.
    spare = 0.25j * (text_box.height - text.height)
    heading_top = complex(middle, heading_box.y + heading_box.height - heading.height)
    items: list[Item] = [
        *heading.lines(heading_top + spare, 0.5),
        *text.lines(complex(middle, text_box.y) + spare, 0.5),
        *_samples(shown, replace(samples_box, y=samples_box.y - 2 * spare.imag), design, body),
        *_selling_points(book, replace(points_box, y=points_box.y - spare.imag), body, are_sound),
    ]
    return items, text.is_cut


def _samples(shown: Plate, box: Box, design: BookDesign, body: Type) -> list[Item]:
    """The front's puzzle three times: blank, half solved and solved. No other is given away."""
    artwork, items = shown.artwork, []
    label = design.display(0.9 * body.size, "", body.colour)
    places = divided(box, 3, 1, box.width / 30)
    for step, place in enumerate(places, 1):
        room = above(place, 2.2 * label.size)
        margin = 1.5 * _ROUND_THE_PUZZLE * min(room.width, room.height)
        figure = PlacedArtwork.fitted(artwork, artwork.box, room.grown(-margin))
        fitting = figure.placed_box(artwork.box).grown(margin)
        stages = [figure.lines(), [*figure.begun(), *figure.lines()], solved(figure)]
        at = complex(place.centre.real, fitting.y + fitting.height + 1.7 * label.size)
        items += [*card(fitting, design), *stages[step - 1]]
        items.append(label.within(design.say(f"sample_{step}"), place.width, at, 0.5))
    return items


def _selling_points(book: Book, box: Box, body: Type, are_sound: bool) -> list[Item]:
    design, count = book.design, len(book.plates)
    in_colour = all("rule_colours" in plate.facts.rules for plate in book.plates)
    points = [design.say("point_colour" if in_colour else "point_count", count=count)]
    stars = sorted({plate.facts.rating.stars or 0 for plate in book.plates})
    if stars[0] and len(stars) > 1:
        points.append(design.say("point_stars", least=stars[0], most=stars[-1]))
    if are_sound:
        points.append(design.say("point_logic"))
    points.append(design.say("point_answers"))
    text = body.sized(min(0.95 * body.size, box.height / len(points) / 1.5))
    width = min(max(map(text.width, points)), box.width - 2 * text.size)
    left = box.centre.real - width / 2 + 0.75 * text.size
    items: list[Item] = []
    for row, words in enumerate(points):
        at = complex(left, box.y + (1 + 1.5 * row) * text.size)
        bullet = star(at - (1.1 + 0.33j) * text.size, 0.42 * text.size)
        items += [Drawn([bullet], design.style.cover.highlight), text.within(words, width, at)]
    return items


def _imprint_beside(barcode: Box, back: Box, design: BookDesign) -> list[Item]:
    """The title and the author, in the row of the barcode."""
    imprint, inks, safe = design.imprint, design.style.cover, back.grown(-_SAFE)
    width, foot = barcode.x - safe.x - _SAFE / 2, complex(safe.x, safe.y + safe.height)
    title = design.display(1.4 * design.caption.size, imprint.title, inks.words)
    author = replace(design.caption, colour=inks.highlight)
    if width < 8 * SMALLEST_TYPE:
        return []
    above_author = 1.2j * author.step if imprint.author else 0
    return [
        title.within(imprint.title, width, foot - above_author),
        author.within(imprint.author, width, foot),
    ]


def _spine(design: BookDesign, fold: Box, margin: float) -> list[Item]:
    """The title and the author from the top down, unless the spine is too thin for any type."""
    imprint, inks, across = design.imprint, design.style.cover, fold.width - 2 * margin
    title, author = printable(imprint.title), printable(imprint.author)
    face = design.display(1, title + author).face
    if across < _SMALL_ON_SPINE * sum(ink_of(title + author, face)):
        title, author = title.upper(), author.upper()
    rise, drop = ink_of(title + author, face)
    if not rise or (size := min(_LARGEST_ON_SPINE, across / (rise + drop))) < SMALLEST_TYPE:
        return []
    length, text = fold.height - 2 * _SAFE, Type(face, size, inks.words)
    for_author = min(text.width(author), length / 3)
    lines = [
        text.within(title, length - for_author - _SAFE, complex(0, fold.y + _SAFE)),
        replace(text, colour=inks.highlight).within(
            author, for_author, complex(0, fold.y + fold.height - _SAFE), 1
        ),
    ]
    return [_down_the_middle(line, fold, rise - drop) for line in lines]


def _down_the_middle(line: Text, fold: Box, lopsided: float) -> Text:
    """The line on the spine. Its ink reaches so many font sizes more above than below."""
    return replace(line, at=line.at + fold.centre.real - line.size * lopsided / 2, runs_down=True)
