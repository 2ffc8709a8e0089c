"""A sheet or a pale disc is no part of the figure on it."""

import numpy as np
import pytest

from tests.making.read.figures import (
    CLEAR,
    DRAWN_HOUSE,
    HOUSE,
    POINTS,
    assert_found,
    assert_kept,
    dark_in,
    page,
    with_drawn_house,
    with_house,
)

SHEET = [(15, 8), (188, 12), (182, 210), (10, 205)]
DISC = (2, 10, 198, 206)


@pytest.mark.parametrize("paper", ["#eee8dc", "#b0a898"], ids=["bright", "dim"])
def test_a_drawing_on_a_sheet_on_a_table(paper):
    image, pen = page("#6b4a2f")
    pen.polygon(SHEET, paper)
    assert_found(with_drawn_house(image), DRAWN_HOUSE)


def test_a_figure_in_the_colour_of_the_table():
    image, pen = page("black")
    pen.polygon(SHEET, "white")
    assert_found(with_house(image, "black"), HOUSE)


def test_a_hairline_rectangle_is_no_sheet():
    image, pen = page()
    pen.rectangle((8, 8, 192, 212), outline="#bbb")
    pen.polygon(POINTS, outline="black")
    assert_found(image, dark_in(image), "a border")


def test_a_pale_disc():
    image, pen = page(CLEAR)
    pen.ellipse(DISC, "#e9ecef")
    assert_found(with_house(image), HOUSE, "a pale shape behind the picture")


def test_a_pale_face_is_no_mount_for_its_features():
    image, pen = page(CLEAR)
    pen.ellipse(DISC, "#e1e8ed")
    for box in ((55, 60, 80, 85), (120, 60, 145, 85), (50, 130, 150, 155)):
        pen.ellipse(box, "black")
    assert_kept(image)


def test_a_coloured_disc_on_a_dark_ground_is_no_sheet():
    image, pen = page("black")
    pen.ellipse(DISC, "gold")
    assert_found(with_house(image), np.asarray(image).any(axis=2))


def test_a_pale_disc_with_a_line_round_it_is_a_thing():
    image, pen = page(CLEAR)
    pen.ellipse(DISC, "#e9ecef", "black", 2)
    assert_kept(with_house(image))


def test_a_pale_shape_that_is_not_convex_is_a_thing():
    image, pen = page(CLEAR)
    pen.pieslice(DISC, 0, 300, "#e9ecef")
    pen.ellipse((30, 90, 115, 175), "red")
    assert_kept(image)
