"""The limits for a paper, against the frames that a book really prints."""

from dataclasses import replace

import pytest

from nonores_ext import Options, book
from nonores_ext.options import paper_size
from nonores_ext.publishing.book.composing import Order
from nonores_ext.publishing.book.design import BookDesign, Imprint
from nonores_ext.publishing.book.pages import Format
from nonores_ext.publishing.book.plate import Berth, Plate
from nonores_ext.publishing.book.rooms import limits_for
from nonores_ext.publishing.book.styles import STYLES
from nonores_ext.publishing.editions.edition import Edition
from nonores_ext.publishing.editions.language import load_language
from nonores_ext.publishing.layout.clue_layout import Room
from nonores_ext.puzzle.legibility import Limits
from nonores_ext.reporting.findings.book import puzzle_flaws
from tests.publishing.book.reading import page_with, read_pdf
from tests.publishing.samples import clues_of, sample

USUAL = Limits(1.8, 30, 1.0)


def limits(paper, **more):
    return limits_for(Format(*paper_size(paper), for_print=True), USUAL, **more)


def test_less_room_or_younger_eyes_ask_for_bolder_puzzles():
    usual = limits("8x10in")
    bolder = [
        limits("6x9in"),
        limits("8x10in", aspect=1.5),
        limits("8x10in", per_page=2),
        limits("8x10in", style=STYLES["children"]),
    ]
    assert all(each.cell > usual.cell and each.gap > usual.gap for each in bolder)
    assert (usual.angle, limits("8x10in", aspect=2 / 3)) == (30, bolder[1])


@pytest.mark.slow
@pytest.mark.parametrize("paper", ["6x9in", "8x10in", "8.5x11in"])
@pytest.mark.parametrize(("shape", "aspect"), [("square", 1), ("wide", 1.5)])
def test_a_cell_at_the_limit_is_wide_enough_in_print(paper, shape, aspect, saved, tmp_path):
    source = saved(sample(shape, 2, colours=3, curves=14, patches=12)[1])
    book(source, tmp_path / "b.pdf", Options(paper=paper, for_print=True, colours=3))
    page = page_with(read_pdf(tmp_path / "b.pdf"), "Puzzle 1")
    left, top, right, bottom = max(page.paths, key=lambda each: each.width).bounds
    percent, least = min(right - left, bottom - top) / 100, limits(paper, aspect=aspect)
    assert 2.5 <= least.cell * percent < 3.4 and least.gap * percent >= 1.3


@pytest.mark.slow
def test_aids_give_way_where_they_would_leave_the_cells_too_small():
    puzzle, paper = sample("square", 1, colours=3, curves=30)[0], Format(203.2, 254, for_print=True)
    edition = Edition(puzzle, clues_of(puzzle), has_aids=True)
    design = BookDesign(Imprint("", load_language("en")), STYLES["classic"], paper)
    plate = Plate.of(edition, Berth(Room(900, 900)), is_shown_off=False)

    def warned_of(cell, order):
        berth = order.berth(paper, design.style, plate.facts)
        printed = replace(plate, smallest=Limits(cell, 90, 9)).fitted_to(berth)
        return [each.kind for each in puzzle_flaws(printed, design, order, Limits(0, 0, 0))]

    assert warned_of(2.5, Order()) == []
    assert warned_of(1.75, Order()) == ["no-aids"]
    assert warned_of(1.75, Order(may_lose_aids=False)) == ["not-legible"]
