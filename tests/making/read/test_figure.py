"""The figure is what is left when the ground is gone."""

import numpy as np
import pytest
from PIL import Image

from nonores_ext import InputError
from nonores_ext.documents.picture_finding import from_file
from nonores_ext.making.read.figure import figure_in
from nonores_ext.making.read.painting import Painting
from tests.making.read.figures import CLEAR, HOUSE, found, page, with_house
from tests.making.read.sources import encoded, house, source_of, svg


def figure_of_shapes(image, page_area=HOUSE.size):
    return figure_in(Painting(np.asarray(image.convert("RGBA")), 0j, 1, page_area=page_area))


def test_a_backdrop_is_named_in_a_warning():
    (warning,) = source_of(
        '<rect width="100" height="100" fill="purple"/>' + house("gold")
    ).warnings
    assert warning.kind == "left-out" and "a backdrop" in warning.message


def test_a_rectangle_is_a_backdrop_only_if_it_fills_the_page():
    image = with_house(page("purple")[0], "gold")
    assert figure_of_shapes(image).ink.sum() == HOUSE.sum()
    assert figure_of_shapes(image, page_area=2 * HOUSE.size).ink.sum() == HOUSE.size


def test_a_rectangle_with_nothing_on_it_is_the_figure():
    assert figure_of_shapes(page("red")[0]).ink.sum() == HOUSE.size


def test_a_rounded_square_is_no_backdrop():
    image, pen = page(CLEAR)
    pen.rounded_rectangle((0, 0, 199, 219), 12, "purple")
    assert figure_of_shapes(with_house(image, "gold")).ink.sum() > 0.99 * HOUSE.size


def test_dirt_is_left_out_but_not_a_dotted_line():
    image, pen = page()
    pen.point([(10, 10), *((x, 200) for x in range(40, 160, 4))], "black")
    ink, _ = found(with_house(image))
    assert not ink[10, 10] and ink[200, 40]


def test_noise_on_a_clear_ground_is_refused():
    pixels = np.zeros((*HOUSE.shape, 4), np.uint8)
    pixels[np.random.default_rng(0).random(HOUSE.shape) < 0.5, 3] = 255
    with pytest.raises(InputError, match="no clear shape"):
        found(Image.fromarray(pixels))


def test_a_white_page_is_no_picture():
    with pytest.raises(InputError) as raised:
        from_file(svg('<rect width="100" height="100" fill="white"/>'), ())
    assert raised.value.problems[0].kind == "no-picture"


@pytest.mark.parametrize("size", [(1, 1), (2, 900), (900, 1), (3, 3), (40, 5)])
@pytest.mark.parametrize("mode", ["RGB", "RGBA"])
def test_an_odd_image_is_read_or_refused(size, mode):
    noise = np.random.default_rng(0).bytes(size[0] * size[1] * len(mode))
    try:
        assert from_file(encoded(Image.frombytes(mode, size, noise)), ()).picture(4).silhouette.area
    except InputError as error:
        assert error.problems[0].kind in ("no-picture", "no-shape")
