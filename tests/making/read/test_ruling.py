"""The printed lines of a sheet are left out, and what is drawn across them stays."""

import pytest
from PIL import Image, ImageDraw

from nonores_ext.documents.picture_finding import from_file
from tests.making.read.sources import CORNERS, HOUSE, encoded, zoomed
from tests.support.second_reading import overlap

POINTS = [(4 * x, 4 * y) for x, y in CORNERS]


def assert_house(image):
    source = from_file(encoded(image), ())
    assert overlap(source.picture(1).silhouette, zoomed(HOUSE)) > 0.95
    assert ["ruled" in warning.message for warning in source.warnings] == [True]


@pytest.mark.parametrize(("inset", "rise"), [(0, 0), (0, 9), (25, 0)])
def test_rules_and_a_margin_line(inset, rise):
    image = Image.new("RGB", (400, 440), "#f4f2f8")
    pen = ImageDraw.Draw(image)
    for y in range(20, 420, 18):
        pen.line([(inset, y), (400 - inset, y + rise)], "#a8b8e0")
    pen.line([(40, 0), (40 - rise, 440)], "#e090a0")
    pen.line([*POINTS, POINTS[0]], "#223", 3)
    assert_house(image)


def test_the_black_grid_of_a_chart():
    image = Image.new("RGB", (400, 440), "white")
    pen = ImageDraw.Draw(image)
    pen.polygon(POINTS, "orange")
    for at in range(0, 440, 16):
        for line in ([(0, at), (400, at)], [(at, 0), (at, 440)]):
            pen.line(line, "#333", 1 if at % 160 else 2)
    assert_house(image)
