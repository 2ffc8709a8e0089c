"""Stars, from the option to the written file and back."""

import random
import shutil

import pytest

from nonores_ext import InputError, Options, analyze, book, clues, finish, make
from nonores_ext.commands import make as making
from nonores_ext.operations import giving
from tests.support.as_printed import PrintedPuzzle
from tests.support.editing import Document
from tests.support.puzzles import EXAMPLES, grid

WHALE = EXAMPLES / "pictures" / "whale.svg"


@pytest.fixture(scope="module")
def made(tmp_path_factory):
    file = tmp_path_factory.mktemp("stars") / "whale.svg"
    return file, make(WHALE, file, Options(cells=120, stars=3, seed=5))


@pytest.fixture
def whale(made, tmp_path):
    return shutil.copy(made[0], tmp_path / "whale.svg")


def kinds(report):
    return {warning.kind for warning in report.warnings}


def shown(report):
    return sorted(
        (clue.length, min(words, words[::-1]))
        for clue in report.clues
        if not clue.left_out
        for words in [[0 if run in clue.hidden else n for run, n in enumerate(clue.runs)]]
    )


def test_the_report_tells_of_the_file(made):
    file, report = made
    printed = PrintedPuzzle(file)
    assert (report.stars, report.depth) == (printed.stars, len(printed.shares))
    assert report.stars == 3 and None in printed.numbers
    rows = [(len(row), [n or 0 for n, _ in runs]) for row, runs in printed.shown]
    assert shown(report) == sorted((length, min(runs, runs[::-1])) for length, runs in rows)
    assert len(report.clues) == len(printed.rows) > len(printed.shown)


def test_the_choice_lasts_whatever_the_seed(made, whale, tmp_path):
    for command in (clues, finish):
        report = command(whale, whale, Options(seed=9))
        assert (report.stars, shown(report)) == (3, shown(made[1]))
    in_book = book([whale], tmp_path / "book.pdf")
    assert (in_book.stars, in_book.depth) == (3, made[1].depth)
    assert "stale-clues" not in kinds(in_book) | kinds(analyze(whale))


def test_other_stars_and_a_difficulty_take_their_place(whale):
    assert clues(whale, whale, Options(stars=2)).stars == PrintedPuzzle(whale).stars == 2
    assert clues(whale, whale).stars == 2
    easy = clues(whale, whale, Options(difficulty="easy"))
    assert (easy.stars, easy.difficulty, PrintedPuzzle(whale).stars) == (1, "easy", 1)


def test_a_deleted_clue_is_missed_and_the_stars_are_found_again(whale):
    with Document(whale) as document:
        pair = document.clues()[0].getparent()
        pair.getparent().remove(pair)
    assert "stale-clues" in kinds(analyze(whale))
    assert clues(whale, whale).stars == PrintedPuzzle(whale).stars == 3


def test_an_edit_that_the_shown_clues_do_not_betray_is_noticed(saved, out, monkeypatch):
    def all_hidden(faces, whole, *_):
        return tuple(clue.hiding(range(len(clue.runs))) for clue in whole)

    monkeypatch.setattr(giving, "choose_clues", all_hidden)
    block = [(row, column) for row in (0, 1) for column in (0, 1)]
    clues(saved(grid(2, 2, block[:3])), out, Options(stars=2))
    whole = clues(saved(grid(2, 2, block)), other := out.with_name("other.svg"), Options(stars=2))
    with Document(other) as document:
        assert [c.text for c in document.clues()] == [c.text for c in Document(out).clues()]
        for clue in document.clues():
            clue.set("data-check", Document(out).clues()[0].get("data-check"))
    assert "stale-clues" in kinds(analyze(other)) - kinds(whole)


def test_stars_that_cannot_be_had_are_named(saved, out):
    report = clues(saved(grid(2, 2, [(0, 0)])), out, Options(stars=4))
    (warning,) = (each for each in report.warnings if each.kind == "difficulty")
    assert (report.stars, report.exit_code) == (1, 0) and "1 star, not 4" in warning.message


@pytest.mark.slow
def test_make_weaves_again_for_the_stars_and_then_takes_the_nearest(out, monkeypatch):
    choose, asked = giving.choose_clues, []

    def short_of_four(faces, whole, filled, stars, *rest):
        asked.append(stars)
        return choose(faces, whole, filled, 2 if len(asked) == 2 else 1, *rest)

    monkeypatch.setattr(giving, "choose_clues", short_of_four)
    report = make(WHALE, out, Options(cells=60, stars=4, time_limit=600))
    assert (report.status, report.stars, len(asked)) == ("finished", 2, making._MOST_WEAVES)
    assert "difficulty" in kinds(report) and PrintedPuzzle(out).stars == 2


@pytest.mark.parametrize(
    "given", [{"stars": 2, "difficulty": "hard"}, {"stars": 0}, {"stars": "x"}]
)
def test_stars_that_make_no_sense_are_refused(given):
    with pytest.raises(InputError, match="--stars"):
        Options(**given)


@pytest.mark.slow
def test_finish_adds_a_curve_to_a_puzzle_that_is_too_deep_for_its_stars(saved, out):
    rng, deep = random.Random(0), None
    while deep is None:
        source = saved(
            grid(7, 7, [(r, c) for r in range(7) for c in range(7) if rng.random() < 0.6])
        )
        deep = source if clues(source).stars == 3 else None
    assert not finish(deep, out).added_curves
    report = finish(deep, out, Options(stars=1))
    assert report.added_curves and report.stars == PrintedPuzzle(out).stars == 1
