"""Her pencils keep their names and letters, in every run after the one that named them."""

import re

import pytest

from nonores_core.clock import Clock
from nonores_ext import InputError, Options, book, clues, finish, make, play
from nonores_ext.caller import Caller
from nonores_ext.doors.settings import settings_of
from nonores_ext.puzzle.puzzle import Pencil, Puzzle
from nonores_ext.steps.make_request import request_in
from nonores_ext.svg.document import load
from tests.publishing.book.reading import read_pdf
from tests.support.making import svg

BOX = "GIMP Palette\n250 220 40 Lemon\n220 30 30 Scarlet & Co\n30 60 200 Ultramarine\n"
FLAG = '<path d="M10,20H50V80H10z" fill="red"/><path d="M50,20L90,50L50,80z" fill="blue"/>'


def texts(file, css_class):
    return [" ".join(e.itertext()) for e in load(file).xpath(f"//*[@class='{css_class}']")]


@pytest.mark.slow
def test_names_and_letters_last_without_the_file(saved, out, tmp_path):
    (box := tmp_path / "mine.gpl").write_text(BOX)
    made = make(saved(svg(FLAG)), out, Options(cells=60, palette=str(box), stars=2))
    assert set(made.colours) == {"#dc1e1e", "#1e3cc8"}
    box.unlink()
    root = load(out)
    settings = settings_of(Options(ids=root.xpath("//*[@class='nonores-puzzle']/@id")))
    assert len(request_in(root, settings, Clock(), Caller()).settings.pencils) == 3
    for command in (clues, finish):
        command(out, out)
        assert set(re.findall("[a-z]", "".join(texts(out, "nonores-clue")))) == {"s", "u"}
        assert texts(out, "nonores-key") == ["u Ultramarine s Scarlet & Co"]
    assert "stale-clues" not in [each.kind for each in book(out, tmp_path / "b.pdf").warnings]
    printed = " ".join(line for page in read_pdf(tmp_path / "b.pdf") for line in page.lines)
    assert "Ultramarine" in printed and re.search(r"\du", printed)
    play(out, tmp_path / "p.html")
    assert "<b>s</b> Scarlet &amp; Co" in (tmp_path / "p.html").read_text("utf-8")


def test_a_colour_with_no_letter_of_its_own_takes_one_that_no_pencil_has():
    box = (Pencil("#000001", "", "A"), Pencil("#000002", "", "B"), Pencil("#000003", "", "Ab"))
    assert Puzzle(None, [], ("#000003", "#000002", "#000009"), box).letters == "cbd"
    assert Puzzle(None, [], ("#000003", "#000002")).letters == "ab"


def test_a_broken_palette_is_refused_with_its_line(saved, out):
    with pytest.raises(InputError, match="line 5"):
        make(saved(svg(FLAG)), out, Options(palette=str(saved(BOX + "red"))))
