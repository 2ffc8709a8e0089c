import random

import pytest

from nonores_ext.publishing.book.styles import STYLES
from nonores_ext.publishing.book.typesetting import Type, missing_letters, printable
from nonores_ext.publishing.editions.faces import DEJAVU
from nonores_ext.svg.values import Box

FACES = [DEJAVU, *(face for style in STYLES.values() for face in (style.display, style.text))]


def test_a_soft_hyphen_shows_only_where_a_line_breaks():
    title = "Kurven\u00adrätsel für\u200b\nalle"
    assert Type(DEJAVU, 10).wrapped(title, 500) == [printable(title)] == ["Kurvenrätsel für alle"]
    assert Type(DEJAVU, 10).wrapped(title, 50) == ["Kurven-", "rätsel für", "alle"]


def test_the_font_has_the_scripts_that_the_manual_names():
    assert missing_letters("Křivky Καμπύλες Кривые Կորեր მრუდები חידות ألغاز 猫") == "猫"


@pytest.mark.parametrize("seed", range(20))
def test_lines_fit_and_lose_no_letter(seed):
    rng = random.Random(seed)
    text, width = (
        "".join(rng.choices("iWmé \u00ad", [5, 5, 5, 5, 2, 1], k=90)),
        rng.uniform(20, 120),
    )
    own = Type(FACES[seed % len(FACES)], 5)
    rows = own.wrapped(text, width)
    assert max(own.width(row) for row in [*rows, own.shortened(text, width)]) <= width
    assert "".join(rows).replace("-", "").replace(" ", "") == text.replace("\u00ad", "").replace(
        " ", ""
    )


def test_centred_lines_are_of_about_one_length():
    own, words = Type(DEJAVU, 5), "one two six ten one two six ten"
    assert own.wrapped(words, 75)[-1] == "ten"
    assert own.balanced(words, 75) == ["one two six ten"] * 2


def test_a_last_word_is_not_left_alone():
    rows = Type(DEJAVU, 5).ragged("one two six ten one two six ten", 75)
    assert rows == ["one two six ten one two", "six ten"]


def test_words_shrink_to_their_box_before_they_are_cut():
    own, box = Type(DEJAVU, 8), Box(0, 0, 50, 20)
    shrunk, cut = own.fitted(["word " * 12], box), own.fitted(["word " * 200], box)
    assert (shrunk.is_cut, shrunk.type.size < 8, shrunk.height <= 20) == (False, True, True)
    assert (cut.is_cut, cut.paragraphs[0][-1][-1], cut.height <= 20) == (True, "…", True)


def test_large_type_is_kerned():
    own = Type(STYLES["large-print"].text, 20)
    assert own.width("To") < own.width("T") + own.width("o") - 1
