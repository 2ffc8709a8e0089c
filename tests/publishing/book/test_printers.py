"""Each printer's figures, in inches as its guidelines give them, against the PDFs."""

import subprocess
from dataclasses import replace

import numpy as np
import pytest
import shapely
from lxml import etree
from PIL import Image
from pypdf import PdfReader

from nonores_ext import InputError, Options, book
from nonores_ext.documents.settings import Printing
from nonores_ext.publishing.book.composing import compose
from nonores_ext.publishing.book.pages import BookPage, Format
from nonores_ext.reporting.findings.printers import check_page_count
from tests.publishing.book.reading import read_pdf, xy
from tests.support.puzzles import grid
from tests.support.rendering import need

INCH = 25.4
SMALL = grid(3, 3, [(0, 0), (0, 1)])
WHITE = (1,)


@pytest.fixture
def covered(saved, tmp_path, monkeypatch):
    """Write a book of two puzzles with its cover; it is padded to a number of `pages`, if given."""

    def write(pages=0, **options):
        if pages:
            monkeypatch.setattr("nonores_ext.commands.book.compose", padded_to(pages))
        given = {
            "paper": "6x9in",
            "title": "Spiny",
            "author": "Ann",
            "cover": str(cover),
            **options,
        }
        report = book([saved(SMALL)] * 2, tmp_path / "b.pdf", Options(**given))
        assert report.pages == len(PdfReader(tmp_path / "b.pdf").pages)
        (page,) = read_pdf(cover)
        return report, page

    cover = tmp_path / "c.pdf"
    return write


def padded_to(count):
    def padded(*arguments):
        made = compose(*arguments)
        pages = [*made.publication.pages, *[BookPage("")] * (count - made.page_count)]
        return replace(made, publication=replace(made.publication, pages=pages))

    return padded


def kinds(report):
    return {warning.kind for warning in report.warnings}


@pytest.mark.slow
@pytest.mark.parametrize(
    ("options", "pages", "spine"),
    [
        ({"printer": "kdp"}, 24, 24 * 0.002252),
        ({"printer": "kdp", "stock": "cream", "pages": 300}, 300, 300 * 0.0025),
        ({"printer": "kdp", "stock": "colour", "pages": 200}, 200, 200 * 0.002347),
        ({"printer": "lulu"}, 32, 32 / 444 + 0.06),
        ({"printer": "lulu", "pages": 400}, 400, 400 / 444 + 0.06),
        ({"printer": "ingram", "spine": 12.7}, 24, 0.5),
        ({}, 24, 24 * 0.002252),
    ],
)
def test_the_cover_is_two_pages_and_the_spine_with_a_bleed(
    options, pages, spine, covered, tmp_path
):
    report, page = covered(**options)
    assert (report.pages, report.spine) == (pages, pytest.approx(spine * INCH, abs=0.001))
    (read,) = PdfReader(tmp_path / "c.pdf").pages
    assert np.array(read["/MediaBox"]) / 72 == pytest.approx([0, 0, 12.25 + spine, 9.25], abs=1e-4)
    trim = [0.125, 0.125, 12.125 + spine, 9.125]
    assert np.array(read["/TrimBox"]) / 72 == pytest.approx(trim, abs=1e-4)
    assert page.paths[0].area.contains(shapely.box(0, 0, page.width, page.height))
    assert ("spine-guessed" in kinds(report)) == (not options)
    assert ("not-cmyk" in kinds(report)) == (options.get("printer") == "ingram")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("printer", "first", "margin"),
    [("kdp", 80, 0.0625), ("lulu", 81, 0.125), ("ingram", 48, 0.0625)],
)
def test_words_on_the_spine(printer, first, margin, covered, tmp_path):
    spine = 2 * margin * INCH + 4
    assert not [w for w in covered(first - 1, printer=printer, spine=spine)[1].words if w.way != 1]
    _, page = covered(first, printer=printer, spine=spine)
    assert [(w.text, w.way) for w in page.words if w.way != 1] == [("Spiny", 1j), ("Ann", 1j)]
    ink = ink_across_the_spine(tmp_path / "c.pdf", page.width / 2, spine)
    assert 1.8 < -ink.min() <= 2.03 and 1.8 < ink.max() <= 2.03


def ink_across_the_spine(file, middle, width):
    """Where poppler draws anything light, in millimetres from the spine's middle."""
    need("pdftoppm")
    left, count = round((middle - width / 2) * 40), round(width * 40)
    crop = ["-x", left, "-W", count, "-H", 9000]
    arguments = ["pdftoppm", "-gray", "-singlefile", "-r", 1016, *crop, file, file.with_name("s")]
    subprocess.run(list(map(str, arguments)), check=True)
    columns = np.flatnonzero((np.asarray(Image.open(file.with_name("s.pgm"))) > 150).any(axis=0))
    return (left + columns + 0.5) / 40 - middle


@pytest.mark.slow
def test_a_spine_too_thin_for_legible_type_stays_bare(covered):
    assert not [each for each in covered(80, printer="kdp")[1].words if each.way != 1]
    assert "SPINY" in covered(100, printer="kdp")[1].lines


