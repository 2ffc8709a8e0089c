"""What is wrong with a book as it is printed, and what would mend it."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from pathlib import Path

from ...options import LEAST_CELLS, option_set_to, paper_size
from ...publishing.book.composing import Book, Order
from ...publishing.book.design import BookDesign
from ...publishing.book.pages import SMALLEST_TYPE, Format, Publication
from ...publishing.book.plate import LEAST_CELL, LEAST_GAP, Berth, Plate
from ...publishing.book.printable import Leaflet
from ...publishing.book.typesetting import missing_letters
from ...publishing.editions.language import Language
from ...publishing.layout.looks import POINT
from ...puzzle.capacity import easy_cell_count
from ...puzzle.legibility import Limits
from ..problems import Problem, problem_at
from ..report import Report
from ..wording import command_name, counted
from .reasons import allow_more_time

_LEAST_AT_HOME = 6 * POINT
"""The smallest type that is still read, where no printer's rule asks for more."""

_USUAL_PAPERS = ("a5", "6x9in", "7x10in", "8x10in", "letter", "a4", "9x12in", "11x14in", "11x17in")
"""From small to large."""


_MOST_NAMED = 8
"""How many puzzles, or entries of a language, one message names."""


def as_printed(
    report: Report, plate: Plate, design: BookDesign, order: Order | Leaflet, limits: Limits
) -> Report:
    """The puzzle's report, with its turn and with what is wrong with it on this paper."""
    warnings = (*puzzle_flaws(plate, design, order, limits), *report.warnings)
    return with_doubts(replace(report, turn=90 * plate.turn, warnings=warnings))


def with_doubts(report: Report) -> Report:
    return replace(report, warnings=(*_doubts(report), *report.warnings))


def _doubts(report: Report) -> list[Problem]:
    if report.unique:
        return []
    if report.unique is None:
        return [problem_at("not-unique", "It may have more than one solution", allow_more_time())]
    mend = f"Use {command_name('finish')} first."
    return [problem_at("not-unique", "It has more than one solution", mend)]


def puzzle_flaws(
    plate: Plate, design: BookDesign, order: Order | Leaflet, limits: Limits
) -> Iterator[Problem]:
    flaws = _too_small(plate, design.paper)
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
            mend = _what_would_fit(plate, design, order, limits)
        yield problem_at("not-legible", what, mend)
    elif plate.has_lost_aids:
        what = "It is printed without its counting aids, which would leave its cells too small"
        yield problem_at("no-aids", what, "A larger paper has room for them.")


def style_flaws(book: Book) -> Iterator[Problem]:
    """Which puzzles are legible, but finer than suits those whom the style is for."""
    style = book.design.style
    numbers = [
        str(number)
        for number, plate in enumerate(book.plates, 1)
        if LEAST_CELL <= plate.smallest.cell * plate.percent < style.cell
        or (plate.berth.room.least_font > SMALLEST_TYPE and _has_smaller_clues(plate))
    ]
    if numbers:
        points = style.clue_sizes[0] / POINT
        what = (
            f"This style wants cells of {style.cell:g} mm and clues of {points:.0f} points, "
            f"and {counted(len(numbers), 'puzzle')} came out finer: {_first_few(numbers)}"
        )
        yield problem_at("fine-for-style", what, "Make them with fewer cells.")


def _has_smaller_clues(plate: Plate) -> bool:
    return round(plate.layout.font_size * plate.scale / plate.berth.room.least_font, 2) < 1


def text_flaws(files: Mapping[Path, Publication], language: Language) -> Iterator[Problem]:
    """What is wrong with the words of these files."""
    texts = {(text.words, text.face) for each in files.values() for text in each.texts if text.face}
    lacking = {letter for words, face in texts for letter in missing_letters(words, face)}
    to_edit = [each for path, each in files.items() if path.suffix.lower().startswith(".svg")]
    if lacking:
        what = f"The fonts lack the letters {''.join(sorted(lacking))}"
        mend = ("" if to_edit else "Write a book as SVG. ") + "Choose another font in Inkscape."
        yield problem_at("missing-letters", what, mend)
    if faces := dict.fromkeys(face for each in to_edit for face in each.faces):
        what = f"An SVG names its fonts, {' and '.join(dict.fromkeys(f.family for f in faces))}"
        paths = ", ".join(str(face.path) for face in faces)
        yield problem_at("needs-fonts", what, f"If you do not have them, install {paths}")
    if keys := sorted(language.borrowed):
        what = f"Your language file lacks {len(keys)} of the entries used: {_first_few(keys)}"
        yield problem_at("untranslated", what, "Copy them from en.json, and translate them.")


def _first_few(names: list[str]) -> str:
    return ", ".join(names[:_MOST_NAMED]) + (" and more" if names[_MOST_NAMED:] else "")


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


def _what_would_fit(
    plate: Plate, design: BookDesign, order: Order | Leaflet, limits: Limits
) -> str:
    """A larger paper for this puzzle, and a bolder puzzle for this paper."""
    at_this_size, paper, style = _bolder(plate, limits.angle), design.paper, design.style
    if isinstance(order, Order) and order.per_page > 1:
        alone = replace(order, per_page=1).berth(paper, style, plate.facts)
        if _fits(plate, paper, alone):
            return f"It would fit with {option_set_to('per_page', 1)}. {at_this_size}"
    for name in _USUAL_PAPERS:
        width, height = paper_size(name) or (0, 0)
        larger = replace(paper, width=width, height=height)
        is_larger = width * height > paper.width * paper.height
        if is_larger and _fits(plate, larger, order.berth(larger, style, plate.facts)):
            return f"It would fit with {option_set_to('paper', name)}. {at_this_size}"
    return at_this_size


def _bolder(plate: Plate, least_angle: float) -> str:
    """Advice on how to make the puzzle legible at this size.

    The limits are options of other commands, so the advice names the command too.
    """
    frame = plate.border.frame
    percent = plate.percent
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


def _fits(plate: Plate, paper: Format, berth: Berth) -> bool:
    """Whether the puzzle is legible there.

    In other room other clues are listed, so they are laid out anew, unless the frame alone fails.
    """
    return plate.may_be_legible_in(berth) and not _too_small(plate.fitted_to(berth), paper)


def _rounded_down(value: float) -> float:
    """Round down to a tenth, so that what is just too small does not read as just enough."""
    return math.floor(10 * value) / 10
