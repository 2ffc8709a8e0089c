"""Rings, beads and letters, checked by walking along the curves."""

import numpy as np
import pytest
import shapely

from nonores_ext.publishing.layout.aids import curve_letters
from nonores_ext.publishing.layout.fitting import lay_out_clues
from tests.publishing.layout.judging import assert_nothing_meets, walked, xy
from tests.publishing.samples import FRAMES, clues_of, sample
from tests.support.sampling import sampled

CASES = [(shape, seed, 1 + 3 * seed, 24) for shape in FRAMES for seed in range(2)]


def thinned(puzzle):
    """A layout with aids, in which some curves lack one clue, and some both."""
    clues = clues_of(puzzle)
    left_out = {*clues[::5], *clues[2:4], *clues[8:10]}
    return lay_out_clues(puzzle.plane, clues, left_out, has_aids=True), set(clues) - left_out


@pytest.mark.parametrize("case", sampled([(each,) for each in CASES], 4), ids=str)
def test_aids_and_clues_keep_apart(case):
    puzzle, _ = sample(*case)
    assert_nothing_meets(thinned(puzzle)[0], puzzle.frame.polygon)
    whole = lay_out_clues(puzzle.plane, clues_of(puzzle), has_aids=True)
    assert_nothing_meets(whole, puzzle.frame.polygon)


def test_what_is_left_out_has_no_label_no_leader_and_no_aids():
    layout, shown = thinned(sample()[0])
    own = [
        label.clue.backwards() if slot.backwards else label.clue
        for slot in layout.slots
        for label in slot.labels
    ]
    assert len(own) == len(shown) and set(own) == shown
    curves = sorted({clue.curve for clue in shown})
    assert [slot.curve for slot in layout.slots] == [aids.curve for aids in layout.aids] == curves


@pytest.mark.parametrize("case", CASES[:4], ids=str)
def test_the_ring_counts_the_cells_and_a_bead_marks_each_fifth(case):
    puzzle, _ = sample(*case)
    layout, _ = thinned(puzzle)
    for slot, aids in zip(layout.slots, layout.aids, strict=True):
        line, cuts = walked(puzzle, slot.curve, slot.leader[0])
        assert aids.ring.count == len(cuts) - 1
        assert aids.far_leader[0] == pytest.approx(complex(*line.coords[-1]))
        spots = shapely.points(xy(aids.beads.centres))
        assert (shapely.distance(line, spots) < 1e-6).all()
        places = shapely.line_locate_point(line, spots)
        assert np.searchsorted(cuts, places).tolist() == list(range(5, len(cuts), 5))
        assert (abs(places[:, None] - cuts).min(axis=1) > 1.5 * aids.beads.radii).all()


def test_letters_run_clockwise_from_the_bottom_left():
    layout, _ = thinned(sample()[0])
    ends = [
        (aids.letter, slot.leader[0]) for slot, aids in zip(layout.slots, layout.aids, strict=True)
    ]
    way_round = shapely.LineString([(0, 200), (0, 0), (200, 0), (200, 200), (0, 200)])
    ends.sort(key=lambda end: way_round.project(shapely.Point(end[1].real, end[1].imag)))
    assert "".join(letter for letter, _ in ends) == "ABCDEFGHJKLMNPQRSTUVWXYZ"[: len(ends)]


def test_no_letter_stands_in_a_neighbouring_puzzle():
    puzzle, taken = sample()[0], shapely.box(200, 0, 400, 200)
    layout = lay_out_clues(puzzle.plane, clues_of(puzzle), taken=taken, has_aids=True)
    assert {len(aids.letters_at) for aids in layout.aids} == {1, 2}
    assert not any(taken.contains(shapely.Point(at.real, at.imag)) for _, at in layout.signs)


def test_letters_are_doubled_when_they_run_out():
    letters = curve_letters(700)
    assert letters[22:26] == ["Y", "Z", "AA", "AB"]
    assert len(set(letters)) == 700 and not {"I", "O"} & set("".join(letters))


def test_without_aids_a_leader_is_one_line():
    puzzle, _ = sample()
    layout = lay_out_clues(puzzle.plane, clues_of(puzzle))
    assert not layout.aids and all(len(slot.strokes) == 1 for slot in layout.slots)
