"""Pictures with dots, from the source to the answer as it is written."""

import numpy as np
import pytest
import shapely

from nonores_ext import Options, make
from nonores_ext.geometry.masks import parts_of
from nonores_ext.geometry.raster import Raster
from nonores_ext.making.simplify.dots import count_dots, most_telling_first, with_fewer_dots
from nonores_ext.making.simplify.simplifying import PIXEL, simplify_picture
from tests.making.read.sources import HOUSE, house, svg
from tests.support.making import in_puzzle
from tests.support.second_reading import picture_of

EYES = [(42, 35), (58, 35)]


def grid_of(count):
    columns = 4 if count <= 12 else 8
    xs, ys = np.linspace(27, 73, columns), np.linspace(48, 82, -(-count // columns))
    return [(x, y) for y in ys for x in xs][:count]


def holes(spots, radius):
    return "".join(f'<circle cx="{x}" cy="{y}" r="{radius}" fill="#fff"/>' for x, y in spots)


def dotted(*groups):
    """The house with holes, of which each group has its places and its radius."""
    dots = [shapely.Point(at).buffer(radius) for spots, radius in groups for at in spots]
    return Raster.of([HOUSE - shapely.union_all(dots)], shapely.box(0, 0, 100, 100), PIXEL)


def count_empty(raster, spots, beside=0):
    return np.count_nonzero(raster.at(np.array([complex(x + beside, y) for x, y in spots])) == 0)


@pytest.mark.parametrize(("count", "enlarged", "kept"), [(7, 12, 7), (7, 6, 6), (40, 12, 12)])
def test_as_many_small_dots_are_kept_as_may_be_enlarged(count, enlarged, kept):
    simple = simplify_picture(dotted((grid_of(count), 0.6)), enlarged=enlarged)
    assert count_empty(simple, grid_of(count), beside=1.3) == count_dots(simple) == kept


def test_eyes_are_enlarged_before_freckles():
    simple = simplify_picture(dotted((grid_of(40), 0.6), (EYES, 1)))
    assert count_empty(simple, EYES, beside=1.3) == 2


def test_a_tiny_eye_outlasts_a_coarser_picture():
    assert count_empty(simplify_picture(dotted((EYES, 0.6)), coarseness=1.4), EYES) == 2


def test_dirt_is_not_enlarged():
    assert count_empty(simplify_picture(dotted((EYES, 0.35))), EYES) == 0


def test_a_crumb_beside_the_figure_is_not_enlarged():
    crumb = shapely.Point(10, 10).buffer(0.6)
    raster = Raster.of([HOUSE | crumb], shapely.box(0, 0, 100, 100), PIXEL)
    assert count_empty(simplify_picture(raster), [(10, 10)]) == 1


def test_the_largest_dots_stay_when_there_must_be_fewer():
    fewer = with_fewer_dots(dotted((grid_of(12), 2), (EYES, 3)), 5)
    assert (count_empty(fewer, EYES), count_empty(fewer, grid_of(12))) == (2, 3)


def test_a_row_of_equal_dots_is_thinned_out_evenly():
    parts = parts_of(np.array([[1, 0] * 9]))
    order = list(most_telling_first(parts, np.arange(1, 10)))
    assert order[:5] == [1, 9, 5, 3, 7] and sorted(order) == list(range(1, 10))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("count", "radius", "least"),
    [
        (7, 0.55, 7),
        (7, 0.8, 7),
        (40, 0.8, 10),
        (6, 0.8, 6),
        (12, 0.8, 10),
        (40, 1.3, 8),
        (40, 2, 8),
    ],
)
def test_as_many_dots_as_fit_are_kept_and_the_rest_are_told(count, radius, least, saved, out):
    spots = shapely.points(grid_of(count))
    source = saved(svg(house() + holes(grid_of(count), radius)).decode())
    report = make(source, out, Options(time_limit=600))
    answer = picture_of(out)
    lost = [spot for spot in spots if answer.contains(in_puzzle(spot, report))]
    assert count - len(lost) >= least

    warnings = [warning for warning in report.warnings if warning.kind == "detail-lost"]
    places = [shapely.Point(warning.x, warning.y) for warning in warnings if warning.x]
    more = sum(int(warning.message.split()[0]) for warning in warnings if not warning.x)
    assert len(places) + more == len(lost)
    assert all(shapely.distance(place, lost).min() < 2 for place in places)


def test_the_hole_of_a_thin_letter_is_enlarged_within_its_ring():
    ring = shapely.Point(50, 50).buffer(1.7) - shapely.Point(50, 50).buffer(1)
    simple = simplify_picture(Raster.of([ring], shapely.box(0, 0, 100, 100), PIXEL))
    assert simple.at(np.array([50, 51.3, 53, 56]) + 50j).tolist() == [0, 0, 1, 0]
