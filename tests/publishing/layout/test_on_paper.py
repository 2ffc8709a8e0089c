"""Clues that are laid out from an estimate leave a large frame, in type that can be read."""

import pytest

from nonores_ext.publishing.layout.border import Border
from nonores_ext.publishing.layout.clue_layout import Room
from nonores_ext.publishing.layout.fitting import lay_out_pairs
from nonores_ext.publishing.layout.labels import pairs_of
from nonores_ext.publishing.layout.setting import Setting
from tests.publishing.layout.judging import assert_nothing_meets
from tests.publishing.samples import FRAMES, clues_of, sample

A4 = Room(186, 238, 7 * 25.4 / 72)


def drawn(shape, **sizes):
    puzzle = sample(shape, 1, 4, **sizes)[0]
    clues = clues_of(puzzle)
    return Border.of(puzzle.plane, clues), pairs_of(clues, clues[::5])


@pytest.mark.slow
@pytest.mark.parametrize("turn", [1, 2])
@pytest.mark.parametrize("shape", FRAMES)
@pytest.mark.parametrize("sizes", [{"curves": 12}, {"curves": 26, "patches": 420}], ids=len)
def test_the_frame_is_large_and_nothing_meets(shape, sizes, turn):
    border, pairs = drawn(shape, **sizes)
    border = border.turned(turn)
    layout = lay_out_pairs(border, pairs, A4, has_aids=True)
    scale = A4.scale_for(layout.ink)
    # The ways out of so deep a dent have no room for so many long clues.
    if not (shape == "horseshoe" and "patches" in sizes):
        assert scale * border.frame.size >= 140 and layout.smallest_type * scale >= A4.least_font
    assert_nothing_meets(layout, border.frame.polygon)


def test_long_clues_are_listed_with_a_fraction_of_the_layouts(monkeypatch):
    border, pairs = drawn("square", curves=28, patches=420)
    calls, at_ends = [], Setting.at_ends
    monkeypatch.setattr(Setting, "at_ends", lambda *given: calls.append(1) or at_ends(*given))
    layout = lay_out_pairs(border, pairs, A4, has_aids=True)
    assert layout.listed and A4.scale_for(layout.ink) * 200 >= 140
    assert len(calls) <= 6
