"""A folder or a selection gives a puzzle for each picture, in one document that lives on."""

import json
import sys

import pytest

from nonores_ext import InputError, Options, book, clues, make
from nonores_ext.options import ramp_stars
from nonores_ext.svg.document import INKSCAPE, load
from tests.support.making import POINTS, svg

HOUSE = f'<polygon points="{POINTS}"/>'
SAIL = '<path d="M20,85L55,10L85,85z"/>'


def labels_in(file):
    return [page.get(f"{{{INKSCAPE}}}label") for page in load(file).iter("{*}page")]


@pytest.fixture
def folder(tmp_path):
    (folder := tmp_path / "pictures").mkdir()
    (folder / "1-broken.svg").write_text("<svg")
    (folder / "2-old_house.svg").write_bytes(svg(HOUSE))
    (folder / "3-sail.svg").write_bytes(svg(SAIL))
    return folder


@pytest.mark.parametrize(
    ("ramp", "stars"),
    [("1:4", "11223344"), ("1:4", "14"), ("3:1", "332211"), ("2:2", "222"), ("2:5", "2")],
)
def test_stars_are_spread_evenly(ramp, stars):
    assert "".join(str(ramp_stars(ramp, n, len(stars))) for n in range(len(stars))) == stars


@pytest.mark.parametrize("ramp", ["0:3", "2", "1:6"])
def test_a_bad_ramp_is_refused(ramp):
    with pytest.raises(InputError, match="such as 1:4"):
        Options(ramp=ramp)


@pytest.mark.slow
def test_a_folder_becomes_a_book_in_spite_of_a_bad_picture(folder, run, out, tmp_path):
    code, report = run("make", folder, "-o", out, "--cells", 60, "--ramp", "1:2", "--jobs", 2)
    assert (code, [each["exit"] for each in report["puzzles"]]) == (2, [2, 0, 0])
    assert [each["stars"] for each in report["puzzles"]] == [None, 1, 2]
    assert labels_in(out) == ["2. Old house", "3. Sail"]
    ids = load(out).xpath("//@id")
    assert len(ids) == len(set(ids))
    bound = book(out, tmp_path / "b.pdf")
    assert [each.faces for each in bound.puzzles] == [p["faces"] for p in report["puzzles"][1:]]
    again = clues(out, out)
    assert ([each.stars for each in again.puzzles], again.warnings) == ([1, 2], ())
    assert len(load(out).xpath("//@id")) == len(ids)


@pytest.mark.slow
def test_the_api_takes_a_folder_and_tells_of_its_progress(folder):
    steps = []
    report = make(folder, None, Options(time_limit=0), lambda step, _: steps.append(step))
    assert (len(report.puzzles), steps[-1]) == (3, "picture 3 of 3")


def test_a_terminal_shows_how_far_a_folder_of_outputs_is(saved, tmp_path, capsys, monkeypatch):
    from nonores_ext.doors.cli import main

    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    files = [str(saved("<svg")), str(saved("<svg"))]
    main(["make", *files, "--output-dir", str(tmp_path / "new"), "--json"])
    printed = capsys.readouterr()
    assert "file 2 of 2" in printed.err and len(json.loads(printed.out)["files"]) == 2
