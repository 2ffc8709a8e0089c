import numpy as np
from PIL import Image
from shapely import box

from tests.benchmarks.corpus.images import framed, ink_of, painted


def test_a_figure_is_framed_alike_whatever_its_size_margin_and_paper():
    small, large = Image.new("RGB", (300, 200), "white"), Image.new("RGBA", (900, 900))
    small.paste("red", (10, 20, 210, 120))
    large.paste("red", (400, 600, 800, 800))
    for image in (small, large):
        ink = ink_of(framed(image))
        assert ink.shape == (224, 224)
        assert np.allclose(Image.fromarray(ink).getbbox(), (8, 60, 216, 164), atol=1)


def test_an_island_in_a_hole_is_painted():
    ring = box(0, 0, 10, 10) - box(2, 2, 8, 8)
    image = painted({"#0000ff": box(4, 4, 6, 6), "#ff0000": ring})
    row = [image.getpixel((image.width * x // 10, image.height // 2)) for x in (1, 3, 5)]
    assert row == [(255, 0, 0), (255, 255, 255), (0, 0, 255)]
