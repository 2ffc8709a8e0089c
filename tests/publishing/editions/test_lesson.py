import numpy as np
import pytest

from nonores_core import make_clues
from nonores_core.clock import Clock
from nonores_core.solving.uniqueness import solutions_of
from nonores_ext.publishing.editions.figures import Drawn, Text
from nonores_ext.publishing.editions.lesson import lesson, small_puzzle

SOMETIMES = {
    f"rule_{name}" for name in ["colours", "left_out", "twice", "hidden", "aids", "listed"]
}
STEPS = {step.rule: step for step in lesson(SOMETIMES, 60) if step.items}


def test_the_small_puzzle_is_a_fair_one_with_a_closed_curve():
    puzzle = small_puzzle()
    clues = make_clues(puzzle.map, puzzle.colours)
    assert solutions_of(len(puzzle.fills), clues, puzzle.colours, Clock()).unique
    assert sum(curve.closed for curve in puzzle.map.curves) == 1


def test_rules_that_no_puzzle_needs_are_left_unsaid():
    needless = SOMETIMES
    assert {step.rule for step in lesson(needless, 60)} - {
        step.rule for step in lesson((), 60)
    } == needless


@pytest.mark.parametrize("step", STEPS.values(), ids=lambda step: step.rule)
def test_each_figure_keeps_to_its_box(step):
    points = np.concatenate(
        [
            [item.at] if isinstance(item, Text) else np.concatenate(item.paths).ravel()
            for item in step.items
        ]
    )
    assert 0 < points.real.min() < points.real.max() < 60
    assert 0 < points.imag.min() < points.imag.max() < step.height


def rows_of(step):
    """For each strip, its words from left to right, and the left edges of its shaded cells."""
    rows = []
    for item in step.items:
        if isinstance(item, Drawn) and not item.width and item.colour != "#000000":
            rows.append(([], sorted(round(path.real.min()) for path in item.paths)))
        elif isinstance(item, Text):
            rows[-1][0].append(item)
    return [
        (" ".join(t.words for t in sorted(own, key=lambda t: t.at.real)), at) for own, at in rows
    ]


def test_the_overlap_is_what_both_ways_of_pushing_cover():
    (words, left), (same, right), (clue, filled) = rows_of(STEPS["rule_overlap"])
    assert (words, same, clue) == ("7 1 2 3 4 5 6 7", "7 1 2 3 4 5 6 7", "7")
    assert len({*left, *right}) == 10 and filled == sorted({*left} & {*right})
    assert [step.rule for step in lesson((), 60)][-2:] == ["rule_overlap", "rule_start"]


def test_a_hidden_length_is_met_in_two_ways():
    assert [words for words, _ in rows_of(STEPS["rule_hidden"])] == ["? 2 1 2 3 4 1 2", "? 2 1 1 2"]


def test_the_beads_lie_under_the_fifth_and_the_tenth_cell():
    step = STEPS["rule_aids"]
    assert rows_of(step)[0][0] == "A 3 11 5 10 A"
    (beads,) = (
        i for i in step.items if isinstance(i, Drawn) and (i.colour, i.width) == ("#000000", 0)
    )
    fifths = [i.at.real for i in step.items if isinstance(i, Text) and i.words in ("5", "10")]
    assert [path.real.mean() for path in beads.paths] == pytest.approx(fifths, abs=0.5)
