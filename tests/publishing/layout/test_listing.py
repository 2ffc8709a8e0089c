"""Long clues leave the frame its size: they are listed under it, and read as a solver would."""

from functools import cache

import numpy as np
import pytest

from nonores_ext.publishing.layout.border import Border
from nonores_ext.publishing.layout.clue_layout import SHEET, Room
from nonores_ext.publishing.layout.fitting import lay_out_clues, lay_out_within
from nonores_ext.publishing.layout.labels import pairs_of
from nonores_ext.svg.values import Box
from tests.publishing.layout.judging import assert_nothing_meets, clue_met
from tests.publishing.samples import clues_of, sample
from tests.support.sampling import sampled

CASES = [("square", True), ("square", False), ("wide", True), ("circle", True)]


def busy(shape):
    return sample(shape, 1, 4, curves=32 if shape == "tall" else 28, patches=420)[0]


@cache
def laid_out(shape, has_aids):
    puzzle = busy(shape)
    clues = clues_of(puzzle)
    return puzzle, lay_out_clues(puzzle.plane, clues, clues[::5], has_aids=has_aids)


@pytest.mark.parametrize(
    "case", sampled([(each,) for each in [*CASES, ("tall", True)]], 4), ids=str
)
def test_long_colour_clues_leave_140_mm_on_a4_at_7_points(case):
    puzzle, layout = laid_out(*case)
    millimetres = min(190 / layout.ink_and_key.width, 252 / layout.ink_and_key.height)
    assert max(len(label.words) for label in layout.labels) >= 9
    assert layout.smallest_type * millimetres * 72 / 25.4 >= 7
    assert puzzle.frame.size * millimetres >= 140
    assert_nothing_meets(layout, puzzle.frame.polygon)


@pytest.mark.parametrize("case", CASES, ids=str)
def test_a_listed_clue_is_what_one_meets_from_the_arrow_on_the_side_of_its_sign(case):
    puzzle, layout = laid_out(*case)
    slots = {slot.curve: slot for slot in layout.slots}
    letters = [listed.letter for listed in layout.listed]
    assert letters and letters == sorted(set(letters), key=lambda letter: (len(letter), letter))
    for listed in layout.listed:
        slot, start = slots[listed.curve], listed.line[0]
        tip, inwards = slot.leader[-1], slot.leader[-2] - slot.leader[-1]
        point, *base = listed.arrows[0][:3]
        assert np.angle((point - np.mean(base)) / inwards) == pytest.approx(0, abs=1e-6)
        assert [sign for sign, at in layout.signs if at == slot.letter_at] == [listed.letter]
        at_frame, in_list = np.split(np.array(listed.sides, object), 2)
        assert {(name, np.sign(((at - tip) / inwards).imag)) for name, at in at_frame} == {
            (name, {"left": -1, "right": 1}[name]) for name, _ in in_list
        }
        for (name, at), label in zip(in_list, slot.labels, strict=True):
            assert start.imag > layout.rim.y + layout.rim.height
            assert label.centres.imag == pytest.approx(at.imag)
            assert (np.diff([at.real, *label.centres.real]) > 0).all()
            assert list(label.words) == clue_met(puzzle, slot, -1 if name == "left" else 1)


def test_nothing_is_listed_on_a_screen_or_where_the_clues_are_short():
    puzzle, plain = busy("square"), sample()[0]
    assert not lay_out_clues(puzzle.plane, clues_of(puzzle), room=Room(1, 1)).listed
    assert not lay_out_clues(plain.plane, clues_of(plain), room=SHEET, has_aids=True).listed


def test_clues_keep_to_a_page_on_which_the_frame_lies_far_left():
    puzzle = sample(colours=3, curves=12)[0]
    clues = clues_of(puzzle)
    border, pairs = Border.of(puzzle.plane, clues), pairs_of(clues, ())
    page = Box(-10, -50, 260, 340)
    layout = lay_out_within(border, pairs, page, 3.5, None, True)
    assert all(map(page.holds, layout.ink_and_key.corners)) and layout.smallest_type >= 3.5
    assert_nothing_meets(layout, puzzle.frame.polygon)
    assert lay_out_within(border, pairs, Box(-1, -1, 202, 202), 3.5, None, True) is None
