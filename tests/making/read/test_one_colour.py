import numpy as np
import pytest
from PIL import Image, ImageFilter

from nonores_ext.making.read.one_colour import filled_patches
from nonores_ext.making.read.patches import Patches
from tests.making.read.sources import (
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


def silhouette(body):
    return source_of(body).picture(1).silhouette


@pytest.mark.parametrize(
    ("walls", "glass"),
    [("#e03030", "#30a0e0"), ("gold", "black"), ("navy", "gold"), ("#49a0ea", "#104896")],
)
def test_a_window_survives_in_any_colours(walls, glass):
    body = house(walls) + f'<rect x="35" y="55" width="20" height="20" fill="{glass}"/>'
    assert overlap(silhouette(body), HOUSE - WINDOW) > 0.98


def test_a_feature_across_two_fills():
    body = (
        house("#ffd93b")
        + '<path d="M20,65H80V90H20Z" fill="#f7c52e"/><path d="M35,55h20v20h-20z"/>'
    )
    assert overlap(silhouette(body), HOUSE - WINDOW) > 0.98


def test_a_faint_figure_on_a_disc():
    region = silhouette(
        '<circle cx="50" cy="55" r="48" fill="#69c"/><path d="M35,55h20v20h-20z" fill="#369"/>'
    )
    assert covers(region, 50, 30) and not covers(region, 45, 65)


def test_a_face_under_dark_hair_is_light_with_dark_eyes():
    region = silhouette(
        '<ellipse cx="50" cy="48" rx="42" ry="40" fill="#543930"/>'
        '<ellipse cx="50" cy="62" rx="33" ry="35" fill="#b08050"/>'
        '<circle cx="37" cy="58" r="5"/><circle cx="63" cy="58" r="5"/>'
    )
    assert covers(region, 50, 15) and covers(region, 37, 58) and not covers(region, 50, 75)


def test_an_eye_keeps_its_pupil():
    eye = '<circle cx="50" cy="60" r="14" fill="white"/><circle cx="50" cy="60" r="5"/>'
    region = silhouette(house("green") + eye)
    assert [covers(region, x, 60) for x in (50, 60, 70)] == [True, False, True]


def test_a_tiny_eye_is_read():
    assert not covers(silhouette(house("tan") + '<circle cx="50" cy="60" r=".9"/>'), 50, 60)


def test_the_fur_of_a_photograph_makes_no_holes():
    noise = np.random.default_rng(0).integers(0, 256, (110, 100), np.uint8)
    fur = (
        Image.fromarray(noise).resize((400, 440)).filter(ImageFilter.GaussianBlur(1)).convert("RGB")
    )
    fur.putalpha(painted("L", 0, 255))
    assert overlap(region_of(encoded(fur)), zoomed(HOUSE)) > 0.98


def test_an_eye_with_a_thin_ring_is_one_hole():
    eye = '<circle cx="50" cy="60" r="10" fill="white" stroke="#f04080" stroke-width="1"/>'
    assert not covers(silhouette(house("gold") + eye), 50, 60)


def test_a_dark_letter_with_counters_shows_on_a_light_badge():
    eight = '<path fill-rule="evenodd" d="M32,22h36v56h-36zM40,30h20v16h-20zM40,54h20v16h-20z"/>'
    region = silhouette(f'<circle cx="50" cy="50" r="48" fill="gold"/>{eight}')
    assert covers(region, 20, 50) == covers(region, 50, 38) != covers(region, 36, 50)


def with_middle(ground, middle, on_paper=0):
    """A figure in one grey round a patch in another, which has so much edge on the paper."""
    labels = np.pad(np.pad(np.full((60, 60), 2), 20, constant_values=1), 1)
    labels[:15, 20:80] = labels[-15:, 20:80] = 0
    colours = np.array([[100.0, 0, 0], [ground, 0, 0], [middle, 0, 0]])
    inner = 240 - on_paper
    lengths = np.array([[0.0, 400, on_paper], [400, 0, inner], [on_paper, inner, 0]])
    contrasts = abs(colours[:, None, 0] - colours[:, 0])
    return Patches(labels, colours, np.array([404.0, 6400, 3600]), lengths, contrasts, 100)


def test_light_and_shade_make_no_hole_in_a_photograph():
    patches = with_middle(30, 58)
    assert filled_patches(patches, is_photograph=False).tolist() == [False, True, False]
    assert filled_patches(patches, is_photograph=True).tolist() == [False, True, True]


def test_white_is_left_empty_sooner_than_a_light_grey():
    assert not filled_patches(with_middle(20, 95, on_paper=125), False)[2]
    assert filled_patches(with_middle(20, 85, on_paper=125), False)[2]


def test_a_dark_patch_is_filled_where_its_edges_leave_it_open():
    assert filled_patches(with_middle(10, 33), False)[2]
