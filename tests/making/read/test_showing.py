"""Translucent and white paint on a clear ground."""

import numpy as np
import pytest

from tests.making.read.figures import (
    CLEAR,
    HOUSE,
    POINTS,
    assert_found,
    assert_kept,
    page,
    with_house,
)

BESIDE = (120, 120, 198, 200)


@pytest.mark.parametrize(
    ("colour", "left_out"), [((0, 0, 0, 100), ["a shadow"]), ((255, 200, 0, 40), [])]
)
def test_a_shadow_or_glow_is_left_out(colour, left_out):
    image, pen = page(CLEAR)
    pen.ellipse(BESIDE, colour)
    assert_found(with_house(image), HOUSE, *left_out)


def test_a_tiny_shadow_is_not_mentioned():
    image, pen = page(CLEAR)
    pen.rectangle((150, 170, 170, 180), (0, 0, 0, 100))
    assert_found(with_house(image), HOUSE)


def test_a_translucent_wing_is_kept():
    image, pen = page(CLEAR)
    pen.ellipse(BESIDE, (150, 200, 255, 100))
    assert_kept(with_house(image))


def test_a_translucent_body_is_kept():
    image, pen = page(CLEAR)
    pen.ellipse((10, 10, 35, 35), "black")
    assert_kept(with_house(image, (0, 0, 0, 60)))


def test_white_paint_that_erases_is_paper():
    image, pen = page(CLEAR)
    with_house(image)
    pen.ellipse(BESIDE, "white")
    assert_found(image, HOUSE & (np.asarray(image)[..., 0] < 255))


def test_the_white_rim_of_a_sticker_is_paper():
    image, pen = page(CLEAR)
    for colours, more in ((("white", "white"), 8), (("red", "blue"), 0)):
        pen.rectangle((20 - more, 20 - more, 60 + more, 200 + more), colours[0])
        pen.rectangle((20 - more, 160 - more, 180 + more, 200 + more), colours[1])
    pixels = np.asarray(image)
    assert_found(image, (pixels[..., 3] > 0) & (pixels[..., 1] == 0))


def test_a_white_figure_with_a_smeared_edge_is_no_rim():
    image, pen = page("black")
    pen.polygon(POINTS, "white")
    pen.line([POINTS[0], POINTS[-1], POINTS[-2]], "#ccc")
    assert_found(image, HOUSE)


def test_white_is_a_part_of_a_figure_in_several_colours():
    image, pen = page(CLEAR)
    with_house(image).paste("red", (50, 100, 100, 150))
    pen.ellipse(BESIDE, "white")
    assert_kept(image)


def test_a_white_figure_with_a_few_marks_is_kept():
    image, pen = page(CLEAR)
    with_house(image, "white")
    pen.ellipse((60, 100, 90, 130), "black")
    assert_kept(image)
