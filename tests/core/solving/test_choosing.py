from functools import cache

import numpy as np
import pytest

from nonores_core import Clue
from nonores_core.clock import Clock, GaveUp
from nonores_core.solving import pleasure
from nonores_core.solving.choosing import choose_clues
from nonores_core.solving.pencil import Pencil
from nonores_core.solving.stars import rating_of, stars_for
from tests.core.solving.layings import as_printed, clue_of
from tests.support.as_printed import by_pencil, looking_ahead
from tests.support.sampling import sampled

SIDE = 14


@cache
def puzzle():
    """A blob on a grid with diagonals: four clues to a face, as in a curved puzzle."""
    y, x = np.mgrid[:SIDE, :SIDE]
    picture = (np.hypot(x - 6.2, y - 7.1) < 6.3) ^ (np.hypot(x - 8, y - 5) < 2.2)
    clues = []
    for lines in (x, y, (x + y) % SIDE, (x - y) % SIDE):
        for line in range(SIDE):
            faces = np.flatnonzero(lines == line)
            runs = clue_of(picture.ravel()[faces].astype(int).tolist()).runs
            clues.append(Clue(len(clues), "left", tuple(faces.tolist()), runs))
    return SIDE**2, clues, np.flatnonzero(picture).tolist()


@cache
def chosen(stars, seed=0):
    return choose_clues(*puzzle(), stars, seed, Clock())


@pytest.mark.parametrize(
    ("depth", "has_every_clue", "stars"),
    [
        (4, False, 1),
        (7, True, 1),
        (5, False, 2),
        (7, False, 2),
        (8, True, 3),
        (12, False, 3),
        (13, False, 4),
    ],
)
def test_the_stars_of_a_depth(depth, has_every_clue, stars):
    assert stars_for(depth, has_every_clue) == stars


@pytest.mark.parametrize(
    ("stars", "least", "most"), sampled([(2, 5, 7), (3, 8, 12), (4, 13, 25)], 3)
)
def test_a_second_solver_needs_the_rounds_of_the_stars(stars, least, most):
    faces, _, filled = puzzle()
    cells, shares = by_pencil(faces, as_printed(chosen(stars)))
    assert [face for face in range(faces) if cells[face] == {"1"}] == filled
    assert shares[-1] == 1 and least <= len(shares) <= most
    rating = rating_of(faces, chosen(stars), filled, Clock())
    assert (rating.stars, rating.depth) == (stars, len(shares))


def test_one_star_has_every_clue():
    assert list(chosen(1)) == puzzle()[1]


def test_three_stars_solve_well():
    faces, clues, filled = puzzle()
    shown = [clue for clue in chosen(3) if clue]
    numbers = [n for _, runs in as_printed(shown) for n, _ in runs if n]
    assert by_pencil(faces, as_printed(clues))[1][1] > 0.8
    assert by_pencil(faces, as_printed(shown))[1][1] <= 0.5
    assert sum(n > 9 for n in numbers) <= len(numbers) / 10
    pencil = Pencil(faces, dict.fromkeys(filled, 1), Clock())
    assert pencil.solves_by_taught_steps(map(pencil.line, shown))


def test_a_choice_that_taught_steps_do_not_solve_is_not_taken_below_four_stars(monkeypatch):
    monkeypatch.setattr(Pencil, "solves_by_taught_steps", lambda *_: False)
    assert list(choose_clues(*puzzle(), 2, 0, Clock())) == puzzle()[1]


def test_twins_and_long_clues_cost_more():
    three, four, many = clue_of([1] * 3), clue_of([1] * 4), clue_of([1, 0] * 9)
    assert pleasure.cost_of_curve(three, three) > pleasure.cost_of_curve(three, four)
    assert pleasure.cost_of_clue(many) > pleasure.cost_of_clue(None) > pleasure.cost_of_clue(four)


def test_the_seed_decides_and_the_clock_only_stops():
    assert choose_clues(*puzzle(), 2, 0, Clock(1000)) == chosen(2) != chosen(2, 1)
    with pytest.raises(GaveUp):
        choose_clues(*puzzle(), 2, 0, Clock(0))


@pytest.mark.slow
def test_five_stars_stop_a_second_solver_until_it_looks_ahead():
    faces, _, filled = puzzle()
    cells, used = looking_ahead(faces, as_printed(chosen(5)))
    assert cells == [{"1" if face in filled else ""} for face in range(faces)]
    rating = rating_of(faces, chosen(5), filled, Clock())
    assert used >= 3 and rating.stars == 5 and 13 <= rating.depth <= 25
