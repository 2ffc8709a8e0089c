"""A picture is read as Inkscape shows it, whichever program wrote it."""

import base64

import numpy as np
import pytest
import shapely
from PIL import Image

from nonores_ext import InputError
from nonores_ext.documents.picture_finding import from_file
from nonores_ext.svg.renderer import OUR_FAMILY
from tests.making.read.sources import HOUSE, colour_at, encoded, house, painted, source_of, svg
from tests.support.rendering import render
from tests.support.sampling import sampled
from tests.support.second_reading import overlap

PAGE = '<rect width="100" height="100"'


def link(kind, data):
    return f'xlink:href="data:image/{kind};base64,{base64.b64encode(data).decode()}"'


def image(picture, more='width="100" height="110"'):
    return f"<image {more} {link('png', encoded(picture))}/>"


CUT_OUT = painted("RGBA", (0, 0, 0, 0), "red", 1)
RED = 255, 0, 0
HOUSES = {
    "an image under a mask that is an image": f'<mask id="m">{image(painted("L", 0, 255))}</mask><g mask="url(#m)">{image(Image.new("RGB", (100, 110), "red"))}</g>',
    "an image as a fill": f'<pattern id="p" patternContentUnits="objectBoundingBox" width="1" height="1"><use xlink:href="#i" transform="scale(.01 .00909)"/></pattern><defs>{image(CUT_OUT, "id=" + repr("i"))}</defs><rect width="100" height="110" fill="url(#p)"/>',
    "a mask by opacity": f'<mask id="m" style="mask-type:alpha">{house()}</mask>{PAGE} fill="red" mask="url(#m)"/>',
    "a mask of strokes": f'<mask id="m"><path d="M0,50H100" stroke="#fff" stroke-width="99"/></mask>{house("red", "mask=" + repr("url(#m)"))}',
    "an image of no size": image(CUT_OUT, ""),
    "a drawing as an image": f'<image width="100" height="100" {link("svg+xml", svg(house("red")))}/>',
    "a shade that multiplies": house("red") + house("white", 'style="mix-blend-mode:multiply"'),
    "a gleam that screens": house("red") + house("black", 'style="mix-blend-mode:screen"'),
    "a stroke under its fill": house("red", 'stroke="#fff" stroke-width="9" paint-order="stroke"'),
    "a part of a gradient": '<linearGradient id="g" gradientUnits="userSpaceOnUse" x2="400"><stop offset=".5" stop-color="red"/><stop offset=".5" stop-color="blue"/></linearGradient>'
    + house("url(#g)"),
    "an image that hardly shows": house("red")
    + image(Image.new("RGBA", (9, 9), (0, 0, 255, 250)), 'width="19" height="19" opacity=".04"'),
    "a style sheet": "<style>g > .a { fill: red } .a { fill: blue }</style><g>"
    + house(more='class="a"')
    + "</g>",
    "a broken link with a colour to fall back on": house("url(other.svg#g) red"),
}


@pytest.mark.parametrize("body", sampled(HOUSES.values(), 4), ids=HOUSES)
def test_a_red_house_however_it_is_written(body):
    source = from_file(svg(body, "0 0 100 110"), ())
    picture = source.picture("auto")
    assert overlap(picture.silhouette, HOUSE) > 0.95 and source.warnings == ()
    assert colour_at(picture, 50, 60) == pytest.approx(RED, abs=3)


@pytest.mark.slow
def test_strokes_and_their_ornaments_are_as_in_inkscape(tmp_path):
    pen = 'fill="none" stroke="black" stroke-width="9"'
    bodies = [
        f'<path d="M20 80L35 35 50 80" {pen} stroke-miterlimit="10"/>',
        f'<path transform="scale(4 1)" d="M5,20H20V80H5z" {pen.replace("9", "5")}/>',
        f'<path d="M9,50H90" {pen} stroke-dasharray="20"/>',
        f'<marker id="m" overflow="visible"><circle r="2"/></marker><path d="M9,50H70" {pen} marker-end="url(#m)"/>',
    ]
    files = [tmp_path / f"{number}.svg" for number in range(len(bodies))]
    for file, body in zip(files, bodies, strict=True):
        file.write_bytes(svg(body).replace(b"viewBox", b'width="100" height="100" viewBox'))
    for file, shown in zip(files, render(files, 400, tmp_path), strict=True):
        wanted = np.asarray(Image.open(shown).convert("L")) < 128
        ys, xs = (np.indices(wanted.shape) + 0.5) / 4
        got = shapely.contains_xy(from_file(file.read_bytes(), ()).picture(1).silhouette, xs, ys)
        assert (got & wanted).sum() > 0.95 * (got | wanted).sum(), file.read_text()


def test_a_translucent_group_is_one_coat():
    discs = (
        '<circle cx="50" cy="50" r="40" fill="blue"/><circle cx="50" cy="50" r="24" fill="red"/>'
    )
    picture = source_of(f'<g opacity=".6">{discs}</g>').picture(4)
    assert colour_at(picture, 50, 50) == pytest.approx((255, 102, 102), abs=2)


def test_an_image_and_the_shape_under_it_both_count():
    picture = source_of('<circle cx="50" cy="50" r="50" fill="gold"/>' + image(CUT_OUT)).picture(4)
    assert colour_at(picture, 50, 60) == pytest.approx(RED, abs=3)
    assert colour_at(picture, 9, 50) == pytest.approx((255, 215, 0), abs=3)


def test_a_circle_stays_round():
    outline = source_of('<circle cx="50" cy="50" r="40"/>').picture(1).silhouette.exterior
    radii = np.hypot(*(shapely.get_coordinates(outline) - 50).T)
    assert abs(radii - 40).max() < 0.2


def test_a_selected_clone_shows_though_its_original_is_not_selected():
    body = f'<g fill="blue">{house(more="id=" + repr("a"))}</g><g transform="translate(200)"><use id="it" xlink:href="#a"/></g>'
    region = from_file(svg(body), ["it"]).picture(1).silhouette
    assert overlap(region, shapely.affinity.translate(HOUSE, 200)) > 0.98


def word(family, more=""):
    return f'<text id="it" x="5" y="60" font-size="40" font-family="{family}" {more}>LO</text>'


def test_selected_live_text_is_the_picture():
    source = from_file(svg(house() + word(OUR_FAMILY, 'transform="translate(300)"')), ["it"])
    el, oh = sorted(source.picture(1).silhouette.geoms, key=lambda part: part.bounds)
    assert (len(el.interiors), len(oh.interiors), source.warnings) == (0, 1, ())
    assert el.bounds[0] > 300


def test_a_missing_font_is_named_and_another_stands_in():
    source = source_of(word("'Nobody Has This', serif"))
    (warning,) = source.warnings
    assert (warning.kind, warning.ids) == ("missing-font", ("it",))
    assert "Nobody Has This" in warning.message and source.picture(1).silhouette.area > 100


def test_flowed_text_is_refused_with_the_way_to_convert_it():
    with pytest.raises(InputError, match=r"at \(20, 30\).*Convert to Text"):
        source_of(
            '<flowRoot><flowRegion><rect x="20" y="30" width="40" height="20"/></flowRegion><flowPara>Hello</flowPara></flowRoot>'
        )


def test_a_linked_image_beside_a_drawing_is_named():
    (warning,) = source_of(
        house() + '<image id="it" width="9" height="9" href="owl.png"/>'
    ).warnings
    assert (warning.kind, warning.ids) == ("left-out", ("it",))
