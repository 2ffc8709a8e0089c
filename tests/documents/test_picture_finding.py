"""The picture in a document or an image file."""

import base64

import numpy as np
import pytest
import shapely
from PIL import Image, ImageDraw, ImageFilter
from shapely.affinity import scale

from nonores_ext import InputError, make
from nonores_ext.documents.picture_finding import from_document, from_file
from nonores_ext.svg.document import parse
from tests.making.read.sources import (
    CORNERS,
    HOUSE,
    POINTS,
    WINDOW,
    encoded,
    painted,
    region_of,
    svg,
)
from tests.support.sampling import sampled
from tests.support.second_reading import overlap


def photograph():
    """A marker outline, not quite closed, on grainy paper that darkens to one side."""
    image = Image.new("L", (1200, 1320), 255)
    stroke = [(x * 12, y * 12) for x, y in [*CORNERS, (21.5, 90)]]
    ImageDraw.Draw(image).line(stroke, 70, 12, joint="curve")
    light = np.asarray(image.filter(ImageFilter.GaussianBlur(2))) * np.linspace(0.9, 0.35, 1200)
    grainy = light + np.random.default_rng(0).normal(0, 5, light.shape)
    return Image.fromarray(np.clip(grainy[..., None] * [1, 0.95, 0.8], 0, 255).astype("uint8"))


def outlined(corners, colour):
    image = painted("RGB", "white", colour)
    ImageDraw.Draw(image).line([*corners, corners[0]], "black", 7)
    return image


def turned():
    exif = Image.Exif()
    exif[0x0112] = 6
    return encoded(painted("RGB", "white", "black").rotate(90, expand=True), "JPEG", exif=exif)


def embedded():
    data = base64.b64encode(encoded(painted("RGB", "white", "navy"))).decode()
    return svg(f'<image width="100" height="110" xlink:href="data:image/png;base64,{data}"/>')


@pytest.mark.parametrize(
    ("body", "expected"),
    sampled(
        [
            (f'<polygon points="{POINTS}" fill="yellow"/>', HOUSE),
            (f'<polygon points="{POINTS}" fill="none" stroke="black" stroke-width=".5"/>', HOUSE),
            (
                f'<polygon points="{POINTS}"/><rect x="35" y="55" width="20" height="20" fill="#fff"/>',
                HOUSE - WINDOW,
            ),
            (f'<rect width="100" height="100"/><polygon points="{POINTS}" fill="#fff"/>', HOUSE),
            (
                '<path d="M20,20 V80 H80" fill="none" stroke="red" stroke-width="16"/>',
                shapely.box(12, 20, 28, 88) | shapely.box(12, 72, 80, 88),
            ),
            (
                '<path d="M0,100 L40,0 L60,100Z"/><circle cx="80" cy="20" r="15" fill="orange"/>',
                shapely.Polygon([(0, 100), (40, 0), (60, 100)]) | shapely.Point(80, 20).buffer(15),
            ),
            (
                f'<path d="M0,0H100V70H0Z" fill="skyblue"/><path d="M0,100V70Q50,50 100,70V100Z" fill="green"/><polygon points="{POINTS}" fill="tan"/>',
                HOUSE,
            ),
            (f'<polygon points="{POINTS}"/><circle cx="-500" r="30"/>', HOUSE),
            (
                f'<polygon points="{POINTS}"/><rect x="1" y="1" width="98" height="98" fill="none" stroke="red"/>',
                HOUSE,
            ),
            (
                f'<ellipse cx="50" cy="90" rx="45" ry="9" opacity=".15"/><polygon points="{POINTS}"/>',
                HOUSE,
            ),
            (
                f'<polygon points="{POINTS}" opacity=".2"/><circle cx="12" cy="12" r="6"/>',
                HOUSE | shapely.Point(12, 12).buffer(6),
            ),
            (
                f'<circle cx="50" cy="50" r="50" fill="#e9ecef"/><polygon points="{POINTS}" fill="teal"/>',
                HOUSE,
            ),
        ],
        4,
    ),
    ids=[
        "pale",
        "outline",
        "hole",
        "light on dark",
        "thick stroke",
        "parts at the edge",
        "scene",
        "stray",
        "border",
        "shadow",
        "translucent body",
        "pale mount",
    ],
)
def test_the_picture_in_a_drawing(body, expected):
    assert overlap(region_of(svg(body)), expected) > 0.95


