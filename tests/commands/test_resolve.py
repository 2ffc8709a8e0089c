"""The written file, read again by other means."""

import numpy as np
import pytest
import shapely
from lxml import etree

from nonores_ext import InputError, Options, analyze, resolve, resolve_polylines
from nonores_ext.operations import adding
from tests.support import checks
from tests.support.puzzles import EXAMPLES, EYE, LINES, LOOP, document, random_puzzle, unjoinable
from tests.support.sampling import sampled

PAPER = {"min_gap": 0, "max_curves": 1}


def check_drawing(report, out):
    assert report.status == "resolved"
    assert checks.census(out).popular == 0
    lines = checks.visible_curves(out)
    paths = checks.added_paths(out)
    assert len(paths) == len(report.added_curves)
    for number, (path, added) in enumerate(zip(paths, report.added_curves, strict=True)):
        line, earlier = checks.line_of(path), lines[: len(lines) - len(paths) + number]
        angles = checks.crossing_angles(line, earlier)
        assert len(angles) == added.crossings
        assert path.isclosed() == added.closed
        if not added.closed:
            assert max(map(checks.BOX.exterior.distance, line.boundary.geoms)) < 1e-6
            angles += checks.crossing_angles(line, [checks.BOX.buffer(-0.01).exterior])
        assert min(angles) >= 30
        assert min(angles) == pytest.approx(added.smallest_angle, abs=3)
        assert checks.largest_kink(path) < 0.01
        assert len(path) <= 2 * (added.crossings + 1 - added.closed)
        assert line.is_simple


@pytest.mark.parametrize("seed", sampled(range(16), 4))
def test_random_puzzles_end_basic(seed, saved, out):
    source = saved(random_puzzle(seed))
    report = resolve(source, out, Options(uncross=True, time_limit=600))
    assert checks.census(source) == checks.Census(report.faces, report.popular_faces)
    check_drawing(report, out)


@pytest.mark.parametrize(("shape", "crossings"), [("open", 4), ("closed", 6)])
@pytest.mark.parametrize("engine", ["low-space", "table"])
def test_shapes_and_engines(shape, crossings, engine, saved, out):
    report = resolve(
        saved(document(LINES + EYE)), out, Options(shape=shape, engine=engine, **PAPER)
    )
    check_drawing(report, out)
    assert (report.engine, report.added_curves[0].crossings, report.fewest_crossings) == (
        engine,
        crossings,
        True,
    )


HARD_FACES = {
    "hairpin": '<path d="M0,96 H150 C160,96 160,104 150,104 H20 C5,104 5,130 20,130 H200"/><path d="M0,90 H150 C170,90 170,110 150,110 H22 C14,110 14,124 22,124 H200"/><path d="M60,0 C70,60 50,80 60,93 C62,96 68,96 70,93 C80,70 70,50 90,0"/>',
    "hair-thin": '<path d="M0,100 H200"/><path d="M0,60 L60,100.004 L140,100.007 L200,60"/><path d="M0,150 L200,160"/>',
    "holes": LINES
    + EYE
    + "".join(
        f'<path d="M{x},88 c4,0 4,9 0,9 c-4,0 -4,-9 0,-9"/>' for x in (75, 88, 101, 180, 192)
    ),
    "island": '<path d="M40,100 C40,40 160,40 160,100 C160,160 40,160 40,100"/><path d="M70,100 C70,20 130,20 130,60 C130,120 70,140 70,100"/><path d="M30,95 C30,80 55,80 55,95 C55,110 30,110 30,95"/>',
}


@pytest.mark.parametrize("name", HARD_FACES)
def test_thin_bent_and_holed_faces(name, saved, out):
    check_drawing(resolve(saved(document(HARD_FACES[name])), out), out)


