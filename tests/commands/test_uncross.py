from itertools import combinations

import pytest
import shapely
from lxml import etree

from nonores_core.clock import Clock
from nonores_core.resolving.switches import choose_switches
from nonores_core.resolving.uncrossing import choose_uncrossings, possible_uncrossings
from nonores_ext import Options, analyze, clues, resolve, restore
from nonores_ext.puzzle.paint import filled_faces, read_picture
from nonores_ext.svg.document import load
from nonores_ext.svg.reading.reader import read_drawing
from tests.support import checks
from tests.support.puzzles import EXAMPLES, LINES, LOOP, document, random_puzzle, read

UNCROSS = Options(uncross=True)
CROSSED = '<path id="x" d="M0,40 L140,140 C190,176 190,24 140,60 L0,160"/>'
"""Crosses itself at (84, 100)."""


def test_the_originals_are_only_hidden_and_the_rest_is_exact(saved, out):
    source = saved(document(LINES + LOOP))
    report = resolve(source, out, UNCROSS)
    (spot,) = report.uncrossings
    assert (report.status, checks.census(out).popular) == ("resolved", 0)
    assert spot.gap >= 1
    (hidden,) = etree.parse(out).xpath("//*[@id='loop']")
    assert (hidden.get("style"), hidden.get("d")) == ("display:none", LOOP.split('"')[3])
    original = checks.visible_curves(source)[-1]
    for element in checks.layers(out)["Reconnected curves"]:
        path = checks.parse_path(element.get("d"))
        assert checks.largest_kink(path) < 0.01
        points = shapely.points(checks.line_of(path).coords)
        far = points[shapely.distance(points, shapely.Point(spot.x, spot.y)) > 35]
        assert shapely.distance(far, original).max(initial=0) < 0.01
    assert len(checks.layers(out)["Uncrossed spots"]) == 1


def test_restore_brings_the_puzzle_back(out):
    source = EXAMPLES / "mushroom.svg"
    resolve(source, out, UNCROSS)
    assert restore(out, out).restored > 0
    assert analyze(out) == analyze(source)
    assert etree.tostring(checks.layers(out)["Puzzle"]) == etree.tostring(
        checks.layers(source)["Puzzle"]
    )
    assert restore(out, out).restored == 0


def dark_region(file):
    arrangement = read(file.read_bytes())
    picture = read_picture(read_drawing(load(file)).shapes, arrangement)
    filled, partly = filled_faces(picture, arrangement, 0.5)
    assert not partly
    return shapely.union_all(arrangement.polygons[filled])


@pytest.mark.parametrize(
    "fill",
    [
        "M84,100 L140,140 C190,176 190,24 140,60 Z",
        "M0,40 L84,100 L140,60 C190,24 190,176 140,140 L84,100 L0,160 V200 H200 V0 H0 Z",
    ],
)
def test_the_picture_is_kept(fill, saved, out):
    source = saved(document(f'<path d="{fill}" fill="#333" stroke="none"/>{CROSSED}'))
    assert resolve(source, out, UNCROSS).status == "resolved"
    assert dark_region(source).symmetric_difference(dark_region(out)).area < 0.01 * 200**2
    assert not [w for w in clues(out).warnings if w.kind == "partly-filled"]


def test_a_filled_original_keeps_its_fill(saved, out):
    source = saved(
        document(
            '<path id="x" fill="#333" d="M30,60 L170,140 V60 L30,140 Z"/><path d="M0,20 H200"/>'
        )
    )
    assert resolve(source, out, UNCROSS).status == "resolved"
    assert etree.parse(out).xpath("//*[@id='x']/@style") == ["stroke:none"]
    assert dark_region(source).symmetric_difference(dark_region(out)).area < 0.01 * 200**2


