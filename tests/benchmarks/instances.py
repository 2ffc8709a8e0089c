"""Seeded puzzles of a chosen size."""

import numpy as np

from nonores_core import popular_faces, resolve_map
from nonores_core.resolving.obstacles import local_obstacles
from nonores_ext import InputError
from nonores_ext.geometry.bezier import sample, straight
from tests.support.puzzles import document, paths, read, wavy_curves


def with_popular_faces(k, curve_count, seed=0):
    """Curves are drawn anew, one at a time, until there are k popular faces and one open curve
    is not ruled out. Puzzles that the solver cannot decide are kept."""
    rng = np.random.default_rng([k, curve_count, seed])

    def draw(sway):
        return wavy_curves(rng.integers(1 << 30), curve_count, sway, knots=9)

    curves, miss = draw(0.15), k
    while miss:
        trial, index = list(curves), rng.integers(curve_count)
        trial[index] = draw(0.7)[index]
        try:
            planar = read(document(paths(trial))).map
        except InputError:
            continue
        trial_miss = abs(len(popular_faces(planar)) - k)
        if trial_miss <= miss and not local_obstacles(planar):
            plan = resolve_map(planar, shape="open", max_curves=1, time_limit=20)
            if plan.status != "impossible":
                curves, miss = trial, trial_miss
    return document(paths(curves))


def with_faces(faces, seed=0):
    """About this many faces, few of them popular."""
    return document(paths(wavy_curves(seed, 2 * round(faces**0.5) - 2, 0.12)))


def with_thin_faces(seed):
    """About 1,000 faces. The curves sway so much that neighbours graze and cross each other,
    which makes popular faces, some of them hair-thin. Odd seeds give polylines."""
    curves = wavy_curves(seed, 60, 0.55 + seed % 8 / 30, knots=9)
    if seed % 2:
        curves = [straight(sample(curve, np.full(len(curve), 12))[0]) for curve in curves]
    return document(paths(curves))
