"""Layouts, judged by shapely on boxes as large as DejaVu Sans's glyphs."""

import numpy as np
import pytest
import shapely

from nonores_ext.publishing.layout.clue_layout import Room
from nonores_ext.publishing.layout.fitting import lay_out_clues
from nonores_ext.puzzle.puzzle import Fill, Puzzle
from tests.publishing.layout.judging import assert_nothing_meets, clue_met
from tests.publishing.samples import FRAMES, PALETTE, clues_of, polyline, sample
from tests.support.puzzles import document, grid, read

CASES = [(shape, seed, 1 + 3 * seed) for shape in FRAMES for seed in range(2)]


@pytest.mark.parametrize("case", CASES, ids=str)
def test_numbers_leaders_and_frame_keep_apart(case):
    puzzle, _ = sample(*case)
    assert_nothing_meets(lay_out_clues(puzzle.plane, clues_of(puzzle)), puzzle.frame.polygon)


@pytest.mark.parametrize("case", CASES, ids=str)
def test_the_number_farthest_from_the_frame_is_the_run_nearest_that_end(case):
    """Each clue is read as a solver does: by where it stands, and by walking along its curve."""
    puzzle, _ = sample(*case)
    layout = lay_out_clues(puzzle.plane, clues_of(puzzle))
    for slot in layout.slots:
        tip, inwards = slot.leader[-1], slot.leader[-2] - slot.leader[-1]
        assert min(abs(inwards.real), abs(inwards.imag)) < 1e-9
        for label in slot.labels:
            side = np.sign(((label.centres[0] - tip) / inwards).imag)
            true = clue_met(puzzle, slot, side)
            order = np.argsort(((label.centres - tip) / inwards).real)
            assert [label.words[place] for place in order] == true


@pytest.mark.parametrize(
    ("shape", "centre", "radii"),
    [("heart", (100, 52), (14, 22, 30)), ("horseshoe", (100, 126), (10, 16, 22))],
)
def test_leaders_find_their_way_out_of_a_dent(shape, centre, radii):
    """These curves have both ends in it."""
    frame = FRAMES[shape]
    arcs = [shapely.Point(centre).buffer(radius).exterior.intersection(frame) for radius in radii]
    body = "".join(f'<path d="{polyline(shapely.line_merge(arc).coords)}"/>' for arc in arcs)
    plane = read(
        document(body, f'<path id="f" d="{polyline(frame.exterior.coords, "Z")}"/>'), frame="f"
    )
    layout = lay_out_clues(plane, clues_of(Puzzle.of(plane, [0, 2])))
    assert len(layout.slots) == 3
    assert_nothing_meets(layout, frame)


def test_a_grid_has_its_clues_on_the_left_and_at_the_top():
    plane = read(grid(6, 6))
    layout = lay_out_clues(plane, clues_of(Puzzle.of(plane, range(0, 36, 5))))
    assert all(min(at.real, at.imag) < 0 for at in layout.centres)


def test_clues_keep_away_from_what_is_taken():
    puzzle, _ = sample()
    layout = lay_out_clues(puzzle.plane, clues_of(puzzle), taken=shapely.box(-220, 0, -20, 200))
    assert not any(at.real < 0 and 40 < at.imag < 160 for at in layout.centres)


def test_clues_go_where_there_is_room():
    """Each of these curves has one end at a side, and one at the top or the bottom."""
    body = "".join(
        f'<path d="M{x},{100 + sign * reach} L{abs(x - 100 + reach)},{100 + sign * 100}"/>'
        for x in (0, 200)
        for sign in (-1, 1)
        for reach in (30, 60)
    )
    plane = read(document(body))
    clues = clues_of(
        Puzzle(plane, [Fill(1 + face % 2) for face in range(len(plane.map.faces))], PALETTE[:2])
    )
    tall, wide = (lay_out_clues(plane, clues, room=room).ink for room in (Room(1, 2), Room(2, 1)))
    assert (tall.width, wide.height) == pytest.approx((200, 200))


def test_the_key_names_each_colour_once_and_is_inside_the_box():
    puzzle, _ = sample(colours=4)
    layout = lay_out_clues(puzzle.plane, clues_of(puzzle))
    assert [(chip.word, chip.colour) for chip in layout.key] == list(
        zip("abcd", (1, 2, 3, 4), strict=True)
    )
    assert all(
        layout.box.holds(corner) and not layout.ink.holds(corner)
        for chip in layout.key
        for corner in chip.box.corners
    )
    assert lay_out_clues(puzzle.plane, clues_of(sample()[0])).key == []
