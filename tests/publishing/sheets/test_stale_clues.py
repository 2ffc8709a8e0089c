"""Colour clues are written into a document, edited there, and read back."""

import re

import numpy as np
import pytest
from lxml import etree
from PIL import Image

from nonores_ext import Options, analyze, clues
from tests.publishing.samples import PALETTE, sample
from tests.support import checks
from tests.support.rendering import render
from tests.support.sampling import sampled

RED = PALETTE[0]
BLUE = PALETTE[1]
YELLOW = PALETTE[2]


@pytest.fixture
def written(saved, out):
    clues(saved(sample(colours=3, curves=8)[1]), out, Options(colours=3, difficulty="medium"))
    return out


def edit(file, change):
    tree = etree.parse(file)
    change(tree.getroot())
    tree.write(file)


def is_stale(file):
    return "stale-clues" in {warning.kind for warning in analyze(file).warnings}


def recolour(old, new, count=None):
    def change(root):
        for face in root.xpath(f'//*[@id="drawing"]/*[@fill="{old}"]')[:count]:
            face.set("fill", new)

    return change


def test_each_number_stands_on_its_colour_with_its_letter(saved, out):
    report = clues(saved(sample(colours=3, curves=8)[1]), out, Options(colours=3))
    found = []
    for text in checks.elements(out, "nonores-clue"):
        chips = {
            p.get("data-colour"): re.search("#\\w+", p.get("style"))[0]
            for p in text.itersiblings("{*}path", preceding=True)
        }
        found.append([(int(span.text[:-1]), chips[span.text[-1]]) for span in text])
    assert found == [
        [(run, report.colours[c]) for run, c in zip(clue.runs, clue.colours, strict=True)]
        for clue in report.clues
    ]
    (key,) = checks.elements(out, "nonores-key")
    assert list(key.itertext()) == ["a", "b", "c"]
    solution = {re.search("#\\w+", face.get("style"))[0] for face in checks.layers(out)["Solution"]}
    assert solution == {RED, BLUE, YELLOW}


def retype_a_letter(root):
    span = root.find(".//{*}tspan")
    span.text = span.text[:-1] + ("a" if span.text[-1] != "a" else "b")


def repaint_a_chip(root):
    root.find(".//*[@data-colour]").set("style", "fill:#00ffff")


@pytest.mark.parametrize(
    "change",
    sampled([recolour(RED, BLUE, 1), recolour(RED, "#2a9d3a"), retype_a_letter, repaint_a_chip], 4),
    ids=["one face", "the palette", "a letter", "a chip"],
)
def test_a_changed_colour_makes_them_stale_until_they_are_added_again(change, written):
    assert not is_stale(written)
    edit(written, change)
    assert is_stale(written)
    clues(written, written)
    assert not is_stale(written)


def test_another_palette_keeps_the_choice_of_clues(written):
    before = [clue.left_out for clue in clues(written).clues]
    edit(written, recolour(RED, "#2a9d3a"))
    assert [clue.left_out for clue in clues(written, None, Options(seed=7)).clues] == before
    assert any(before)


def test_clues_in_colour_are_replaced_by_those_in_black_and_white(written):
    clues(written, written, Options(colours=1))
    assert not is_stale(written)
    assert b"data-colour=" not in written.read_bytes() and not checks.elements(
        written, "nonores-key"
    )


def test_moved_clues_and_a_moved_key_stay_where_they_are(written):
    def move(root):
        for text in root.xpath('//*[@class="nonores-key"] | (//*[@class="nonores-clue"][*])[1]'):
            text.getparent().set("transform", "translate(0.3,0.2)")

    edit(written, move)
    report = clues(written, written, Options(sheet="puzzle"))
    assert not {"stale-clues", "set-aside"} & {warning.kind for warning in report.warnings}
    assert written.read_text().count("translate(0.3,0.2)") == 2


@pytest.mark.slow
def test_inkscape_shows_the_colours_only_in_the_clues_of_a_blank_sheet(written, tmp_path):
    clues(written, written, Options(sheet="puzzle"))
    x, y, width, _ = map(float, etree.parse(written).getroot().get("viewBox").split())
    pixels = np.asarray(Image.open(render([written], 900, tmp_path)[0]).convert("RGB"))
    for colour in (RED, BLUE, YELLOW):
        rows, columns = np.nonzero((pixels == list(bytes.fromhex(colour[1:]))).all(axis=2))
        from_the_middle = np.column_stack([columns, rows]) * width / 900 + [x - 100, y - 100]
        assert len(rows) > 500 and abs(from_the_middle).max(axis=1).min() > 100
