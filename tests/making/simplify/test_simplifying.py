import numpy as np
import pytest
import shapely

from nonores_ext.geometry.polyline import is_closed, length
from nonores_ext.geometry.raster import Raster
from nonores_ext.making.outline.contours import contours_of, split_by_lines
from nonores_ext.making.simplify.simplifying import PIXEL, simplify_picture

FRAME = shapely.box(0, 0, 100, 100)
BODY = shapely.box(20, 40, 80, 80)


def simple(*regions):
    return simplify_picture(Raster.of(regions, FRAME, PIXEL))


def labels_at(raster, *points):
    return raster.at(np.array(points)).tolist()


def test_a_thin_part_is_thickened_and_a_speck_goes():
    raster = simple(BODY | shapely.box(49.7, 10, 50.3, 40) | shapely.Point(10, 10).buffer(0.5))
    assert labels_at(raster, 49.1 + 25j, 50.9 + 25j, 52 + 25j, 10 + 10j) == [1, 1, 0, 0]


def test_a_crack_between_two_colours_closes():
    raster = simple(shapely.box(20, 20, 49.9, 80), shapely.box(50.2, 20, 80, 80))
    assert 0 not in labels_at(raster, *(np.arange(48, 52, 0.1) + 50j))


def test_where_three_colours_meet_one_contour_ends_on_another():
    contours = contours_of(simple(shapely.box(20, 20, 50, 80), shapely.box(50, 20, 80, 80)))
    assert sorted((is_closed(c), round(length(c), -1)) for c in contours) == [
        (False, 60),
        (True, 240),
    ]


def test_an_edge_that_a_line_follows_needs_no_curve():
    along, across = (
        shapely.LineString([(0, 40.3), (100, 40.3)]),
        shapely.LineString([(0, 10), (100, 90)]),
    )
    free, followed = split_by_lines(contours_of(simple(BODY)), along | across)
    assert [length(c) for c in (*free, *followed)] == pytest.approx([140, 60], abs=4)


def test_a_coarser_picture_closes_its_gaps_and_keeps_its_thin_parts():
    comb = BODY - shapely.box(40, 40, 43, 70) | shapely.box(60, 10, 63, 40)
    raster = Raster.of([comb], FRAME, PIXEL)
    assert labels_at(simplify_picture(raster), 41.5 + 55j, 61.5 + 25j) == [0, 1]
    assert labels_at(simplify_picture(raster, 2.0), 41.5 + 55j, 61.5 + 25j) == [1, 1]


def test_a_coarser_picture_drops_its_smallest_parts():
    raster = Raster.of([BODY | shapely.box(10, 10, 14, 14)], FRAME, PIXEL)
    assert [labels_at(simplify_picture(raster, by), 12 + 12j) for by in (1, 4)] == [[1], [0]]


def test_a_corner_stays_sharp():
    assert labels_at(simple(BODY), 20.3 + 40.1j) == [1]


@pytest.mark.parametrize("width", np.arange(1.0, 3.1, 0.2).round(1))
def test_a_ring_of_any_width_stays_whole(width):
    ring = shapely.Point(50, 50).buffer(40, 64) - shapely.Point(50, 50).buffer(40 - width, 64)
    middle = 50 + 50j + (40 - width / 2) * np.exp(1j * np.radians(np.arange(720) / 2))
    assert all(labels_at(simple(ring), *middle))
