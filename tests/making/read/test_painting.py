import numpy as np
import pytest
import shapely

from nonores_ext.geometry.regions import painted_region
from nonores_ext.making.read.painting import coats_of, painted
from nonores_ext.svg.document import parse
from nonores_ext.svg.reading.reader import read_drawing
from tests.making.read.sources import svg


def pixels_of(body):
    shapes = read_drawing(parse(svg(body))).shapes
    coats = [coat for own in coats_of(shapes).values() for coat in own]
    return shapes, painted(coats, (0, 0, 100, 100))


@pytest.mark.parametrize("rule", ["nonzero", "evenodd"])
@pytest.mark.parametrize("seed", range(4))
def test_a_tangled_fill_is_that_of_the_exact_geometry(seed, rule):
    points = " ".join(map(str, np.random.default_rng(seed).uniform(-20, 120, 18)))
    (shape,), painting = pixels_of(f'<polygon points="{points}" fill-rule="{rule}"/>')
    ys, xs = (np.indices(painting.pixels.shape[:2])[:, ::5, ::5] + 0.5) * painting.pixel
    expected = shapely.contains_xy(painted_region(shape, 0.01), xs, ys)
    assert expected.any() and ((painting.pixels[::5, ::5, 3] > 0) == expected).all()


def test_order_opacity_and_clips():
    _, painting = pixels_of(
        '<clipPath id="top"><rect width="100" height="50"/></clipPath><rect width="50" height="100" fill="red"/>'
        '<rect width="100" height="100" fill="blue" opacity=".5" clip-path="url(#top)"/>'
    )
    corners = painting.pixels[np.ix_([9, -9], [9, -9])].reshape(4, 4)
    expected = [(127, 0, 128, 255), (0, 0, 128, 128), (255, 0, 0, 255), (0, 0, 0, 0)]
    assert abs(corners - np.array(expected)).max() <= 1


def test_crossing_strokes_of_one_path_do_not_cancel():
    _, painting = pixels_of(
        '<path d="M9,50H90M50,90V9" stroke="red" stroke-width="9" fill="none"/>'
    )
    assert painting.pixels[256, 256, 3] == 255


@pytest.mark.parametrize(
    "line",
    [
        '<path d="M0,9L100,80" stroke="red" stroke-width=".01"/>',
        '<path d="M0,9L100,80v.03L0,9.03z"/>',
    ],
)
def test_a_hairline_is_unbroken(line):
    assert pixels_of(line)[1].pixels[..., 3].any(axis=0).all()


def test_a_long_scribble_is_stroked_whole():
    points = np.random.default_rng(0).uniform(5, 95, (200, 2))
    path = " ".join(map(str, points.ravel()))
    _, painting = pixels_of(
        f'<polyline points="{path}" fill="none" stroke="red" stroke-width="1"/>'
    )
    columns, rows = (
        (np.r_[points[1:-1], (points[1:] + points[:-1]) / 2] / painting.pixel).astype(int).T
    )
    assert painting.pixels[rows, columns, 3].all() and not painting.pixels[:9, :, 3].any()
