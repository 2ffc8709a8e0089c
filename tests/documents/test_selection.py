import pytest

from nonores_ext import analyze
from tests.support.editing import sheet_of


@pytest.mark.parametrize("ids", [('id="line1"', 'id="line12"'), ('id="e"', 'id="x"'), ("", "")])
def test_only_the_line_at_fault_is_taken_for_a_jotting(ids, saved):
    whole, jotting = f'<path {ids[0]} d="M0,60 H90"/>', f'<path {ids[1]} d="M40,40 L50,45"/>'
    lines = '<rect width="90" height="90"/><path d="M0,20 H90"/><path d="M20,0 V90"/><path d="M70,0 V90"/>'
    ours = f'<g class="nonores-annotation" data-nonores-layer="popular">{whole}{jotting}</g>'
    report = analyze(
        saved(sheet_of(f'<g fill="none" stroke="#000" stroke-width=".4">{lines}{ours}</g>'))
    )
    assert report.faces == 9
    assert [(w.kind, w.x) for w in report.warnings] == [("left-out", 40)]
