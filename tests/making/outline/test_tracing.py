import numpy as np
import pytest
import shapely

from nonores_ext.geometry.polyline import as_lines, as_points, coordinates, evenly, is_closed, swing
from nonores_ext.making.outline.tracing import Tracing
from tests.support.making import blob

FRAME = shapely.box(0, 0, 100, 100)


def traced(contour, price=0.7):
    outline = Tracing([contour], FRAME).outline(price)
    return [*outline.arcs, *outline.rings]


def mean_distance(contour, lines):
    points = as_points(evenly(contour, 1))
    return shapely.distance(points, shapely.multilinestrings(as_lines(lines))).mean()


@pytest.mark.parametrize("seed", range(12))
def test_arcs_follow_the_contour_and_meet_at_clear_corners(seed):
    contour = blob(np.random.default_rng(seed))
    arcs = traced(contour)
    assert shapely.dwithin(shapely.multilinestrings(as_lines(arcs)), as_points(contour), 2.5).all()
    if any(map(is_closed, arcs)):
        return
    assert shapely.dwithin(as_lines([contour])[0], as_points(np.concatenate(arcs)), 2.5).all()
    for one, other in zip(arcs, [*arcs[1:], arcs[0]], strict=True):
        assert one[-1] == other[0]
        assert abs(np.angle((other[1] - other[0]) / (one[-1] - one[-2]), deg=True)) > 30


@pytest.mark.parametrize("seed", range(4))
def test_a_higher_price_buys_no_finer_outline(seed):
    contour = blob(np.random.default_rng(seed))
    fine, coarse = (mean_distance(contour, traced(contour, price)) for price in (0.7, 200))
    assert fine <= coarse


def test_a_high_price_for_corners_still_buys_smooth_bends():
    along = np.linspace(0, 80, 200)
    wave = 10 + along + 1j * (50 + 2 * np.sin(along / 4.5))
    (arc,) = traced(wave, price=25)
    assert mean_distance(wave, [arc]) < 0.3


def test_a_disc_with_a_bite_out_of_it_has_no_bump():
    disc = shapely.Point(50, 50).buffer(35, 32)
    outline = Tracing([coordinates(disc - shapely.box(42, 0, 58, 35))], FRAME).outline(0.7)
    (ring,) = outline.rings
    assert abs(ring - (50 + 50j)) == pytest.approx(35, abs=0.7)


def test_small_parts_close_together_are_kept_only_for_their_detail():
    stripes = [coordinates(shapely.box(x, 47, x + 4, 53)) for x in range(30, 70, 7)]
    kept = []
    for keeps_detail in (False, True):
        tracing = Tracing(stripes, FRAME)
        tracing.spare_busy_places(0.7, keeps_detail)
        middles = np.array([arc.real.mean() for arc in tracing.outline(0.7).arcs])
        kept.append(len(set(np.round((middles - 32) / 7))))
    assert kept[0] < kept[1] == len(stripes)


@pytest.mark.parametrize("radius", [3, 8, 40])
def test_a_circle_is_one_curve(radius):
    (ring,) = traced(50 + 50j + radius * np.exp(2j * np.pi * (np.arange(101) % 100) / 100))
    assert abs(ring - (50 + 50j)) == pytest.approx(radius, rel=0.01)


def test_a_square_is_four_straight_arcs():
    arcs = traced(10 + 10j + 80 * np.array([0, 1, 1 + 1j, 1j, 0]))
    assert len(arcs) == 4 and max(map(swing, arcs)) < 0.2


@pytest.mark.parametrize("side", [6.5, 7, 7.5, 8])
def test_a_small_square_is_true_to_half_a_sample(side):
    square = 10 + 10j + side * np.array([0, 1, 1 + 1j, 1j, 0])
    arcs = traced(square)
    true, found = as_lines([square, np.concatenate(arcs)])
    assert len(arcs) == 4 and true.hausdorff_distance(found) < 0.625


def test_an_open_contour_keeps_its_ends():
    arcs = traced(np.array([10 + 10j, 60 + 10j, 60 + 70j]))
    assert [arcs[0][0], arcs[-1][-1]] == pytest.approx([10 + 10j, 60 + 70j], abs=0.2)


def test_an_arc_whose_ends_reach_the_frame_is_not_cut():
    sweep = 50 + 75j - 30j * np.exp(1j * np.radians(np.linspace(-92, 92, 90)))
    assert len(traced(sweep)) == 1


def test_a_small_ring_that_is_no_oval_is_nearly_straight_arcs():
    arcs = traced(coordinates(shapely.Point(50, 50).buffer(6.5) & shapely.box(0, 0, 100, 50)))
    assert len(arcs) >= 3 and max(map(swing, arcs)) < np.radians(50)


def test_a_broad_part_is_worth_more_than_a_thin_one_of_its_area():
    broad, thin = (
        coordinates(shapely.box(10, 10, 10 + side, 10 + 100 / side)) for side in (10, 50)
    )
    assert traced(broad, price=200) and not traced(thin, price=200)


def test_a_coarse_outline_does_not_follow_a_ripple():
    along = np.linspace(0, 80, 200)
    (arc,) = traced(10 + along + 1j * (50 + 0.8 * np.sin(along / 3)), price=400)
    assert swing(arc) < np.radians(20)


def test_an_arc_that_swings_too_far_is_cut_once_near_its_middle():
    turns = np.linspace(0, np.radians(300), 200)
    arcs = traced(50 + 50j + (49 - 4 * turns) * np.exp(1j * turns))
    assert len(arcs) == 2 and max(map(swing, arcs)) < np.radians(190)


def test_among_smaller_cells_an_arc_may_bend_more_tightly():
    along = np.linspace(0, 60, 200)
    wave = 20 + along + 1j * (50 + 2 * np.sin(along / 2.5))
    usual, fine = (Tracing([wave], FRAME, scale).outline(0.7).arcs for scale in (1, 0.4))
    assert len(usual) > len(fine) == 1
