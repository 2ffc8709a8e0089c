"""Images that Pillow draws, and the figures that are found in them."""

import io

import numpy as np
from PIL import Image, ImageDraw

from nonores_ext.making.read.figure import figure_in
from nonores_ext.making.read.painting import Painting
from tests.making.read.sources import CORNERS, encoded

SIZE = 200, 220
CLEAR = 0, 0, 0, 0
POINTS = [(2 * x, 2 * y) for x, y in CORNERS]


def page(ground="white"):
    """A blank image, and a pen that draws on it."""
    image = Image.new("RGBA" if ground == CLEAR else "RGB", SIZE, ground)
    return image, ImageDraw.Draw(image)


def with_house(image, colour="darkgreen"):
    ImageDraw.Draw(image).polygon(POINTS, colour)
    return image


def with_drawn_house(image):
    ImageDraw.Draw(image).line([*POINTS, POINTS[0]], "black", 2)
    return image


def dark_in(image):
    return np.asarray(image.convert("L")) < 128


HOUSE = dark_in(with_house(page()[0]))
DRAWN_HOUSE = dark_in(with_drawn_house(page()[0]))


def as_jpeg(image, quality=75):
    return Image.open(io.BytesIO(encoded(image, "JPEG", quality=quality)))


def with_grain(image, strength):
    grain = np.random.default_rng(0).normal(0, strength, (image.height, image.width, 1))
    return Image.fromarray((np.asarray(image) + grain).clip(0, 255).astype(np.uint8))


def figure_of_image(image):
    bands = image.convert("RGBA").convert("RGBa").split()
    area = image.width * image.height
    return figure_in(Painting(np.dstack(bands), 0j, 1, page_area=area, is_image=True))


def found(image):
    """The pixels of the image that are its figure, and the names of what is left out."""
    figure = figure_of_image(image)
    rows, columns = np.nonzero(figure.ink)
    ink = np.zeros((image.height, image.width), bool)
    ink[rows + round(figure.origin.imag), columns + round(figure.origin.real)] = True
    return ink, [name for name, _ in figure.left_out]


def assert_found(image, expected, *left_out):
    ink, names = found(image)
    assert names == list(left_out)
    assert (ink & expected).sum() > 0.95 * (ink | expected).sum()


def assert_kept(image):
    """All that is not clear or white is the figure."""
    colours = np.asarray(image)
    is_drawn = colours[..., 3] > 0 if image.mode == "RGBA" else colours.min(axis=2) < 255
    assert_found(image, is_drawn)
