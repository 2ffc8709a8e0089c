import pytest

from nonores_ext.making.read.choices import Choices
from tests.making.read.sources import covers, house, source_of

SOURCE = house("gold") + '<rect x="35" y="55" width="20" height="20" fill="#30a0e0"/>'
SPOTS = {"rim": (21, 65), "wall": (28, 65), "window's edge": (35.5, 65), "window": (45, 65)}


@pytest.mark.parametrize(
    ("name", "filled"),
    [
        ("black", {"rim", "wall"}),
        ("silhouette", set(SPOTS)),
        ("lines", {"rim", "window's edge"}),
        ("swapped", {"rim", "window's edge", "window"}),
    ],
)
def test_each_reading_fills_what_its_name_says(name, filled):
    picture = source_of(SOURCE).chosen(Choices(read_as=name)).picture("auto")
    assert {spot for spot, at in SPOTS.items() if covers(picture.silhouette, *at)} == filled
    assert picture.palette == ()


def test_the_reading_in_colours_has_them_though_one_was_asked_for():
    assert len(source_of(SOURCE).chosen(Choices(read_as="colours")).picture(1).palette) == 2
