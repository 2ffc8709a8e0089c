"""White stays paper, and a picture of one pen has one colour."""

import pytest
import shapely

from nonores_ext import Options, make
from nonores_ext.making.read.choices import Choices
from tests.making.read.sources import HOUSE, colour_at, covers, house, source_of, svg
from tests.support.making import in_puzzle
from tests.support.second_reading import colours_of, overlap

DOOR = '<path d="M40,65H60V85H40z" fill="red"/><circle cx="50" cy="45" r="4"/>'


def picture(body, ground, most=4):
    return source_of(body).chosen(Choices(ground)).picture(most)


def test_a_bare_white_body_gets_a_tinted_ground():
    tinted = picture(house("white") + DOOR, "auto")
    assert (colour_at(tinted, 30, 70), colour_at(tinted, 50, 75)) == (None, (255, 0, 0))
    assert colour_at(tinted, 5, 5) == colour_at(tinted, -200, 300) is not None
    assert overlap(tinted.silhouette, HOUSE) > 0.98


@pytest.mark.parametrize(("more", "ground"), [("", "white"), ('stroke="black"', "auto")])
def test_a_white_body_on_white_paper_lies_within_an_outline(more, ground):
    outlined = picture(house("white", more) + DOOR, ground)
    assert [colour_at(outlined, x, 70) is None for x in (15, 21, 30)] == [True, False, True]
    assert max(colour_at(outlined, 21, 70)) < 40


@pytest.mark.parametrize("fill", ["red", "#5b9fdc"])
def test_any_ground_can_be_tinted_in_a_colour_that_the_figure_lacks(fill):
    assert picture(house(fill), "auto").palette == picture(house(fill), "tint").palette[:1]
    assert len(set(picture(house(fill), "tint", 2).palette)) == 2


def test_in_black_and_white_a_tinted_ground_is_filled():
    (filled,) = picture(house(), "tint", 1).regions
    assert covers(filled, 5, 5) and not covers(filled, 50, 60)


def test_an_all_red_sign_stays_red():
    sign = '<circle cx="50" cy="50" r="45" fill="red"/><circle cx="50" cy="50" r="36" fill="#fff"/>'
    assert source_of(sign).picture(4).palette == ("#ff0000",)


def test_one_pen_is_one_colour():
    drawing = house("none", 'stroke="#5030a0" stroke-width="2"')
    drawn = source_of(drawing + '<circle cx="50" cy="50" r="4" fill="#5030a0"/>').picture(4)
    assert len(drawn.palette) == 1
    assert colour_at(drawn, 30, 70) == pytest.approx((80, 48, 160), abs=9)
    assert overlap(drawn.silhouette, HOUSE) > 0.95


@pytest.mark.slow
def test_a_white_body_is_paper_in_the_written_puzzle(saved, out):
    source = saved(svg(house("white") + DOOR))
    report = make(source, out, Options(colours="auto", cells=150, time_limit=600))
    filled = shapely.union_all(list(colours_of(out).values()))
    spots = [in_puzzle(shapely.Point(x, 70), report) for x in (16, 30, 50)]
    assert [filled.contains(spot) for spot in spots] == [True, False, True]
    assert report.overlap > 0.85 and "picture-changed" not in {w.kind for w in report.warnings}
