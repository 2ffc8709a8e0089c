"""Books, read again by pypdf and lxml."""

import re
from pathlib import Path

import pytest
from lxml import etree
from pypdf import PdfReader
from svgpathtools import parse_path

from nonores_ext import InputError, Options, book, clues, finish
from nonores_ext.options import paper_size
from nonores_ext.publishing.book.design import BookDesign, Imprint
from nonores_ext.publishing.book.pages import Format
from nonores_ext.publishing.book.rule_pages import rule_pages
from nonores_ext.publishing.book.styles import STYLES
from nonores_ext.publishing.editions.figures import Text
from nonores_ext.publishing.editions.language import load_language
from tests.publishing.book.reading import read_pdf
from tests.publishing.samples import PALETTE, sample
from tests.support.editing import INKSCAPE
from tests.support.puzzles import EXAMPLES, document, grid
from tests.support.sampling import sampled

TITLE = "Křivky & Łuki <ő> Καμπύλες Кривые"


@pytest.fixture(scope="module")
def finished(tmp_path_factory):
    files = [tmp_path_factory.mktemp("finished") / name for name in ("fish.svg", "cat.svg")]
    for file in files:
        finish(EXAMPLES / file.name, file)
    return files


@pytest.mark.slow
@pytest.mark.parametrize(
    ("paper", "size"), [("a4", (595, 842)), ("Letter", (612, 792)), ("8.5 x 11 in", (612, 792))]
)
def test_the_pages_of_a_pdf(paper, size, finished, tmp_path):
    report = book(finished, tmp_path / "b.pdf", Options(title=TITLE, paper=paper))
    pages = PdfReader(tmp_path / "b.pdf").pages
    texts = [" ".join(page.extract_text().split()) for page in pages]
    assert (report.exit_code, report.pages, report.warnings) == (0, len(pages), ())
    parts = [TITLE, "How to solve", "Puzzle 1", "Puzzle 2", "Answers"]
    firsts = [next(n for n, text in enumerate(texts) if words in text) for words in parts]
    assert firsts == sorted(set(firsts))
    assert "cells" in texts[firsts[2]] and "The picture shows" in texts[firsts[2]]
    assert {(round(page.mediabox.width), round(page.mediabox.height)) for page in pages} == {size}
    assert not any(len(page.images) for page in pages)


@pytest.mark.slow
def test_an_svg_book_has_pages_and_keeps_its_title_as_text(finished, out):
    report = book(finished * 2, out, Options(title=TITLE, per_page=2))
    root = etree.parse(out).getroot()
    assert len(root.findall(".//{*}page")) == report.pages >= 5
    assert "PT_Sans-Web-Regular.ttf" in report.warnings[-1].message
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
    assert "Puzzle 3" in " ".join(texts_of(tmp_path / "b.pdf"))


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


def texts_of(file):
    return [" ".join(page.extract_text().split()) for page in PdfReader(file).pages]


def titled(svg, title):
    return svg.replace('stroke-width="0.5">', f'stroke-width="0.5"><title>{title}</title>')


@pytest.mark.parametrize(("count", "per_page"), [(1, 1), (2, 1), (3, 2), (5, 2)])
@pytest.mark.parametrize("author", sampled(["", "Ann"], 4))
def test_no_answer_faces_its_puzzle(count, per_page, author, saved, tmp_path):
    source = saved(titled(grid(2, 2, [(0, 0)]), "mdi-small_dot"))
    book([source] * count, tmp_path / "b.pdf", Options(per_page=per_page, author=author))
    texts = texts_of(tmp_path / "b.pdf")
    assert ("© Ann" in texts[1]) == bool(author)
    for number in range(1, count + 1):
        puzzle, answer = (
            next(page for page, text in enumerate(texts, 1) if words in text)
            for words in (f"Puzzle {number}", f"{number}. Small dot")
        )
        assert puzzle // 2 < answer // 2


def test_order_by_difficulty_in_another_language(finished, saved, out, run, tmp_path):
    finish(finished[0], out, Options(difficulty="medium"))
    sources = [saved(grid(2, 2, [(0, 0), (1, 1)])), out, finished[1], saved(grid(2, 2, [(0, 0)]))]
    flags = ["--order", "difficulty", "--language", "de"]
    _, report = run("book", *sources, "-o", tmp_path / "b.pdf", *flags)
    assert [puzzle["number"] for puzzle in report["puzzles"]] == [4, 3, 2, 1]
    text = " ".join(texts_of(tmp_path / "b.pdf"))
    assert len(re.findall(r"\d+ Felder", text)) >= 4
    assert "Lösungen" in text and "Buntstifte" not in text


def drawn_stars(page):
    """How many stars stand filled on the page, and how many in outline."""
    counts = [0, 0]
    for path in page.findall("{*}path"):
        parts = parse_path(path.get("d")).continuous_subpaths()
        stars = [part for part in parts if len(part) == 10 and part.bbox()[3] < 25]
        counts["fill:none" in path.get("style")] += len(stars)
    return counts


def test_stars_are_drawn_filled_out_of_five(finished, tmp_path, out):
    rated = [clues(finished[0], tmp_path / f"{n}.svg", Options(stars=n)).stars for n in (1, 3)]
    book([tmp_path / "1.svg", tmp_path / "3.svg"], out)
    assert rated == [1, 3]
    assert [drawn_stars(page_named(out, f"Puzzle {n}")) for n in (1, 2)] == [[1, 5], [3, 5]]


def pages_named(file, name):
    pages = etree.parse(file).getroot().findall("{*}g")
    return [page for page in pages if page.get(f"{INKSCAPE}label").endswith(f": {name}")]


