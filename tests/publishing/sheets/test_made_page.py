"""A made puzzle's frame is large on its page, and the page holds any choice of its clues."""

import re
from dataclasses import replace

import pytest

from nonores_ext import Options, clues
from nonores_ext.geometry.shapes import flat_paint
from nonores_ext.publishing.sheets.made_page import a4_document, draw_on_page
from nonores_ext.puzzle.puzzle import Fill
from nonores_ext.svg import document
from tests.publishing.samples import sample
from tests.support.editing import Document, matrix_of
from tests.support.sampling import sampled


@pytest.mark.parametrize(
    ("curves", "options"),
    sampled([(28, {}), (28, {"stars": 3}), (28, {"aids": "off"}), (30, {})], 4),
    ids=str,
)
def test_long_clues_neither_shrink_the_frame_nor_grow_the_page(curves, options, out):
    root, page = a4_document()
    puzzle, _ = sample("square", 1, 4, curves=curves, patches=420)
    paints = [None, *map(flat_paint, puzzle.palette)]
    puzzle = replace(
        puzzle, fills=[Fill(each.colour, paints[each.colour]) for each in puzzle.fills]
    )
    on_page = draw_on_page(root, page, puzzle, "Busy", "")
    document.save(root, out)
    report = clues(out, out, Options(time_limit=300, **options))
    assert on_page.placement.scale * puzzle.frame.size >= 140
    assert "page-grown" not in {warning.kind for warning in report.warnings}
    texts = Document(out).root.iter("{*}text")
    sizes = [matrix_of(t)[0, 0] * float(re.search(r"size:(\d+)", t.get("style"))[1]) for t in texts]
    assert min(sizes) * 72 / 25.4 >= 7
