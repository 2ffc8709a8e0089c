"""What lies round a picture is left out, and what only resembles that is kept."""

import pytest
from PIL import Image

from tests.making.read.figures import (
    CLEAR,
    DRAWN_HOUSE,
    HOUSE,
    as_jpeg,
    assert_found,
    assert_kept,
    page,
    with_drawn_house,
    with_house,
)

either_format = pytest.mark.parametrize("saved", [Image.Image.copy, as_jpeg])


def write(pen, top):
    """Strokes that stand for a line of writing."""
    for left in (30, 35, 42, 47, 56, 61, 68, 73, 82, 87, 94, 101, 106, 115, 120):
        pen.line([(left, top), (left, top + 10)], "black", 2)


@either_format
def test_the_bars_of_a_screenshot(saved):
    image, pen = page()
    pen.rectangle((0, 0, 200, 15), "#203060")
    pen.rectangle((0, 195, 200, 220), "#e8e8e8")
    pen.ellipse((92, 200, 108, 215), "black")
    assert_found(saved(with_house(image)), HOUSE, "a bar along the edge")


def test_a_stripe_between_two_figures_makes_no_bars():
    image, pen = page()
    pen.rectangle((0, 105, 200, 115), "black")
    pen.ellipse((60, 10, 140, 90), "black")
    pen.ellipse((60, 130, 140, 210), "black")
    assert_kept(image)


def test_a_band_of_grass():
    image, pen = page()
    pen.ellipse((-100, 160, 300, 300), "lime")
    assert_found(with_house(image, "brown"), HOUSE, "a band along the edge")


def test_a_skyline_with_nothing_before_it_is_no_band():
    image, pen = page()
    pen.polygon([(0, 220), (0, 190), (60, 130), (120, 180), (200, 160), (200, 220)], "black")
    assert_kept(image)


def test_a_mountain_under_a_cloud_is_no_band():
    image, pen = page()
    pen.polygon([(0, 220), (0, 200), (100, 70), (200, 200), (200, 220)], "black")
    pen.ellipse((20, 10, 140, 50), "blue")
    assert_kept(image)


def test_a_plinth_that_stops_short_of_the_sides_is_no_band():
    image, pen = page()
    pen.rectangle((5, 180, 194, 220), "black")
    assert_kept(with_house(image, "red"))


def test_a_solid_part_of_a_drawing_may_reach_the_edge():
    image, pen = page()
    pen.line([(40, 180), (40, 40), (160, 40), (160, 180)], "black", 2)
    pen.rectangle((80, 120, 120, 220), "black")
    assert_kept(image)


def test_a_table_that_shows_beside_a_drawing():
    image, pen = page()
    pen.polygon([(200, 30), (180, 220), (200, 220)], "#432")
    assert_found(with_drawn_house(image), DRAWN_HOUSE, "what comes in from the edge")


@pytest.mark.parametrize(("draw", "width"), [(with_house, 20), (with_drawn_house, 2)])
def test_what_is_drawn_like_the_figure_may_come_in_from_the_edge(draw, width):
    image, pen = page()
    pen.line([(185, 220), (185, 60)], "black", width)
    assert_kept(draw(image))


@either_format
def test_a_caption(saved):
    image, pen = page()
    write(pen, 195)
    assert_found(saved(with_house(image)), HOUSE, "a caption")


def test_writing_alone_is_no_caption():
    image, pen = page()
    write(pen, 100)
    assert_kept(image)


def test_a_row_of_dots_is_no_caption():
    image, pen = page()
    for left in range(20, 180, 16):
        pen.ellipse((left, 190, left + 10, 200), "black")
    assert_kept(with_house(image))


@either_format
def test_a_border_that_the_figure_touches(saved):
    image, pen = page()
    pen.rectangle((8, 8, 192, 212), outline="black", width=2)
    pen.line([(8, 180), (40, 180)], "black", 2)
    assert_found(saved(with_house(image)), HOUSE, "a border")


def test_the_square_round_the_pips_of_a_die_is_no_border():
    image, pen = page()
    pen.rectangle((8, 8, 192, 192), outline="black", width=2)
    for at in (30, 85, 140):
        pen.ellipse((at, at, at + 30, at + 30), "black")
    assert_kept(image)


def test_a_ring_is_no_border():
    image, pen = page()
    pen.ellipse((2, 10, 198, 206), outline="black", width=2)
    pen.rectangle((55, 60, 145, 150), "black")
    assert_kept(image)


def test_marks_in_the_corners_are_no_border():
    image, pen = page()
    pen.rectangle((8, 8, 192, 212), outline="black", width=2)
    pen.rectangle((40, 0, 160, 220), "white")
    assert_kept(with_house(image))


@either_format
def test_a_pool_of_shadow(saved):
    image, pen = page()
    pen.ellipse((15, 170, 185, 195), "#ccc")
    assert_found(saved(with_house(image)), HOUSE, "a shadow")


@pytest.mark.parametrize(
    ("box", "colour"),
    [((15, 170, 185, 195), "white"), ((15, 120, 185, 215), "#ccc"), ((80, 176, 130, 190), "#ccc")],
    ids=["platter", "rock", "doorstep"],
)
def test_what_a_figure_stands_on_is_no_shadow(box, colour):
    image, pen = page(CLEAR)
    pen.ellipse(box, colour)
    with_house(image).paste("red", (50, 100, 150, 150))
    assert_kept(image)


def test_a_flat_grey_figure_is_no_shadow():
    image, pen = page()
    pen.ellipse((15, 100, 185, 130), "#ccc")
    assert_kept(image)


def test_punched_holes_and_a_mark_in_the_corner():
    image, pen = page()
    for x, y in ((6, 50), (6, 160), (184, 204)):
        pen.ellipse((x, y, x + 8, y + 8), "black")
    assert_found(with_house(image), HOUSE, "a mark near the edge")


def test_a_small_thing_beside_the_figure_is_no_stray_mark():
    image, pen = page()
    pen.ellipse((35, 35, 45, 45), "black")
    assert_kept(with_house(image))


def test_a_sliver_of_table_along_the_edge():
    image, pen = page()
    pen.polygon([(200, 30), (196, 220), (200, 220)], "#432")
    assert_found(with_drawn_house(image), DRAWN_HOUSE, "what comes in from the edge")
