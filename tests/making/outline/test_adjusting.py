import numpy as np

from nonores_ext.making.outline.adjusting import Adjustment, Bows


def adjusted(vertices, slope, least_radius):
    """Open bows, which are asked to stay just as they are."""
    slopes = np.full(len(vertices) - 1, slope)
    bows = Bows(np.array(vertices, complex), slopes, slopes)
    lines = bows.polylines()
    owners = np.repeat(np.arange(len(lines)), list(map(len, lines)))
    is_corner = np.ones(len(lines), bool)
    return Adjustment(bows, is_corner, np.concatenate(lines), owners, least_radius).run()


def test_a_tight_bend_is_eased():
    assert adjusted([0, 6], 0.9, least_radius=8).a[0] < 0.87


def test_a_steep_bow_is_flattened():
    assert adjusted([0, 10], 1.5, least_radius=0).a[0] < 1.4


def test_a_side_that_is_too_short_for_a_cell_grows():
    assert abs(adjusted([0, 20, 20 + 2j, 40 + 2j], 0.0, least_radius=8).chords[1]) > 2.4
