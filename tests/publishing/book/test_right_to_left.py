"""Against python-bidi and arabic-reshaper."""

import random

import pytest

from nonores_ext.publishing.book.right_to_left import as_drawn

bidi = pytest.importorskip("bidi.algorithm")
reshaper = pytest.importorskip("arabic_reshaper")

WORDS = [
    "שלום",
    "חידות",
    "ألغاز",
    "منحنية",
    "السلام",
    "لا",
    "پژوهش",
    "گربه",
    "سماء",
    "Curves",
    "12",
    "3.5",
    "٤٥",
    "50%",
    "-",
    "(",
    ")",
    ",",
    "!",
]


def test_lines_of_mixed_scripts_are_drawn_as_the_libraries_draw_them():
    rng = random.Random(0)
    for _ in range(400):
        line = "".join(
            word + rng.choice(["", " ", " "]) for word in rng.choices(WORDS, k=rng.randint(1, 6))
        ).strip()
        assert as_drawn(line) == bidi.get_display(reshaper.reshape(line)), line


def test_vowel_marks_part_no_letters_and_a_non_joiner_does():
    beh, fatha = "\u0628", "\u064e"
    assert as_drawn(beh + fatha + beh) == "\ufe90" + fatha + "\ufe91"
    assert as_drawn(beh + "\u200c" + beh) == "\ufe8f\ufe8f"
