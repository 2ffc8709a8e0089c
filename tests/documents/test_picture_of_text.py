import shutil

import pytest
import shapely

from nonores_ext import InputError
from nonores_ext.documents.picture_of_text import from_text, lines_of
from nonores_ext.svg.renderer import our_font


def letters(text, font=""):
    return shapely.get_parts(from_text(text, font).picture(1).silhouette)


@pytest.mark.parametrize(
    ("text", "lines"),
    [
        ("ANNA", ["ANNA"]),
        (" HAPPY   50 ", ["HAPPY", "50"]),
        ("BEST DAD EVER", ["BEST", "DAD", "EVER"]),
        ("A B\nC", ["A B", "C"]),
    ],
)
def test_lines_are_broken_so_that_the_letters_are_largest(text, lines):
    assert lines_of(text) == lines


def test_each_letter_stands_free_and_has_its_holes():
    assert sorted(len(part.interiors) for part in letters("HAPPY 80")) == [0, 0, 1, 1, 1, 1, 2]


def test_markup_is_only_text():
    assert len(letters("<b>")) == 3 and from_text("<b> &").title == "<b> &"


@pytest.mark.parametrize(
    ("text", "cells", "says"),
    [
        ("MANY HAPPY RETURNS", 0, "16 letters. Up to 13 fit"),
        ("HAPPY 50", 200, "7 letters. Up to 3 fit"),
        ("Maximilian", 0, "of at most 8"),
        ("A\nB\nC\nD", 0, "on 3 lines"),
        (" \n", 0, "empty"),
        ("A\U0010fff0", 0, "No font here has the letters \U0010fff0"),
    ],
)
def test_a_text_that_cannot_be_read_is_refused_with_what_would_fit(text, cells, says):
    with pytest.raises(InputError, match=says):
        from_text(text, cells=cells)


def test_a_font_is_taken_from_its_file(tmp_path):
    thin = shutil.copy(our_font().replace("Bold", "Light"), tmp_path / "hers.ttf")
    assert letters("L", str(thin))[0].area < letters("L")[0].area / 2


@pytest.mark.parametrize("font", ["Nobody Has This", "broken.ttf"])
def test_a_font_that_cannot_be_had_is_named(font, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "broken.ttf").write_bytes(b"\0\1\0\0 no font")
    with pytest.raises(InputError, match=font):
        from_text("A", font)