@pytest.mark.parametrize(("name", "curves"), sampled([("fish", 1), ("cat", 2), ("mushroom", 1)], 3))
def test_examples(name, curves, out):
    report = resolve(EXAMPLES / f"{name}.svg", out, Options(uncross=True))
    assert (report.status, len(report.added_curves), report.fewest_curves) == (
        "resolved",
        curves,
        True,
    )
    assert 40 <= report.faces <= 120
    assert report.warnings == ()
    assert min(curve.smallest_gap for curve in report.added_curves) >= 1
    assert resolve(out, out).status == "already-basic"
    assert len(checks.added_paths(out)) == curves


def test_an_added_curve_counts_even_if_it_is_not_selected(saved, out):
    resolve(saved(document(LINES + EYE)), out, Options(ids=["drawing"]))
    assert resolve(out, None, Options(ids=["drawing"])).status == "already-basic"


def test_impossible_writes_the_reasons_and_no_curve(saved, out):
    report = resolve(saved(unjoinable()), out, Options(**PAPER))
    assert (report.status, report.exit_code) == ("impossible", 1)
    assert {problem.kind for problem in report.problems} == {"no-route"}
    assert len(checks.elements(out, "nonores-problem")) == len(report.problems)
    assert not checks.added_paths(out)


def test_partial_keeps_what_helps_and_suggests_uncrossing(saved, out):
    source = saved(document(LINES + EYE + '<path d="M0,170 C70,205 40,150 20,200"/>'))
    report = resolve(source, out)
    assert (report.status, report.exit_code) == ("partial", 1)
    assert 0 < checks.census(out).popular == report.popular_faces_left < report.popular_faces
    assert "--uncross" in report.problems[0].message
    assert resolve(saved(document(LINES + LOOP)), out, Options(**PAPER)).status == "impossible"


def test_a_curve_that_fails_the_check_is_never_written(saved, out, monkeypatch):
    def misplaced(*arguments):
        curve = draw(*arguments)
        curve.pieces[:] = np.linspace(5j, 200 + 5j, 4 * len(curve.pieces)).reshape(-1, 4)
        return curve

    draw = adding.draw_route
    monkeypatch.setattr(adding, "draw_route", misplaced)
    assert resolve(saved(document(LINES + EYE)), out).exit_code == 1
    assert not checks.added_paths(out)


def test_no_time_is_a_timeout(out):
    assert resolve(EXAMPLES / "fish.svg", out, Options(time_limit=0)).status == "timeout"


def test_same_input_same_bytes_and_another_seed_another_curve(out):
    written = []
    for seed in (0, 0, 1, 2):
        assert resolve(EXAMPLES / "fish.svg", out, Options(seed=seed)).status == "resolved"
        written.append(out.read_bytes())
    assert written[0] == written[1]
    assert len(set(written)) == 3


SLIT = """<path d="M70,0 V200"/><path d="M90,100 C90,126 50,126 50,100 C50,74 90,74 90,100"/>
<path d="M0,70 C40,70 60,40 80,0"/><path d="M0,{} C40,130 60,160 80,200"/>"""
"""An eye on a line. The face on its left reaches the frame by an opening from y = 70 to y."""


@pytest.mark.parametrize("mirror", ["scale(1)", "matrix(-1 0 0 1 200 0)"])
def test_a_tight_way_is_left_for_a_longer_one_unless_the_gap_is_0(mirror, saved, out):
    source = saved(document(f'<g transform="{mirror}">{SLIT.format(71)}</g>'))
    tight = resolve(source, out, Options(**PAPER)).added_curves[0]
    roomy = resolve(source, out).added_curves[0]
    assert (tight.crossings, tight.smallest_gap < 0.3) == (3, True)
    assert (roomy.crossings, roomy.smallest_gap >= 1) == (4, True)


@pytest.mark.parametrize("slit", [0, 1])
def test_the_roomiest_of_equally_short_routes(slit, saved, out):
    """The face above the eye has two openings to the frame, either side of a bump."""
    bump = ["M1,0 C9,30 90,30 100,0", "M100,0 C110,30 191,30 199,0"][slit]
    walls = '<path d="M0,.1 L20,60 V200"/><path d="M200,.1 L180,60 V200"/>'
    eye = '<path d="M0,100 H200"/><circle cx="100" cy="100" r="20"/>'
    report = resolve(saved(document(f'<path d="{bump}"/>{walls}{eye}')), out, Options(**PAPER))
    assert (report.added_curves[0].crossings, report.added_curves[0].smallest_gap > 2) == (3, True)


