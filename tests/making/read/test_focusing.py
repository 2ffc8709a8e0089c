import base64
from functools import partial

import numpy as np
import pytest
from PIL import Image, ImageDraw

from nonores_ext import InputError
from nonores_ext.documents.picture_finding import from_file
from nonores_ext.making.read.decoding import Bitmap
from nonores_ext.making.read.focusing import figure_of
from nonores_ext.making.read.painting import painted_image
from tests.making.read.figures import with_house
from tests.making.read.sources import HOUSE, encoded, house, source_of
from tests.support.second_reading import overlap


def test_a_small_figure_in_a_large_image_keeps_its_detail():
    image = with_house(Image.new("RGBA", (1200, 1200), "white"))
    ImageDraw.Draw(image).line([(100, 100), (100, 150)], "white")
    figure = figure_of(partial(painted_image, Bitmap(image, image.size)), (0, 0, 1200, 1200))

    def is_ink(x, y):
        at = (complex(x, y) - figure.origin) / figure.pixel
        return figure.ink[int(at.imag), int(at.real)]

    assert [is_ink(x, 125) for x in (99.5, 100.5, 101.5)] == [True, False, True]


def test_a_photograph_is_refused_with_the_way_to_clip_it():
    leaves = np.random.default_rng(0).integers(0, 160, (60, 60, 3), np.uint8)
    image = Image.fromarray(leaves).resize((400, 400), Image.BICUBIC)
    ImageDraw.Draw(image).polygon([(0, 0), (400, 0), (400, 300), (200, 80), (0, 230)], "skyblue")
    with pytest.raises(InputError, match=r"photograph.*Set Clip"):
        from_file(encoded(image), ())
    link = f"data:image/png;base64,{base64.b64encode(encoded(image)).decode()}"
    clipped = f'<clipPath id="c">{house()}</clipPath><image width="100" height="100" href="{link}" clip-path="url(#c)"/>'
    assert overlap(source_of(clipped).picture(4).silhouette, HOUSE) > 0.95
