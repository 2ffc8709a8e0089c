"""Our examples as commit c69bce5 saved them."""

import gzip
from pathlib import Path

import pytest

from nonores_ext import Options, analyze, clues, resolve, restore
from tests.support.editing import Document, optimise, shows
from tests.support.puzzles import EXAMPLES
from tests.support.sampling import sampled

FIXTURES = sorted(Path(__file__).with_name("format1").glob("*.svgz"))


def counts(file):
    report = analyze(file)
    return report.faces, report.curves, report.popular_faces


@pytest.fixture
def opened(saved):
    return lambda name: saved(gzip.decompress(FIXTURES[0].with_stem(name).read_bytes()))


@pytest.mark.slow
@pytest.mark.parametrize("flags", sampled([None, [], ["--enable-id-stripping"]], 3))
@pytest.mark.parametrize("name", [file.stem for file in FIXTURES])
def test_they_open_take_new_clues_and_restore(name, flags, opened):
    example = name.partition("-")[0]
    for first in (restore, clues):
        file = opened(name)
        if flags is not None:
            optimise(file, *flags)
        report = analyze(file)
        assert (report.level, report.warnings) == ("advanced" if example == "cat" else "basic", ())
        first(file, file)
        report = clues(file, file, Options(sheet="puzzle"))
        assert len(Document(file).clues()) == len(report.clues) > 0
        # One more text has the counts and letters of the aids.
        assert len(list(Document(file).root.iter("{*}text"))) == len(report.clues) + 1
        restore(file, file)
        assert counts(file) == (
            (63, 11, 0) if example == "fish" else counts(EXAMPLES / f"{example}.svg")
        )


def test_their_copies_and_edits_are_kept(opened):
    file = opened("fish-clues")
    with Document(file) as document:
        first, second, *_ = document.clues()
        backup = document.duplicate(document.layers("clues")[0])
        document.move([second], x=1, y=2)
        first.text = "Fish"
    (warning,) = [w for w in clues(file, file).warnings if w.kind == "set-aside"]
    assert warning.ids == (second.get("id"),)
    assert shows(Document(file)[first.get("id")])
    assert sum(map(shows, Document(file)[backup.get("id")].iter("{*}text"))) == 20


def test_a_moved_one_restores_in_place(opened):
    file = opened("mushroom-uncrossed")
    with Document(file) as document:
        document.move(document.selectable(), x=13, y=-4)
    restore(file, file)
    assert counts(file) == counts(EXAMPLES / "mushroom.svg")


def test_their_clues_go_stale(opened):
    file = opened("fish-clues")
    assert "stale-clues" in {w.kind for w in resolve(file, file, Options(another=True)).warnings}
