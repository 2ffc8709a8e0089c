"""Layouts, judged by shapely on boxes as large as DejaVu Sans's glyphs."""

from itertools import groupby

import numpy as np
import pytest
import shapely

from nonores_ext.publishing.layout.clue_layout import Room
from nonores_ext.publishing.layout.fitting import lay_out_clues
from nonores_ext.puzzle.puzzle import Fill, Puzzle
from tests.publishing.layout.judging import assert_nothing_meets, xy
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
    layout, faces = (
        lay_out_clues(puzzle.plane, clues_of(puzzle)),
        shapely.STRtree(puzzle.plane.polygons),
    )
    curves = [
        shapely.LineString(xy(puzzle.plane.curve_points(n))) for n in range(len(puzzle.map.curves))
    ]
    for slot in layout.slots:
        curve = curves[slot.curve]
        if abs(complex(*curve.coords[0]) - slot.leader[0]) > 1e-6:
            curve = curve.reverse()
        assert complex(*curve.coords[0]) == pytest.approx(slot.leader[0])
        others = [line for line in curves if not line.equals(curve)]
        crossings = shapely.get_parts(curve.intersection(shapely.union_all(others)))
        cuts = np.sort([0, *shapely.line_locate_point(curve, crossings), curve.length])
        here, ahead = (
            shapely.get_coordinates(curve.interpolate((cuts[1:] + cuts[:-1]) / 2 + step))
            .view(complex)
            .ravel()
            for step in (0, 1e-4)
        )
        tip, inwards = slot.leader[-1], slot.leader[-2] - slot.leader[-1]
        assert min(abs(inwards.real), abs(inwards.imag)) < 1e-9
        for label in slot.labels:
            side = np.sign(((label.centres[0] - tip) / inwards).imag)
            spots = here + 1j * side * (ahead - here)
            met = faces.query(shapely.points(xy(spots)), "within")[1]
            runs = groupby(puzzle.fills[face].colour for face in met)
            letters = " abcd" if puzzle.palette else ["", ""]
            true = [f"{len(list(run))}{letters[colour]}" for colour, run in runs if colour]
            order = np.argsort(((label.centres - tip) / inwards).real)
            assert [label.words[place] for place in order] == (true or ["0"])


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


@pytest.mark.parametrize("shape", ["square", "wide", "tall"])
def test_a_dozen_colour_numbers_fit_on_a4_at_7_points(shape):
    puzzle, _ = sample(shape, 1, 4, curves=34, patches=420)
    layout = lay_out_clues(puzzle.plane, clues_of(puzzle))
    millimetres = min(190 / layout.box.width, 252 / layout.box.height)
    assert max(len(label.words) for label in layout.labels) >= 12
    assert layout.font_size * millimetres * 72 / 25.4 >= 7
    assert puzzle.frame.size * millimetres >= 110
    assert_nothing_meets(layout, puzzle.frame.polygon)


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
