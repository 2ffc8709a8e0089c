import random
from collections import Counter
from itertools import groupby, product

import pytest

from nonores_core import check_uniqueness, make_clues, popular_faces, resolve_map
from nonores_core.clock import Clock
from nonores_core.resolving.one_curve import Settings
from nonores_core.resolving.terrain import Terrain
from nonores_core.resolving.unique_routes import prefer_unique
from tests.support.puzzles import document, paths, read, small_maps, wavy_curves


def runs(bits):
    return tuple(len(list(group)) for bit, group in groupby(bits) if bit)


def ways(clue):
    """Every colouring of a clue's faces that meets it."""
    faces = sorted(set(clue.faces))
    colourings = (
        dict(zip(faces, bits, strict=True)) for bits in product((0, 1), repeat=len(faces))
    )
    return [way for way in colourings if runs(way[face] for face in clue.faces) == clue.runs]


def solved_line_by_line(clues, count):
    known, options = {}, [ways(clue) for clue in clues]
    for _ in range(count):
        for each in options:
            left = [way for way in each if all(known.get(f, bit) == bit for f, bit in way.items())]
            known |= {f: bit for f, bit in left[0].items() if all(way[f] == bit for way in left)}
    return len(known) == count


def test_agrees_with_brute_force():
    rng, seen = random.Random(0), Counter()
    for planar in small_maps(200):
        count = len(planar.faces)
        for _ in range(8 if count <= 12 else 0):
            filled = {face for face in range(count) if rng.random() < 0.4}
            clues = make_clues(planar, filled)

            def fits(faces, clues=clues):
                return all(
                    runs(face in faces for face in clue.faces) == clue.runs for clue in clues
                )

            pictures = ({f for f in range(count) if bits >> f & 1} for bits in range(1 << count))
            solutions = sum(map(fits, pictures))
            verdict = check_uniqueness(planar, filled)
            assert verdict.unique == (solutions == 1)
            assert verdict.line_solvable == solved_line_by_line(clues, count)
            assert fits(filled ^ set(verdict.differing))
            assert bool(verdict.differing) == (solutions > 1)
            assert set(verdict.unreached) == set(range(count)) - {f for c in clues for f in c.faces}
            seen[verdict.unique, bool(verdict.unreached)] += 1
            seen["repeats"] += any(len(set(clue.faces)) < len(clue.faces) for clue in clues)
    assert min(seen[key] for key in ((True, False), (False, False), (False, True), "repeats")) >= 5


def test_undecided_when_time_runs_out():
    verdict = check_uniqueness(next(small_maps(1)), {0}, time_limit=0)
    assert (verdict.unique, verdict.line_solvable) == (None, None)


@pytest.mark.slow
def test_an_equally_short_route_with_one_solution_is_preferred():
    def is_unique(planar, plan, filled):
        (route,) = plan.routes
        sides = [planar.face_of(entry) in filled for entry, _ in route.steps]
        split = [len(planar.faces) + step for step, is_filled in enumerate(sides) if is_filled]
        return check_uniqueness(plan.arrangement, [*filled, *split]).unique

    rng, gained = random.Random(0), 0
    for seed in range(25):
        planar = read(document(paths(wavy_curves(seed, 10, 0.1, blobs=1)))).map
        plan = resolve_map(planar, shape="open", max_curves=1)
        terrain = Terrain((1.0,) * planar.segment_count)
        for _ in range(6 if plan.routes else 0):
            filled = {face for face in range(len(planar.faces)) if rng.random() < 0.3}
            better = prefer_unique(planar, filled, plan, terrain, Settings(), Clock())
            assert better.routes[0].crossings == plan.routes[0].crossings
            assert not popular_faces(better.arrangement)
            if better != plan:
                assert (is_unique(planar, plan, filled), is_unique(planar, better, filled)) == (
                    False,
                    True,
                )
                gained += 1
    assert gained >= 2
