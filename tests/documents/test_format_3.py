"""Documents that were saved in format 3, and the clues and captions that they had then.

tests/publishing/page/test_format_3.py loads the progress that was saved for them.
"""

import json
import re
from pathlib import Path

import pytest

from nonores_ext import analyze, book, clues, finish, restore
from tests.support.editing import Document, shows
from tests.support.sampling import sampled

FOLDER = Path(__file__).parent / "format3"
GIVEN = json.loads((FOLDER / "clues.json").read_text())
UPSETS = {"stale-clues", "set-aside"}


def rows(report):
    """For each puzzle, its clues as the runs with their colours, and whether it is left out."""
    return [sorted(row(clue, each.colours) for clue in each.clues) for each in puzzles(report)]


def row(clue, palette):
    runs = [f"{run} {palette[colour]}" for run, colour in zip(clue.runs, clue.colours, strict=True)]
    return [min(runs, runs[::-1]), clue.left_out]


def puzzles(report):
    return report.puzzles or [report]


def upsets(report):
    return UPSETS & {warning.kind for warning in report.warnings}


def written(file):
    """The clues' words, whichever end of its curve each is read from."""
    words = (" ".join(clue.itertext()).split() for clue in Document(file).clues())
    return sorted(" ".join(min(own, own[::-1])) for own in words)


def captions(file):
    texts = ("".join(text.itertext()) for text in Document(file).root[-1].iter("{*}text"))
    return [text for text in texts if re.match(r"\d\. ", text)]


@pytest.mark.parametrize("name", sampled(GIVEN, 4))
def test_they_give_the_clues_that_they_gave(name, out):
    file = FOLDER / f"{name}.svgz"
    assert upsets(analyze(file)) == set()
    report = clues(file, out)
    assert (rows(report), upsets(report)) == (GIVEN[name]["clues"], set())
    assert [each.difficulty for each in puzzles(report)] == GIVEN[name]["difficulties"]
    assert written(out) == [clue for clue in written(file) if clue != "?"] != []


@pytest.mark.parametrize("name", sampled(GIVEN, 4))
def test_finishing_them_again_changes_no_clue(name, out):
    report = finish(FOLDER / f"{name}.svgz", out)
    assert (report.status, rows(report), upsets(report)) == (
        "finished",
        GIVEN[name]["clues"],
        set(),
    )


@pytest.mark.parametrize("name", sampled(GIVEN, 4))
def test_their_answers_have_the_captions_that_they_had(name, out):
    book([FOLDER / f"{name}.svgz"], out)
    assert captions(out) == GIVEN[name]["captions"]


@pytest.mark.parametrize("name", sampled(GIVEN, 4))
def test_restoring_gives_the_drawing_that_it_gave(name, out):
    assert restore(FOLDER / f"{name}.svgz", out).exit_code == 0
    drawings = [[each.faces, each.curves, each.level] for each in puzzles(analyze(out))]
    assert drawings == GIVEN[name]["restored"]


def test_restoring_shows_the_paint_that_finishing_hid(out):
    file = FOLDER / "teapot-painted-finished.svgz"
    assert restore(file, out).restored
    assert [shows(Document(each)["disc"]) for each in (file, out)] == [False, True]
