"""The parts of a designed book, read back from its PDF."""

import json
import re
from collections import Counter

import numpy as np
import pytest

from nonores_core import make_clues
from nonores_ext import Options, book, clues, finish
from nonores_ext.options import SPECS
from nonores_ext.publishing.book.fonts import has_all
from nonores_ext.publishing.book.styles import STYLES
from nonores_ext.publishing.book.typesetting import printable
from nonores_ext.publishing.editions.language import load_language
from nonores_ext.publishing.editions.specimen import specimen
from tests.publishing.book.reading import page_with, read_pdf
from tests.support.as_printed import by_pencil
from tests.support.puzzles import EXAMPLES, grid

SMALL = grid(3, 3, [(0, 0), (0, 1)])
POINT = 25.4 / 72


@pytest.fixture
def pages_of(saved, tmp_path):
    def write(sources=1, **options):
        files = [saved(SMALL)] * sources if isinstance(sources, int) else sources
        write.report = book(files, tmp_path / "b.pdf", Options(**options))
        return read_pdf(tmp_path / "b.pdf")

    return write


@pytest.fixture(scope="module")
def graded(tmp_path_factory):
    """A puzzle of one star, and one of three."""
    folder = tmp_path_factory.mktemp("graded")
    finish(EXAMPLES / "fish.svg", folder / "1.svg", Options(stars=1))
    assert clues(folder / "1.svg", folder / "3.svg", Options(stars=3)).stars == 3
    return folder / "1.svg", folder / "3.svg"


@pytest.mark.slow
@pytest.mark.parametrize(("each", "per_page"), [(1, 1), (3, 1), (1, 2), (3, 2)])
def test_the_contents_name_the_page_on_which_each_part_begins(each, per_page, graded, pages_of):
    options = {"order": "difficulty", "introduction": "Words. " * 900, "per_page": per_page}
    pages = pages_of(graded[::-1] * each, for_print=True, **options)
    lines = page_with(pages, "Contents").lines[1:-2]
    contents = dict(zip(lines[::2], map(int, lines[1::2]), strict=True))
    sections = {"First steps": 1, "Food for thought": each + 1}
    assert list(contents) == ["Introduction", "How to solve", *sections, "Answers"]
    for name, number in contents.items():
        is_heading = each > 1 or name not in sections
        begins = name if is_heading else f"Puzzle {sections[name]}"
        assert number == next(n for n, p in enumerate(pages, 1) if n > 3 and begins in p.lines)
    assert sum(page.text.count("Words.") for page in pages) == 900


@pytest.mark.slow
def test_puzzles_out_of_order_keep_it_and_have_no_sections(graded, pages_of):
    pages = pages_of(graded * 3)
    assert [puzzle.number for puzzle in pages_of.report.puzzles] == [1, 2, 3, 4, 5, 6]
    assert page_with(pages, "Contents").lines[1:-2:2] == ["How to solve", "The puzzles", "Answers"]


@pytest.mark.slow
@pytest.mark.parametrize(("count", "has_notes"), [(5, True), (9, False), (12, False)])
def test_spare_pages_go_to_larger_answers_before_notes(count, has_notes, pages_of):
    pages = pages_of(count, printer="kdp", paper="8x10in")
    answers = [
        page for page in pages[5:] if page.lines[0] == "Answers" and page.words[0].at.imag < 30
    ]
    frames = [[p for p in page.paths if p.colour == (0.549,)] for page in answers]
    assert (len(pages), sum(map(len, frames))) == (24, count)
    assert any("Notes" in page.lines for page in pages) == has_notes
    assert not has_notes or len(answers) == count
    assert min(p.bounds[2] - p.bounds[0] for own in frames for p in own) > 80


