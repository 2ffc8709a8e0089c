import numpy as np
import pytest

from nonores_ext.puzzle.crowding import KNOTTED, most_crowded
from tests.support.puzzles import document, read
from tests.support.second_reading import Puzzle


@pytest.mark.parametrize(
    ("places", "is_knotted"),
    [(np.arange(20, 200, 20), False), ([40, 80, 90, 95, 101, 108, 116, 125, 160], True)],
    ids=["even", "knotted"],
)
def test_crowding_agrees_with_a_second_reading(places, is_knotted, saved):
    drawing = document("".join(f'<path d="M{at},0V200"/><path d="M0,{at}H200"/>' for at in places))
    found = most_crowded(read(drawing))[0]
    assert (found, found > KNOTTED) == (
        pytest.approx(Puzzle(saved(drawing)).crowding, 0.02),
        is_knotted,
    )
