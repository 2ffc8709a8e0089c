import pytest
import shapely
from PIL import Image, ImageDraw

from nonores_ext.making.read import inner_lines
from tests.making.read.sources import (
    CORNERS,
    HOUSE,
    WINDOW,
    covers,
    encoded,
    house,
    painted,
    region_of,
    source_of,
    zoomed,
)
from tests.support.second_reading import overlap

PEN = 'fill="none" stroke="black" stroke-width=".6"'


@pytest.fixture
def no_room_for_outlines(monkeypatch):
    monkeypatch.setattr(inner_lines, "_OUTLINES", 0)


def penwork_in(body):
    return source_of(body).reading.penwork


@pytest.mark.parametrize(("mode", "paper"), [("RGB", "white"), ("RGBA", (0, 0, 0, 0))])
def test_a_hairline_in_a_large_scan(mode, paper):
    image = Image.new(mode, (2000, 2200), paper)
    ImageDraw.Draw(image).line([(20 * x, 20 * y) for x, y in [*CORNERS, CORNERS[0]]], "black", 1)
    assert overlap(region_of(encoded(image)), zoomed(HOUSE, 20)) > 0.97


@pytest.mark.parametrize("gap", [1, 3, 6])
def test_a_gap_in_an_outline_is_bridged(gap):
    points = " ".join(f"{x},{y}" for x, y in [(50, 90), *CORNERS, (50 + gap, 90)])
    region = source_of(f'<polyline points="{points}" {PEN}/>').picture(1).silhouette
    assert overlap(region, HOUSE) > 0.95


def test_a_bold_outline_stays_an_outline():
    source = source_of(house("none", 'stroke="black" stroke-width="7"'))
    assert overlap(source.picture(1).silhouette, HOUSE.boundary.buffer(3.5)) > 0.95


def test_a_small_drawn_window_is_a_hole():
    drawing = (
        house("none", 'stroke="black"') + f'<rect x="40" y="60" width="10" height="10" {PEN}/>'
    )
    source = source_of(drawing)
    assert not covers(source.picture(1).silhouette, 45, 65)
    assert source.picture("auto").palette == ()


@pytest.mark.parametrize("stroke", ["black", "#8a6d1c"])
def test_a_plain_cartoon_s_outline_is_a_whole_line(stroke):
    picture = source_of(house("gold", f'stroke="{stroke}" stroke-width="1"')).picture("auto")
    assert picture.regions[1].covers(HOUSE.boundary) and covers(picture.regions[0], 24, 60)


def test_a_bold_outline_round_colours_is_kept_as_it_is():
    picture = source_of(house("gold", 'stroke="black" stroke-width="4"')).picture("auto")
    assert overlap(picture.regions[1], HOUSE.boundary.buffer(2)) > 0.95


@pytest.mark.parametrize("stroke", ["black", "#8a6d1c"])
@pytest.mark.usefixtures("no_room_for_outlines")
def test_any_other_cartoon_s_outline_is_only_an_edge(stroke):
    window = '<rect x="35" y="55" width="20" height="20" fill="skyblue"/>'
    source = source_of(f'<g stroke="{stroke}" stroke-width="1.5">{house("gold")}{window}</g>')
    walls, glass = source.picture("auto").regions
    assert overlap(glass, WINDOW) > 0.9 and overlap(walls, HOUSE - WINDOW) > 0.92


@pytest.mark.parametrize("colours", [1, 4])
def test_a_mouth_is_kept_wide_enough_for_cells(colours):
    face = f'<circle cx="50" cy="50" r="45" fill="gold"/><path d="M30,65H70" {PEN}/>'
    skin = source_of(face).picture(colours).regions[0]
    assert not skin.intersects(shapely.box(32, 64.1, 68, 65.9)) and covers(skin, 50, 69)


