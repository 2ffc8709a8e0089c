import shapely

from nonores_ext.making.judge.comparing import lost_parts
from nonores_ext.making.values.picture import Picture

BODY = shapely.box(10, 10, 90, 90)
EYE = shapely.Point(50, 50).buffer(0.8)


def lost(source, answer):
    return lost_parts(Picture((source,)), Picture((answer,)))


def test_a_dot_that_is_gone_is_lost():
    (place,) = lost(BODY - EYE, BODY)
    assert abs(place - (50 + 50j)) < 0.8


def test_a_dot_that_has_become_a_cell_is_no_loss():
    assert lost(BODY - EYE, BODY - shapely.box(48, 48, 58, 55)) == []


def test_a_wide_hole_in_place_of_a_dot_is_a_loss():
    assert len(lost(BODY - EYE, BODY - shapely.box(40, 40, 60, 60))) == 1
