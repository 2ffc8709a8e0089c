"""Pictures with dots, from the source to the answer as it is written."""

import numpy as np
import pytest
import shapely

from nonores_ext import Options, make
from nonores_ext.geometry.masks import parts_of
from nonores_ext.making.read.dots import most_telling_first
from tests.making.read.sources import covers, house, source_of, svg
from tests.support.making import in_puzzle
from tests.support.second_reading import picture_of


def grid_of(count):
    columns = 4 if count <= 12 else 8
    xs, ys = np.linspace(27, 73, columns), np.linspace(48, 82, -(-count // columns))
    return [(x, y) for y in ys for x in xs][:count]


def holes(spots, radius):
    return "".join(f'<circle cx="{x}" cy="{y}" r="{radius}" fill="#fff"/>' for x, y in spots)


@pytest.mark.parametrize("count", [6, 7, 12, 40])
def test_six_dots_are_enlarged_however_many_there_are(count):
    region = source_of(house() + holes(grid_of(count), 0.6)).picture(1).silhouette
    assert sum(not covers(region, x + 1.2, y) for x, y in grid_of(count)) == 6


def test_eyes_are_enlarged_before_freckles():
    eyes = [(42, 35), (58, 35)]
    region = source_of(house() + holes(grid_of(40), 0.6) + holes(eyes, 1)).picture(1).silhouette
    assert not any(covers(region, x + 1.35, y) for x, y in eyes)


def test_a_row_of_equal_dots_is_thinned_out_evenly():
    parts = parts_of(np.array([[1, 0] * 9]))
    order = list(most_telling_first(parts, np.arange(1, 10)))
    assert order[:5] == [1, 9, 5, 3, 7] and sorted(order) == list(range(1, 10))


@pytest.mark.parametrize(
    ("count", "radius", "least"),
    [
        (7, 0.55, 6),
        (7, 0.8, 7),
        (40, 0.8, 10),
        pytest.param(6, 0.8, 6, marks=pytest.mark.slow),
        pytest.param(12, 0.8, 10, marks=pytest.mark.slow),
        pytest.param(40, 1.3, 8, marks=pytest.mark.slow),
        pytest.param(40, 2, 8, marks=pytest.mark.slow),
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
