"""All the stages together, on pictures that need a remedy."""

import pytest
import shapely
from shapely.affinity import rotate

from nonores_ext import Options, make
from tests.support.making import in_puzzle, svg
from tests.support.second_reading import Puzzle, overlap, picture_of

PATIENT = Options(time_limit=600)


@pytest.mark.slow
def test_a_detailed_picture_gets_more_cells_and_keeps_its_parts(saved, out):
    spots = [(x, y) for x in range(2, 90, 24) for y in range(2, 90, 24)]
    body = "".join(f'<path d="M{x},{y}h7v8h7v8h-14z"/>' for x, y in spots)
    report = make(saved(svg(body)), out, PATIENT)
    assert report.faces > 420
    assert len(shapely.get_parts(picture_of(out))) == len(spots)


@pytest.mark.slow
def test_a_thin_rim_round_a_busy_picture(saved, out):
    rim = shapely.Point(50, 50).buffer(48, 32) - shapely.Point(50, 50).buffer(45.5, 32)
    spokes = [rotate(shapely.box(50, 47, 80, 53), 360 * n / 7 + 10, (50, 50)) for n in range(7)]
    sign = rim | (shapely.Point(50, 50).buffer(40, 32) - shapely.union_all(spokes))
    body = sign.svg(0, "#000", 1).replace('stroke="#555555"', "")
    report = make(saved(svg(body)), out, PATIENT)
    assert Puzzle(out).is_finished and report.faces < 370
    assert overlap(picture_of(out), in_puzzle(sign, report)) > 0.9


@pytest.mark.slow
def test_thin_lines_are_thickened_with_a_word(saved, out):
    posts = '<path d="M20,0h.8v100h-.8zM79,0h.8v100h-.8zM20,60h59v.8h-59z"/>'
    report = make(saved(svg(posts)), out, Options(cells=120))
    middle = in_puzzle(
        shapely.LineString([(20.4, 5), (20.4, 60.4), (79.4, 60.4), (79.4, 95)]), report
    )
    assert picture_of(out).intersection(middle).length > 0.9 * middle.length
    assert report.overlap < 0.5 and "picture-changed" in {w.kind for w in report.warnings}


@pytest.mark.slow
def test_lines_that_run_together_are_named_as_the_cause(saved, out):
    hatching = "".join(f'<path d="M{x},0h.8v100h-.8z"/>' for x in range(2, 99, 4))
    report = make(saved(svg(hatching)), out, PATIENT)
    assert (report.status, out.exists()) == ("impossible", False)
    assert "too close together" in report.problems[0].message


@pytest.mark.slow
def test_a_small_puzzle_of_a_picture_with_one_busy_corner_is_even(saved, out):
    teeth = "".join(f"M{x},14l3,-14l3,14z" for x in range(0, 30, 7))
    make(saved(svg(f'<path d="M0,13h100v87h-100z{teeth}"/>')), out, Options(cells=100))
    puzzle = Puzzle(out)
    assert puzzle.crowding <= 2.5 and puzzle.smallest_cell >= 30 / len(puzzle.faces) ** 0.5
