from functools import partial

from PIL import Image, ImageDraw

from nonores_ext.making.read.decoding import Bitmap
from nonores_ext.making.read.focusing import figure_of
from nonores_ext.making.read.painting import painted_image
from tests.making.read.figures import with_house


def test_a_small_figure_in_a_large_image_keeps_its_detail():
    image = with_house(Image.new("RGBA", (1200, 1200), "white"))
    ImageDraw.Draw(image).line([(100, 100), (100, 150)], "white")
    figure = figure_of(partial(painted_image, Bitmap(image, image.size)), (0, 0, 1200, 1200))

    def is_ink(x, y):
        at = (complex(x, y) - figure.origin) / figure.pixel
        return figure.ink[int(at.imag), int(at.real)]

    assert [is_ink(x, 125) for x in (99.5, 100.5, 101.5)] == [True, False, True]
