import pytest

from nonores_core.clock import Clock
from nonores_ext import Options, make
from nonores_ext.caller import Caller
from nonores_ext.doors.settings import settings_of
from nonores_ext.steps.make_request import request_in, request_of_text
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
