import random
from collections import Counter

import pytest

from nonores_core import Clue
from nonores_core.solving.line_solver import LineSolver
from nonores_core.solving.steps import taught_steps
from tests.core.solving.layings import random_rows, rows_that_meet


def steps_in(words, row):
    """The first letter of each step's name, as a capital where it fills."""
    runs = words.split()
    hidden = [run for run, word in enumerate(runs) if word == "?"]
    lengths = tuple(1 if word == "?" else int(word) for word in runs)
    clue = Clue(0, "left", tuple(range(len(row))), lengths, hidden=tuple(hidden))
    steps = taught_steps(LineSolver(clue), [{"#": 1, "x": 0}.get(sign) for sign in row])
    letters = {
        at: step.name[0].upper() if step.colour else step.name[0] for at, step in steps.items()
    }
    return "".join(letters.get(place, sign) for place, sign in enumerate(row))


@pytest.mark.parametrize(
    ("words", "row", "expected"),
    [
        ("7", "..........", "...OOOO..."),
        ("", "...", "fff"),
        ("3 1", "#.......", "#EEr...."),
        ("2 2", "...##......", "..f##f....."),
        ("2", "..##..", "ff##ff"),
        ("3", "..x.....", "ggx..O.."),
        ("2", "....#...", "rrr.#.rr"),
        ("?", ".#..#..", ".#OO#.."),
        ("?", ".......", "......."),
        ("? 2", ".....x#.", ".....x#E"),
    ],
)
def test_each_step_has_its_name(words, row, expected):
    assert steps_in(words, row) == expected


def test_every_step_holds_in_all_ways_to_meet_the_clue():
    names, untaught = Counter(), 0
    for row, clue, known, colours in random_rows(random.Random(1), 400):
        rows = rows_that_meet(clue, known, colours)
        settled = {
            place
            for place, colour in enumerate(known)
            if colour is None and all(each[place] == row[place] for each in rows)
        }
        steps = taught_steps(LineSolver(clue), known)
        assert steps.keys() <= settled
        assert all(step.colour == row[place] for place, step in steps.items())
        names.update(step.name for step in steps.values())
        untaught += len(settled) - len(steps)
    assert len(names) == 5 and 0 < untaught < names.total() / 20
