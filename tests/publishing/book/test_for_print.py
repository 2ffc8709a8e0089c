"""The printers' rules, measured in the PDF by pypdf and poppler."""

import subprocess
from functools import partial

import numpy as np
import pytest
from PIL import Image
from pypdf import PdfReader

from nonores_ext import Options, book
from tests.publishing.samples import sample
from tests.support.puzzles import grid
from tests.support.rendering import need

DPI = 100
LONG = "Donaudampfschifffahrtsgesellschaftskapitänsrätsel und " * 9

slow = partial(pytest.param, marks=pytest.mark.slow)


def operands(pages, *operators):
    return [
        found
        for page in pages
        for found, op in page.get_contents().operations
        if op.decode() in operators
    ]


def margins(file, *pages):
    """By page: left, right, top and bottom, in millimetres."""
    need("pdftoppm")
    subprocess.run(
        ["pdftoppm", "-gray", "-r", str(DPI), *map(str, pages), file, file.with_name("page")],
        check=True,
    )
    found = []
    for picture in sorted(file.parent.glob("page*.pgm")):
        ink = np.asarray(Image.open(picture)) < 250
        found.append(
            [np.argmax(row) for axis in (0, 1) for row in (ink.any(axis), ink.any(axis)[::-1])]
        )
    return np.array(found) * 25.4 / DPI


@pytest.mark.slow
@pytest.mark.parametrize(
    ("paper", "points", "more"),
    [
        ("8x10in", (576, 720), {}),
        slow(
            "a5",
            (420, 595),
            {"language": "de", "title": LONG, "author": LONG, "copyright": LONG * 30},
        ),
        slow("4x6in", (288, 432), {"language": "fr"}),
        slow("6x9in", (432, 648), {"style": "children", "language": "es", "introduction": LONG}),
        slow("7x10in", (504, 720), {"style": "large-print", "language": "nl", "subtitle": LONG}),
        slow("297x210mm", (842, 595), {"per_page": 2}),
    ],
)
def test_a_book_meets_the_rules(paper, points, more, saved, tmp_path):
    shapes = [("square", 0, 4, 12), ("heart", 0, 1, 10), ("wide", 0, 6, 10)]
    sources = [saved(sample(*shape)[1]) for shape in shapes]
    report = book(
        sources, file := tmp_path / "b.pdf", Options(paper=paper, for_print=True, colours=6, **more)
    )
    pdf = PdfReader(file)
    assert (report.pages, len(pdf.pages)) == (24, 24)
    assert "few-pages" in {warning.kind for warning in report.warnings}
    assert {(round(page.mediabox.width), round(page.mediabox.height)) for page in pdf.pages} == {
        points
    }
    assert min(width for (width,) in operands(pdf.pages, "w")) >= 0.75
    assert min(size for _, size in operands(pdf.pages, "Tf")) >= 7
    assert {tuple(matrix[:4]) for matrix in operands(pdf.pages, "cm", "Tm")} == {(1, 0, 0, 1)}
    assert all(grey <= 0.9 or grey == 1 for (grey,) in operands(pdf.pages, "g", "G"))
    assert not (pdf.outline or pdf.metadata or pdf.xmp_metadata or operands(pdf.pages, "gs"))
    fonts = [
        font.get_object() for page in pdf.pages for font in page["/Resources"]["/Font"].values()
    ]
    assert all("/FontFile2" in font["/FontDescriptor"] for font in fonts)
    assert all(page["/TrimBox"] == page["/MediaBox"] for page in pdf.pages)
    found = margins(file)
    assert found.min() >= 12.7
    assert min(found[::2, 0].min(), found[1::2, 1].min()) > 15.5 > found[1::2, 0].min()


def test_a_black_and_white_book_is_all_grey(saved, tmp_path):
    book(saved(sample(curves=8)[1]), tmp_path / "b.pdf", Options(for_print=True))
    pages = PdfReader(tmp_path / "b.pdf").pages
    assert operands(pages, "g") and not operands(pages, "rg", "RG", "k", "K", "sc", "scn")


@pytest.mark.slow
def test_a_thick_book_has_a_wider_inside_margin(saved, tmp_path):
    report = book(
        [saved(grid(3, 3, [(0, 0)]))] * 130,
        tmp_path / "b.pdf",
        Options(for_print=True, paper="6x9in"),
    )
    assert (report.pages > 150, report.pages % 2, report.warnings) == (True, 0, ())
    (odd_left, odd_right, *_), (even_left, even_right, *_) = margins(
        tmp_path / "b.pdf", "-f", 9, "-l", 10
    )
    assert min(odd_left, even_right) >= 25 and 12.7 <= min(odd_right, even_left) < 14


def test_a_puzzle_that_is_too_fine_is_named_with_a_paper_that_fits(saved, tmp_path):
    fine = saved(grid(12, 12, [(0, 0)]).replace("</g>", '<path d="M0,104 H200"/></g>'))
    sources = [saved(grid(3, 3, [(0, 0)])), fine]

    def complaints(paper):
        report = book(sources, tmp_path / "b.pdf", Options(for_print=True, paper=paper))
        return [warning.message for warning in report.warnings if warning.kind == "not-legible"]

    (message,) = complaints("a5")
    assert message.startswith(f"Puzzle 2 ({fine})")
    assert complaints(message.split("--paper ")[1].split(".")[0]) == []
