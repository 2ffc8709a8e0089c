import random

import pytest

from nonores_ext.geometry.lab import contrast, distance, from_hex, to_hex


@pytest.mark.parametrize(
    ("colour", "lab"),
    [("#ffffff", (100, 0, 0)), ("#ff0000", (53.2, 80.1, 67.2)), ("#0000ff", (32.3, 79.2, -107.9))],
)
def test_known_colours(colour, lab):
    assert from_hex(colour) == pytest.approx(lab, abs=0.2)


def test_colours_come_back():
    colours = [f"#{number:06x}" for number in random.Random(0).sample(range(1 << 24), 100)]
    assert [to_hex(from_hex(colour)) for colour in colours] == colours


def test_shades_count_for_less_than_hues():
    red, dark_red, green = map(from_hex, ("#e03030", "#901818", "#30a030"))
    assert contrast(red, dark_red) < 0.7 * distance(red, dark_red)
    assert contrast(red, green) == distance(red, green)
