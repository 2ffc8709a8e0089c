import numpy as np
import pytest
import shapely

from nonores_ext.geometry.masks import all_parts_of
from nonores_ext.geometry.polyline import inside, xy
from nonores_ext.geometry.raster import Raster
from tests.support.making import blob


@pytest.mark.parametrize("seed", range(5))
def test_a_pixel_has_the_label_of_its_middle(seed):
    rng = np.random.default_rng(seed)
    region = shapely.Polygon(xy(blob(rng, radius=50))) - shapely.Polygon(xy(blob(rng, radius=15)))
    raster = Raster.of([region], shapely.box(0, 0, 100, 80), 2)
    middles = np.add.outer(1j * np.arange(1, 80, 2), np.arange(1, 100, 2))
    assert (raster.labels == inside(region, middles)).all()


def test_patches_are_connected_and_of_one_label():
    patches = all_parts_of(np.array([[1, 0, 1], [1, 0, 2], [1, 1, 0]]))
    assert patches.tolist() == [[0, 1, 2], [0, 1, 3], [0, 0, 4]]
