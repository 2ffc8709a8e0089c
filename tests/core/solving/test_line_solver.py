import random
from itertools import product

import pytest

from nonores_core import Clue
from nonores_core.clock import Clock
from nonores_core.solving.line_solver import LineSolver
from nonores_core.solving.uniqueness import solutions_of
from tests.core.solving.layings import grid_clues, meets, random_rows, rows_that_meet


def test_a_hidden_run_may_have_any_length():
    rng = random.Random(0)
    for _, clue, known, colours in random_rows(rng, 150):
        known[rng.randrange(len(known))] = rng.choice([None, *colours])
        rows = rows_that_meet(clue, known, colours)
        values = [2 ** len(colours) - 1 if colour is None else 1 << colour for colour in known]
        expected = {face: sum({1 << row[face] for row in rows}) for face in clue.faces}
        assert LineSolver(clue).narrow(values, Clock()) == (expected if rows else None)


def test_uniqueness_knows_of_hidden_runs():
    rng, verdicts = random.Random(0), []
    for _ in range(40):
        faces, whole, filled = grid_clues([rng.choices([0, 1], k=3) for _ in range(3)])
        clues = [
            clue.hiding(range(len(clue.runs))) if rng.random() < 0.7 else clue for clue in whole
        ]
        count = sum(
            all(meets(clue, [picture[face] for face in clue.faces]) for clue in clues)
            for picture in product([0, 1], repeat=faces)
        )
        verdicts.append(solutions_of(faces, clues, filled, Clock()).unique)
        assert verdicts[-1] == (count == 1)
    assert 5 < sum(verdicts) < 35


def test_hidden_runs_turn_with_their_clue():
    clue = Clue(0, "left", tuple(range(9)), (1, 2, 3), hidden=(0,))
    assert (clue.backwards().hidden, clue.backwards().backwards()) == ((2,), clue)
    with pytest.raises(ValueError, match="only runs that it has"):
        clue.hiding([3])
