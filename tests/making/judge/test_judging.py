from types import SimpleNamespace

import pytest
import shapely

from nonores_ext.making.judge.judging import Judged
from nonores_ext.making.values.failures import Knotted, Lost, Unlike
from nonores_ext.making.values.picture import Picture

SQUARE = shapely.box(10, 10, 50, 50)
HAIR = shapely.box(10, 10, 90, 10.6)
HATCHING = shapely.union_all([shapely.box(10, y, 90, y + 0.6) for y in range(10, 40, 2)])


def judged(source, answer, crowding=1.5):
    puzzle = SimpleNamespace(regions_in=lambda _: [answer])
    overlap = (source & answer).area / (source | answer).area
    return Judged(puzzle, Picture((source,)), overlap, crowding, 7j)


@pytest.mark.parametrize(
    ("source", "answer", "flaw"),
    [
        (SQUARE, shapely.box(10, 10, 50, 40), Unlike),
        (SQUARE, shapely.box(10, 10, 50, 20), Lost),
        (HAIR, HAIR.buffer(0.9), Unlike),
        (HATCHING, HATCHING.envelope, Lost),
    ],
)
def test_an_answer_that_differs_is_told_from_another_picture(source, answer, flaw):
    result = judged(source, answer)
    with pytest.raises(flaw) as raised:
        result.check_picture_shows()
        result.check_likeness()
    assert (source ^ answer).contains(shapely.Point(raised.value.at.real, raised.value.at.imag))


def test_a_knot_is_a_flaw():
    judged(SQUARE, SQUARE, 2.4).check_evenness()
    with pytest.raises(Knotted):
        judged(SQUARE, SQUARE, 3).check_evenness()


def test_even_cells_are_worth_a_little_likeness():
    nearly = shapely.box(10, 10, 50, 49.6)
    assert judged(SQUARE, nearly).merit > judged(SQUARE, SQUARE, 4).merit
