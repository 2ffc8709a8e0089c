from dataclasses import replace

import pytest
import shapely

from nonores_core.clock import Clock
from nonores_ext.curves.relaxation.anchors import Stiffness
from nonores_ext.curves.relaxation.insistence import Pace
from nonores_ext.curves.relaxation.relaxation import goals_for, relax
from nonores_ext.puzzle.legibility import Limits, measure_legibility
from nonores_ext.puzzle.puzzle import Puzzle
from tests.support.puzzles import document, paths, read, wavy_curves
from tests.support.sampling import sampled

LIMITS = Limits(cell=3, angle=35, gap=2)


def tangled(seed):
    return Puzzle.of(read(document(paths(wavy_curves(seed, 8, 0.7, blobs=seed % 2)))), [0, 3])


@pytest.mark.parametrize("seed", sampled(range(6), 4))
def test_lines_become_legible_and_keep_their_faces(seed):
    puzzle = tangled(seed)
    relaxed = relax(puzzle, goals_for(LIMITS, puzzle.plane), Stiffness(), Clock())
    assert measure_legibility(puzzle.plane, LIMITS).flaws
    assert not measure_legibility(relaxed.plane, LIMITS).flaws
    lines = shapely.union_all(relaxed.plane.segment_lines)
    assert len(shapely.polygonize(shapely.get_parts(lines)).geoms) == len(puzzle.fills)
    assert relaxed.plane.face_measures[1].sum() == pytest.approx(200**2, rel=1e-3)


def test_what_is_legible_stays_where_it_is():
    puzzle = Puzzle.of(read(document(paths(wavy_curves(0, 6, 0.05)))), [0])
    relaxed = relax(puzzle, goals_for(LIMITS, puzzle.plane), Stiffness(), Clock())
    assert (
        shapely.hausdorff_distance(puzzle.plane.segment_lines, relaxed.plane.segment_lines).max()
        < 1
    )


@pytest.mark.parametrize("seed", range(3))
def test_evenness_evens_the_cells_out(seed):
    puzzle = Puzzle.of(tangled(seed).plane, [])
    goals = goals_for(LIMITS, puzzle.plane)
    plain, even = (
        relax(puzzle, replace(goals, evenness=evenness), Stiffness(other=0.001), Clock()).plane
        for evenness in (0, 0.05)
    )
    assert even.face_measures[1].std() < plain.face_measures[1].std()


def test_an_outline_gives_up_its_reserve_where_a_cell_has_no_other_way_to_grow():
    plane = read(document('<path d="M0,100H200"/><path d="M0,103H200"/>'))
    bar = Puzzle.of(plane, [int(shapely.area(plane.polygons).argmin())])
    pace = Pace(growing_rounds=0, insisting=2, most=8)
    relaxed = relax(bar, goals_for(LIMITS, plane), Stiffness(reserve=50), Clock(), pace)
    assert not measure_legibility(relaxed.plane, LIMITS).flaws
