"""The note must be legible in the window that Inkscape has recorded."""

import re

import pytest
from lxml import etree

from nonores_ext import analyze
from tests.support import checks
from tests.support.editing import BALL, LOCK, Document, placed, sheet_of
from tests.support.sampling import sampled
from tests.support.second_reading import area_of

PICTURE = '<path d="M20,20 H90 L50,90Z" fill="red"/>'


def in_window(body, zoom, x, y):
    """On a page of 100 by 140 pixels, in a window of 1440 by 880. Six docked panels leave 580 by 700."""
    view = f'<sodipodi:namedview inkscape:zoom="{zoom}" inkscape:cx="{x}" inkscape:cy="{y}" inkscape:window-width="1440" inkscape:window-height="880"/>'
    return sheet_of(view, body, view="0 0 100 140")


def note_of(file):
    return checks.layers(file)["Note from nonores"]


def words_of(file):
    return " ".join(text.text for text in note_of(file).iter("{*}text"))


@pytest.mark.parametrize("command", ["analyze", "resolve", "finish", "play", "book", "restore"])
@pytest.mark.parametrize(
    ("zoom", "x", "y"), sampled([(4.5, 50, 70), (60, 80, 20), (3, 900, -400)], 4)
)
def test_it_is_in_sight_and_legible(command, zoom, x, y, effect, saved, out, tmp_path):
    effect(command, saved(in_window(placed("A", BALL), zoom, x, y)), f"--save-as={tmp_path}")
    rows = list(note_of(out).iter("{*}text"))
    assert rows
    # The window keeps its place on the page, whose corner moves if it grows for the clues.
    corner = [float(each) for each in Document(out).root.get("viewBox").split()[:2]]
    for row in rows:
        scale, _, _, _, left, baseline = map(float, row.get("transform")[7:-1].split(","))
        assert 12 <= 10 * scale * zoom <= 20
        assert abs(left - corner[0] - x) * zoom < 290
        assert (left - corner[0] - x) * zoom + 8 * len(row.text) < 290
        assert abs(baseline - corner[1] - y) * zoom < 325


@pytest.mark.slow
def test_after_make_it_shows_the_puzzle_and_says_where_that_is(effect, saved, out):
    report, _ = effect("make", saved(in_window(PICTURE, 4.5, 50, 70)), "--cells=60")
    assert "page 2, to the right" in words_of(out)
    assert len(note_of(out).findall(".//{*}path")) == 4  # border, card, picture and curves
    assert analyze(out).faces == report["faces"]


def test_it_tells_of_new_layers_warnings_and_a_puzzle_out_of_sight(effect, saved, out):
    overshooting = placed("A", BALL + '<path d="M-9,5 H109"/>')
    effect("resolve", saved(in_window(overshooting, 3, 900, -400)))
    assert all(part in words_of(out) for part in ("“Resolving curve", "Warning:", "page 1"))


@pytest.mark.parametrize(("zoom", "is_on_the_page"), [(1, False), (60, True)])
def test_it_keeps_off_the_page_or_else_can_be_deleted(zoom, is_on_the_page, effect, saved, out):
    effect("analyze", saved(in_window(placed("A", BALL), zoom, 50, 70)))
    assert ("press Delete" in words_of(out), note_of(out).get(LOCK) is None) == (
        is_on_the_page,
    ) * 2


def test_the_next_run_replaces_it_even_if_it_is_selected_or_was_moved(effect, saved, out, tmp_path):
    effect("analyze", saved(in_window(placed("A", BALL), 60, 50, 70)))
    with Document(out) as document:
        card = document.layers("note")[0].find("{*}g")
        card.set("transform", "translate(3,4)")
    report, _ = effect("restore", out.rename(tmp_path / "once.svg"), f"--id={card.get('id')}")
    assert (report["refused"], report["warnings"]) == (False, [])
    assert len(etree.parse(out).xpath("//*[@data-nonores-layer='note' or @data-nonores-kept]")) == 1


def test_on_a_canvas_with_y_up_it_is_not_mirrored(effect, saved, out, tmp_path, monkeypatch):
    preferences = '<inkscape><group id="options" yaxisdown="0"/></inkscape>'
    (tmp_path / "preferences.xml").write_text(preferences)
    monkeypatch.setenv("INKSCAPE_PROFILE_DIR", str(tmp_path))
    effect("analyze", saved(in_window(placed("A", BALL), 60, 50, 20)))
    card = area_of(note_of(out).find(".//{*}path"))
    assert abs(card.centroid.y - 120) * 60 < 325


def pointers_of(file):
    """Each one's number and place."""
    found = []
    for pointer in checks.elements(file, "nonores-pointer"):
        ring = area_of(pointer.find("{*}path")).centroid
        found.append((pointer.findtext("{*}text"), pytest.approx((ring.x, ring.y), abs=0.01)))
    return found


@pytest.mark.parametrize("command", sampled(["analyze", "finish", "book"], 3))
def test_a_warning_has_a_numbered_pointer_and_no_coordinates(command, effect, saved, out, tmp_path):
    shapes = '<path d="M-9,5 H109"/><path d="M150,5 V60"/><circle cx="40" cy="50" r="9" fill="#000" stroke="none"/>'
    source = saved(in_window(placed("A", BALL + shapes), 4.5, 50, 70))
    report, _ = effect(command, source, f"--save-as={tmp_path}")
    placed_warnings = [warning for warning in report["warnings"] if warning["x"] is not None]
    assert len(placed_warnings) == len(pointers_of(out)) > 0
    for warning in placed_warnings:
        number = next(n for n, at in pointers_of(out) if (warning["x"], warning["y"]) == at)
        assert f"{number}. Warning: {warning['message'][:12]}" in words_of(out)
    assert not re.search(r"\(-?[\d.]+, -?[\d.]+\)", words_of(out))
    report, _ = effect("restore", out.rename(tmp_path / "once.svg"))
    places = [(warning["x"], warning["y"]) for warning in report["warnings"]]
    assert [at for _, at in pointers_of(out)] == places
    assert places != [(warning["x"], warning["y"]) for warning in placed_warnings]


def test_a_refusal_of_make_has_a_pointer_too(effect, saved, out):
    region = '<flowRegion><rect x="20" y="30" width="40" height="20"/></flowRegion>'
    flowed = f"<flowRoot>{region}<flowPara>Hello</flowPara></flowRoot>"
    effect("make", saved(in_window(flowed, 4.5, 50, 70)))
    assert pointers_of(out) == [("1", (20, 30))]


def test_a_script_gets_coordinates(effect, saved, monkeypatch):
    monkeypatch.setenv("NONORES_OPTIONS", "analyze")
    report, _ = effect("batch", saved(sheet_of(placed("A", BALL + '<path d="M0,5 H40"/>'))))
    assert " at (40, 5)" in report["problems"][0]["message"]
