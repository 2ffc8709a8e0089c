import numpy as np
import pytest
import shapely

from nonores_ext.making.read.tracing import traced


@pytest.mark.parametrize("seed", range(8))
def test_regions_cover_their_pixels_and_share_their_edges(seed):
    coarse = np.random.default_rng(seed).integers(1, 4, (7, 7))
    labels = np.pad(np.kron(coarse, np.ones((8, 8), int)), 2)
    regions = traced(labels, 3)
    whole = shapely.union_all(regions)
    assert not whole.interiors and sum(r.area for r in regions) == pytest.approx(whole.area)
    for (row, column), label in np.ndenumerate(coarse):
        assert regions[label - 1].contains(shapely.Point(8 * column + 6, 8 * row + 6))


def test_a_disc_has_no_steps():
    disc = np.hypot(*(np.indices((120, 120)) - 59.5)) < 50
    (region,) = traced(disc.astype(np.uint8), 1)
    assert (region.length, region.area) == pytest.approx((100 * np.pi, 2500 * np.pi), rel=0.025)
