"""Printables, read again by pypdf and Pillow."""

import numpy as np
import pytest
from PIL import Image
from pypdf import PdfReader

from nonores_ext import InputError, Options, printable
from nonores_ext.options import SPECS
from tests.commands.test_book import titled
from tests.publishing.book.reading import read_pdf
from tests.publishing.samples import PALETTE, sample
from tests.support.puzzles import grid

SMALL = titled(grid(3, 3, [(0, 0), (0, 1)]), "A brick")


def test_the_puzzle_with_its_rules_and_her_name_and_then_its_answer(saved, run, tmp_path):
    flags = ["--author", "Ann", "--paper", "letter", "--introduction", "More in my shop"]
    code, report = run("printable", saved(SMALL), "-o", tmp_path / "p.pdf", *flags)
    puzzle, answer = read_pdf(tmp_path / "p.pdf")
    assert (code, report["pages"], report["warnings"], round(puzzle.width)) == (0, 2, [], 216)
    assert "straight on at every crossing" in puzzle.text and "© Ann" in puzzle.lines
    assert "A brick" not in puzzle.text and "colours" not in puzzle.text
    assert {"Answer", "A brick", "More in my shop"} <= set(answer.lines)
    assert all("/TrimBox" in page for page in PdfReader(tmp_path / "p.pdf").pages)


@pytest.mark.slow
@pytest.mark.parametrize("style", SPECS["style"].choices)
@pytest.mark.parametrize(("language", "paper"), [("de", "a5"), ("fr", "letter"), ("es", "a4")])
def test_all_keeps_to_its_two_pages(style, language, paper, saved, tmp_path):
    options = Options(style=style, language=language, paper=paper, colours=4, author="Ann")
    printable(saved(sample(colours=4, curves=12)[1]), tmp_path / "p.pdf", options)
    pages = read_pdf(tmp_path / "p.pdf")
    assert len(pages) == 2 and "…" not in pages[0].text
    for page in pages:
        ends = np.array([end for w in page.words for end in (w.at, w.at + w.length)])
        assert 11.9 < ends.real.min() < ends.real.max() < page.width - 11.9
        assert 13 < ends.imag.min() < ends.imag.max() < page.height - 9.9


@pytest.mark.slow
def test_a_shop_s_picture_has_the_blank_beside_a_half_solved_one(saved, tmp_path):
    puzzle, drawing = sample(colours=3, curves=12)
    printable(saved(drawing), tmp_path / "p.png", Options(colours=3, title="MMMM", aids="off"))
    picture = Image.open(tmp_path / "p.png")
    assert picture.format == "PNG" and min(picture.size) >= 2000
    pixels = np.asarray(picture.convert("RGB"))
    coloured = sum((pixels == list(bytes.fromhex(c[1:]))).all(axis=2) for c in PALETTE[:3])
    left, right = (half.sum() for half in np.hsplit(coloured, 2))
    columns = np.flatnonzero((pixels[:, :1600].max(axis=2) < 20).sum(axis=0) > 700)
    solved = np.ptp(columns) ** 2 * puzzle.picture.area / 200**2
    assert 0.35 < (right - left) / solved < 0.75
    assert (pixels[:400] == 255).all(axis=2).sum() > 10_000


def test_several_puzzles_have_two_pages_each_and_a_bad_one_stops_nothing(saved, tmp_path):
    report = printable([saved(SMALL), saved("<svg"), saved(SMALL)], tmp_path / "p.pdf")
    assert (report.exit_code, [puzzle.number for puzzle in report.puzzles]) == (2, [1, None, 2])
    assert "Curved nonogram 2" in read_pdf(tmp_path / "p.pdf")[2].lines


@pytest.mark.slow
def test_a_picture_of_several_shows_the_first_and_says_so(saved, tmp_path):
    report = printable([saved(SMALL)] * 2, tmp_path / "p.png")
    assert [warning.kind for warning in report.own_warnings] == ["one-shown"]


def test_it_takes_a_book_s_options_but_has_no_cover(saved, tmp_path):
    of_books = {name for name, spec in SPECS.items() if "book" in spec.commands}
    assert {name for name in of_books if "printable" not in SPECS[name].commands} == {"jobs"}
    with pytest.raises(InputError, match="no cover"):
        printable(saved(SMALL), tmp_path / "p.pdf", Options(cover=str(tmp_path / "c.pdf")))
    with pytest.raises(InputError, match=r"cannot write p\.svg"):
        printable(saved(SMALL), tmp_path / "p.svg")
    assert not list(tmp_path.glob("[pc].*"))