def test_a_gap_that_no_route_keeps_is_relaxed_and_marked(out):
    report = resolve(EXAMPLES / "fish.svg", out, Options(min_gap=8))
    assert report.status == "resolved"
    assert {"gap-relaxed", "tight-spot"} == {warning.kind for warning in report.warnings}
    assert len(checks.layers(out)["Warnings"]) == len(report.warnings) - 1


def test_avoided_objects_are_not_crossed(saved, out):
    resolve(saved(document(LINES + EYE)), out)
    middle = checks.line_of(checks.added_paths(out)[0]).interpolate(0.9, normalized=True)
    blot = f'<circle id="blot" cx="{middle.x}" cy="{middle.y}" r="9" stroke="none" fill="#eee"/>'
    source = saved(document(LINES + EYE + blot))
    check_drawing(resolve(source, out, Options(avoid=["blot", "a"])), out)
    line = checks.line_of(checks.added_paths(out)[0])
    assert line.distance(middle) > 9
    assert not line.intersects(checks.visible_curves(out)[0])
    assert resolve(source, out, Options(avoid=["eye"], max_curves=1)).status == "impossible"


def test_the_curve_takes_the_puzzle_s_pen_and_nothing_else_changes(saved, out):
    extras = '<!-- mine --><metadata><x:y xmlns:x="urn:x">&lt;b&gt;</x:y></metadata><g id="nonores-path-2"/><g id="nonores-popular-1"/>'
    body = f'<g transform="scale(2)" stroke="teal" stroke-width=".4"><g transform="scale(.5)">{LINES}{EYE}</g></g>'
    source = saved("<!-- first -->" + document(body, after=extras))
    resolve(source, out)
    assert "stroke:#008080;stroke-width:0.4;" in checks.elements(out, "nonores-curve")[0].get(
        "style"
    )
    tree = etree.parse(out)
    ids = tree.xpath("//@id")
    assert len(ids) == len(set(ids))
    for layer in tree.xpath("//*[@data-nonores-layer]"):
        layer.getparent().remove(layer)
    assert etree.tostring(tree, method="c14n") == etree.tostring(etree.parse(source), method="c14n")


def test_a_new_run_replaces_the_highlights_but_not_what_the_user_drew_there(saved, out):
    analyze(saved(document(LINES + EYE)), out)
    once = out.read_bytes()
    analyze(out, out)
    assert out.read_bytes() == once
    before, _, after = out.read_text().rpartition("</g>")
    out.write_text(f'{before}<path id="doodle" d="M5,5 L9,9" stroke="red"/></g>{after}')
    assert analyze(out, out).curves == 5
    assert 'id="doodle"' in out.read_text()


def test_polylines_in_beziers_out():
    square = [(0, 0), (9, 0), (9, 9), (0, 9)]
    curves = [[(0, 4), (9, 5)], [(3, 3), (6, 3), (6, 6), (3, 6), (3, 3)]]
    report = resolve_polylines(curves, square)
    (curve,) = report.added_curves
    assert (report.status, curve.crossings) == ("resolved", 3)
    assert shapely.Polygon(square).exterior.distance(shapely.Point(curve.beziers[0][0])) < 1e-9
    with pytest.raises(InputError) as refused:
        resolve_polylines([[(0, 1), (float("nan"), 2)]], square)
    assert refused.value.problems[0].ids == ("0",)
    looped = resolve_polylines(
        [[(0, 2), (6, 5), (4, 7), (3, 5), (9, 2)]], square, Options(uncross=True)
    )
    assert (looped.status, bool(looped.reconnected)) == ("resolved", True)
