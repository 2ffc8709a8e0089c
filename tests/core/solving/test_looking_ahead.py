import random

from nonores_core.clock import Clock
from nonores_core.solving import looking_ahead as module
from nonores_core.solving.looking_ahead import LookingAhead
from nonores_core.solving.pencil import Pencil
from nonores_core.solving.stars import Rating, rating_of
from tests.core.solving.layings import as_printed, grid_clues
from tests.support.as_printed import looking_ahead


def course_of(faces, clues, filled):
    pencil = Pencil(faces, filled, Clock())
    return LookingAhead(pencil).course(list(map(pencil.line, clues)), range(faces))


def grids():
    rng = random.Random(3)
    return [
        grid_clues([rng.choices([0, 0, *colours], k=8) for _ in range(8)])
        for colours in [[1], [1], [1, 2]] * 45
    ]


def test_it_solves_only_what_a_second_solver_does_and_looks_ahead_only_if_that_must():
    looked = 0
    for faces, clues, filled in grids():
        if (course := course_of(faces, clues, filled)).is_solved:
            cells, used = looking_ahead(faces, as_printed(clues))
            assert cells == [{str(filled.get(face, ""))} for face in range(faces)]
            assert bool(used) == bool(course.look_aheads)
            looked += bool(used)
    assert looked >= 3


def test_a_look_ahead_that_takes_too_many_clues_is_not_short(monkeypatch):
    puzzle = next(each for each in grids() if (c := course_of(*each)).is_solved and c.look_aheads)
    faces, clues, filled = puzzle
    assert rating_of(faces, tuple(clues), filled, Clock()).stars == 5
    monkeypatch.setattr(module, "MOST_CLUES", 1)
    assert rating_of(faces, tuple(clues), filled, Clock()) == Rating(None, None)
