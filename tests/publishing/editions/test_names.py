from itertools import product

import pytest
from PIL import ImageColor

from nonores_ext.publishing.editions.language import load_language
from nonores_ext.publishing.editions.names import colour_name

CSS_COLOURS = {
    "black": "black",
    "grey": "gray dimgray",
    "light_grey": "silver",
    "red": "red crimson firebrick",
    "orange": "orange darkorange",
    "brown": "saddlebrown sienna",
    "beige": "wheat tan",
    "yellow": "yellow gold",
    "green": "green forestgreen limegreen",
    "light_green": "lightgreen",
    "turquoise": "turquoise teal",
    "blue": "blue navy royalblue",
    "light_blue": "lightskyblue skyblue",
    "purple": "purple darkviolet indigo",
    "pink": "pink hotpink",
}


@pytest.mark.parametrize("name", CSS_COLOURS)
def test_colours_are_called_much_as_css_calls_them(name):
    found = {
        colour_name("#" + bytes(ImageColor.getrgb(css)).hex()) for css in CSS_COLOURS[name].split()
    }
    assert found == {name}


def test_every_colour_has_a_name_in_the_language_files():
    names = {colour_name("#" + bytes(rgb).hex()) for rgb in product(range(0, 256, 17), repeat=3)}
    assert names == CSS_COLOURS.keys() <= load_language("en").words.keys()
