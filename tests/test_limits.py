"""A coordinate beyond the limit is named as the cause, and nothing else is."""

import pytest

from nonores_ext import InputError, analyze, resolve_polylines
from tests.support.puzzles import LINES, document

CAUSE = "a coordinate beyond the limit of 1e+12"
HUGE = '<svg xmlns="http://www.w3.org/2000/svg" {}><path id="a" d="M0 0H2e13V2e13Z" stroke="red"/></svg>'


@pytest.mark.parametrize(
    ("command", "content"),
    [
        ("resolve", document(f'<g transform="translate(2e13)">{LINES}</g>')),
        ("resolve", HUGE.format('viewBox="0 0 2e13 2e13"')),
        ("make", HUGE.format('width="2e13" height="2e13"')),
        ("make", HUGE.format('viewBox="0 0 9 9"')),
    ],
)
def test_a_drawing_that_is_out_of_range(command, content, run, saved, out):
    code, report = run(command, saved(content), "-o", out)
    (problem,) = report["problems"]
    assert (code, problem["kind"], "a" in problem["ids"]) == (2, "too-large", True)
    assert CAUSE in problem["message"]


def test_one_object_that_is_out_of_range_is_left_out_with_a_word(saved):
    report = analyze(saved(document(LINES + '<path id="far" d="M0,50 L2e13,60"/>')))
    assert (report.curves, [(w.kind, w.ids) for w in report.warnings]) == (
        4,
        [("too-large", ("far",))],
    )


def test_a_polyline_that_is_out_of_range():
    with pytest.raises(InputError) as refusal:
        resolve_polylines([[(0, 1), (2e13, 1)]], [(0, 0), (0, 2), (2, 2), (2, 0)])
    assert CAUSE in str(refusal.value)
