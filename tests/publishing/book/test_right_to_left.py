"""Against glyphs written down from left to right, by their names in Unicode."""

import unicodedata

import pytest

from nonores_ext.publishing.book.right_to_left import as_drawn
from nonores_ext.publishing.book.typesetting import missing_letters, printable

ALEF = "\u05d0"
BET = "\u05d1"
GIMEL = "\u05d2"
BEH = "\u0628"
FATHA = "\u064e"


def names(glyphs):
    return [
        unicodedata.name(glyph).lower().removeprefix("arabic ").removeprefix("letter ").removesuffix(" form")
        for glyph in glyphs
    ]  # fmt: skip


@pytest.mark.parametrize(
    ("typed", "drawn"),
    [
        ([ALEF, BET, GIMEL], [GIMEL, BET, ALEF]),
        ([ALEF, " ", "12.5", " ", BET], [BET, " ", "12.5", " ", ALEF]),
        ([ALEF, " ", "50%", "!"], ["!", "50%", " ", ALEF]),
        ([ALEF, " (", BET, GIMEL, ")"], ["(", GIMEL, BET, ") ", ALEF]),
        ([ALEF, " ", "Two words", " ", BET], [BET, " ", "Two words", " ", ALEF]),
        (["Book ", ALEF, " ", BET, "!"], ["Book ", BET, " ", ALEF, "!"]),
        ([BEH, " ", "\u0664\u0665"], ["\u0664\u0665", " ", "\ufe8f"]),
        (["Křivky (2)"], ["Křivky (2)"]),
    ],
)
def test_numbers_and_latin_words_keep_their_order_and_brackets_turn(typed, drawn):
    assert as_drawn("".join(typed)) == "".join(drawn)


@pytest.mark.parametrize(
    ("typed", "drawn"),
    [
        ("سماء", "hamza isolated, alef final, meem medial, seen initial"),
        ("گربه", "heh final, beh initial, reh final, gaf initial"),
        ("لا", "ligature lam with alef isolated"),
        ("سلام", "meem isolated, ligature lam with alef final, seen initial"),
        ("الله", "heh final, lam medial, lam initial, alef isolated"),
        (BEH + FATHA + BEH, "beh final, fatha, beh initial"),
        (BEH + "\u200c" + BEH, "beh isolated, beh isolated"),
    ],
)
def test_arabic_letters_join(typed, drawn):
    assert names(as_drawn(typed)) == drawn.split(", ")
    assert missing_letters(typed) == ""


def test_a_non_joiner_is_not_drawn_among_latin_letters():
    assert as_drawn("Auf\u200clage") == "Auflage"


@pytest.mark.parametrize("unseen", ["\u2067", "\u2069", "\u202e", "\u0378", "\x00", "\u2029"])
def test_a_pasted_title_may_hold_characters_that_are_not_seen(unseen):
    assert as_drawn(printable(unseen + ALEF + BET + unseen)) == BET + ALEF
