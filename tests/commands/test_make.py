"""Puzzles from pictures, measured on the written file by tests/support/second_reading.py."""

import io

import pytest
import shapely
from PIL import Image, ImageDraw
from shapely.affinity import affine_transform

from nonores_ext import Options, analyze, clues, make, restore, tidy
from nonores_ext.documents.picture_finding import from_file
from tests.support.puzzles import EXAMPLES
from tests.support.sampling import sampled
from tests.support.second_reading import Puzzle, overlap, picture_of

WHALE = EXAMPLES / "pictures/whale.svg"
CORNERS = [(20, 90), (20, 45), (50, 12), (66, 30), (66, 16), (80, 16), (80, 90)]
HOUSE = shapely.Polygon(CORNERS)
POINTS = " ".join(f"{x},{y}" for x, y in CORNERS)


def svg(body, box="0 0 100 100"):
    return f'<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" viewBox="{box}">{body}</svg>'.encode()


def painted(mode, paper, ink, zoom=4):
    image = Image.new(mode, (100 * zoom, 110 * zoom), paper)
    ImageDraw.Draw(image).polygon([(x * zoom, y * zoom) for x, y in CORNERS], ink)
    return image


def encoded(image, kind="PNG", **details):
    data = io.BytesIO()
    image.save(data, kind, **details)
    return data.getvalue()


def in_puzzle(region, report):
    a, b, c, d, e, f = report.placement
    return affine_transform(region, [a, c, b, d, e, f])


@pytest.mark.parametrize(
    "picture", sampled(sorted(WHALE.parent.glob("*.svg")), 3), ids=lambda file: file.stem
)
def test_our_pictures_end_finished(picture, out):
    report = make(picture, out)
    puzzle, source = Puzzle(out), from_file(picture.read_bytes(), ()).picture(1).silhouette
    assert (report.status, puzzle.is_finished, len(puzzle.faces)) == (
        "finished",
        True,
        report.faces,
    )
    assert overlap(picture_of(out), in_puzzle(source, report)) > 0.9


@pytest.mark.parametrize("cells", [60, 120, pytest.param(600, marks=pytest.mark.slow)])
def test_the_number_of_cells(cells, saved, out):
    report = make(saved(svg(f'<polygon points="{POINTS}"/>')), out, Options(cells=cells, tilt=0))
    puzzle = Puzzle(out)
    assert (puzzle.is_finished, len(puzzle.faces)) == (True, pytest.approx(cells, rel=0.15))
    assert report.placement[1] == 0
    assert overlap(picture_of(out), in_puzzle(HOUSE, report)) > 0.9


@pytest.mark.parametrize("level", ["advanced", "expert"])
@pytest.mark.slow
def test_levels(level, out):
    make(WHALE, out, Options(level=level, cells=120))
    puzzle = Puzzle(out)
    assert (puzzle.is_basic, puzzle.is_legible) == (False, True)
    assert all(curve.is_simple for curve in puzzle.curves) == (level == "advanced")


@pytest.mark.parametrize("difficulty", ["medium", "hard"])
@pytest.mark.slow
def test_the_difficulty_lasts_through_clues(difficulty, out):
    made = make(WHALE, out, Options(difficulty=difficulty, cells=120))
    again = clues(out, out)
    assert (again.difficulty, again.unique) == (difficulty, True)
    assert again.line_solvable == (difficulty == "medium")
    assert 0 < sum(c.left_out for c in made.clues) == out.read_text().count(">?<")


@pytest.mark.slow
def test_a_seed_decides_the_bytes(out):
    def made(seed):
        make(WHALE, out, Options(seed=seed, cells=80))
        return out.read_bytes()

    assert made(1) == made(1) != made(2)


def test_a_lost_detail_is_named_at_its_place(saved, out):
    source = saved(svg(f'<polygon points="{POINTS}"/><circle cx="8" cy="20" r="1"/>'))
    (lost,) = make(source, out, Options(cells=80)).warnings
    assert (lost.kind, lost.x, lost.y) == (
        "detail-lost",
        pytest.approx(8, abs=1),
        pytest.approx(20, abs=1),
    )


def test_a_folder_with_one_bad_picture(run, tmp_path):
    (folder := tmp_path / "pictures").mkdir()
    (folder / "a.png").write_bytes(encoded(painted("RGB", "white", "black")))
    (folder / "b.svg").write_bytes(svg(""))
    code, report = run(
        "make", folder, "--output-dir", tmp_path / "made", "--jobs", 2, "--cells", 60
    )
    assert (code, [file["status"] for file in report["files"]]) == (2, ["finished", None])
    assert [file.name for file in (tmp_path / "made").iterdir()] == ["a.svg"]


@pytest.mark.slow
def test_restoring_after_tidying_keeps_the_clues_in_place(out):
    make(WHALE, out, Options(cells=120))
    assert tidy(out, out, Options(min_cell=3, min_angle=42)).status != "already-legible"
    assert (restore(out, out).warnings, analyze(out).warnings) == ((), ())


@pytest.mark.slow
def test_a_picture_of_many_parts_gets_the_cells_that_it_needs(saved, out):
    spots = range(14, 100, 24)
    source = saved(svg("".join(f'<circle cx="{x}" cy="{y}" r="8"/>' for x in spots for y in spots)))
    refused = make(source, out, Options(cells=100, time_limit=600))
    assert (refused.status, out.exists()) == ("impossible", False)
    assert "Try --cells" in refused.problems[0].message
    assert make(source, out, Options(time_limit=600)).overlap > 0.8
