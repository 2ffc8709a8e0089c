"""How a puzzle is placed, and how its curves are cut into paths, changes nothing."""

import numpy as np
import pytest
from svgpathtools import split_bezier

from nonores_core import resolve_map
from tests.support.puzzles import FRAME, counts, document, paths, read, wavy_curves
from tests.support.sampling import sampled


def answer(svg):
    arrangement = read(svg)
    plans = (
        resolve_map(arrangement.map, shape=shape, max_curves=1) for shape in ("open", "closed")
    )
    return counts(arrangement), [[route.crossings for route in plan.routes] for plan in plans]


def curves_of(seed):
    return wavy_curves(seed, 8, 0.7, loops=seed % 5 == 0, blobs=seed % 2)


@pytest.mark.parametrize("seed", sampled(range(25), 4))
def test_affine_maps(seed):
    rng = np.random.default_rng(seed)
    scale = 10 ** rng.uniform(-3, 3)
    stretch = rng.uniform(0.5, 2, 2) * rng.choice([-1, 1], 2) * scale
    shift = rng.uniform(-3000, 3000, 2) * scale
    transform = f"translate({shift[0]} {shift[1]}) rotate({rng.uniform(0, 360)}) scale({stretch[0]} {stretch[1]}) skewX({rng.uniform(-30, 30)})"
    body = paths(curves_of(seed))
    assert answer(document(f'<g transform="{transform}">{FRAME}{body}</g>', "")) == answer(
        document(body)
    )


@pytest.mark.parametrize("seed", sampled(range(25), 4))
def test_splitting_reversing_and_reordering(seed):
    rng = np.random.default_rng(seed)
    parts = []
    for curve in curves_of(seed):
        halves = np.array(
            [half for piece in curve for half in split_bezier(piece, rng.uniform(0.01, 0.99))]
        )
        for part in np.split(halves, np.unique(rng.integers(1, len(halves), 4))):
            parts.append(part[::-1, ::-1] if rng.random() < 0.5 else part)
    shuffled = [parts[i] for i in rng.permutation(len(parts))]
    assert answer(document(paths(shuffled))) == answer(document(paths(curves_of(seed))))