@pytest.mark.slow
@pytest.mark.parametrize("style", ["classic", "children", "large-print"])
@pytest.mark.parametrize(
    ("options", "size"),
    [
        ({"printer": "kdp", "language": "fr"}, (2, 1.2)),
        ({"printer": "ingram", "spine": 5, "back_text": "Many words. " * 900}, (1.75, 1)),
    ],
)
def test_room_for_the_barcode_and_no_word_near_an_edge(style, options, size, covered):
    report, page = covered(style=style, **options)
    right, foot = (6.125 - 0.25) * INCH, (9.125 - 0.25) * INCH
    room = (right - size[0] * INCH, foot - size[1] * INCH, right, foot)
    (at,) = (n for n, p in enumerate(page.paths) if np.allclose(p.bounds, room, atol=0.01))
    assert (page.paths[at].colour, page.paths[at].width) == (WHITE, 0)
    drawn = [shapely.box(*each.bounds) for each in page.paths[at + 1 :]]
    written = [
        shapely.envelope(shapely.multipoints(xy([w.at + 0.25j * w.size, w.at + w.length - 0.8j * w.size])))
        for w in page.words
    ]  # fmt: skip
    assert not shapely.box(*room).intersects(drawn + written).any()
    back = shapely.box(0.125 * INCH, 0.125 * INCH, 6.125 * INCH, 9.125 * INCH)
    front = shapely.transform(back, lambda points: points + np.array([6 * INCH + report.spine, 0]))
    assert (
        shapely.union(back.buffer(-0.5 * INCH), front.buffer(-0.5 * INCH)).contains(written).all()
    )
    assert min(each.size for each in page.words) > 6.99 / 72 * INCH
    assert ("text-cut" in kinds(report)) == ("back_text" in options)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("stock", "paper", "most"),
    [
        ("white", "6x9in", 828),
        ("cream", "6x9in", 776),
        ("colour", "a4", 828),
        ("white", "letter", 590),
    ],
)
def test_kdp_s_most_pages(stock, paper, most, covered, tmp_path):
    with pytest.raises(InputError, match=f"{most + 2} pages.*no more than {most}"):
        covered(most + 2, printer="kdp", stock=stock, paper=paper)
    assert not list(tmp_path.glob("*.pdf"))
    assert covered(most, printer="kdp", stock=stock, paper=paper)[0].pages == most


def test_the_others_name_no_most_pages():
    for printer in ("none", "lulu", "ingram"):
        check_page_count(Printing(printer, "white", None, 0, 0), Format(200, 250), 900, True)
    with pytest.raises(InputError):
        check_page_count(Printing("kdp", "white", None, 0, 0), Format(200, 250), 900, True)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("pages", "is_standard"), [(70, False), (72, True), (600, True), (602, False)]
)
def test_kdp_s_standard_colour(pages, is_standard, covered):
    report, _ = covered(pages, printer="kdp", stock="colour")
    assert ("premium-colour" not in kinds(report)) == is_standard


@pytest.mark.parametrize(
    ("count", "flags", "says"),
    [
        (700, "--printer kdp --stock cream", "no more than 776"),
        (500, "--printer kdp --paper 8.5x11in", "no more than 590"),
        (1, "--printer kdp --paper 8.6x11in", "8.5x11.69in"),
        (1, "--printer kdp --paper 8.5x11.7in", "8.5x11.69in"),
        (1, "--printer ingram", "--spine"),
        (1, "--cover b.pdf", "would replace the inside"),
        (1, "--cover in0.svg", "one of the inputs"),
        (1, "--cover c.png", "cannot write c.png"),
        (1, "--cover no/c.pdf", "folder does not exist"),
        (1, "--introduction-file none.txt", "Cannot read none.txt"),
    ],
)
def test_what_cannot_work_is_refused_before_any_puzzle_is_read(
    count, flags, says, run, saved, tmp_path, monkeypatch
):
    monkeypatch.chdir(tmp_path)
    source, files = saved("not even a drawing"), [tmp_path / "b.pdf", tmp_path / "c.pdf"]
    for file in files:
        file.write_text("mine")
    code, report = run("book", *[source] * count, "-o", "b.pdf", "--cover", "c.pdf", *flags.split())
    (problem,) = report["problems"]
    assert (code, says in problem["message"]) == (2, True)
    assert [file.read_text() for file in files] == ["mine", "mine"]


@pytest.mark.slow
def test_kdp_s_largest_page(covered):
    assert covered(printer="kdp", paper="8.5x11.69in")[1].height == pytest.approx(11.94 * INCH)


@pytest.mark.slow
def test_a_cover_to_edit_keeps_her_words_as_text(saved, tmp_path):
    words = {"title": "<b>&", "subtitle": "Part 2", "back_text": "One <i>\nTwo", "author": "Ann"}
    book(saved(SMALL), tmp_path / "b.pdf", Options(cover=str(tmp_path / "c.svg"), **words))
    root = etree.parse(tmp_path / "c.svg").getroot()
    assert {"<b>&", "Part 2", "One <i>", "Two", "Ann"} <= {t.text for t in root.iter("{*}text")}
    assert float(root.get("width").removesuffix("mm")) == pytest.approx(420 + 0.304048 * INCH, 1e-5)


@pytest.mark.slow
def test_the_cover_shows_the_chosen_puzzle_half_solved_and_promises_only_what_holds(
    saved, tmp_path
):
    sources = [saved(grid(2, 2, [(0, 0), (1, 1)])), saved(grid(5, 5, [(0, n) for n in range(5)]))]
    options = Options(cover=str(tmp_path / "c.pdf"), cover_puzzle=2)
    book(sources, tmp_path / "b.pdf", options)
    (page,) = read_pdf(tmp_path / "c.pdf")
    on_front = [each for each in page.paths if each.bounds[0] > page.width / 2]
    at = next(n for n, each in enumerate(on_front) if each.width)
    assert len(on_front[at].lines) == 8
    assert on_front[at - 1].area.area / on_front[at + 1].area.area == pytest.approx(3 / 25, 0.01)
    assert "no guessing" not in page.text
    with pytest.raises(InputError, match="cannot show puzzle 3"):
        book(sources, tmp_path / "b.pdf", replace(options, cover_puzzle=3))
    book(sources[1:] * 2, tmp_path / "b.pdf", options)
    assert "no guessing" in read_pdf(tmp_path / "c.pdf")[0].text