@pytest.mark.slow
@pytest.mark.parametrize(
    ("style", "display", "text", "body", "clue"),
    [
        ("classic", "DMSerifDisplay-Regular", "PTSans-Regular", 11, 7),
        ("children", "LilitaOne", "ABeeZee-Regular", 13, 9),
        ("large-print", "Arvo-Bold", "AtkinsonHyperlegible-Regular", 16, 11),
    ],
)
def test_each_style_has_its_faces_and_sizes(style, display, text, body, clue, graded, pages_of):
    pages = pages_of(graded[:1], style=style)
    of_clues = "PTSans-Regular" if style == "children" else text
    assert set().union(*(page.fonts for page in pages)) == {display, text, of_clues}
    sizes = Counter(round(w.size / POINT) for w in pages[1].words if len(w.text) > 25)
    assert sizes.most_common(1)[0][0] >= body
    puzzle = page_with(pages, "Puzzle 1")
    assert min(words.size for words in puzzle.words) / POINT > clue - 0.01
    assert (
        ("Name" in puzzle.lines) == ("with your finger" in pages[1].text) == (style == "children")
    )


@pytest.mark.slow
def test_puzzles_too_fine_for_the_style_are_named(saved, pages_of):
    fine = saved(grid(12, 12, [(0, 0)]).replace("</g>", '<path d="M0,104 H200"/></g>'))
    for style, count in [("classic", 0), ("children", 1)]:
        pages_of([saved(SMALL), fine], style=style)
        found = [w.message for w in pages_of.report.warnings if w.kind == "fine-for-style"]
        assert [bool(re.search(r"finer: 2\.", each)) for each in found] == [True] * count


@pytest.mark.parametrize("style", STYLES.values(), ids=STYLES)
def test_the_faces_have_all_letters_of_all_languages(style):
    for code in SPECS["language"].choices:
        words = load_language(code).words
        of_books = list(words)[: list(words).index("page_title") + 1]
        letters = printable(json.dumps([words[key] for key in of_books], ensure_ascii=False))
        assert [c for c in set(letters) if not has_all(style.text, c)] == []
        assert [c for c in set(letters) if c.isalpha() and not has_all(style.display, c)] == []


def test_a_letter_that_a_face_lacks_is_set_in_dejavu(pages_of):
    title = pages_of(title="Aβ", style="children")[0].words[0]
    assert (title.text, title.fonts) == ("Aβ", ["LilitaOne", "DejaVuSans"])
    assert pages_of.report.warnings == ()


@pytest.mark.parametrize("author", ["", "Ann"])
def test_the_credit_is_one_line_that_can_be_left_out(author, pages_of):
    for no_credit in (False, True):
        text = " ".join(page.text for page in pages_of(author=author, no_credit=no_credit))
        assert text.count("nonores") == (not no_credit)


@pytest.mark.parametrize("in_colour", [False, True])
def test_the_title_page_s_example_can_be_solved(in_colour):
    puzzle = specimen(in_colour).puzzle
    given = [
        (clue.faces, tuple(zip(clue.runs, map(str, clue.colours), strict=True)))
        for clue in make_clues(puzzle.map, puzzle.colours)
    ]
    cells, _ = by_pencil(len(puzzle.fills), given)
    assert cells == [{str(fill.colour or "")} for fill in puzzle.fills]
    assert len(set(puzzle.colours.values())) == (3 if in_colour else 1)


def test_the_title_page_is_the_same_whatever_the_puzzles(saved, pages_of):
    one, other = (pages_of([saved(grid(n, n, [(0, 0)]))], subtitle="Part 2")[0] for n in (2, 4))
    assert "Part 2" in one.lines and any(not each.width for each in one.paths)
    assert np.array_equal(*([each.bounds for each in page.paths] for page in (one, other)))


def test_an_older_language_file_still_works_and_is_told_what_it_lacks(pages_of, tmp_path):
    own = {
        "code": "it",
        "puzzle": "Gioco {number}",
        "subtitle": ["{count} gioco", "{count} giochi"],
    }
    (file := tmp_path / "it.json").write_text(json.dumps(own))
    pages = pages_of(language_file=str(file))
    assert "1 gioco" in pages[0].lines and page_with(pages, "Gioco 1")
    (warning,) = pages_of.report.warnings
    assert (warning.kind, "answers" in warning.message) == ("untranslated", True)
    file.write_text(json.dumps(own | {"code": "en-US"}))
    pages_of(language_file=str(file))
    assert pages_of.report.warnings == ()
