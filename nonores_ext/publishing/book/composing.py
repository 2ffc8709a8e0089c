"""The pages of a book: its title, how to solve, the puzzles, and the answers."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from nonores_core import level

from ...svg.values import Box
from ...wording import counted
from ..edition import Edition
from ..looks import GREY
from .figures import Figure
from .lesson import lesson
from .pages import BookPage, Drawn, Text, printable, width_of, wrapped

PAPERS = {"a4": (210.0, 297.0), "letter": (215.9, 279.4)}

_SIDE_MARGIN, _TOP_MARGIN, _FOOT = 12.0, 14.0, 18.0
_HEADING, _CAPTION = 6.0, 3.6
_ANSWER_COLUMNS, _ANSWER_ROWS = 2, 3


@dataclass(frozen=True)
class Book:
    """`figures` are the puzzles as they are printed to be solved."""

    title: str
    paper: tuple[float, float]
    pages: list[BookPage]
    figures: list[Figure]


def compose(editions: Sequence[Edition], title: str, paper: str, per_page: int) -> Book:
    width, height = PAPERS[paper]
    area = Box(_SIDE_MARGIN, _TOP_MARGIN, width - 2 * _SIDE_MARGIN, height - _TOP_MARGIN - _FOOT)
    title = printable(title)
    how = [
        _heading("How to solve", area),
        *lesson(_below(replace(area, x=20, width=width - 40), 16), editions),
    ]
    pages, figures = [_cover(title, editions, area), BookPage("How to solve", how)], []
    for first in range(0, len(editions), per_page):
        pages.append(page := BookPage(f"Puzzle {first + 1}"))
        places = _cells(area, 1, per_page)
        for number, (edition, box) in enumerate(
            zip(editions[first:], places, strict=False), first + 1
        ):
            figures.append(figure := Figure.fitted(edition, _below(box, 9), with_clues=True))
            page.items += [
                _heading(f"Puzzle {number}", box),
                _rating(edition, box),
                *figure.lines(),
                *figure.clues(),
            ]
    pages += _answers(editions, area)
    for number, page in enumerate(pages[1:], 2):
        page.items.append(Text(str(number), complex(width / 2, height - 10), _CAPTION, 0.5))
    return Book(title, (width, height), pages, figures)


def _cover(title: str, editions: Sequence[Edition], area: Box) -> BookPage:
    size, middle = 14.0, area.x + area.width / 2
    longest = max((width_of(word, size) for word in title.split()), default=0.0)
    size *= max(0.5, min(1, 0.99 * (area.width - 20) / max(longest, 1)))
    while len(rows := wrapped(title, size, area.width - 20)) * size > 42:
        size *= 0.9
    items: list[Drawn | Text] = [
        Text(row, complex(middle, area.y + 52 + 1.25 * size * (n - (len(rows) - 1) / 2)), size, 0.5)
        for n, row in enumerate(rows)
    ]
    count = f"{counted(len(editions), 'picture puzzle')} with curves"
    items.append(Text(count, complex(middle, area.y + 90), 5, 0.5, GREY))
    blank = Figure.fitted(editions[0], Box(middle - 60, area.y + 105, 120, 120), with_clues=False)
    return BookPage("Title", [*items, *blank.lines()])


def _answers(editions: Sequence[Edition], area: Box) -> Iterator[BookPage]:
    places = _cells(_below(area, 12), _ANSWER_COLUMNS, _ANSWER_ROWS)
    for first in range(0, len(editions), len(places)):
        page = BookPage("Answers", [_heading("Answers", area)])
        for number, (edition, box) in enumerate(
            zip(editions[first:], places, strict=False), first + 1
        ):
            figure = Figure.fitted(edition, replace(box, height=box.height - 7), with_clues=False)
            caption = f"{number}. {printable(edition.title)}" if edition.title else str(number)
            while width_of(caption, _CAPTION) > box.width:
                caption = caption[:-2] + "…"
            at = complex(box.x + box.width / 2, box.y + box.height - 2)
            page.items += [figure.picture(), *figure.lines(), Text(caption, at, _CAPTION, 0.5)]
        yield page


def _heading(words: str, box: Box) -> Text:
    return Text(words, complex(box.x + 4, box.y + _HEADING), _HEADING)


def _rating(edition: Edition, box: Box) -> Text:
    rules = level(edition.arrangement.map)
    words = [
        edition.difficulty,
        (f"{rules} rules" if rules != "basic" else ""),
        f"{len(edition.arrangement.map.faces)} cells",
    ]
    return Text(
        " · ".join(filter(None, words)),
        complex(box.x + box.width - 4, box.y + _HEADING),
        _CAPTION,
        1,
        "#555555",
    )


def _below(box: Box, gap: float) -> Box:
    return replace(box, y=box.y + gap, height=box.height - gap)


def _cells(area: Box, columns: int, rows: int) -> list[Box]:
    gap = 4.0
    width, height = (area.width + gap) / columns, (area.height + gap) / rows
    return [
        Box(area.x + column * width, area.y + row * height, width - gap, height - gap)
        for row in range(rows)
        for column in range(columns)
    ]
