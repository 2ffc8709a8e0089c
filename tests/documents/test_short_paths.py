"""The short path data, read by svgpathtools."""

import numpy as np
import pytest
from svgpathtools import parse_path

from nonores_ext.documents.writing.short_paths import box_data, circle_data, stepped_data
from nonores_ext.svg.values import Box


def test_the_errors_of_many_steps_do_not_add_up():
    points = np.cumsum(np.random.default_rng(0).normal(0, 0.7, (500, 2)).view(complex))
    ends = np.array([line.end for line in parse_path(stepped_data([points], 2))])
    assert abs(ends - points[1:]).max() < 0.008


def test_a_closed_polyline_is_closed_and_an_open_one_is_not():
    triangle = np.array([10.004, 10.5 - 0.25j, 20j, 10.004])
    assert stepped_data([triangle, triangle[:2]], 2) == "M10 0l.5-.25-10.5 20.25zM10 0l.5-.25"


def test_a_circle_has_its_centre_and_radius():
    circle = parse_path(circle_data([(3 - 4j, 0.45)], 2))
    assert [abs(circle.point(t) - (3 - 4j)) for t in (0, 0.2, 0.7)] == pytest.approx([0.45] * 3)


def test_a_box_fills_its_place_but_for_the_corners():
    box = parse_path(box_data([Box(-1, 2, 3.72, 2.8)], 0.98, 2))
    assert box.bbox() == pytest.approx((-1, 2.72, 2, 4.8))
    assert abs(box.area()) == pytest.approx(3.72 * 2.8 - 4 / 6, abs=1e-3)
