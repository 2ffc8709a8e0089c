"""Ink is told from paper, however that is lit, ruled or compressed."""

import numpy as np
import pytest
from PIL import Image, ImageFilter

from nonores_ext import InputError
from tests.making.read.figures import (
    DRAWN_HOUSE,
    HOUSE,
    POINTS,
    SIZE,
    as_jpeg,
    assert_found,
    assert_kept,
    found,
    page,
    with_drawn_house,
    with_grain,
    with_house,
)

PATTERN = "a ruled or chequered ground"


@pytest.mark.parametrize("saved", [Image.Image.copy, as_jpeg])
def test_a_chequered_ground(saved):
    squares = (np.indices(HOUSE.shape) // 8).sum(axis=0) % 2
    image = Image.fromarray((255 - 50 * squares).astype(np.uint8)).convert("RGB")
    assert_found(saved(with_house(image)), HOUSE, PATTERN)


@pytest.mark.parametrize("saved", [Image.Image.copy, as_jpeg])
@pytest.mark.parametrize("is_squared", [False, True])
def test_ruled_paper(is_squared, saved):
    image, pen = page("#fbfaf2")
    for at in range(10, 220, 16):
        pen.line([(0, at), (200, at)], "#a8c0e0", 2)
        if is_squared:
            pen.line([(at, 0), (at, 220)], "#a8c0e0", 2)
    assert_found(saved(with_drawn_house(image)), DRAWN_HOUSE, PATTERN)


def test_a_jpeg_smears_the_hue_of_thin_rules():
    image, pen = page()
    for at in range(10, 220, 13):
        pen.line([(0, at), (200, at)], "#70b0ff")
    ink, _ = found(as_jpeg(with_house(image), quality=90))
    assert not ink[:, :25].any() and not ink[190:].any()


def fence(colour, rails):
    image, pen = page()
    pen.rectangle((90, 0, 110, 220), colour)
    for at in rails:
        pen.rectangle((0, at, 200, at + 3), colour)
    return image


def test_black_rails_are_no_rules():
    assert_kept(fence("black", range(10, 210, 16)))


def test_pale_rails_at_uneven_steps_are_no_rules():
    assert_kept(fence("tan", np.cumsum([8, 20, 9, 31, 14, 25, 8, 36, 12, 27])))


def test_uneven_light():
    light = np.linspace(0.9, 0.4, SIZE[0])[:, None]
    lit = np.asarray(with_drawn_house(page()[0])) * light
    assert_found(Image.fromarray(lit.astype(np.uint8)), DRAWN_HOUSE)


def test_grainy_paper():
    assert_found(with_grain(with_house(page("#ccc")[0]), 9), HOUSE)


def test_the_ripples_of_a_jpeg_are_no_ink():
    assert_found(as_jpeg(with_drawn_house(page()[0]), quality=30), DRAWN_HOUSE)


def test_a_pale_fill_reaches_its_black_line():
    assert_kept(with_drawn_house(with_house(page()[0], "#ddd")))


def test_a_blurred_edge_is_cut_in_its_middle():
    ink, _ = found(with_house(page()[0], "black").filter(ImageFilter.GaussianBlur(2)))
    assert ink.sum() == pytest.approx(HOUSE.sum(), rel=0.01)


def test_white_is_the_paper_though_the_figure_takes_most_of_the_rim():
    image, pen = page("navy")
    pen.polygon([(0, 0), (200, 0), (200, 40), POINTS[3], (0, 40)], "white")
    assert_kept(image)


def test_a_scene_with_no_one_ground_is_refused():
    image, pen = page()
    for number, colour in enumerate(["red", "green", "blue", "gold"]):
        pen.pieslice((-99, -89, 299, 309), 90 * number, 90 * number + 90, colour)
    with pytest.raises(InputError, match="no clear shape"):
        found(image)


def test_gravel_is_refused():
    with pytest.raises(InputError, match="no clear shape"):
        found(with_grain(with_house(page("grey")[0], "white"), 29))
