import numpy as np
import pytest
import shapely

from nonores_ext.geometry import scanlines
from nonores_ext.geometry.scanlines import covered, filled

CENTRES = np.add.outer(1j * (np.arange(30) + 0.5), np.arange(40) + 0.5)


@pytest.mark.parametrize("most_crossings", [7, 1000])
@pytest.mark.parametrize("seed", range(3))
def test_a_pixel_is_filled_by_the_turns_round_its_centre(seed, most_crossings, monkeypatch):
    monkeypatch.setattr(scanlines, "_MOST_CROSSINGS", most_crossings)
    rings = np.random.default_rng(seed).uniform(-9, 49, (2, 7, 2)) @ [1, 1j]
    seen = rings - CENTRES[..., None, None]
    turns = (np.angle(np.roll(seen, -1, -1) / seen).sum(axis=(2, 3)) / (2 * np.pi)).round()
    assert (filled(list(rings), CENTRES.shape) == (turns % 2 == 1)).all()


def test_an_empty_region_covers_nothing():
    assert covered(shapely.Polygon(), (2, 3), 0j, 1).tolist() == [[False] * 3] * 2
