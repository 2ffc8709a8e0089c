import random

from nonores_core import Clue
from nonores_core.clock import Clock
from nonores_core.solving.difficulty import spare_clues
from nonores_core.solving.pencil import Pencil, rounds_of
from nonores_core.solving.uniqueness import solutions_of
from tests.core.solving.layings import as_printed, grid_clues, random_rows, rows_that_meet
from tests.support.as_printed import by_pencil, fitting


def colour_grids(count, side=5):
    rng = random.Random(0)
    return [grid_clues([rng.choices(range(3), k=side) for _ in range(side)]) for _ in range(count)]


def test_one_clue_settles_what_all_its_rows_share():
    """The second reading's line solver is held to the same rows."""
    for row, clue, known, colours in random_rows(random.Random(2), 120):
        rows = rows_that_meet(clue, known, colours)
        settled = sum(1 << place for place, colour in enumerate(known) if colour is not None)
        shared = sum(1 << p for p, colour in enumerate(row) if all(r[p] == colour for r in rows))
        line = Pencil(len(row), dict(enumerate(row)), Clock()).line(clue)
        assert line.any_way.news[settled] == shared - settled

        def word(colour):
            return str(colour or "")

        cells = tuple(frozenset(map(word, colours if c is None else [c])) for c in known)
        expected = [{word(each[place]) for each in rows} for place in clue.faces]
        assert fitting(cells, as_printed([clue])[0][1]) == expected


def test_a_face_that_a_clue_meets_twice_has_one_colour():
    clue = Clue(0, "left", (0, 1, 2, 0), (1,))
    assert Pencil(3, {1: 1}, Clock()).line(clue).any_way.news[0] == 0b001


def test_rounds_are_those_of_a_second_solver_that_remembers_nothing():
    needs_memory = 0
    for faces, clues, filled in colour_grids(40):
        pencil = Pencil(faces, filled, Clock())
        rounds = rounds_of([pencil.line(clue).any_way for clue in clues])
        shares = [each.settled.bit_count() / faces for each in rounds]
        assert shares == by_pencil(faces, as_printed(clues))[1]
        is_line_solvable = solutions_of(faces, clues, filled, Clock()).line_solvable
        needs_memory += is_line_solvable and not pencil.is_done(rounds)
    assert needs_memory


def test_a_medium_puzzle_needs_no_memory():
    thinned = 0
    for faces, clues, filled in colour_grids(40):
        if spare := spare_clues(faces, clues, filled, False, 0, Clock()):
            shown = [clue for clue in clues if clue not in spare]
            assert by_pencil(faces, as_printed(shown))[1][-1] == 1
            thinned += 1
    assert thinned >= 10
