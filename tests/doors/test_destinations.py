"""The names that we derive for results, and what they may replace."""

import os
import shutil

import pytest
from PIL import Image, ImageDraw

from tests.support.puzzles import EXAMPLES
from tests.support.sampling import sampled

FISH = EXAMPLES / "fish.svg"


def kinds(report):
    return [problem["kind"] for file in report["files"] for problem in file["problems"]]


@pytest.mark.parametrize("went_through_nonores", [False, True])
def test_make_spares_the_artist_s_drawing(went_through_nonores, run, tmp_path):
    image = Image.new("L", (99, 99), "white")
    ImageDraw.Draw(image).polygon([(9, 9), (90, 30), (40, 90)], "black")
    image.save(tmp_path / "cat.png")
    drawing = shutil.copy(FISH, tmp_path / "cat.svg")
    if went_through_nonores:
        run("resolve", drawing, "-o", drawing)
    before = drawing.read_bytes()
    code, report = run("make", tmp_path / "cat.png", "--output-dir", tmp_path)
    assert (code, kinds(report), drawing.read_bytes()) == (2, ["file-exists"], before)


@pytest.mark.parametrize(("command", "name"), [("restore", "fish.svg"), ("play", "fish.html")])
def test_a_result_is_replaced_until_somebody_changes_it(command, name, run, tmp_path):
    for _ in range(2):
        assert run(command, FISH, "--output-dir", tmp_path)[0] == 0
    edited = (tmp_path / name).read_bytes() + b"<!-- mine -->"
    (tmp_path / name).write_bytes(edited)
    assert kinds(run(command, FISH, "--output-dir", tmp_path)[1]) == ["file-exists"]
    assert (tmp_path / name).read_bytes() == edited
    assert run(command, FISH, "-o", tmp_path / name)[0] == 0


@pytest.mark.parametrize(
    ("declaration", "code"),
    [
        ('<?xml version="1.0" encoding="UTF-8"?>', 0),
        ('<?xml version="1.0" encoding="UTF-8" standalone="no"?>', 2),
    ],
    ids=["as release 0.2 wrote it", "as Inkscape saved it"],
)
def test_a_result_with_no_checksum(declaration, code, run, tmp_path):
    result = tmp_path / "fish.svg"
    run("resolve", FISH, "-o", result)
    result.write_text(declaration + "\n" + result.read_text().partition("\n")[2])
    assert run("resolve", FISH, "--output-dir", tmp_path)[0] == code


def test_a_run_may_replace_its_own_input(run, tmp_path):
    drawing = shutil.copy(FISH, tmp_path / "fish.svg")
    assert run("resolve", drawing, "--output-dir", tmp_path)[0] == 0
    assert "nonores-curve" in drawing.read_text()


LONGEST_STEMS = pytest.mark.parametrize(
    "stem", ["a" * 251, "a" + "ż" * 125], ids=["plain", "accents"]
)


@LONGEST_STEMS
@pytest.mark.parametrize("command", ["analyze", "play"])
def test_a_source_with_the_longest_name_gets_a_result(command, stem, run, tmp_path):
    source = shutil.copy(FISH, tmp_path / f"{stem}.svg")
    assert run(command, source, "--output-dir", tmp_path / "new")[0] == 0
    (result,) = (tmp_path / "new").iterdir()
    assert result.stem in (stem, stem[:-1])


@LONGEST_STEMS
@pytest.mark.parametrize("ending", sampled([".pdf", "four"], 4))
def test_a_dialog_numbers_the_longest_name(stem, ending, effect, tmp_path):
    (folder := tmp_path / "books").mkdir()
    for _ in range(2):
        assert effect("book", FISH, f"--save-as={folder / stem}{ending}")[1] == ""
    assert {name.removeprefix(stem[:-2]).lstrip(stem) for name in os.listdir(folder)} == {
        ".pdf",
        "-2.pdf",
    }


@pytest.mark.parametrize(
    ("command", "suffix"), [("make", ".svg"), ("resolve", ".svg"), ("play", ".html")]
)
def test_a_name_that_is_too_long_is_refused_as_such(command, suffix, run, tmp_path):
    path = tmp_path / ("a" * 256 + suffix)
    (problem,) = run(command, FISH, "-o", path)[1]["problems"]
    assert (problem["kind"], "shorter name" in problem["message"]) == ("unwritable", True)
    (problem,) = run(command, path, "-o", tmp_path / f"out{suffix}")[1]["problems"]
    assert (problem["kind"], "too long" in problem["message"]) == ("unreadable", True)