@pytest.mark.parametrize(
    ("file", "zoom"),
    sampled(
        [
            (lambda: encoded(painted("RGBA", (0, 0, 0, 0), "black")), 4),
            (lambda: encoded(painted("RGBA", (255, 255, 255, 0), "white")), 4),
            (lambda: encoded(painted("RGB", "black", "white")), 4),
            (lambda: encoded(painted("RGB", "white", "yellow").convert("P")), 4),
            (lambda: encoded(painted("I;16", 60000, 9000)), 4),
            (lambda: encoded(painted("RGB", "white", "black").convert("CMYK"), "JPEG"), 4),
            (lambda: encoded(photograph(), "JPEG", quality=70), 12),
            (turned, 4),
            (embedded, 1),
            (lambda: encoded(outlined([(0, 0), (399, 0), (399, 439), (0, 439)], "black")), 4),
            (lambda: encoded(outlined([(x * 4, y * 4) for x, y in CORNERS], "gold")), 4),
            (lambda: encoded(painted("P", 0, 1, 25), transparency=0), 25),
        ],
        4,
    ),
    ids=[
        "clear",
        "white on clear",
        "on dark",
        "palette",
        "deep",
        "cmyk",
        "photo",
        "exif",
        "inside",
        "border",
        "clip art",
        "large",
    ],
)
def test_the_picture_in_an_image(file, zoom):
    region = region_of(file())
    assert overlap(region, scale(HOUSE, zoom, zoom, origin=(0, 0))) > 0.93


@pytest.mark.parametrize(
    ("file", "kind"),
    [
        (lambda: svg(""), "no-picture"),
        (lambda: svg('<image width="9" height="9" xlink:href="owl.png"/>'), "linked-image"),
        (lambda: encoded(Image.new("RGB", (300, 300), "white")), "no-picture"),
        (lambda: encoded(Image.effect_noise((600, 600), 80), "JPEG"), "no-shape"),
        (lambda: encoded(Image.new("1", (8100, 8100))), "too-large"),
        pytest.param(
            lambda: encoded(Image.new("1", (20000, 20000))), "too-large", marks=pytest.mark.slow
        ),
        (lambda: encoded(painted("RGB", "white", "black"))[:300], "bad-image"),
    ],
)
def test_what_is_no_picture(file, kind, saved, out):
    with pytest.raises(InputError) as refusal:
        make(saved(file()), out)
    assert (refusal.value.problems[0].kind, out.exists()) == (kind, False)


def test_a_tiny_sprite_that_fills_its_image():
    rows = ["..#..#..", ".######.", "##.##.##", "########", ".#....#."]
    image = Image.fromarray(np.array([[sign == "." for sign in row] for row in rows]))
    assert region_of(encoded(image)).area == pytest.approx("".join(rows).count("#"), rel=0.05)


def test_an_image_and_a_shape_beside_it_both_count():
    both = embedded().replace(b"</svg>", b'<circle cx="12" cy="12" r="10"/></svg>')
    assert overlap(region_of(both), HOUSE | shapely.Point(12, 12).buffer(10)) > 0.95


def test_elements_can_be_left_out_with_all_within_them():
    root = parse(
        svg(f'<polygon points="{POINTS}"/><g><circle cx="9" cy="9" r="8"/><text>A</text></g>')
    )
    source = from_document(root, (), without=[root[1]])
    assert source.warnings == () and overlap(source.picture(1).silhouette, HOUSE) > 0.98


def test_what_lies_off_the_page_is_named_at_its_place():
    (warning,) = from_file(
        svg(f'<polygon points="{POINTS}"/><circle cx="-99" r="9"/>'), ()
    ).warnings
    assert (warning.kind, warning.x) == ("outside", pytest.approx(-99, abs=10))
