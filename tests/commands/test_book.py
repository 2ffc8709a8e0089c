"""Books, read again by pypdf and lxml."""

from pathlib import Path

import pytest
from lxml import etree
from pypdf import PdfReader

from nonores_ext import InputError, Options, book, finish
from tests.support.puzzles import EXAMPLES, grid

TITLE = "Křivky & Łuki <ő> Καμπύλες Кривые"


@pytest.fixture(scope="module")
def finished(tmp_path_factory):
    files = [tmp_path_factory.mktemp("finished") / name for name in ("fish.svg", "cat.svg")]
    for file in files:
        finish(EXAMPLES / file.name, file)
    return files


@pytest.mark.parametrize(("paper", "size"), [("a4", (595, 842)), ("letter", (612, 792))])
def test_the_pages_of_a_pdf(paper, size, finished, tmp_path):
    report = book(finished, tmp_path / "b.pdf", Options(title=TITLE, paper=paper))
    pages = PdfReader(tmp_path / "b.pdf").pages
    texts = [" ".join(page.extract_text().split()) for page in pages]
    assert (report.exit_code, report.pages, report.warnings) == (0, len(pages), ())
    for number, words in enumerate([TITLE, "How to solve", "Puzzle 1", "Puzzle 2", "Answers"]):
        assert words in texts[number]
    assert "easy" in texts[2]
    assert {(round(page.mediabox.width), round(page.mediabox.height)) for page in pages} == {size}
    assert not any(len(page.images) for page in pages)


def test_an_svg_book_has_pages_and_keeps_its_title_as_text(finished, out):
    report = book(finished * 2, out, Options(title=TITLE, per_page=2))
    root = etree.parse(out).getroot()
    assert len(root.findall(".//{*}page")) == report.pages == 5
    assert TITLE in " ".join(" ".join(root.itertext()).split())


def test_the_same_book_twice_has_the_same_bytes(finished, tmp_path):
    for name in "ab":
        book(finished, tmp_path / f"{name}.pdf")
    assert (tmp_path / "a.pdf").read_bytes() == (tmp_path / "b.pdf").read_bytes()


def test_flawed_puzzles_are_named_and_a_bad_file_stops_nothing(finished, saved, run, tmp_path):
    ambiguous, broken = saved(grid(2, 2, [(0, 0), (1, 1)])), saved("<svg")
    sliver = saved(grid(2, 2, [(0, 0)]).replace("</g>", '<path d="M0,101 H200"/></g>'))
    sources = [ambiguous, broken, sliver, finished[0]]
    code, report = run("book", *sources, "-o", tmp_path / "b.pdf")
    assert (code, [puzzle.get("number") for puzzle in report["puzzles"]]) == (2, [1, None, 2, 3])
    named = {w["kind"]: w["message"] for w in report["warnings"]}
    assert named["not-unique"].startswith(f"Puzzle 1 ({ambiguous})")
    assert named["not-legible"].startswith("Puzzle 2")
    assert str(broken) in report["problems"][0]["message"]
    assert len(PdfReader(tmp_path / "b.pdf").pages) == 6


def test_several_puzzles_in_one_document(saved, tmp_path):
    one = grid(3, 3, [(0, 0), (0, 1)])
    body = one[one.index(">", one.index("<svg")) + 1 : one.rindex("</svg>")]
    two = one.replace("</svg>", f'<g transform="translate(300)">{body}</g></svg>')
    assert [p.number for p in book(saved(two), tmp_path / "b.pdf").puzzles] == [1, 2]


def test_with_no_usable_puzzle_nothing_is_written(saved, tmp_path):
    with pytest.raises(InputError):
        book(saved(grid(2, 2)), tmp_path / "b.pdf")
    assert not (tmp_path / "b.pdf").exists()


@pytest.mark.parametrize(
    "command", ["analyze", "resolve", "tidy", "clues", "finish", "make", "play"]
)
@pytest.mark.parametrize("name", ["out.pdf", "out.PNG"])
def test_no_format_is_written_under_another_s_name(command, name, run, tmp_path):
    code, report = run(command, EXAMPLES / "fish.svg", "-o", tmp_path / name)
    assert (code, report["problems"][0]["kind"], list(tmp_path.iterdir())) == (2, "usage", [])


def test_a_folder_is_in_the_order_of_its_numbers_and_a_book_in_it_is_no_puzzle(run, tmp_path):
    for name in ("p10", "p2"):
        (tmp_path / f"{name}.svg").write_text(grid(3, 3, [(0, 0), (0, 1)]))
    run("book", tmp_path, "-o", tmp_path / "z.svg")
    _, report = run("book", tmp_path, "-o", tmp_path / "z.pdf")
    found = [(Path(each["file"]).stem, each.get("number")) for each in report["puzzles"]]
    assert found == [("p2", 1), ("p10", 2), ("z", None)]