def test_hatching_is_not_drawn():
    hatching = "".join(f'<path d="M30,{y}H70" {PEN}/>' for y in range(50, 82, 2))
    assert overlap(source_of(house("gold") + hatching).picture(1).silhouette, HOUSE) > 0.97


def test_a_thin_part_outside_the_body_stays():
    source = source_of(house("gold") + f'<path d="M20,60H2" {PEN}/>')
    assert covers(source.picture(1).silhouette, 6, 60)


def test_an_outlined_white_part_on_white_paper_belongs_to_the_figure():
    image = painted("RGB", "white", "gold")
    pen = ImageDraw.Draw(image)
    pen.line([(4 * x, 4 * y) for x, y in [*CORNERS, CORNERS[0]]], "black", 4)
    pen.rectangle((10, 240, 82, 360), outline="black", width=4)
    assert covers(region_of(encoded(image)), 45, 300)


def test_a_bold_letter_on_an_outlined_sign_is_a_shape():
    pen = 'stroke="#333" stroke-width="5"'
    sign = f'<rect x="5" y="5" width="90" height="90" fill="#bbb" {pen}/>'
    letter = f'<path d="M18,20H82M25,20V85M50,20V85M75,20V85M18,52H82" fill="none" {pen}/>'
    region = source_of(sign + letter).picture(1).silhouette
    on_letter = {covers(region, x, y) for x in (25, 50, 75) for y in (20, 36, 52, 75)}
    beside = {covers(region, x, y) for x in (37, 63) for y in (36, 75)}
    assert len(on_letter) == len(beside) == 1 and on_letter != beside


def test_narrow_eyes_are_not_taken_for_short_lines():
    eyes = "".join(f'<path d="M{x},60h2v5.5h-2z"/>' for x in (32, 58))
    region = (
        source_of(house("gold", 'stroke="black" stroke-width="1.6"') + eyes).picture(1).silhouette
    )
    assert covers(region, 48, 61) != covers(region, 33, 63) == covers(region, 59, 63)


def test_a_bold_tyre_is_a_part_and_no_line():
    tyre = '<circle cx="50" cy="65" r="12" fill="none" stroke="black" stroke-width="3"/>'
    penwork = penwork_in(house("gold") + tyre)
    assert not penwork.lines.any()


def test_black_lines_are_found_round_dark_fills():
    porch = '<path d="M2,60H19V90H2Z" fill="#3c3c3c"/>'
    penwork = penwork_in(house("#3c3c3c", 'stroke="black" stroke-width="1.5"') + porch)
    assert penwork.lines.any() and penwork.colour[0] < 10


@pytest.mark.usefixtures("no_room_for_outlines")
def test_the_sharp_corner_of_a_line_leaves_no_black_tip():
    spike = '<path d="M10,90L10,35L90,90Z" fill="gold" stroke="black" stroke-width="2"'
    source = source_of(spike + ' stroke-miterlimit="9"/><circle cx="28" cy="72" r="4" fill="red"/>')
    assert source.picture(4).palette == ("#ffd700", "#ff0000")


def test_a_thin_line_in_a_darker_shade_is_penwork_too():
    body = house("#f0c080") + '<path d="M30,65H70" stroke="#906030" stroke-width="1"/>'
    assert penwork_in(body).lines.any()


def test_thin_letters_keep_their_holes():
    letters = "".join(f'<circle cx="{x}" cy="50" r="9" {PEN}/>' for x in (12, 37, 62, 87))
    assert not covers(source_of(letters).picture(1).silhouette, 37, 50)


@pytest.mark.usefixtures("no_room_for_outlines")
def test_a_swelling_of_an_outline_leaves_no_blot():
    swelling = '<ellipse cx="20" cy="68" rx="1.4" ry="12"/>'
    source = source_of(
        house("gold", 'stroke="black"') + swelling + '<path d="M40,60h20v20H40z" fill="red"/>'
    )
    assert source.picture(4).palette == ("#ffd700", "#ff0000")
