"""A prepared reading is followed as it is, with what the designer has changed in it."""

from functools import cache

import pytest
import shapely

from nonores_ext import InputError
from nonores_ext.documents.picture_finding import from_document
from nonores_ext.documents.prepared_pictures import draw_readings
from nonores_ext.geometry.regions import agreement
from nonores_ext.making.simplify.preparing import prepared_readings
from nonores_ext.making.values.framing import framed
from nonores_ext.svg.document import blank_document, parse, serialise
from nonores_ext.svg.renderer import svg_element
from nonores_ext.svg.values import Box
from tests.making.read.sources import colour_at, house, source_of

BODY = house("white") + '<path d="M40,65H60V85H40z" fill="red"/><circle cx="50" cy="45" r="4"/>'


@cache
def readings():
    return prepared_readings(source_of(BODY).reading, 4, 30)


def document():
    draw_readings(root := blank_document(200, 200), readings(), Box(0, 0, 200, 200))
    return parse(serialise(root))


def in_frame(picture):
    placed = framed(picture, None, 1, 0).picture
    regions = (region & shapely.box(0, 0, 100, 100) for region in placed.regions)
    return dict(zip(picture.palette or ["black"], regions, strict=True))


@pytest.mark.slow
def test_each_reading_comes_back_as_it_was_drawn_whatever_colours_are_asked_for():
    assert list(readings()) == ["colours", "black", "silhouette", "swapped"]
    for name, picture in readings().items():
        source = from_document(document(), [name])
        wanted, got = in_frame(picture), in_frame(source.picture(1))
        assert got.keys() == wanted.keys() and source.warnings == ()
        assert agreement(list(wanted.values()), [got[colour] for colour in wanted]) > 0.9


def test_a_ring_that_she_draws_is_neither_filled_nor_left_out():
    root = document()
    (group,) = root.xpath("//*[@id='silhouette']")
    svg_element("circle", group, cx=50, cy=150, r=60, fill="none", stroke="blue")
    picture = from_document(root, ["silhouette"]).picture(1)
    colours = [colour_at(picture, x, 150) for x in (-10, 0, 50)]
    assert colours == [(0, 0, 255), None, (0, 0, 0)]


def test_of_several_readings_one_must_be_selected_or_named():
    with pytest.raises(InputError) as refusal:
        from_document(document(), ())
    assert refusal.value.problems[0].ids == tuple(readings())
    named = from_document(document(), (), read_as="colours").picture(1)
    assert set(named.palette) == set(readings()["colours"].palette)


def test_readings_that_are_drawn_twice_have_ids_of_their_own():
    root = document()
    draw_readings(root, readings(), Box(200, 0, 200, 200))
    ids = root.xpath("//@id")
    assert len(set(ids)) == len(ids) == 8
