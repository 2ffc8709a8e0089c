"""Clues that are laid out from an estimate do as well as those found by search."""

import pytest

from nonores_ext.publishing.layout.border import Border
from nonores_ext.publishing.layout.clue_layout import Room
from nonores_ext.publishing.layout.fitting import lay_out_pairs
from nonores_ext.publishing.layout.labels import pairs_of
from nonores_ext.publishing.layout.on_paper import lay_out_on_paper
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
def test_the_frame_is_about_as_large_and_nothing_meets(shape, sizes, turn):
    border, pairs = drawn(shape, **sizes)
    border = border.turned(turn)
    layout, searched = (
        lay_out_on_paper(border, pairs, A4, True),
        lay_out_pairs(border, pairs, A4, has_aids=True),
    )
    scale = A4.scale_for(layout.ink)
    assert scale >= 0.93 * A4.scale_for(searched.ink)
    assert layout.smallest_type * scale >= min(
        A4.least_font, searched.smallest_type * A4.scale_for(searched.ink)
    )
    assert_nothing_meets(layout, border.frame.polygon)


def test_long_clues_are_listed_with_a_fraction_of_the_layouts(monkeypatch):
    border, pairs = drawn("square", curves=28, patches=420)
    calls, at_ends = [], Setting.at_ends
    monkeypatch.setattr(Setting, "at_ends", lambda *given: calls.append(1) or at_ends(*given))
    layout = lay_out_on_paper(border, pairs, A4, True)
    assert layout.listed and A4.scale_for(layout.ink) * 200 >= 140
    assert len(calls) <= 6
