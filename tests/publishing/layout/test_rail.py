import numpy as np
import pytest

from nonores_ext.publishing.layout.rail import spread


@pytest.mark.parametrize("seed", range(30))
def test_slots_move_no_more_than_they_must(seed):
    """Nothing overlaps, and no row of touching slots could shift to come nearer to its wishes."""
    rng = np.random.default_rng(seed)
    count = rng.integers(2, 25)
    wanted, widths = np.sort(rng.normal(0, 20, count) % 100), rng.uniform(1, 3, count)
    placed = spread(wanted, 100, widths)
    slack = np.diff(placed, append=placed[0] + 100) - (widths + np.roll(widths, -1)) / 2
    assert slack.min() > -1e-9
    row = np.cumsum(np.roll(slack, 1) > 1e-9) % max(1, (slack > 1e-9).sum())
    assert np.bincount(row, placed - wanted) == pytest.approx(0, abs=1e-9)
