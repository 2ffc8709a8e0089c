import numpy as np
import pytest

from nonores_core import make_clues
from nonores_core.clock import Clock
from nonores_core.solving.uniqueness import solutions_of
from nonores_ext.publishing.editions.figures import Text
from nonores_ext.publishing.editions.lesson import lesson, small_puzzle


def test_the_small_puzzle_is_a_fair_one_with_a_closed_curve():
    puzzle = small_puzzle()
    clues = make_clues(puzzle.map, puzzle.colours)
    assert solutions_of(len(puzzle.fills), clues, puzzle.colours, Clock()).unique
    assert sum(curve.closed for curve in puzzle.map.curves) == 1


def test_rules_that_no_puzzle_needs_are_left_unsaid():
    needless = {"rule_colours", "rule_left_out", "rule_twice"}
    assert {step.rule for step in lesson(needless, 60)} - {
        step.rule for step in lesson((), 60)
    } == needless


@pytest.mark.parametrize("step", lesson({"rule_colours"}, 60), ids=lambda step: step.rule)
def test_each_figure_keeps_to_its_box(step):
    points = np.concatenate(
        [
            [item.at] if isinstance(item, Text) else np.concatenate(item.paths).ravel()
            for item in step.items
        ]
    )
    assert 0 < points.real.min() < points.real.max() < 60
    assert 0 < points.imag.min() < points.imag.max() < step.height
