from PIL import Image

from nonores_ext.making.read.decoding import Bitmap
from nonores_ext.making.read.painting import painted_image


def test_a_part_of_a_reduced_image_is_painted_in_the_original_s_units():
    image = Image.new("RGBA", (200, 200), (0, 0, 0, 0))
    image.paste((255, 0, 0, 128), (100, 0, 200, 200))
    painting = painted_image(Bitmap(image, (800, 800)), (200, 0, 712, 256))
    assert (painting.origin, painting.pixel, painting.pixels.shape) == (200, 1, (256, 512, 4))
    assert painting.pixels[9, [190, 210]].tolist() == [[0, 0, 0, 0], [128, 0, 0, 128]]


def test_pixel_art_keeps_its_hard_edges():
    image = Image.new("RGBA", (4, 4), "white")
    image.putpixel((1, 1), (0, 0, 0, 255))
    painting = painted_image(Bitmap(image, image.size), (0, 0, 4, 4))
    assert set(painting.pixels.ravel()) == {0, 255} and painting.softness == 1
