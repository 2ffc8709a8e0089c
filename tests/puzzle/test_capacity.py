import pytest
import shapely

from nonores_ext.puzzle.capacity import eased, easy_cell_count, is_out_of_reach, just_below
from nonores_ext.puzzle.frame import Frame
from nonores_ext.puzzle.legibility import Limits

SQUARE = Frame(shapely.box(0, 0, 50, 50))
LONG = Frame(shapely.box(0, 0, 200, 50))


@pytest.mark.parametrize("frame", [SQUARE, LONG])
@pytest.mark.parametrize("limits", [Limits(6, 30, 1), Limits(1.8, 30, 4)])
def test_the_easy_count_is_the_last_that_needs_no_lower_limit(frame, limits):
    count = easy_cell_count(limits, frame)
    assert eased(limits, frame, count) == limits != eased(limits, frame, count + 1)


def test_a_longer_frame_holds_more():
    limits = Limits(12, 30, 1)
    assert is_out_of_reach(limits, SQUARE, 100)
    assert not is_out_of_reach(limits, LONG, 100)


@pytest.mark.parametrize(("value", "typed"), [(27.9, 27), (4.56, 4.5), (0.0129, 0.012), (0, 0)])
def test_a_limit_to_type_is_rounded_down(value, typed):
    assert just_below(value) == typed
