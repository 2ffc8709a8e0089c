import pytest

from nonores_core.clock import Clock
from nonores_ext import Options, make
from nonores_ext.caller import Caller
from nonores_ext.doors.settings import settings_of
from nonores_ext.steps.make_request import request_in, request_of_text, text_or_picture_in
from nonores_ext.svg.document import parse
from tests.making.read.sources import house, svg


@pytest.mark.parametrize(("asked", "cells"), [(0, 455), (600, 600)])
def test_a_text_gets_the_cells_that_it_needs_unless_she_has_said_how_many(asked, cells):
    request = request_of_text("HAPPY 50", "", settings_of(Options(cells=asked)))
    assert (request.title, request.settings.design.cells) == ("HAPPY 50", cells)


@pytest.mark.slow
def test_a_puzzle_on_a_tinted_ground_is_made_again_in_its_own_frame(saved, out):
    body = house("white") + '<path d="M40,65H60V85H40z" fill="red"/><circle cx="50" cy="45" r="4"/>'
    make(saved(svg(body)), out, Options(colours="auto", cells=120, time_limit=600))
    root = parse(out.read_bytes())
    (layer,) = root.xpath("//*[contains(@class, 'nonores-puzzle')]")
    settings = settings_of(Options(ids=(layer.get("id"),)))
    request = request_in(root, settings, Clock(), Caller())
    picture = request.source.picture("auto")
    assert len(picture.palette) == 3
    assert (
        request.ground.frame.polygon.difference(picture.silhouette.convex_hull).area
        < 0.03 * request.ground.frame.polygon.area
    )


@pytest.mark.parametrize(("ids", "title", "warned"), [((), "HI", 0), (("a",), "Puzzle", 1)])
def test_a_selection_goes_before_the_dialog_s_last_text(ids, title, warned):
    root = parse(svg(f'<g id="a">{house("black")}</g>'))
    settings = settings_of(Options(text="HI", ids=ids))
    request = text_or_picture_in(root, settings, Clock(), Caller(is_dialog=True))
    assert (request.title, len(request.warnings)) == (title, warned)


def test_a_text_takes_the_place_of_an_input(run, saved, out):
    both = run("make", saved(svg(house("black"))), "--text", "HI", "-o", out)
    for code, report in (both, run("make", "-o", out)):
        assert (code, report["problems"][0]["kind"]) == (2, "usage")
    lacking = run("make", "--text", "HI", "--font", "No Such Font", "-o", out)[1]
    assert lacking["problems"][0]["kind"] == "missing-font"


@pytest.mark.slow
def test_a_text_becomes_a_puzzle(run, out):
    code, report = run("make", "--text", "O", "--cells", 70, "-o", out)
    assert (code, report["unique"], "<title" in out.read_text()) == (0, True, True)


@pytest.mark.slow
def test_another_try_keeps_the_ground_and_the_reading(saved, out):
    chosen = Options(cells=60, ground="white", read_as="silhouette")
    make(saved(svg(house("black"))), out, chosen)
    root = parse(out.read_bytes())
    (layer,) = root.xpath("//*[@class='nonores-puzzle']")
    for caller in (Caller(), Caller(is_dialog=True)):
        settings = settings_of(Options(ids=layer.get("id")))
        design = request_in(root, settings, Clock(), caller).settings.design
        assert (design.ground, design.read_as) == ("white", "silhouette")
