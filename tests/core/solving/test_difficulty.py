import numpy as np
import pytest
import shapely

from nonores_core import make_clues
from nonores_core.clock import Clock
from nonores_core.solving.difficulty import effort, spare_clues
from nonores_core.solving.uniqueness import solutions_of
from nonores_ext.geometry.polyline import inside, xy
from tests.support.making import blob
from tests.support.puzzles import document, paths, read, roaming_curves
from tests.support.second_reading import can_meet


def settled_line_by_line(clues, picture):
    known, count = {}, -1
    while len(known) > count:
        count = len(known)
        for clue, (place, face) in ((c, each) for c in clues for each in enumerate(c.faces)):
            trial = [known.get(each) for each in clue.faces]
            trial[place] = face not in picture
            if face not in known and not can_meet(trial, clue.runs):
                known[face] = face in picture
    return len(known)


@pytest.mark.slow
def test_a_hard_puzzle_stops_a_line_solver_and_has_one_solution():
    found = 0
    for seed in range(8):
        plane = read(document(paths(roaming_curves(seed, 16))))
        shape = shapely.Polygon(xy(blob(np.random.default_rng(seed), 100 + 100j, 55)))
        picture = set(np.flatnonzero(inside(shape, plane.middles)).tolist())
        faces, clues = len(plane.middles), make_clues(plane.map, picture)
        spare = spare_clues(faces, clues, picture, True, seed, Clock())
        given = [clue for clue in clues if clue not in spare]
        if effort(faces, given, picture, Clock()).look_aheads and not plane.map.popular_rings:
            assert settled_line_by_line(given, picture) < faces
        if spare and effort(faces, given, picture, Clock()).look_aheads:
            assert solutions_of(faces, given, picture, Clock()).unique
            found += 1
    assert found >= 3