def page_named(file, name):
    (page,) = pages_named(file, name)
    return page


def rules_in(file):
    return " ".join(
        word
        for page in pages_named(file, "How to solve")
        for word in " ".join(page.itertext()).split()
    )


@pytest.mark.parametrize(
    ("written", "asked", "has_aids"),
    sampled(
        [("on", "keep", True), ("off", "keep", False), ("on", "off", False), ("off", "on", True)], 4
    ),
)
def test_aids_and_their_rule_are_as_in_the_document(written, asked, has_aids, saved, out):
    file = saved(sample(curves=8)[1])
    clues(file, file, Options(aids=written))
    book(file, out, Options(aids=asked))
    assert list(page_named(out, "Puzzle 1").itertext()).count("A") == (2 if has_aids else 0)
    assert ("bead" in rules_in(out)) == has_aids
    assert "listed below" not in rules_in(out)


@pytest.mark.slow
def test_listed_clues_bring_their_rule_and_the_sides_of_the_language(saved, out):
    file = saved(sample("square", 1, 4, curves=34, patches=420)[1])
    book(file, out, Options(colours=4, aids="off"))
    assert "listed below" in rules_in(out)
    book(file, out, Options(colours=4, aids="off", language="es"))
    words = list(etree.parse(out).getroot().itertext())
    assert words.count("I") >= 2 and "R" not in words


def test_a_colour_book_has_the_rule_a_key_and_answers_in_colour(saved, out):
    book(saved(sample(colours=3, curves=8)[1]), out, Options(colours=3))
    puzzle, answers = page_named(out, "Puzzle 1"), pages_named(out, "Answers")[-1]
    assert "may touch" in rules_in(out)
    assert {"red", "blue", "yellow", "a", "b", "c"} <= set(puzzle.itertext())
    for page in (puzzle, answers):
        assert set(PALETTE[:3]) <= set(
            re.findall("fill:(#\\w+)", etree.tostring(page, encoding="unicode"))
        )
    assert {"a", "b", "c"} <= set(answers.itertext())


@pytest.mark.parametrize(
    ("shape", "least"), [("tall", (135, 200)), ("wide", (135, 200)), ("circle", (150, 150))]
)
def test_a_frame_of_any_shape_fills_the_page(shape, least, saved, out):
    book(saved(sample(shape, curves=12)[1]), out)
    paths = page_named(out, "Puzzle 1").findall("{*}path")
    paths = [path for path in paths if "stroke-width" in path.get("style")]
    frame = max(paths, key=lambda path: float(re.search(r"width:([\d.]+)", path.get("style"))[1]))
    left, right, top, bottom = parse_path(frame.get("d")).bbox()
    assert right - left >= least[0] and bottom - top >= least[1]


def test_hebrew_is_drawn_from_the_right_and_missing_letters_are_named(saved, tmp_path):
    report = book(
        saved(grid(2, 2, [(0, 0)])), tmp_path / "b.pdf", Options(title="אבג", author="猫")
    )
    assert [(w.kind, "猫" in w.message) for w in report.warnings] == [("missing-letters", True)]
    assert read_pdf(tmp_path / "b.pdf")[0].lines[0] == "גבא"


@pytest.mark.parametrize("is_one_document", sampled([False, True], 2))
def test_two_processes_make_the_same_book_and_tell_their_progress(is_one_document, saved, tmp_path):
    drawings = [grid(size, size, [(0, 0)]) for size in (2, 3, 4)]
    bodies = (svg[svg.index("<g ") : svg.rindex("</svg>")] for svg in drawings)
    row = "".join(
        f'<g transform="translate({300 * n})">{body}</g>' for n, body in enumerate(bodies)
    )
    sources = list(map(saved, [document(row, frame="")] if is_one_document else drawings))
    told = []
    book(sources, tmp_path / "1.pdf")
    report = book(sources, tmp_path / "2.pdf", Options(jobs=2), lambda _, done: told.append(done))
    assert [puzzle.faces for puzzle in report.puzzles] == [4, 9, 16]
    assert (tmp_path / "1.pdf").read_bytes() == (tmp_path / "2.pdf").read_bytes()
    assert 0 < told[0] < 1 == max(told)


@pytest.mark.parametrize("paper", ["b5", "8x10", "1x1in", "8x1000in", "nanxnanmm", ""])
def test_a_paper_that_is_none_is_refused(paper, run, tmp_path):
    code, report = run("book", EXAMPLES / "fish.svg", "-o", tmp_path / "b.pdf", "--paper", paper)
    assert (code, list(tmp_path.iterdir())) == (2, [])
    assert report["problems"][0]["message"].startswith("--paper must be a4, a5, letter, or a size")


@pytest.mark.slow
@pytest.mark.parametrize("paper", ["a5", "a4", "letter", "11x14in", "100x150mm"])
@pytest.mark.parametrize("style", STYLES)
def test_all_the_rules_keep_to_their_pages(paper, style):
    size = Format(*paper_size(paper))
    rules = {
        f"rule_{name}"
        for name in ("colours", "left_out", "twice", "hidden", "aids", "listed", "turned")
    }
    for code in ("en", "de", "fr", "es", "nl"):
        for page in rule_pages(
            rules, BookDesign(Imprint("", load_language(code)), STYLES[style], size), 2
        ):
            texts = [item for item in page.items if isinstance(item, Text)]
            assert all(size.area(2).grown(0.1).holds(text.at) for text in texts)
            assert not any(text.words.endswith("…") for text in texts)