def test_a_self_crossing_on_the_outline_goes_by_a_switch_elsewhere(saved, out):
    # A second line makes the faces above and below the crossing different ones.
    dark = '<path d="M0,0 H120 V74.2857 L84,100 L0,160 Z" fill="#333" stroke="none"/>'
    source = saved(document(dark + CROSSED + '<path d="M120,0 V200"/>'))
    report = resolve(source, out, UNCROSS)
    assert (report.status, analyze(out).level) == ("resolved", "basic")
    assert [round(spot.x) for spot in report.uncrossings] == [120]
    assert dark_region(source).symmetric_difference(dark_region(out)).area < 0.01 * 200**2


def test_says_why_it_cannot_be_done(saved, out):
    # A third line passes the self-crossing.
    loop = '<path d="M84,100 L140,140 C190,176 190,24 140,60 Z" fill="#333" stroke="none"/>'
    fence = '<path d="M0,100 H84 M84,100 H200"/>'
    report = resolve(saved(document(loop + CROSSED + fence)), out, UNCROSS)
    assert (report.exit_code, report.uncrossings) == (1, ())
    assert "cannot be uncrossed" in report.problems[0].message


def test_clones_and_shared_paths_survive(saved, out):
    body = '<path id="o" d="M0,10 C90,60 40,-20 20,90 L0,95 M0,100 H200"/><use href="#o" transform="translate(0 102)"/>'
    source = saved(document(body.replace("L0,95 M0,100 H200", "L0,92 M0,96 H200")))
    report = resolve(source, out, UNCROSS)
    assert (report.status, len(report.uncrossings)) == ("resolved", 2)
    assert analyze(out).level == "basic"
    assert analyze(out).curves >= report.curves


def self_crossings_after(planar, choice):
    """Follow the curves dart by dart, turning at the chosen crossings."""
    partner = {a: v[i - 2] for v in planar.vertices for i, a in enumerate(v)}
    for each in choice:
        for a, b in each.turns:
            partner[a], partner[b] = b, a
    curve = {dart >> 1: dart >> 1 for dart in partner}
    for _ in range(len(curve)):
        for a, b in partner.items():
            curve[a >> 1] = curve[b >> 1] = min(curve[a >> 1], curve[b >> 1])
    turned = {frozenset(each.darts) for each in choice}
    return sum(
        curve[v[0] >> 1] == curve[v[1] >> 1] for v in planar.vertices if frozenset(v) not in turned
    )


@pytest.mark.parametrize(
    "points",
    [
        "0,90 160,60 40,170 100,20 170,160 20,40 200,120",
        "0,20 150,150 60,170 120,30 180,100 30,90 90,0",
    ],
)
def test_fewest_uncrossings_agree_with_brute_force(points):
    planar = read(document(f'<polyline points="{points}"/>')).map
    possible = possible_uncrossings(planar)
    best = choose_uncrossings(planar, dict.fromkeys(possible, 0.0), Clock())[0]
    assert len(best) > 1
    assert self_crossings_after(planar, best) == 0
    smaller = (
        c for c in combinations(possible, len(best) - 1) if len({min(e.darts) for e in c}) == len(c)
    )
    assert all(self_crossings_after(planar, choice) for choice in smaller)


@pytest.mark.slow
def test_switches_leave_no_self_crossing():
    """A loop that nothing crosses needs a switch at its own crossing, so try with and without."""
    at_ordinary_crossings = 0
    for seed in range(0, 18, 3):
        planar = read(random_puzzle(seed)).map
        knots = {frozenset(darts) for darts in planar.self_crossings}
        best = choose_switches(planar, lambda _: 0.0, Clock())
        assert 0 < len(best[0]) <= len(knots)
        others = choose_switches(
            planar, lambda s, knots=knots: None if frozenset(s.darts) in knots else 0.0, Clock()
        )
        at_ordinary_crossings += bool(others)
        for choice in best[:2] + others[:2]:
            assert self_crossings_after(planar, choice) == 0
    assert at_ordinary_crossings
