import numpy as np
import pytest
import shapely

from nonores_ext.geometry.polyline import as_lines, swing
from nonores_ext.operations.making.tracing import Tracing
from tests.support.making import blob

FRAME = shapely.box(0, 0, 100, 100)


def traced(contour, price=0.7):
    outline = Tracing([contour], FRAME).outline(price)
    return [*outline.arcs, *outline.rings]


@pytest.mark.parametrize("seed", range(12))
def test_arcs_follow_the_contour_and_meet_at_clear_corners(seed):
    contour = blob(np.random.default_rng(seed))
    arcs = traced(contour)
    assert shapely.multilinestrings(as_lines(arcs)).hausdorff_distance(as_lines([contour])[0]) < 2.5
    for one, other in zip(arcs, [*arcs[1:], arcs[0]], strict=True) if arcs[1:] else ():
        assert one[-1] == other[0]
        assert abs(np.angle((other[1] - other[0]) / (one[-1] - one[-2]), deg=True)) > 30


@pytest.mark.parametrize("seed", range(4))
def test_a_higher_price_buys_no_finer_outline(seed):
    tracing = Tracing([blob(np.random.default_rng(seed))], FRAME)
    assert tracing.outline(0.7).loss <= tracing.outline(200).loss


@pytest.mark.parametrize("radius", [3, 8, 40])
def test_a_circle_is_one_curve(radius):
    (ring,) = traced(50 + 50j + radius * np.exp(2j * np.pi * (np.arange(101) % 100) / 100))
    assert abs(ring - (50 + 50j)) == pytest.approx(radius, rel=0.01)


@pytest.mark.parametrize("side", [7, 80])
def test_a_square_is_four_straight_arcs(side):
    arcs = traced(10 + 10j + side * np.array([0, 1, 1 + 1j, 1j, 0]))
    assert len(arcs) == 4 and max(map(swing, arcs)) < 0.2


def test_an_open_contour_keeps_its_ends():
    arcs = traced(np.array([10 + 10j, 60 + 10j, 60 + 70j]))
    assert [arcs[0][0], arcs[-1][-1]] == pytest.approx([10 + 10j, 60 + 70j], abs=0.2)
