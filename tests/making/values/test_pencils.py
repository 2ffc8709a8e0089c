import itertools

import pytest

from nonores_ext import InputError
from nonores_ext.geometry.lab import from_hex
from nonores_ext.making.read.choices import Choices
from nonores_ext.making.read.palette import are_apart
from nonores_ext.making.values.pencils import TWELVE, Pencil, parse_gimp_palette, pencils_for
from tests.making.read.sources import colour_at, house, source_of

HERS = "\ufeffGIMP Palette\r\nName: Mine\r\nColumns: 2\r\n# Old box\r\n\r\n200  20  20\tRose  madder\r\n255 255 255 White\r\n 20 20 200 Royal blue\r\n0 128 0\tUntitled\r\n200 20 20 Again\r\n"


def test_a_gimp_palette_gives_her_names_and_a_letter_for_each():
    assert parse_gimp_palette(HERS.encode(), "mine.gpl") == (
        Pencil("#c81414", "Rose madder", "R"),
        Pencil("#1414c8", "Royal blue", "O"),
        Pencil("#008000", "", "A"),
    )


@pytest.mark.parametrize(
    ("text", "line"),
    [
        (b"", 1),
        (b"\x89PNG\r\n", 1),
        (b"GIMP Palette\nName: Empty\n", 2),
        (b"GIMP Palette\n255 255 255 White", 2),
        (b"GIMP Palette\n1 2 3 Fine\n\n1 2 Short", 4),
        (b"GIMP Palette\n1 2 300 Bright", 2),
    ],
)
def test_a_broken_palette_is_refused_with_its_line(text, line):
    with pytest.raises(InputError, match=f"mine.gpl cannot be used, at line {line}:"):
        parse_gimp_palette(text, "mine.gpl")


def test_a_large_box_has_no_letter_twice():
    text = "GIMP Palette\n" + "".join(f"{n} 0 0 Red\n" for n in range(120))
    assert len({pencil.letter for pencil in parse_gimp_palette(text.encode(), "")}) == 120


def test_our_twelve_are_told_apart():
    assert len({pencil.letter for pencil in TWELVE}) == 12
    pairs = itertools.combinations(TWELVE, 2)
    assert all(are_apart(from_hex(one.colour), from_hex(other.colour)) for one, other in pairs)


def test_two_colours_share_a_pencil_only_if_no_other_is_near():
    def names(*colours, is_tinted=False):
        return [pencil.name for pencil in pencils_for(colours, TWELVE, is_tinted)]

    assert names("#e02020", "#e04818") == ["red", "orange"]
    assert names("#ffdd00", "#ffee20") == ["yellow", "yellow"]
    assert names("#6ec1ea", "#3070c0", is_tinted=True) == ["light blue", "blue"]


def test_a_picture_is_read_in_her_pencils():
    source = source_of(house("gold") + '<circle cx="50" cy="60" r="12" fill="#0040c0"/>')
    picture = source.chosen(Choices(pencils=TWELVE)).picture("auto")
    assert picture.palette == ("#fbd928", "#1f4ea3")
    assert colour_at(picture, 50, 60) == (0x1F, 0x4E, 0xA3)
    assert source.chosen(Choices(pencils=TWELVE)).picture(1).palette == ()
    assert source.chosen(Choices("tint", pencils=TWELVE[3:4])).picture(4).palette == ("#d9251d",)
