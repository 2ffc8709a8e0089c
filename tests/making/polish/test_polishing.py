"""Drafts that are drawn by hand here, and judged by the tests' own reading."""

import pytest
import shapely

from nonores_core.clock import Clock
from nonores_ext.making.polish import polishing
from nonores_ext.making.polish.polishing import completed, with_beziers
from nonores_ext.making.values.failures import Illegible
from nonores_ext.operations.settings import Making
from nonores_ext.puzzle.legibility import Limits
from nonores_ext.puzzle.puzzle import Puzzle
from tests.support.puzzles import document, read


def settings(level="basic", cell=1.8, cells=0):
    return Making(cells, level, 0, None, 0, Limits(cell, 30, 1), 0.005)


def polished(draft, settings, clock):
    return with_beziers(polishing.polished(draft, settings, clock), settings, clock)


def grid(places, filled=()):
    """A frame of 200, with a level and an upright line at each place."""
    plane = read(
        document("".join(f'<path d="M{at},0V200"/><path d="M0,{at}H200"/>' for at in places))
    )
    faces = shapely.STRtree(plane.polygons).query(
        shapely.points(list(filled) or [(1, 1)]), "within"
    )[1]
    return Puzzle.of(plane, faces.tolist())


def test_a_draft_with_two_solutions_gets_a_curve_that_settles_it():
    draft = grid([100], filled=[(50, 50), (150, 150)])
    puzzle = completed(draft, settings(), 0, Clock())
    assert len(puzzle.map.curves) > 2
    assert puzzle.picture.area == pytest.approx(2 * 100**2, 1e-3)


@pytest.mark.parametrize(("level", "is_simple"), [("advanced", True), ("expert", False)])
def test_only_an_expert_puzzle_has_a_curve_that_crosses_itself(level, is_simple):
    puzzle = completed(grid([60, 130]), settings(level), 0, Clock())
    curves = [puzzle.plane.curve_points(n) for n in range(len(puzzle.map.curves))]
    assert len(puzzle.fills) > 9
    assert (
        all(shapely.LineString(zip(c.real, c.imag, strict=True)).is_simple for c in curves)
        == is_simple
    )


def test_a_thin_row_is_opened_and_the_picture_stays():
    puzzle = polished(grid([50, 120, 122]), settings(), Clock())
    radii = shapely.length(shapely.maximum_inscribed_circle(puzzle.plane.polygons, 0.01))
    assert 2 * radii.min() > 0.99 * 0.018 * 200
    assert puzzle.picture.symmetric_difference(shapely.box(0, 0, 50, 50)).area < 50


def test_legible_cells_are_evened_out_too():
    puzzle = polished(grid([20, 40, 60, 80]), settings(), Clock())
    assert shapely.area(puzzle.plane.polygons).max() < 0.95 * 120**2


def test_few_cells_are_all_large():
    puzzle = polished(grid([30, 60, 90, 120, 126, 160]), settings(cells=49), Clock())
    radii = shapely.length(shapely.maximum_inscribed_circle(puzzle.plane.polygons, 0.01))
    assert 2 * radii.min() > 0.3 / 7 * 200


def test_cells_that_cannot_be_legible_are_a_failure_with_a_place():
    with pytest.raises(Illegible) as raised:
        polished(grid([50, 120]), settings(cell=45), Clock())
    assert 0 < raised.value.at.real < 200


def test_crowded_lines_do_not_dent_a_thin_part():
    lines = ["M0,100H200", "M0,105H200", "M92,0L107,200", "M100,0V200", "M110,0L92,200"]
    plane = read(document("".join(f'<path d="{line}"/>' for line in lines)))
    bar = shapely.box(0, 100, 200, 105)
    faces = shapely.contains(bar, shapely.point_on_surface(plane.polygons)).nonzero()[0]
    puzzle = polished(Puzzle.of(plane, faces.tolist()), settings(), Clock())
    assert shapely.hausdorff_distance(puzzle.picture, bar) < 0.01
