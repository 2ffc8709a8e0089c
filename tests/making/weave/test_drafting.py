"""Curves that are woven through one point come out as plain crossings."""

import numpy as np
import pytest
import shapely

from nonores_core.clock import Clock
from nonores_ext.geometry.bezier import straight
from nonores_ext.geometry.shapes import Line, Pen, Shape
from nonores_ext.making.values.framing import Ground
from nonores_ext.making.weave.drafting import _sketched
from nonores_ext.operations.tidy import tidy
from nonores_ext.puzzle.frame import Frame
from nonores_ext.puzzle.legibility import Limits
from nonores_ext.puzzle.puzzle import Fill, Puzzle
from nonores_ext.puzzle.sketch import SegmentStyle

CORNERS = np.array([0, 100, 100 + 100j, 100j, 0])
MIDDLE = 47.3 + 52.1j


def drawn(points):
    return Line(points, straight(points), Shape("hers", (), (), Pen()), curved=False)


def star(count, seed=0, miss=0.0):
    """Straight lines across the frame, each of which passes the middle within `miss`."""
    rng = np.random.default_rng(seed)
    ways = np.exp(1j * np.pi * (np.arange(count) / count + rng.random()))
    return [MIDDLE + way * (np.linspace(-90, 90, 61) + 1j * miss * rng.random()) for way in ways]


def sketched(ours, hers=()):
    frame = Frame(shapely.box(0, 0, 100, 100), (drawn(CORNERS),))
    return _sketched(Ground(frame, [drawn(line) for line in hers]), ours, SegmentStyle(Pen()))


def lines_at_crossings(plane):
    return sorted(len(darts) // 2 for darts in plane.network.leaving.values() if len(darts) > 3)


@pytest.mark.parametrize("miss", [0, 2e-5])
@pytest.mark.parametrize("count", [3, 4, 6])
@pytest.mark.parametrize("seed", range(3))
def test_any_two_of_our_curves_have_a_crossing_to_themselves(count, seed, miss):
    sketch = sketched(star(count, seed, miss))
    assert lines_at_crossings(sketch) == [2] * (count * (count - 1) // 2)


@pytest.mark.parametrize("start", [0, 5])
def test_a_ring_through_a_crossing_stays_closed(start):
    turns = np.exp(2j * np.pi * ((np.arange(41) + start) % 40) / 40)
    ring = MIDDLE + 10 * (turns - 1)
    sketch = sketched([ring], hers=[MIDDLE + np.array([-60, 60]) * (1 + way) for way in (1j, -1j)])
    assert lines_at_crossings(sketch) == [2] * 5
    assert sum(curve.closed for curve in sketch.map.curves) == 1


def test_the_designers_own_triple_point_stays():
    ours, *hers = star(4)
    assert lines_at_crossings(sketched([ours], hers)) == [2, 2, 2, 3]


def test_the_new_cell_is_opened_until_it_is_legible():
    sketch = sketched(star(3))
    puzzle = Puzzle(sketch, [Fill()] * len(sketch.map.faces), ())
    tidied = tidy(puzzle, [], Limits(2, 25, 1), 0.005, Clock(), picture_first=False)
    assert (len(tidied.puzzle.fills), tidied.legibility.flaws) == (7, ())
    assert tidied.puzzle.arrangement.warnings == ()
