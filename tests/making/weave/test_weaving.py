import numpy as np
import pytest
import shapely

from nonores_core.clock import Clock
from nonores_ext.geometry.bezier import flatten
from nonores_ext.geometry.polyline import as_lines, as_points, length, xy
from nonores_ext.making.outline.chains import Chain, linked
from nonores_ext.making.outline.tracing import Tracing
from nonores_ext.making.weave.field import Field
from nonores_ext.making.weave.weaving import Weave
from nonores_ext.svg import path_data
from tests.support.making import HEART, blob
from tests.support.sampling import sampled

FRAMES = {
    "square": shapely.box(0, 0, 100, 100),
    "circle": shapely.Point(50, 50).buffer(56, 32),
    "heart": shapely.Polygon(xy(flatten(path_data.parse(HEART)[0], 0.01) * 0.8 + 10 + 4j)),
}


@pytest.mark.parametrize("name", FRAMES)
@pytest.mark.parametrize("seed", sampled(range(2), 4))
def test_curves_carry_the_arcs_from_frame_to_frame(name, seed):
    rng, frame = np.random.default_rng(seed), FRAMES[name]
    arcs = Tracing([blob(rng, radius=24)], frame).outline(2).arcs
    chains = linked([Chain(arc) for arc in arcs], 1, np.zeros(0, complex), rng)
    curves = Weave(frame, [], chains, arcs, 120, rng).run(Clock())
    lines, ends = as_lines(curves), as_points([end for curve in curves for end in curve[[0, -1]]])
    assert shapely.is_simple(lines).all()
    assert not shapely.contains(frame, ends).any() and shapely.dwithin(frame, ends, 0.1).all()
    assert shapely.dwithin(
        shapely.multilinestrings(lines), as_points(np.concatenate(arcs)), 1e-9
    ).all()
    cells = shapely.polygonize(shapely.get_parts(shapely.union_all([*lines, frame.exterior])))
    assert len(cells.geoms) == pytest.approx(120, rel=0.15)


def test_a_decoy_sets_out_from_where_lines_are_sparse():
    crowded_left = [x + 1j * np.linspace(-5, 105, 9) for x in range(3, 50, 4)]
    arcs, starts = [np.linspace(0, 6, 7) + 0j], []
    weave = Weave(FRAMES["square"], crowded_left, [], arcs, 200, np.random.default_rng(0))
    place = weave._decoy_at
    weave._decoy_at = lambda spot: starts.append(spot) or place(spot)
    weave._add_decoy()
    assert min(spot.real for spot in starts) > 50


def test_arcs_in_line_become_one_chain():
    arcs = [np.linspace(start, start + 10, 5) + 50j for start in (60, 10, 35)]
    (chain,) = linked(list(map(Chain, arcs)), 1, np.zeros(0, complex), np.random.default_rng(0))
    assert length(chain.points) == pytest.approx(60)


@pytest.mark.parametrize("seed", range(4))
def test_the_field_gives_the_distance_from_a_curve(seed):
    rng, field = np.random.default_rng(seed), Field(FRAMES["square"], 1)
    field.set(0, ring := 50 + 50j + 30 * np.exp(2j * np.pi * np.linspace(0, 1, 90)))
    points = 50 + 50j + rng.uniform(20, 45, 50) * np.exp(2j * np.pi * rng.random(50))
    assert field.at(points, np.array([0]))[:, 0] == pytest.approx(
        30 - abs(points - ring[:-1].mean()), abs=0.2
    )
