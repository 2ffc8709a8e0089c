"""What tidy and finish write, measured by other means."""

import numpy as np
import pytest
import shapely
from svgpathtools import parse_path

from nonores_ext import Options, analyze, clues, finish, resolve, restore, tidy
from tests.support import checks
from tests.support.by_hand import outcome, unsteady
from tests.support.editing import BALL, KNOT, Document, optimise, placed, sheet_of
from tests.support.outside import FOLDER, each
from tests.support.puzzles import (
    EXAMPLES,
    EYE,
    FRAME,
    LINES,
    document,
    grid,
    random_painted,
    random_puzzle,
    read,
)
from tests.support.sampling import sampled
from tests.support.second_reading import Puzzle, drawn, inherited, overlap, picture_of

SLIVER = '<path id="near" d="M0,52 C60,70 140,32 200,54"/>'


def strokes(file):
    return [
        e
        for e in drawn(file)
        if e.get("data-nonores-made") and inherited(e, "stroke", "none") != "none"
    ]


@pytest.mark.parametrize("seed", sampled([1, 2, 4], 3))
def test_analyze_measures_as_a_second_reading_does(seed, saved, out):
    source = saved(random_puzzle(seed))
    report, other = analyze(source, out), Puzzle(source)
    assert report.smallest_cell == pytest.approx(other.smallest_cell, abs=0.02)
    assert report.smallest_angle == pytest.approx(other.smallest_angle, abs=0.5)
    assert report.smallest_gap == pytest.approx(other.smallest_gap, abs=0.03)
    assert len(checks.layers(out)["Not legible"]) == len(report.illegible) > 0


@pytest.mark.parametrize("seed", sampled([1, 4, 7, 8], 4))
def test_tidy_keeps_the_puzzle_and_makes_it_legible(seed, saved, out):
    source = saved(random_painted(seed))
    report = tidy(source, out)
    assert (report.status, outcome(out)[0]) == ("tidied", outcome(source)[0])
    puzzle = Puzzle(out)
    assert (puzzle.is_legible, len(puzzle.faces)) == (True, report.faces)
    assert overlap(picture_of(source), picture_of(out)) >= 0.97
    assert overlap(shapely.union_all(puzzle.faces[puzzle.filled]), picture_of(out)) > 0.995
    paths = [parse_path(element.get("d")) for element in strokes(out)]
    assert max(map(checks.largest_kink, paths)) < 0.01
    assert sum(map(len, paths)) < len(puzzle.segments)
    written = out.read_bytes()
    assert (tidy(out, out).status, out.read_bytes()) == ("already-legible", written)
    restore(out, out)
    assert outcome(out) == outcome(source)
    assert analyze(out).illegible == analyze(source).illegible


def test_lines_far_from_the_fault_stay_and_all_keep_their_pens(saved, out):
    source = saved(
        document(LINES.replace('id="c"', 'id="c" stroke="teal" stroke-width="1"') + SLIVER)
    )
    tidy(source, out)
    before, after = checks.visible_curves(source)[1], Puzzle(out).curves
    assert shapely.hausdorff_distance(before, after).min() < 0.5
    pens = [(inherited(e, "stroke", ""), inherited(e, "stroke-width", "")) for e in strokes(out)]
    assert sorted(pens) == [("#000000", "0.5")] * 4 + [("#008080", "1")]


ODD = {
    "corners": document(LINES + SLIVER + '<path d="M110,80 H170 V115 H110 Z" fill="#333"/>'),
    "round frame": document(LINES + SLIVER, '<circle cx="100" cy="100" r="95"/>'),
    "page as frame": document(LINES + SLIVER, "", 'viewBox="0 0 200 200"'),
    "one path": document('<path d="M0,0H200V200H0Z M0,50H200 M0,52H200 M60,0V200"/>', ""),
    "triple point": document(
        '<path d="M0,0 L200,200"/><path d="M0,100 H200"/><path d="M0,90 L200,110"/>'
    ),
    "ends in one point": document('<path d="M0,100 L200,104"/><path d="M0,100 L200,80"/>'),
    "island": document(LINES + '<circle cx="95" cy="95" r="1" fill="#000"/>'),
    "white on black": document(
        f'<rect width="200" height="200" fill="#000" stroke="none"/><g stroke="red">{LINES}{SLIVER}{EYE[:-2]} fill="#fff"/></g>'
    ),
    "turned": document(f'<g transform="rotate(20) scale(.01,.02)">{FRAME}{LINES}{SLIVER}</g>', ""),
}


