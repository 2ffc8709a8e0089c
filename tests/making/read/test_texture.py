import numpy as np
from PIL import Image

from nonores_ext.making.read.texture import is_textured, smoothed
from tests.making.read.figures import DRAWN_HOUSE, HOUSE, figure_of_image, page, with_grain

FUR = with_grain(page("#777")[0], 12)


def cut_out(image, mask):
    return figure_of_image(Image.fromarray(np.dstack([image, 255 * mask.astype(np.uint8)])))


def test_fur_is_a_texture_and_a_gradient_is_none():
    gradient = Image.linear_gradient("L").resize(FUR.size).convert("RGB")
    assert is_textured(cut_out(FUR, HOUSE)) and not is_textured(cut_out(gradient, HOUSE))


def test_a_crayon_drawing_is_no_photograph():
    strokes = DRAWN_HOUSE.copy()
    strokes[100:120, 80:100] = True
    assert not is_textured(cut_out(FUR, strokes))


def test_smoothing_leaves_the_mean_colour_up_to_the_edge():
    figure = smoothed(cut_out(FUR, HOUSE))
    assert abs(figure.colours[figure.ink][:, 0] - 50).max() < 5  # #777 has a lightness of 50.
