from collections import Counter

import pytest

from nonores_core import PlanarMap, popular_faces, resolve_map
from nonores_core.clock import Clock
from nonores_core.resolving import one_curve
from nonores_core.resolving.one_curve import Settings
from nonores_core.resolving.planning import plan_curves
from nonores_core.resolving.route_graph import RouteGraph
from nonores_core.resolving.terrain import Terrain
from nonores_core.snesc.solver import SnescResult, solve
from tests.support.brute_force import fewest_crossings
from tests.support.puzzles import EYE, LINES, LOOP, document, read, small_maps, unjoinable


@pytest.fixture(scope="module")
def maps():
    return [planar for planar in small_maps(330) if popular_faces(planar)]


def comb(teeth):
    """A zigzag that borders the face above it again and again, between the lines it crosses."""
    zigzag = " ".join(
        f"{200 * i / (2 * teeth):.3f},{130 if i % 2 else 70}" for i in range(2 * teeth + 1)
    )
    return read(document(f'<path d="M0,100 H200"/><path d="M{zigzag}"/>')).map


@pytest.mark.parametrize("shape", ["open", "closed"])
@pytest.mark.slow
def test_one_curve_agrees_with_brute_force(maps, shape):
    statuses = Counter()
    for planar in maps:
        expected = fewest_crossings(planar, shape == "closed")
        for engine in ("low-space", "table"):
            plan = resolve_map(planar, shape=shape, max_curves=1, engine=engine)
            statuses[plan.status] += 1
            assert [route.crossings for route in plan.routes] == [expected] * (expected is not None)
            if plan.routes:
                assert not popular_faces(plan.arrangement)
                assert plan.fewest_crossings
            else:
                assert plan.obstacles
    assert statuses.keys() == {"resolved", "impossible"}
    assert min(statuses.values()) > 100


@pytest.mark.slow
def test_several_curves_only_where_one_cannot_do(maps):
    several = 0
    for planar in maps[:70]:
        plan = resolve_map(planar)
        one_will_do = any(fewest_crossings(planar, closed) is not None for closed in (False, True))
        assert (plan.status == "resolved" and len(plan.routes) == 1) == one_will_do
        assert (plan.status == "resolved") == (not popular_faces(plan.arrangement))
        assert len(plan.arrangement.curves) == len(planar.curves) + len(plan.routes)
        several += plan.status == "resolved" and not one_will_do
        assert plan.fewest_curves or len(plan.routes) > 2 or plan.status != "resolved"
    assert several > 5


def test_the_faces_to_blame_have_no_route_by_themselves():
    planar = read(unjoinable()).map
    (obstacle,) = resolve_map(planar, max_curves=1).obstacles
    assert obstacle.kind == "no-route"
    assert len(obstacle.faces) < len(popular_faces(planar))
    rings = [ring for ring in planar.popular_rings if planar.face_of_ring[ring] in obstacle.faces]
    for closed in (False, True):
        assert (
            solve(RouteGraph(planar, closed, required=rings).graph, "table", 1, Clock()).status
            == "none"
        )


@pytest.mark.parametrize(
    ("planar", "kind"),
    [
        (lambda: read(document(LINES + LOOP)).map, "self-crossing"),
        (lambda: comb(2), "three-times"),
        (
            lambda: (
                read(
                    document(
                        '<ellipse cx="99" cy="99" rx="70" ry="20"/><ellipse cx="99" cy="99" rx="20" ry="70"/>'
                    )
                ).map
            ),
            "uncut-curtains",
        ),
    ],
)
def test_local_reasons(planar, kind):
    plan = resolve_map(planar(), max_curves=1)
    assert plan.status == "impossible"
    assert kind in {obstacle.kind for obstacle in plan.obstacles}


def test_a_partial_plan_helps():
    planar = read(
        document(
            LINES
            + EYE
            + '<path d="M0,170 C60,200 -10,200 30,140 S90,230 100,200"/><path d="M0,20 C60,45 -10,50 40,0"/>'
        )
    ).map
    plan = resolve_map(planar)
    assert plan.status == "partial"
    assert 0 < len(popular_faces(plan.arrangement)) < len(popular_faces(planar))


def test_a_face_with_hundreds_of_segments_stays_linear():
    bumps = "".join(
        f'<path d="M{x},{y} l0.4,{2 if y == 0 else -2} l0.4,{-2 if y == 0 else 2}"/>'
        for x in range(10, 190)
        for y in (0, 200)
    )
    planar = read(document(bumps + '<path d="M0,60 H200"/><circle cx="100" cy="60" r="20"/>')).map
    assert max(map(len, planar.rings)) > 300
    assert len(RouteGraph(planar, closed=False).graph.ends) < 2 * planar.segment_count
    assert resolve_map(planar, max_curves=1).routes[0].crossings == 3


def test_min_gap_costs_crossings_and_is_relaxed_if_it_must():
    planar = read(document(LINES + EYE)).map
    free = resolve_map(planar).routes[0]

    def route(tight):
        room = tuple(0.1 if segment in tight else 5.0 for segment in range(planar.segment_count))
        return plan_curves(planar, Terrain(room, min_gap=1), Settings(), Clock()).routes[0]

    # The ways out through the frame that the shortest routes take.
    exits = set()
    while (latest := route(exits)).crossings == free.crossings:
        assert not exits & set(latest.segments)
        exits |= {latest.segments[0], latest.segments[-1]}
    assert latest.crossings > free.crossings
    assert route(range(planar.segment_count)).crossings == free.crossings


def test_timeout_is_not_impossible():
    planar = read(unjoinable()).map
    for max_curves in (1, 3):
        plan = resolve_map(planar, max_curves=max_curves, time_limit=0)
        assert (plan.status, plan.obstacles) == ("timeout", ())


def test_a_curve_is_offered_without_proof_when_the_engine_gives_up(monkeypatch):
    monkeypatch.setattr(
        one_curve, "solve", lambda *_: SnescResult("timeout", (), False, 1.0, "table")
    )
    plan = resolve_map(read(document(LINES + EYE)).map, max_curves=1)
    assert (plan.status, plan.fewest_crossings) == ("resolved", False)
    assert not popular_faces(plan.arrangement)


def test_bad_arguments():
    with pytest.raises(ValueError, match="shape"):
        resolve_map(PlanarMap.from_faces([[0]]), shape="round")
