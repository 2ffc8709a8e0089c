"""The files in `faults/documents` of the outside folder."""

import pytest

from nonores_ext import Options, analyze, clues, restore
from tests.support.editing import Document, shows
from tests.support.outside import FOLDER

pytestmark = pytest.mark.skipif(not (FOLDER / "faults").exists(), reason="needs the outside folder")


@pytest.fixture
def case(saved):
    return lambda name: saved((FOLDER / f"faults/documents/{name}.svg").read_bytes())


def test_two_puzzles(case):
    file = case("two-puzzles-one-page")
    for name in "AB":
        clues(file, file, Options(ids=[name], sheet="puzzle"))
    document = Document(file)
    assert (len(document.clues()), shows(document["A-ball"]), shows(document["B-ball"])) == (
        16,
        False,
        False,
    )


@pytest.mark.parametrize("name", ["two-page-book", "pages-as-views"])
def test_pages(name, case):
    file = case(name)
    before = Document(file)
    clues(file, file, Options(ids=["B"]))
    after = Document(file)
    assert (after.root.attrib, after["p1"].attrib) == (before.root.attrib, before["p1"].attrib)
    assert (after["p2"].attrib == before["p2"].attrib) == (name == "two-page-book")


def test_the_second_page_is_the_frame(case):
    report = analyze(case("multipage-page-2-is-frame"))
    assert (report.faces, report.curves, report.popular_faces) == (20, 7, 2)


@pytest.mark.parametrize(
    "name", ["sheet-after-scour-cannot-be-undone", "sheet-saved-as-optimized-svg"]
)
def test_optimised_sheets(name, case):
    file = case(name)
    restore(file, file)
    assert all(map(shows, Document(file).root.iter("{*}rect", "{*}circle")))
    assert clues(file).filled_faces


@pytest.mark.parametrize(
    ("name", "command", "kept"),
    [
        ("title-duplicated-from-clue", clues, "title"),
        ("clues-layer-duplicated-as-backup", clues, "nonores-text-13-copy"),
        ("own-curve-duplicated-from-reconnected", restore, "mynew"),
        ("own-title-on-clues-layer", clues, "mytitle"),
    ],
)
def test_kept(name, command, kept, case):
    file = case(name)
    for _ in range(2):
        command(file, file, Options(sheet="puzzle"))
        assert shows(Document(file)[kept])
        assert len(Document(file).layers("clues")) == (command is clues)


def test_the_rest(case):
    assert clues(case("own-curve-on-clues-layer")).curves == 7
    assert "stale-clues" in [w.kind for w in analyze(case("curve-added-after-clues")).warnings]
    file = case("uncrossed-then-select-all-moved")
    restore(file, file)
    assert (analyze(file).level, analyze(file).warnings) == ("expert", ())
