"""A *bow* is a gentle cubic from one vertex to the next: its chord, plus a bulge of
a t (1 - t)^2 + b t^2 (1 - t) chords at the share t of the way. So a and b are the slopes against
the chord with which it sets out and arrives.
"""

from __future__ import annotations

import numpy as np

from ...geometry.shapes import Array

STEEPEST = 0.95
"""The largest a and b: a bow turns by under 90 degrees."""

SHORTEST = 3.2
"""The chord of a bow, which is a side of at least one cell."""

POINTS_FITTED = 14
"""Along the stretch that a bow is fitted to."""

_STEP = 1.5
"""Between the points of a bow as a polyline."""

_TINY = 1e-9


def bulge(a: Array, b: Array, t: Array) -> Array:
    return t * (1 - t) * (a * (1 - t) + b * t)


def curvature(a: Array, b: Array, chord: Array) -> Array:
    """At the end where it is greater."""
    return np.maximum(abs(4 * a - 2 * b), abs(4 * b - 2 * a)) / np.maximum(chord, _TINY)


def fitted_bows(stretches: Array, least_radius: float) -> tuple[Array, Array, Array]:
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


def _least_squares(t: Array, heights: Array) -> tuple[Array, Array]:
    def inner(one: Array, other: Array) -> Array:
        return np.einsum("...i,...i->...", one, other)

    first, second = t * (1 - t) ** 2, t * t * (1 - t)
    aa, ab, bb = inner(first, first), inner(first, second), inner(second, second)
    ya, yb = inner(first, heights), inner(second, heights)
    determinant = aa * bb - ab * ab + _TINY
    return (ya * bb - yb * ab) / determinant, (yb * aa - ya * ab) / determinant


def turns_between(chords: Array, a: Array, b: Array) -> Array:
    """At the start of each bow, from the one before it. The first follows the last."""
    between_chords = np.angle(chords * np.roll(chords, 1, -1).conj())
    return between_chords + np.arctan(a) + np.roll(np.arctan(b), 1, -1)


def bow_points(start: complex, stop: complex, a: Array, b: Array) -> Array:
    t = np.linspace(0, 1, 3 + int(abs(stop - start) / _STEP))
    points = start + (stop - start) * (t + 1j * bulge(a, b, t))
    points[[0, -1]] = start, stop
    return points
