"""A puzzle that is made for a paper is legible in a book of that size."""

import pytest

from nonores_ext import Options, book, make
from nonores_ext.doors.settings import settings_of
from tests.support.making import POINTS, svg


@pytest.mark.slow
def test_a_small_paper_gets_fewer_and_larger_cells(saved, out, tmp_path):
    source = saved(svg(f'<polygon points="{POINTS}"/>'))
    report = make(source, out, Options(paper="a5", cells=330, time_limit=600))
    assert report.faces < 260 and "fewer-cells" in [each.kind for each in report.warnings]
    printed = book(out, tmp_path / "b.pdf", Options(paper="a5", for_print=True))
    assert "not-legible" not in [each.kind for each in printed.warnings]


def test_the_default_paper_is_a4_as_ever_but_make_heeds_only_one_that_is_named():
    assert Options().paper == "a4"
    assert [settings_of(each).design.paper for each in (Options(), Options(paper="a4"))] == [
        None,
        "a4",
    ]
