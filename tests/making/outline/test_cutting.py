import numpy as np
import pytest

from nonores_ext.geometry.polyline import evenly
from nonores_ext.making.outline.cutting import Cutting


def cuts(points, corner_price, smooth_price, longest=44):
    cutting = Cutting(points, abs(points[1] - points[0]), longest, least_radius=8.0)
    return cutting.cheapest(np.full(len(points), corner_price), np.full(len(points), smooth_price))


@pytest.mark.parametrize("seed", range(6))
def test_a_zigzag_is_cut_at_its_corners_and_nowhere_else(seed):
    rng = np.random.default_rng(seed)
    sides = rng.integers(10, 25, 5)
    headings = np.cumsum(rng.uniform(1.0, 1.8, 5) * rng.choice([-1, 1], 5))
    points = np.cumsum(np.r_[0, np.repeat(np.exp(1j * headings), sides)])
    assert cuts(points, 0.7, 0.7) == [0, *np.cumsum(sides)]


def test_a_corner_that_saves_less_than_its_price_is_not_made():
    points = evenly(np.array([0, 10 + 3j, 20]), 1.0)
    assert (len(cuts(points, 0.01, 50)), len(cuts(points, 50, 50))) == (3, 2)


def test_no_bow_is_longer_than_allowed():
    steps = np.diff(cuts(np.arange(100, dtype=complex), 0.7, 0.7, longest=20))
    assert (len(steps), steps.max(), steps.sum()) == (5, 20, 99)


def test_no_bow_is_too_short_for_a_cell():
    step = evenly(np.array([0, 20, 20 + 1j, 40 + 1j]), 0.5)
    assert abs(np.diff(step[cuts(step, 0.01, 0.01)])).min() > 2.8


def test_a_bend_too_slight_for_a_corner_is_no_place_to_cut():
    points = np.cumsum(np.r_[0, np.repeat(np.exp(1j * np.radians([0, 22])), 20)])
    assert 20 not in cuts(points, 0.01, 0.01)
