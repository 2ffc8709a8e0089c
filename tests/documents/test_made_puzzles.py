"""Making again: in the place of a made puzzle, with nothing lost."""

import pytest

from nonores_ext import Options, book, clues, finish
from nonores_ext.caller import Caller
from nonores_ext.catalogue.commands import MAKE
from nonores_ext.doors.running import run
from nonores_ext.svg.document import load, save
from tests.support.editing import INKSCAPE, Document, sheet_of, shows
from tests.support.making import BARE, POINTS, made_layer

pytestmark = pytest.mark.slow

HOUSE = f'<polygon id="house" points="{POINTS}"/>'


def make_in(file, *ids, **options):
    root = load(file)
    report = run(
        MAKE, [root], None, Options(ids=ids, cells=70, **options), Caller(is_dialog=True)
    ).report
    assert report.status == "finished", report.problems
    save(root, file)
    return report


def a_curve(file):
    curves = [e for e in Document(file).selectable() if "fill:none" in e.get("style", "")]
    return curves[-2].get("id")


def pages(file):
    return len(list(Document(file).root.iter(f"{INKSCAPE}page")))


def shown_puzzles(file):
    layers = Document(file).root.xpath("//*[@class='nonores-puzzle']")
    return [layer.get(f"{INKSCAPE}label") for layer in layers if shows(layer)]


@pytest.fixture
def file(saved):
    file = saved(
        sheet_of(HOUSE, view="0 0 100 100").replace("<svg ", '<svg width="100mm" height="100mm" ')
    )
    make_in(file, "house")
    return file


def test_another_takes_the_place_of_an_untouched_one(file):
    first, size = clues(file).clues, file.stat().st_size
    reports = [make_in(file, a_curve(file)) for _ in range(2)]
    assert len({first, *(report.clues for report in reports)}) == 3
    assert (pages(file), shown_puzzles(file), reports[-1].warnings) == (2, ["Puzzle"], ())
    assert file.stat().st_size < 1.4 * size
    assert len(Document(file).clues()) == len(reports[-1].clues)


def test_it_follows_the_source_as_that_is_now(file):
    with Document(file) as document:
        document["house"].set("points", "10,40 90,40 50,60")
    make_in(file, a_curve(file))
    frame = made_layer(Document(file)).find("{*}rect")
    assert float(frame.get("width")) == pytest.approx(1.5 * float(frame.get("height")), 1e-4)


def test_what_was_painted_on_it_is_in_the_next_and_is_kept(file):
    with Document(file) as document:
        frame = made_layer(document).find("{*}rect")
        x, y = float(frame.get("x")) + 20, float(frame.get("y")) + 20
        document.add(document.root, f'<circle id="moon" cx="{x}" cy="{y}" r="14"/>')
    before = {e.get("id") for e in made_layer(Document(file))} - {None}
    report = make_in(file, a_curve(file))
    document = Document(file)
    assert "set-aside" in {warning.kind for warning in report.warnings}
    assert not any(shows(document[name]) for name in [*before, "moon"])
    assert made_layer(document).find("{*}path").get("d").count("M") == 2
    assert (pages(file), shown_puzzles(file)) == (2, ["Puzzle"])


def test_names_differ_and_survive_copy_and_paste(file, tmp_path):
    make_in(file, "house", seed=1)
    assert shown_puzzles(file) == ["Puzzle", "Puzzle 2"]
    (other := tmp_path / "other.svg").write_text(sheet_of(view="0 0 900 400"))
    with Document(other) as document:
        document.root.extend(made_layer(Document(file)).iterchildren("{*}path", "{*}rect"))
    make_in(other, a_curve(other))
    assert shown_puzzles(other) == ["Puzzle 2"]


@pytest.mark.parametrize(("title", "caption"), [("Cottage", "1. Cottage"), ("Puzzle 2", "1")])
def test_a_pasted_puzzle_s_name_is_its_caption(title, caption, file, tmp_path):
    (other := tmp_path / "other.svg").write_text(sheet_of(view="0 0 900 400"))
    with Document(other) as document:
        document.root.extend(made_layer(Document(file)).iterchildren("{*}path", "{*}rect"))
        document.root.find("{*}rect/{*}title").text = title
    book([other], tmp_path / "book.svg")
    texts = ["".join(e.itertext()) for e in load(tmp_path / "book.svg").iter("{*}text")]
    assert caption in texts and "1. Puzzle 2" not in texts


def test_a_selected_picture_in_an_empty_outline_is_made_in_it(saved):
    ring = f'<circle id="ring" cx="50" cy="50" r="62" {BARE}/>'
    file = saved(sheet_of(ring, HOUSE, view="-20 -20 140 140"))
    for selected in (["house"], None):
        make_in(file, *(selected or [a_curve(file)]))
        assert made_layer(Document(file)).find("{*}rect") is None
    assert (pages(file), finish(file, None).status) == (2, "finished")
    assert shows(Document(file)["ring"]) and shows(Document(file)["house"])
