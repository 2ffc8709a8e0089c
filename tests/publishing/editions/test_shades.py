import colorsys
import json
import random
import re

import pytest
from PIL import ImageColor
from pypdf import PdfReader

from nonores_ext import Options, book, play
from nonores_ext.publishing.editions.language import load_language
from nonores_ext.publishing.editions.shades import palette_names
from tests.puzzle.test_palette import coloured

CODES = ["en", "de", "fr", "es", "nl"]


def hexes(names):
    return ["#" + bytes(ImageColor.getrgb(name)).hex() for name in names.split()]


def random_palette(rng):
    """Up to six colours of one to three hues, so that names often clash."""
    hues = [rng.random() for _ in range(rng.randint(1, 3))]
    shades = (
        colorsys.hsv_to_rgb(rng.choice(hues), rng.random(), rng.random())
        for _ in range(rng.randint(2, 6))
    )
    return sorted({"#" + bytes(round(255 * each) for each in rgb).hex() for rgb in shades})


@pytest.mark.parametrize("code", CODES)
def test_no_two_colours_of_a_palette_have_one_name(code):
    rng, language = random.Random(code), load_language(code)
    for _ in range(1000):
        palette = random_palette(rng)
        assert len(set(palette_names(palette, language))) == len(palette), palette


@pytest.mark.parametrize(
    ("colours", "names"),
    [
        ("navy red gold", "blue, red, yellow"),
        ("royalblue navy red", "blue, dark blue, red"),
        ("navy royalblue skyblue", "dark blue, blue, light blue"),
        ("darkgreen limegreen", "dark green, green"),
        ("darkred red", "dark red, red"),
        ("black #444 gray silver", "black, dark grey, grey, light grey"),
        ("navy blue royalblue skyblue", "blue 1, blue 2, blue 3, light blue"),
    ],
)
def test_shades_are_named_only_where_they_are_needed(colours, names):
    assert palette_names(hexes(colours), load_language("en")) == names.split(", ")


def test_a_language_with_one_word_for_two_colours(tmp_path):
    (file := tmp_path / "own.json").write_text(json.dumps({"green": "glas", "blue": "glas"}))
    names = palette_names(hexes("blue red green"), load_language("en", str(file)))
    assert names == ["glas 1", "red", "glas 2"]


def test_the_book_and_the_page_use_these_names(saved, tmp_path):
    dark, light = hexes("navy royalblue")
    source = saved(coloured([dark, light], [None, light]))
    options = Options(colours="auto", language="de")
    book(source, tmp_path / "book.pdf", options)
    play(source, tmp_path / "page.html", options)
    printed = " ".join(page.extract_text() for page in PdfReader(tmp_path / "book.pdf").pages)
    assert "Dunkelblau" in printed and "Blau" in printed
    page = (tmp_path / "page.html").read_text("utf-8")
    assert re.findall(r'"letter": ?"\w", ?"name": ?"(\w+)"', page) == ["Dunkelblau", "Blau"]
