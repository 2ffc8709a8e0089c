"""Documents that release 0.2 wrote, and the clues that it gave for them."""

import json
from pathlib import Path

import pytest

from nonores_ext import Options, analyze, clues, finish, make, restore
from tests.support.editing import Document
from tests.support.sampling import sampled

FOLDER = Path(__file__).parent / "format2"
GIVEN = json.loads((FOLDER / "clues.json").read_text())


def rows(report):
    return sorted([list(min(clue.runs, clue.runs[::-1])), clue.left_out] for clue in report.clues)


@pytest.mark.parametrize("name", sampled(GIVEN, 3))
def test_they_give_the_clues_that_they_gave(name, out):
    file = FOLDER / f"{name}.svgz"
    assert "stale-clues" not in {warning.kind for warning in analyze(file).warnings}
    report = clues(file, out)
    assert (rows(report), report.colours) == (GIVEN[name], ("#000000",))
    assert "set-aside" not in {warning.kind for warning in report.warnings}
    assert len(Document(out).clues()) == sum(not left_out for _, left_out in GIVEN[name])


def test_a_finished_sheet_restores_and_a_made_puzzle_is_finished(out):
    assert restore(FOLDER / "mushroom-finished-sheet.svgz", out).restored
    assert analyze(out).self_crossings
    report = finish(FOLDER / "whale-made.svgz", out)
    assert (report.status, rows(report)) == ("finished", GIVEN["whale-made"])


@pytest.mark.slow
def test_a_made_puzzle_can_be_made_again_from_its_paint(out):
    file = FOLDER / "whale-made.svgz"
    (layer,) = Document(file).root.xpath("//*[@class='nonores-puzzle']")
    report = make(file, out, Options(ids=layer.get("id"), cells=100))
    assert (report.status, report.overlap > 0.9) == ("finished", True)
