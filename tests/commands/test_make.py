"""Puzzles from pictures, measured on the written file by tests/support/second_reading.py."""

import pytest
import shapely

from nonores_ext import InputError, Options, analyze, clues, make, restore, tidy
from nonores_ext.documents.picture_finding import from_file
from tests.making.read.sources import encoded, painted
from tests.support.editing import Document
from tests.support.making import BARE, HEART, HOUSE, POINTS, in_puzzle, svg
from tests.support.puzzles import EXAMPLES
from tests.support.sampling import sampled
from tests.support.second_reading import (
    ColourPuzzle,
    Puzzle,
    colours_of,
    drawn,
    overlap,
    picture_of,
    subpaths,
)

TOUCAN = EXAMPLES / "pictures/toucan.svg"
WHALE = EXAMPLES / "pictures/whale.svg"


@pytest.mark.slow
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


@pytest.mark.parametrize("cells", sampled([60, 120, 600], 3))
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
    assert len(made.clues) > sum(not c.left_out for c in made.clues) == len(Document(out).clues())


@pytest.mark.slow
def test_a_seed_decides_the_bytes(out):
    def made(seed):
        make(WHALE, out, Options(seed=seed, cells=80))
        return out.read_bytes()

    assert made(1) == made(1) != made(2)


@pytest.mark.slow
def test_a_lost_detail_is_named_at_its_place(saved, out):
    source = saved(svg(f'<polygon points="{POINTS}"/><circle cx="8" cy="20" r=".55"/>'))
    (lost,) = [w for w in make(source, out, Options(cells=80)).warnings if w.kind == "detail-lost"]
    assert (lost.x, lost.y) == pytest.approx((8, 20), abs=1)


@pytest.mark.slow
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
    spots = range(4, 100, 26)
    source = saved(svg("".join(f'<path d="M{x},{y}h17l-8,16z"/>' for x in spots for y in spots)))
    refused = make(source, out, Options(cells=60, time_limit=600))
    assert (refused.status, out.exists()) == ("impossible", False)
    assert "Try --cells" in refused.problems[0].message
    assert make(source, out, Options(time_limit=600)).overlap > 0.8


@pytest.mark.slow
def test_a_colour_puzzle(out):
    report = make(TOUCAN, out, Options(colours="auto", cells=200))
    puzzle = ColourPuzzle(out)
    assert (puzzle.is_finished, set(report.colours)) == (True, set(colours_of(out)))
    assert len(report.colours) == 4
    given = (
        tuple(zip(c.runs, (report.colours[i] for i in c.colours), strict=True))
        for c in report.clues
    )
    assert sorted(min(runs, runs[::-1]) for runs in given) == puzzle.clues
    assert clues(out).clues == report.clues


@pytest.mark.slow
def test_colours_are_offered_unless_asked_for(out):
    assert "has-colours" in {w.kind for w in make(TOUCAN, out, Options(cells=100)).warnings}
    assert len(colours_of(out)) == 1


@pytest.mark.slow
@pytest.mark.parametrize(("aspect", "ratio"), [("auto", 1.5), ("1:1", 1), ("2:1", 2)])
def test_the_frame_has_the_shape_asked_for(aspect, ratio, saved, out):
    fish = svg('<path d="M0,50 Q40,20 80,50 L100,35 V65 L80,54 Q40,80 0,50Z"/>')
    report = make(saved(fish), out, Options(aspect=aspect, cells=70))
    left, top, right, bottom = Puzzle(out).frame.bounds
    assert ((right - left) / (bottom - top), report.placement[1]) == (pytest.approx(ratio, 1e-3), 0)


@pytest.mark.parametrize("aspect", ["wide", "1:0", "9:1", "", "-1:2"])
def test_a_shape_that_cannot_be(aspect):
    with pytest.raises(InputError, match="--aspect must be"):
        Options(aspect=aspect)


@pytest.mark.slow
def test_a_wheel_is_round_and_a_wall_is_straight(saved, out):
    source = svg('<circle cx="30" cy="30" r="26"/><path d="M4,70H96V92H4Z"/>')
    report = make(saved(source), out, Options(cells=150))
    true = in_puzzle(shapely.Point(30, 30).buffer(26, 32) | shapely.box(4, 70, 96, 92), report)
    assert picture_of(out).boundary.hausdorff_distance(true.boundary) < 0.8 * Puzzle(out).unit


ACROSS = f'<path d="M-40,30 C20,10 60,80 140,60" {BARE}/>'


@pytest.mark.slow
@pytest.mark.parametrize(
    "frame",
    ['<circle id="frame" cx="50" cy="50" r="70" {}/>', f'<path id="frame" d="{HEART}" {{}}/>'],
    ids=["circle", "heart"],
)
def test_the_designer_s_frame_and_curves(frame, saved, out):
    source = saved(
        svg(f'{frame.format(BARE)}<polygon points="{POINTS}"/>{ACROSS}', "-50 -50 200 200")
    )
    report = make(source, out, Options(frame="frame", cells=130))
    puzzle = Puzzle(out)
    outline, across = (
        in_puzzle(shapely.LineString(subpaths(e)[0]), report)
        for e in drawn(source)
        if e.get("stroke")
    )
    assert puzzle.is_finished
    assert puzzle.frame.exterior.hausdorff_distance(outline) < 0.2 * puzzle.unit
    assert overlap(picture_of(out), in_puzzle(HOUSE, report)) > 0.93
    within = across.intersection(puzzle.frame)
    assert min(curve.hausdorff_distance(within) for curve in puzzle.curves) < 1.5 * puzzle.unit


@pytest.mark.slow
def test_unasked_a_frame_and_lines_are_not_the_picture(saved, out):
    body = f'<circle cx="50" cy="50" r="70" {BARE}/><polygon points="{POINTS}"/>{ACROSS}'
    report = make(saved(svg(body, "-50 -50 200 200")), out, Options(cells=80))
    assert overlap(picture_of(out), in_puzzle(HOUSE, report)) > 0.9
    assert "--frame" in report.warnings[0].message


@pytest.mark.slow
def test_a_frame_that_cuts_the_picture_says_where(saved, out):
    body = (
        f'<rect id="frame" x="5" y="24" width="90" height="76" {BARE}/><polygon points="{POINTS}"/>'
    )
    report = make(saved(svg(body)), out, Options(frame="frame", cells=80))
    assert [w.y for w in report.warnings if w.kind == "picture-cut"] == pytest.approx([24, 24])
