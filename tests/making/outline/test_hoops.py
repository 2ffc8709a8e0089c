import numpy as np
import pytest
import shapely

from nonores_ext.making.outline.hoops import is_outer_edge_of_hoop
from nonores_ext.making.outline.tracing import Tracing


def circle(radius):
    return 50 + 50j + radius * np.exp(2j * np.pi * (np.arange(121) % 120) / 120)


@pytest.mark.parametrize(
    ("radii", "expected"),
    [((42, 39), [True, False]), ((42, 30), [False, False]), ((9, 6), [False, False])],
    ids=["thin", "broad", "small"],
)
def test_only_a_large_thin_band_is_a_hoop(radii, expected):
    contours = [circle(radius) for radius in radii]
    assert [is_outer_edge_of_hoop(each, contours) for each in contours] == expected


@pytest.mark.parametrize(("opens_hoops", "rings"), [(False, 2), (True, 1)])
def test_its_outer_edge_is_opened_on_request(opens_hoops, rings):
    tracing = Tracing([circle(42), circle(39)], shapely.box(0, 0, 100, 100), 1.0, opens_hoops)
    outline = tracing.outline(0.7)
    assert (len(outline.rings), bool(outline.arcs)) == (rings, opens_hoops)