@pytest.mark.parametrize("name", sampled(ODD, 4))
def test_odd_drawings(name, saved, out):
    source = saved(ODD[name])
    before, report = analyze(source), tidy(source, out, Options())
    after = analyze(out)
    assert (before.legible, report.problems, after.legible) == (False, (), True) or name == "island"
    assert (after.faces, after.curves, after.level, after.legible) == (
        before.faces,
        before.curves,
        before.level,
        report.legible,
    )
    assert overlap(*(read(file.read_bytes()).frame.polygon for file in (source, out))) > 0.9999
    if name == "corners":
        assert sorted(round(checks.largest_kink(parse_path(e.get("d")))) for e in strokes(out))[
            -2:
        ] == [0, 90]


def test_what_cannot_be_mended_is_marked(saved, out):
    report = tidy(saved(grid(8, 8)), out, Options(min_cell=13))
    assert (report.status, report.exit_code, report.problems[0].kind) == (
        "partial",
        1,
        "small-cell",
    )
    assert checks.elements(out, "nonores-problem")


@pytest.mark.parametrize("command", [tidy, finish])
@pytest.mark.parametrize("ids", [["a"], ["a", "near", "frame"]])
def test_selected_curves_mean_their_puzzle(command, ids, saved):
    source = saved(document(LINES + SLIVER))
    report = command(source, None, Options(ids=ids))
    assert (report.curves, report.legible) == (analyze(source).curves, True)


def test_clues_move_with_their_curves(saved, out):
    before = clues(saved(document(LINES + SLIVER + EYE[:-2] + ' fill="#333"/>')), out)
    tidy(out, out)
    assert "stale-clues" not in {warning.kind for warning in analyze(out).warnings}
    assert len(Document(out).clues()) == len(before.clues)


@pytest.mark.slow
@each([*sorted(EXAMPLES.glob("*.svg")), *sorted(FOLDER.glob("painted/*.svg"))])
def test_painted_puzzles_end_finished(file, out):
    report = finish(file, out)
    puzzle = Puzzle(out)
    assert (report.status, puzzle.is_finished) == ("finished", True)
    assert puzzle.clues == sorted(min(clue.runs, clue.runs[::-1]) for clue in report.clues)
    assert overlap(picture_of(file), picture_of(out)) >= 0.97


@each(sorted(FOLDER.glob("puzzles/*.svg")))
def test_real_puzzles_end_basic_and_legible(file, out):
    assert finish(file, out).exit_code == 0
    assert (Puzzle(out).is_basic, Puzzle(out).is_legible) == (True, True)


@pytest.mark.slow
@pytest.mark.parametrize("seed", sampled([0, 3, 6, 10, 14], 5))
def test_random_puzzles_end_finished(seed, saved, out):
    assert finish(saved(random_painted(seed)), out, Options(time_limit=600)).status == "finished"
    assert Puzzle(out).is_finished


def test_an_eye_that_no_clue_reaches_and_a_second_solution(saved, out):
    for svg in (
        document(LINES + '<circle cx="95" cy="95" r="9" fill="#000"/>'),
        grid(2, 2, [(0, 0), (1, 1)]),
    ):
        source = saved(svg)
        assert (clues(source).unique, finish(source, out).status) == (False, "finished")
        assert Puzzle(out).is_finished


@pytest.mark.slow
def test_finish_twice_after_an_edit_and_back(saved, out):
    source = saved(unsteady(EXAMPLES / "mushroom.svg", 0))
    resolve(source, out, Options(uncross=True))
    first = finish(out, out, Options(min_cell=3, sheet="puzzle"))
    assert (first.status, finish(out, out, Options(min_cell=3)).overlap) == ("finished", None)
    optimise(out)
    with Document(out) as edited:
        edited.add(
            edited.root,
            '<path id="mine" d="M0,199 L200,190" fill="none" stroke="#000" stroke-width=".6"/>',
        )
        edited.move(edited.selectable(), x=5, y=7)
    assert finish(out, out).status == "finished"
    assert {warning.kind for warning in restore(out, out).warnings} <= {"stale-clues", "page-grown"}
    assert (analyze(out).curves, analyze(out).level) == (analyze(source).curves + 1, "expert")


@pytest.mark.slow
def test_finish_does_every_puzzle_and_the_same_again(saved, out):
    source = saved(sheet_of(placed("A", BALL), placed("B", KNOT, 170)))
    assert [p.status for p in finish(source, out).puzzles] == ["finished"] * 2
    written = out.read_bytes()
    finish(source, out)
    assert out.read_bytes() == written
    restore(out, out, Options(ids=["B"]))
    assert [p.level for p in analyze(out).puzzles] == ["basic", "expert"]


def test_a_large_puzzle_is_dropped_when_time_is_up(saved, out):
    report = finish(saved(grid(50, 50, [(1, 1)])), out, Options(time_limit=0))
    assert (report.status, report.exit_code, np.size(checks.added_paths(out))) == ("timeout", 1, 0)
