from collections import Counter

import numpy as np
import pytest

from nonores_ext.curves.fitting import fitted_curves, fitted_fills
from nonores_ext.geometry.bezier import flatten
from nonores_ext.geometry.polyline import as_lines
from nonores_ext.geometry.regions import filled_region, overlap
from nonores_ext.geometry.shapes import flat_paint
from nonores_ext.puzzle.puzzle import Fill, Puzzle
from tests.support.puzzles import document, paths, read, wavy_curves


@pytest.mark.parametrize("seed", range(6))
def test_few_smooth_pieces_follow_each_curve(seed):
    plane = read(document(paths(wavy_curves(seed, 6, 0.15, blobs=1))))
    for number, (pieces, _) in enumerate(fitted_curves(Puzzle.of(plane, []), 0.09)):
        fitted, given = as_lines([flatten(pieces, 0.01), plane.curve_points(number)])
        assert fitted.hausdorff_distance(given) < 0.09 * 0.025 * 200 * 1.2
        assert len(pieces) <= 16
        kinks = np.angle((pieces[1:, 1] - pieces[1:, 0]) / (pieces[:-1, 3] - pieces[:-1, 2]))
        assert abs(kinks).max(initial=0) < 1e-6


def test_a_corner_and_a_change_of_pen_are_kept():
    drawing = document(
        '<path d="M0,50 L100,50 L100,120"/><path d="M100,120 V200" stroke="red"/><path d="M0,120H200"/>'
    )
    fitted = list(fitted_curves(Puzzle.of(read(drawing), []), 0.09))
    assert Counter(style.pen.colour for _, style in fitted) == {"#000000": 2, "#ff0000": 1}
    assert min(abs(pieces[:, 0] - (100 + 50j)).min() for pieces, _ in fitted) < 1e-6


@pytest.mark.parametrize("seed", range(4))
def test_fills_cover_their_faces(seed):
    plane = read(document(paths(wavy_curves(seed, 6, 0.3))))
    paint, rng = flat_paint("#555555"), np.random.default_rng(seed)
    puzzle = Puzzle(
        plane, [Fill(1, paint) if rng.random() < 0.5 else Fill() for _ in plane.polygons]
    )
    ((outlines, _),) = fitted_fills(puzzle)
    assert overlap(filled_region(outlines, True, 0.01), puzzle.picture) > 0.998
