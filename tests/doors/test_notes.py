"""The note must be legible in the window that Inkscape has recorded."""

import pytest
from lxml import etree

from nonores_ext import analyze
from tests.support import checks
from tests.support.editing import BALL, LOCK, Document, placed, sheet_of

PICTURE = '<path d="M20,20 H90 L50,90Z" fill="red"/>'


def in_window(body, zoom, x, y):
    """On a page of 100 by 140 pixels, in a window whose canvas is about 940 by 650."""
    view = f'<sodipodi:namedview inkscape:zoom="{zoom}" inkscape:cx="{x}" inkscape:cy="{y}" inkscape:window-width="1440" inkscape:window-height="880"/>'
    return sheet_of(view, body, view="0 0 100 140")


def note_of(file):
    return checks.layers(file)["Note from nonores"]


def words_of(file):
    return " ".join(text.text for text in note_of(file).iter("{*}text"))


@pytest.mark.parametrize("command", ["analyze", "resolve", "finish", "play", "book", "restore"])
@pytest.mark.parametrize(("zoom", "x", "y"), [(4.5, 50, 70), (60, 80, 20), (3, 900, -400)])
def test_it_is_in_sight_and_legible(command, zoom, x, y, effect, saved, out, tmp_path):
    effect(command, saved(in_window(placed("A", BALL), zoom, x, y)), f"--save-as={tmp_path}")
    rows = list(note_of(out).iter("{*}text"))
    assert rows
    # The window keeps its place on the page, whose corner moves if it grows for the clues.
    corner = [float(each) for each in Document(out).root.get("viewBox").split()[:2]]
    for row in rows:
        scale, _, _, _, left, baseline = map(float, row.get("transform")[7:-1].split(","))
        assert 12 <= 10 * scale * zoom <= 20
        assert abs(left - corner[0] - x) * zoom < 470
        assert abs(baseline - corner[1] - y) * zoom < 325


def test_after_make_it_shows_the_puzzle_and_says_where_that_is(effect, saved, out):
    report, _ = effect("make", saved(in_window(PICTURE, 4.5, 50, 70)), "--cells=60")
    assert "page 2, to the right" in words_of(out)
    assert len(note_of(out).findall(".//{*}path")) == 4  # border, card, picture and curves
    assert analyze(out).faces == report["faces"]


def test_it_tells_of_new_layers_warnings_and_a_puzzle_out_of_sight(effect, saved, out):
    overshooting = placed("A", BALL + '<path d="M-9,5 H109"/>')
    effect("resolve", saved(in_window(overshooting, 3, 900, -400)))
    assert all(part in words_of(out) for part in ("“Resolving curve", "Warning:", "page 1"))


@pytest.mark.parametrize(("zoom", "is_on_the_page"), [(4.5, False), (60, True)])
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
