import numpy as np
import pytest

from nonores_ext.publishing.page.arrows import arrow_neighbours


@pytest.mark.parametrize("seed", range(25))
def test_every_face_is_reached_from_every_other(seed):
    """Tight clusters far apart are the hard case. A matrix's powers count the ways."""
    rng = np.random.default_rng(seed)
    centres = rng.normal(0, 30, (6, 2))[rng.integers(6, size=120)]
    middles = (centres + rng.normal(0, 1, (120, 2)) * rng.choice([0.1, 1, 9], (120, 1))) @ [1, 1j]
    neighbours = arrow_neighbours(middles)
    ways = np.eye(120)
    ways[np.arange(120)[:, None], neighbours] = 1
    assert np.linalg.matrix_power(ways, 128).all()
    steps = (middles[neighbours] - middles[:, None]) / [-1, 1, -1j, 1j]
    assert (steps.real >= 0).mean() > 0.99


def test_in_a_grid_they_are_the_plain_neighbours():
    rows, columns = np.divmod(np.arange(12), 4)
    neighbours = arrow_neighbours(columns + 1j * rows).tolist()
    assert (neighbours[0], neighbours[5]) == ([0, 1, 0, 4], [4, 6, 1, 9])
