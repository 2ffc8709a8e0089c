import subprocess
import sys
from itertools import combinations, product

import pytest

from nonores_core import PlanarMap, level, popular_faces, resolve_map
from nonores_core.popularity import curtains, passages
from nonores_core.resolving.route import carry_over, insert_route
from tests.support.puzzles import small_maps


def segments_of(planar_map):
    return [[[dart >> 1 for dart in ring] for ring in face] for face in planar_map.faces]


def test_passages_are_exactly_the_cuts_that_leave_no_curtain():
    for curves in product([-1, 0, 1, 2], repeat=6):
        if not curtains(curves):
            continue
        expected = {
            frozenset((i, j))
            for i, j in combinations(range(6), 2)
            if not curtains(curves[i : j + 1]) and not curtains(curves[j:] + curves[: i + 1])
        }
        found = {frozenset(pair) for runs in passages(curves) for pair in product(*runs)}
        assert found == expected, curves


def test_faces_alone_give_the_curves():
    for planar in small_maps(20):
        again = PlanarMap.from_faces(segments_of(planar))
        assert len(again.curves) == len(planar.curves)
        assert popular_faces(again) == popular_faces(planar)


def test_levels():
    assert level(PlanarMap.from_faces([[0, 2], [1, 2]])) == "basic"
    loop = PlanarMap.from_faces([[0, 2, 3], [1, 3, 4, 2], [4]])
    assert (level(loop), len(loop.curves), len(loop.self_crossings)) == ("expert", 1, 1)


@pytest.mark.parametrize(
    ("faces", "message"),
    [
        ([[0, 4, 7], [4, 5, 1], [2, 6, 5], [3, 7, 6]], "same direction"),
        ([[0, 1], [1, 2], [1, 3]], "segment 1 is listed more than twice"),
        ([[0, 5], [5, 1]], "numbered"),
        ([[0], []], "face 1"),
    ],
)
def test_bad_faces_are_named(faces, message):
    with pytest.raises(ValueError, match=message):
        PlanarMap.from_faces(faces)


@pytest.mark.slow
def test_routes_carry_over_to_a_renumbered_map():
    carried = 0
    for planar in small_maps(40):
        routes = resolve_map(planar).routes
        last = planar.segment_count - 1
        other = PlanarMap.from_faces(
            [[[last - s for s in r] for r in f] for f in segments_of(planar)[::-1]]
        )
        for route in carry_over(routes, planar, other):
            other = insert_route(other, route)
            carried += 1
        assert len(popular_faces(other)) == len(popular_faces(resolve_map(planar).arrangement))
    assert carried > 20


def test_core_needs_only_numpy():
    code = "import sys, nonores_core; print(*{'shapely', 'lxml', 'scipy', 'nonores_ext'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == ""
