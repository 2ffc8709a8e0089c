import numpy as np
import pytest
import shapely

from nonores_ext.making.weave.field import Field
from nonores_ext.making.weave.tolls import Tolls

EVEN = (np.arange(2.5, 100, 5)[:, None] + 1j * np.arange(2.5, 100, 5)).ravel()
HERE_AND_AWAY = np.array([30 + 30j, 70 + 70j])


@pytest.fixture
def tolls():
    return Tolls(Field(shapely.box(0, 0, 100, 100), 1), cell=5)


def test_even_crossings_pay_nothing(tolls):
    tolls.raise_round(EVEN)
    assert not tolls.at(EVEN).any()


def test_the_toll_at_a_knot_rises_for_as_long_as_it_stays(tolls):
    knotted = np.r_[EVEN, 30 + 30j + 3 * np.exp(1j * np.arange(20))]
    tolls.raise_round(knotted)
    first, away = tolls.at(HERE_AND_AWAY)
    tolls.raise_round(knotted)
    assert tolls.at(HERE_AND_AWAY)[0] > first > away == 0


def test_an_oval_is_guarded(tolls):
    tolls.guard(30 + 30j + 3 * np.exp(2j * np.pi * np.linspace(0, 1, 20)))
    here, away = tolls.at(HERE_AND_AWAY)
    assert here > away == 0
