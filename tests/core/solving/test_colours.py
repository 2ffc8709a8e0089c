"""Clues in several colours, against brute force."""

import random
from collections import Counter
from itertools import groupby, islice, product

import pytest

from nonores_core import Clue, check_uniqueness, make_clues
from nonores_core.clock import Clock
from nonores_core.solving.difficulty import effort, spare_clues
from nonores_core.solving.line_solver import LineSolver
from tests.support.puzzles import small_maps


def runs(row):
    return [(len(list(group)), colour) for colour, group in groupby(row) if colour]


def meets(clue, picture):
    return runs(picture[face] for face in clue.faces) == list(
        zip(clue.runs, clue.colours, strict=True)
    )


def ways(clue, palette):
    faces = sorted(set(clue.faces))
    pictures = (dict(zip(faces, row, strict=True)) for row in product(palette, repeat=len(faces)))
    return [picture for picture in pictures if meets(clue, picture)]


def line_by_line(clues, count, palette):
    """The colours that are left to each face."""
    left, options = [set(palette) for _ in range(count)], [ways(clue, palette) for clue in clues]
    for _ in range(count * len(palette)):
        for each in options:
            each[:] = [way for way in each if all(way[face] in left[face] for face in way)]
            for face in each[0]:
                left[face] = {way[face] for way in each}
    return left


def small_puzzles():
    rng = random.Random(1)
    for planar in small_maps(160):
        count = len(planar.faces)
        for colours in (2, 2, 3, 3) if count <= 8 else ():
            picture = {face: rng.choice([0, *range(colours + 1)]) for face in range(count)}
            if len({0, *picture.values()}) > 2:
                yield planar, picture, sorted({0, *picture.values()})


def solutions(clues, count, palette):
    return [row for row in product(palette, repeat=count) if all(meets(c, row) for c in clues)]


@pytest.mark.slow
def test_one_clue_says_all_that_it_can():
    rng = random.Random(0)
    for _ in range(400):
        faces = tuple(rng.choices(range(6), k=7) if rng.random() < 0.4 else range(5))
        picture = rng.choices(range(4), k=6)
        found = runs(picture[face] for face in faces)
        clue = Clue(0, "left", faces, tuple(n for n, _ in found), tuple(c for _, c in found))
        values = [rng.choice([15, 15, rng.randrange(1, 16)]) for _ in range(6)]
        left = [w for w in ways(clue, range(4)) if all(values[f] >> c & 1 for f, c in w.items())]
        expected = {f: sum({1 << way[f] for way in left}) for f in faces} if left else None
        assert LineSolver(clue).narrow(values, Clock()) == expected


@pytest.mark.slow
def test_uniqueness_and_rounds():
    seen = Counter()
    for planar, picture, palette in small_puzzles():
        count, clues = len(picture), make_clues(planar, picture)
        assert all(meets(clue, picture) and meets(clue.backwards(), picture) for clue in clues)
        every, verdict = solutions(clues, count, palette), check_uniqueness(planar, picture)
        assert verdict.unique == (len(every) == 1)
        is_line_solvable = all(len(left) == 1 for left in line_by_line(clues, count, palette))
        assert verdict.line_solvable == is_line_solvable
        assert verdict.differing in [
            tuple(f for f in picture if row[f] != picture[f]) for row in every
        ]
        if verdict.unique:
            assert (effort(count, clues, picture, Clock()).look_aheads == 0) == is_line_solvable
        seen[verdict.unique] += 1
    assert min(seen[True], seen[False]) >= 5


@pytest.mark.slow
@pytest.mark.parametrize("hard", [False, True])
def test_clues_that_are_left_out_are_not_needed(hard):
    checked = 0
    for planar, picture, palette in islice(small_puzzles(), 60):
        if check_uniqueness(planar, picture).line_solvable:
            clues = make_clues(planar, picture)
            spare = spare_clues(len(picture), clues, picture, hard, 0, Clock())
            given = [clue for clue in clues if clue not in spare]
            assert solutions(given, len(picture), palette) == [tuple(picture.values())]
            checked += bool(spare)
    assert checked >= 10


def test_black_and_white_is_the_case_of_one_colour():
    planar = next(small_maps(1))
    assert make_clues(planar, [0, 2]) == make_clues(planar, {0: 1, 1: 0, 2: 1})
    assert Clue(0, "left", (0, 1, 2), (1, 1)).colours == (1, 1)
