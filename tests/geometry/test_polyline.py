import numpy as np
import pytest

from nonores_ext.geometry.polyline import at_shares, directions


def test_points_at_shares_of_several_polylines():
    lines = [np.array([0, 3, 3 + 1j]), np.array([3 + 1j, 3 + 9j]), np.array([50, 52 + 0j])]
    wanted = [[0, 2, 3 + 1j], [3 + 1j, 3 + 5j, 3 + 9j], [50, 51, 52]]
    assert at_shares(lines, [0, 0.5, 1]) == pytest.approx(np.array(wanted))


def test_directions_count_on_through_full_turns():
    spirals = np.exp(1j * np.outer([1, -1], np.arange(20))).cumsum(axis=1)
    assert directions(spirals) == pytest.approx(np.outer([1, -1], np.arange(1, 20)))
