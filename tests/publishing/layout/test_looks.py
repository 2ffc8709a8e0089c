from itertools import product

import pytest

from nonores_ext.publishing.layout.looks import BLACK, WHITE, ink_on


def apca(text, ground):
    """The size of the lightness contrast, by the whole formula of APCA 0.0.98G."""

    def luminance(colour):
        red, green, blue = ((byte / 255) ** 2.4 for byte in bytes.fromhex(colour[1:]))
        value = 0.2126729 * red + 0.7151522 * green + 0.0721750 * blue
        return value + max(0, 0.022 - value) ** 1.414

    text, ground = luminance(text), luminance(ground)
    difference = ground**0.56 - text**0.57 if ground > text else text**0.62 - ground**0.65
    return 100 * (1.14 * difference - 0.027)


@pytest.mark.parametrize("colour", ["#ff0000", "#f8312f", "#0080ff", "#00a000", "#808080"])
def test_full_colours_of_middle_lightness_get_white_digits(colour):
    assert ink_on(colour) == WHITE


def test_every_colour_gets_the_ink_that_is_easier_to_read():
    for rgb in product(range(0, 256, 17), repeat=3):
        colour = "#" + bytes(rgb).hex()
        best = max(apca(BLACK, colour), apca(WHITE, colour))
        assert apca(ink_on(colour), colour) > max(54, best - 0.5), colour
