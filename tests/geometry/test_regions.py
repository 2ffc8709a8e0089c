import shapely

from nonores_ext.geometry.regions import valid_area


def test_a_mended_region_has_a_boundary_although_mending_leaves_a_line():
    with_spike = shapely.Polygon([(0, 0), (2, 0), (5, 0), (2, 0), (2, 2), (0, 2)])
    assert shapely.make_valid(with_spike).boundary is None
    assert valid_area(with_spike).boundary.length == 8
