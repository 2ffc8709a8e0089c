"""What is wrong with a book as it is printed, and what would mend it."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace

from ...options import LEAST_CELLS, option_set_to, paper_size
from ...publishing.book.composing import Book
from ...publishing.book.pages import FEWEST_PAGES, MOST_PAGES, SMALLEST_TYPE, Format
from ...publishing.book.plate import LEAST_CELL, LEAST_GAP, Plate
from ...publishing.book.puzzle_pages import room_for
from ...publishing.book.typesetting import missing_letters
from ...publishing.editions.figures import Text
from ...publishing.layout.looks import POINT
from ...puzzle.capacity import easy_cell_count
from ...puzzle.legibility import Limits
from ..problems import Problem, problem_at
from ..wording import command_name, counted

_LEAST_AT_HOME = 6 * POINT
"""The smallest type that is still read, where no printer's rule asks for more."""

_USUAL_PAPERS = ("a5", "6x9in", "7x10in", "8x10in", "letter", "a4", "9x12in", "11x14in", "11x17in")
"""From small to large."""


def puzzle_flaws(plate: Plate, paper: Format, per_page: int, limits: Limits) -> Iterator[Problem]:
    flaws = _too_small(plate, paper)
    if plate.smallest.angle < limits.angle:
        flaws.append(f"an angle of {plate.smallest.angle:.0f} degrees")
    if flaws:
        is_untidy = (
            plate.smallest.cell < limits.cell
            or plate.smallest.gap < limits.gap
            or plate.smallest.angle < limits.angle
        )
        what = f"It is not legible as printed, with {', '.join(flaws)}"
        if is_untidy:
            mend = f"Use {command_name('tidy')} first."
        else:
            mend = _what_would_fit(plate, paper, per_page, limits)
        yield problem_at("not-legible", what, mend)


def book_flaws(book: Book, is_svg: bool) -> Iterator[Problem]:
    texts = {item.words for page in book.pages for item in page.items if isinstance(item, Text)}
    if missing := missing_letters(" ".join(sorted(texts))):
        what = f"The book's font lacks the letters {missing}"
        mend = ("" if is_svg else "Write it as SVG. ") + "Choose another font in Inkscape."
        yield problem_at("missing-letters", what, mend)
    if book.spare_pages:
        added = counted(book.spare_pages, "page")
        what = f"Printers want {FEWEST_PAGES} pages or more, so it ends with {added} for notes"
        yield problem_at("few-pages", what, "Add puzzles to fill them.")
    if book.paper.for_print and len(book.pages) > MOST_PAGES:
        what = f"It has {len(book.pages)} pages, and printers bind no more than {MOST_PAGES}"
        yield problem_at("many-pages", what, "Make two books of it.")


def _too_small(plate: Plate, paper: Format) -> list[str]:
    found, font = _too_narrow(plate, plate.scale), plate.layout.smallest_type * plate.scale
    if font < (SMALLEST_TYPE if paper.for_print else _LEAST_AT_HOME):
        found.append(f"clues of {_rounded_down(font / POINT)} points")
    return found


def _too_narrow(plate: Plate, scale: float) -> list[str]:
    percent = scale * plate.border.frame.shorter_side / 100
    cell, gap = plate.smallest.cell * percent, plate.smallest.gap * percent
    found = []
    if cell < LEAST_CELL:
        found.append(f"a cell of {_rounded_down(cell)} mm")
    if gap < LEAST_GAP:
        found.append(f"a gap of {_rounded_down(gap)} mm")
    return found


def _what_would_fit(plate: Plate, paper: Format, per_page: int, limits: Limits) -> str:
    """A larger paper for this puzzle, and a bolder puzzle for this paper."""
    at_this_size = _bolder(plate, limits.angle)
    if per_page > 1 and _fits(plate, paper, 1):
        return f"It would fit with {option_set_to('per_page', 1)}. {at_this_size}"
    for name in _USUAL_PAPERS:
        width, height = paper_size(name) or (0, 0)
        if _fits(plate, replace(paper, width=width, height=height), per_page):
            return f"It would fit with {option_set_to('paper', name)}. {at_this_size}"
    return at_this_size


def _bolder(plate: Plate, least_angle: float) -> str:
    """Advice on how to make the puzzle legible at this size.

    The limits are options of other commands, so the advice names the command too.
    """
    frame = plate.border.frame
    percent = plate.scale * frame.shorter_side / 100
    cell, gap = (math.ceil(10 * least / percent) / 10 for least in (LEAST_CELL, LEAST_GAP))
    cells = easy_cell_count(Limits(cell, least_angle, gap), frame)
    is_wide_enough = plate.smallest.cell >= cell and plate.smallest.gap >= gap
    if is_wide_enough or cells < LEAST_CELLS:
        return "At this size it needs fewer curves."
    limits = f"{option_set_to('min_cell', cell)} and {option_set_to('min_gap', gap)}"
    if plate.facts.cells <= cells:
        return f"At this size, use {command_name('tidy')} with {limits}."
    fewer = option_set_to("cells", cells)
    return f"At this size it needs fewer cells: use {command_name('make')} with {fewer}, {limits}."


def _fits(plate: Plate, paper: Format, per_page: int) -> bool:
    """Whether the puzzle is legible on this paper.

    In other room other clues are listed, so they are laid out anew, unless the frame alone fails.
    """
    room = room_for(plate.facts, paper, per_page)
    if _too_narrow(plate, room.scale_for(plate.artwork.box)):
        return False
    return not _too_small(plate.fitted_to(room), paper)


def _rounded_down(value: float) -> float:
    """Round down to a tenth, so that what is just too small does not read as just enough."""
    return math.floor(10 * value) / 10
