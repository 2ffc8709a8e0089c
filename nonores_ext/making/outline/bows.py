"""A *bow* is a gentle cubic from one vertex to the next.

It is its chord, plus a bulge of a t (1 - t)^2 + b t^2 (1 - t) chords at the share t of the way. So
a and b are the slopes against the chord with which it sets out and arrives.
"""

from __future__ import annotations

import numpy as np

from ...geometry.arrays import Numbers, Points

STEEPEST = 0.95  # slope, the largest a and b: a bow turns by under 90 degrees
SHORTEST = 3.2  # hundredths of a bow's chord, which is a side of at least one cell
SPACING = 1.5  # hundredths between the points of a polyline that is to look smooth
_TINY = 1e-9  # hundredths: keeps a chord of no length from dividing by zero


def bulge(a: Numbers, b: Numbers, t: Numbers) -> Numbers:
    return t * (1 - t) * (a * (1 - t) + b * t)


def curvature(a: Numbers, b: Numbers, chord: Numbers) -> Numbers:
    """The curvature of a bow at the end where it is greater."""
    return np.maximum(abs(4 * a - 2 * b), abs(4 * b - 2 * a)) / np.maximum(chord, _TINY)


def fitted_bows(stretches: Points, least_radius: float) -> tuple[Numbers, Numbers, Numbers]:
    """For rows of points, the a and b of the bow through their ends, and its mean squared error."""
    chords = stretches[..., -1:] - stretches[..., :1]
    chords = np.where(abs(chords) > _TINY, chords, _TINY)
    local = (stretches - stretches[..., :1]) / chords
    t = np.clip(local.real, 0, 1)
    a, b = (np.clip(each, -STEEPEST, STEEPEST) for each in _least_squares(t, local.imag))
    too_tight = np.maximum(1, least_radius * curvature(a, b, abs(chords[..., 0])))
    a, b = a / too_tight, b / too_tight
    along, across = local.real - t, local.imag - bulge(a[..., None], b[..., None], t)
    return a, b, (along**2 + across**2).mean(-1) * abs(chords[..., 0]) ** 2


def _least_squares(t: Numbers, heights: Numbers) -> tuple[Numbers, Numbers]:
    def inner(one: Numbers, other: Numbers) -> Numbers:
        return np.einsum("...i,...i->...", one, other)

    first, second = t * (1 - t) ** 2, t * t * (1 - t)
    aa, ab, bb = inner(first, first), inner(first, second), inner(second, second)
    ya, yb = inner(first, heights), inner(second, heights)
    determinant = aa * bb - ab * ab + _TINY
    return (ya * bb - yb * ab) / determinant, (yb * aa - ya * ab) / determinant


def turns_between(chords: Points, a: Numbers, b: Numbers) -> Numbers:
    """The turn into each bow from the one before it. The first follows the last."""
    between_chords = np.angle(chords * np.roll(chords, 1, -1).conj())
    return between_chords + np.arctan(a) + np.roll(np.arctan(b), 1, -1)


def bow_points(start: complex, stop: complex, a: Numbers, b: Numbers) -> Points:
    t = np.linspace(0, 1, 3 + int(abs(stop - start) / SPACING))
    points = start + (stop - start) * (t + 1j * bulge(a, b, t))
    points[[0, -1]] = start, stop
    return points
