import itertools

import pytest
from shapely import union_all

from nonores_ext.geometry.lab import WHITE, distance, from_hex
from tests.making.read.sources import colour_at, house, random_art, source_of
from tests.support.sampling import sampled


@pytest.mark.parametrize("seed", sampled(range(12), 4))
def test_any_picture_gets_pencils_that_are_apart(seed):
    most = 2 + seed % 5
    picture = source_of(random_art(seed)).picture(most)
    pencils = [from_hex(colour) for colour in picture.palette]
    assert len(picture.regions) == max(1, len(pencils)) <= most
    assert all(distance(a, b) > 23.5 for a, b in itertools.combinations(pencils, 2))
    assert all(distance(pencil, WHITE) > 21.5 for pencil in pencils)
    assert all(region.is_valid and region.area for region in picture.regions)
    assert sum(r.area for r in picture.regions) == pytest.approx(union_all(picture.regions).area)


def test_a_white_bird_with_a_small_beak():
    beak = '<path d="M20,50l-7,3l7,3z" fill="orange"/><circle cx="40" cy="50" r="2"/>'
    picture = source_of(house("white") + beak).picture("auto")
    assert colour_at(picture, 18, 53) == (255, 165, 0)
    assert colour_at(picture, 50, 70) is None


def test_the_white_of_an_eye_is_left_empty():
    picture = source_of(house("green") + '<circle cx="50" cy="60" r="9" fill="#fff"/>').picture(4)
    assert (picture.palette, colour_at(picture, 50, 60)) == (("#008000",), None)


def test_two_shades_are_one_pencil():
    source = source_of(house("#ffd93b") + '<path d="M20,75H80V90H20Z" fill="#f2bf2e"/>')
    assert (len(source.picture(6).palette), source.colour_count) == (1, 1)


@pytest.mark.parametrize(
    ("other", "count"),
    [("#36454f", 2), ("#404040", 2), ("#555555", 2), ("#808080", 3), ("navy", 3), ("#5c3317", 3)],
)
def test_black_and_charcoal_are_one_pencil(other, count):
    bands = f'<path d="M20,75H80V90H20Z"/><path d="M20,50H80V60H20Z" fill="{other}"/>'
    assert len(source_of(house("red") + bands).picture(6).palette) == count


def test_a_black_eye_shows_in_a_charcoal_face():
    body = house("#444") + '<path d="M20,75H80V90H20Z" fill="red"/><circle cx="50" cy="50" r="3"/>'
    picture = source_of(body).picture(6)
    assert colour_at(picture, 50, 50) != colour_at(picture, 60, 50)


def test_an_eye_shows_when_its_colour_is_given_up():
    body = (
        house("#e8b080")
        + '<path d="M20,75H80V90H20Z" fill="blue"/><circle cx="50" cy="50" r="3" fill="#a03010"/>'
    )
    picture = source_of(body).picture(2)
    assert colour_at(picture, 50, 50) != colour_at(picture, 60, 50)


@pytest.mark.parametrize(("fill", "palette"), [("black", ()), ("grey", ()), ("red", ("#ff0000",))])
def test_one_colour(fill, palette):
    assert source_of(house(fill)).picture("auto").palette == palette


def test_auto_takes_up_to_four():
    fills = ["red", "gold", "green", "blue", "black", "violet"]
    source = source_of(
        "".join(
            f'<circle cx="{15 + 14 * n}" cy="50" r="12" fill="{f}"/>' for n, f in enumerate(fills)
        )
    )
    assert (
        source.colour_count,
        len(source.picture("auto").palette),
        len(source.picture(6).palette),
    ) == (4, 4, 6)


def test_a_colour_is_given_up_to_one_that_it_does_not_lie_on():
    body = (
        '<circle cx="25" cy="50" r="24" fill="#c04040"/>'
        '<circle cx="25" cy="50" r="12" fill="#b08040"/>'
        '<circle cx="75" cy="50" r="24" fill="#70a040"/>'
    )
    picture = source_of(body).picture(2)
    assert colour_at(picture, 25, 50) == colour_at(picture, 75, 50)
