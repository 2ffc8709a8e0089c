"""A photograph of paper is read as if the light were even and white."""

import numpy as np
import pytest
from PIL import Image, ImageFilter

from nonores_ext.documents.picture_finding import from_file
from tests.making.read.figures import (
    DRAWN_HOUSE,
    SIZE,
    assert_found,
    page,
    with_drawn_house,
    with_grain,
    with_house,
)
from tests.making.read.sources import colour_at, encoded


def photographed(image, light):
    return with_grain(Image.fromarray((np.asarray(image) * light).astype(np.uint8)), 1.5)


def test_the_phone_s_shadow_does_not_join_the_drawing():
    shade, pen = page()
    pen.polygon([(70, 220), (70, 150), (200, 100), (200, 220)], "#999")
    light = np.asarray(shade.filter(ImageFilter.GaussianBlur(4))) / 255 * (0.86, 0.82, 0.74)
    assert_found(photographed(with_drawn_house(page()[0]), light), DRAWN_HOUSE)


@pytest.mark.parametrize("crayon", [(255, 233, 58), (150, 150, 150)], ids=["yellow", "grey"])
def test_a_crayon_in_dim_light_has_its_own_colour(crayon):
    image, pen = page()
    with_drawn_house(with_house(image, crayon))
    pen.ellipse((80, 100, 120, 140), "red")
    picture = from_file(encoded(photographed(image, (0.62, 0.6, 0.55))), ()).picture(4)
    assert colour_at(picture, 60, 160) == pytest.approx(crayon, abs=22)


def test_a_figure_does_not_take_the_colour_of_a_graded_ground():
    sky = np.linspace((70, 180, 240), (245, 240, 190), SIZE[1])[:, None].repeat(SIZE[0], 1)
    image = with_house(Image.fromarray(sky.astype(np.uint8)), "#7a6a58")
    assert from_file(encoded(image), ()).picture(4).palette == ("#7a6a58",)
