"""What is no part of the picture is left out, with a word."""

import numpy as np
import pytest
import shapely
from PIL import Image, ImageDraw

from nonores_ext import InputError
from nonores_ext.documents.picture_finding import from_file
from tests.making.read.sources import (
    CORNERS,
    HOUSE,
    covers,
    encoded,
    house,
    painted,
    source_of,
    svg,
    zoomed,
)
from tests.support.second_reading import overlap

POINTS = [(4 * x, 4 * y) for x, y in CORNERS]


def with_house(image, outline=False):
    if outline:
        ImageDraw.Draw(image).line([*POINTS, POINTS[0]], "black", 3)
    else:
        ImageDraw.Draw(image).polygon(POINTS, "darkgreen")
    return image


def chequered():
    squares = (np.indices((440, 400)) // 12).sum(axis=0) % 2
    return with_house(Image.fromarray((255 - 50 * squares).astype(np.uint8)).convert("RGB"))


def ruled(is_squared=False):
    image = Image.new("RGB", (400, 440), "#fbfaf2")
    for at in range(10, 440, 22):
        ImageDraw.Draw(image).line([(0, at), (400, at)], "#a8c0e0", 2)
        if is_squared:
            ImageDraw.Draw(image).line([(at, 0), (at, 440)], "#a8c0e0", 2)
    return with_house(image, outline=True)


def screenshot():
    pen = ImageDraw.Draw(image := painted("RGB", "white", "darkgreen"))
    pen.rectangle((0, 0, 400, 30), "#203060")
    pen.rectangle((0, 390, 400, 440), "#e8e8e8")
    pen.text((20, 8), "9:41", "white")
    pen.ellipse((185, 400, 215, 430), "black")
    return image


def captioned():
    words = Image.new("RGB", (133, 14), "white")
    ImageDraw.Draw(words).text((4, 1), "A house, number 1234", "black")
    (image := painted("RGB", "white", "darkgreen")).paste(words.resize((266, 28)), (60, 390))
    return image


def bordered():
    """A colouring page, whose ground line runs from the house to the border."""
    pen = ImageDraw.Draw(image := Image.new("RGB", (400, 440), "white"))
    pen.rectangle((15, 15, 385, 425), outline="black", width=3)
    pen.line([(15, 360), (385, 360)], "black", 2)
    return with_house(image, outline=True)


def shadowed():
    ImageDraw.Draw(image := Image.new("RGB", (400, 440), "white")).ellipse(
        (30, 340, 370, 390), "#ccc"
    )
    return with_house(image)


@pytest.mark.parametrize("kind", ["PNG", "JPEG"])
@pytest.mark.parametrize(
    ("image", "word"),
    [
        (chequered, "chequered"),
        (ruled, "ruled"),
        (lambda: ruled(is_squared=True), "ruled"),
        (screenshot, "bar"),
        (captioned, "caption"),
        (bordered, "border"),
        (shadowed, "shadow"),
    ],
)
def test_surroundings(image, word, kind):
    source = from_file(encoded(image(), kind), ())
    (warning,) = source.warnings
    assert warning.kind == "left-out" and word in warning.message
    assert overlap(source.picture(1).silhouette, zoomed(HOUSE)) > 0.94


def test_a_drawing_on_a_sheet_on_a_table():
    image = Image.new("RGB", (400, 440), "#6b4a2f")
    ImageDraw.Draw(image).polygon([(30, 15), (375, 25), (365, 420), (20, 410)], "#eee8dc")
    region = from_file(encoded(with_house(image, outline=True), "JPEG"), ()).picture(1).silhouette
    assert overlap(region, zoomed(HOUSE)) > 0.94


def test_a_small_figure_in_a_large_image_keeps_its_detail():
    (image := Image.new("RGB", (2000, 2000), "white")).paste(painted("RGB", "white", "black"))
    ImageDraw.Draw(image).line([(200, 200), (200, 300)], "white", 2)
    region = from_file(encoded(image), ()).picture(1).silhouette
    assert overlap(region, zoomed(HOUSE)) > 0.97 and not covers(region, 201, 250)


def test_a_row_of_dots_is_no_caption():
    dots = "".join(f'<circle cx="{x}" cy="96" r="2.5"/>' for x in range(10, 95, 8))
    source = source_of(house() + dots)
    assert source.warnings == () and covers(source.picture(1).silhouette, 10, 96)


def test_a_rectangle_with_nothing_on_it_is_the_figure():
    region = source_of('<rect width="100" height="100" fill="red"/>').picture(1).silhouette
    assert overlap(region, shapely.box(0, 0, 100, 100)) > 0.99


def test_a_rounded_square_is_no_backdrop():
    source = source_of('<rect width="100" height="100" rx="6" fill="purple"/>' + house("gold"))
    region = source.picture(1).silhouette
    assert covers(region, 9, 50) and not covers(region, 50, 50)


def test_white_paint_that_erases_is_paper():
    moon = '<circle cx="45" cy="50" r="40"/><circle cx="65" cy="50" r="30" fill="white"/>'
    crescent = shapely.Point(45, 50).buffer(40) - shapely.Point(65, 50).buffer(30)
    assert overlap(source_of(moon).picture(1).silhouette, crescent) > 0.97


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
