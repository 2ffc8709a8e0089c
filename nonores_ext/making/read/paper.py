"""Tell ink from the paper that it is on: plain, unevenly lit, ruled or chequered."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...geometry import masks
from ...geometry.lab import WHITE, distance
from ...geometry.shapes import Array

_RIM = 3
"""In pixels, the edge of the area, which is taken to be mostly paper."""

_FAINTEST = 4.5
"""The least difference from clean paper that is ink. A pale swan differs by 9."""

_GRAIN = 4.0
"""On grainy paper, ink differs by this many times the paper's usual unevenness."""

_ALIKE = 9.0
"""A pixel this near to the paper's expected colour is used to follow the light across it."""

_LEAST_WHITE, _LEAST_PAPER = 0.2, 0.4
"""Shares of the rim. Dark art may take up most of it, but white round light art never does.
And with less of any one colour, there is no paper."""

_ROUGHEST = 6.0
"""Paper that is more uneven than this is part of a photograph."""

_LEAST_REPEATS, _STRONGEST_PATTERN = 8, 50.0
"""Rules or squares recur so often along a side, and differ no more from the paper."""

_EVEN, _MOSTLY_EVEN, _FINEST_PATTERN = 0.1, 0.75, 5
"""Their steps differ by no more than the first share, for the second share of them; and are so
many pixels long, which grain is not."""

_ON_A_RULE, _MOST_OF_A_RULE = 97, 0.6
"""The percentile of a side's differences from the paper that even thin rules reach, and the share
of that difference at which a rule begins."""

_BLENDS = (-0.1, 1.3)
"""From the paper at 0 to the pattern at 1, the range of the ground's colours."""

_DAMPING = 0.01
"""It keeps the fit of the light level where little paper is seen."""

_RIPPLE, _RIPPLE_REACH = 0.25, 10
"""JPEG's ripples have up to this share of an edge's strength, within so many pixels of it."""

_HALF = 0.45
"""A pixel at a smeared edge is ink if it has this share of the ink's strength."""

_DEGREES = (1, 1, 1, 2, 2, 2, 3, 3, 3)
"""Of the fits of the light, in turn. A plane reaches far across the paper without going wild."""

_SAMPLING = (slice(None, None, 6),) * 2
"""The pixels that the light is measured at."""


@dataclass(frozen=True, eq=False)
class Inked:
    """`colours` are as they would be in even light."""

    ink: Array
    colours: Array
    is_patterned: bool


def ink_on_paper(colours: Array, area: Array, softness: int) -> Inked | None:
    """Within the area, whose rim shows the paper. None if it has no one paper."""
    rim = masks.rim(area, _RIM)
    usual = _usual_colour(colours[rim])
    pattern = _pattern_colour(colours[masks.window_of(area)], usual)
    paper = _lit(colours, area, usual) if pattern is None else _between(colours, usual, pattern)
    difference = distance(colours, paper)
    is_bare = difference[rim] < _ALIKE
    if is_bare.mean() < (_LEAST_WHITE if _is_white(usual) else _LEAST_PAPER):
        return None
    grain = float(np.median(difference[area & (difference < 2 * _ALIKE)]))
    if grain > _ROUGHEST:
        return None
    least = max(_FAINTEST, _GRAIN * grain)
    if pattern is not None:
        # JPEG smears the hue of a rule, which is then no exact blend.
        least = max(least, _ALIKE, float(distance(pattern, usual)) / 2)
    ink = area & without_halo(difference, _raised_near_edges(difference, least), softness)
    ink = _without_ripples(ink, difference) | (area & _false_holes(ink, difference < least))
    if pattern is None:
        colours = colours - paper + usual
    return Inked(ink, colours, pattern is not None)


def _raised_near_edges(difference: Array, least: float) -> Array:
    """The least difference that is ink, at each pixel. JPEG leaves ripples beside a strong edge,
    but a broad pale area there is real."""
    strongest = masks.grown(difference.astype(np.uint8), _RIPPLE_REACH)
    is_broad = masks.opened((difference > least) & (difference < _RIPPLE * 100), _RIPPLE_REACH / 2)
    return np.where(masks.grown(is_broad, 2), least, np.maximum(least, _RIPPLE * strongest))


def _without_ripples(ink: Array, difference: Array) -> Array:
    """Less its small, faint parts. They are measured grown, since a faint line has breaks."""
    parts = masks.parts_of(masks.grown(ink, 2))
    is_strong = masks.areas_of(parts, difference > _RIPPLE * 100) > 0
    return ink & (is_strong | (masks.extents_of(parts) > 3 * _RIPPLE_REACH)).take(parts)


def _false_holes(ink: Array, is_paper: Array) -> Array:
    """Within the ink, the blend of two colours may come near to the paper's by chance."""
    holes = masks.parts_of(masks.without_holes(ink) & ~ink)
    is_broad = masks.areas_of(holes, masks.shrunk(holes > 0, _RIM)) > 0
    is_bare = masks.areas_of(holes, is_paper) > _LEAST_WHITE * masks.areas_of(holes)
    return (holes > 0) & ~(is_broad | is_bare).take(holes)


def without_halo(strength: Array, least: Array | float, softness: int) -> Array:
    """Where the strength is above the least, but for the faint outer half of a smeared edge.
    A hairline that scaling has faded stays, since nothing near it is stronger."""
    marked = strength > least
    is_faint = strength < _HALF * masks.grown(strength, softness + 2)
    return marked & ~(is_faint & masks.grown(~marked, softness + 2))


def _is_white(colour: Array) -> Array:
    return distance(colour, WHITE) < _FAINTEST


def _usual_colour(rim: Array) -> Array:
    is_white = _is_white(rim)
    if is_white.mean() > _LEAST_WHITE:
        return np.median(rim[is_white], axis=0)
    some = rim[:: len(rim) // 64 + 1]
    is_alike = distance(some[:, None], rim[None, ::4]) < _ALIKE
    return np.median(rim[::4][is_alike[is_alike.sum(axis=1).argmax()]], axis=0)


def _lit(colours: Array, area: Array, usual: Array) -> Array:
    """The paper's colour at each pixel: a cubic in x and y, fitted to ever more of the paper."""
    seen, is_inside = colours[_SAMPLING] - usual, area[_SAMPLING]
    off = distance(seen, np.zeros(3, np.float32))
    is_near = masks.rim(is_inside) & (off < _ALIKE)
    if not is_near.any() or np.percentile(off[is_near], 95) < _FAINTEST / 2:
        return usual
    ys, xs = (np.linspace(-0.5, 0.5, side, dtype=np.float32) for side in area.shape)
    down, across = np.vander(ys, 4, increasing=True), np.vander(xs, 4, increasing=True)
    terms = np.einsum("yi,xj->yxij", down[_SAMPLING[0]], across[_SAMPLING[1]])
    terms = terms.reshape(*is_inside.shape, 16)
    weights = np.zeros((16, 3))
    for degree in _DEGREES:
        is_bare = is_inside & (distance(seen, terms @ weights) < _ALIKE)
        rows = terms[is_bare] * (np.add.outer(range(4), range(4)) <= degree).ravel()
        weights = np.linalg.solve(rows.T @ rows + _DAMPING * np.eye(16), rows.T @ seen[is_bare])
    shade = np.einsum("yi,ijc,xj->yxc", down, weights.reshape(4, 4, 3), across, optimize=True)
    return (usual + shade).astype(np.float32)


def _pattern_colour(colours: Array, usual: Array) -> Array | None:
    """The colour of rules or squares: it recurs at even steps down both sides, or along both."""
    if min(colours.shape[:2]) <= 2 * _RIM:
        return None
    for lines in (colours.swapaxes(0, 1), colours):
        found = [_recurring(lines[at], usual) for at in (_RIM, -1 - _RIM)]
        if found[0] is not None and found[1] is not None:
            return max(found[0], found[1], key=lambda colour: float(distance(colour, usual)))
    return None


def _recurring(line: Array, usual: Array) -> Array | None:
    # By lightness, which JPEG keeps sharp.
    difference = abs(line[:, 0] - usual[0])
    strength = np.percentile(difference, _ON_A_RULE)
    if not _FAINTEST < strength < _STRONGEST_PATTERN:
        return None
    starts = np.flatnonzero(np.diff((difference > strength * _MOST_OF_A_RULE).astype(int)) > 0)
    if len(starts) < _LEAST_REPEATS:
        return None
    steps = np.diff(starts)
    is_even = abs(steps - np.median(steps)) <= 1 + _EVEN * np.median(steps)
    if is_even.mean() < _MOSTLY_EVEN or np.median(steps) < _FINEST_PATTERN:
        return None
    return np.median(line[difference >= strength], axis=0)


def _between(colours: Array, paper: Array, pattern: Array) -> Array:
    """For each pixel, the nearest blend of the two. Rules are stronger where they cross."""
    step = pattern - paper
    share = np.clip((colours - paper) @ step / (step @ step), *_BLENDS)
    return paper + share[..., None] * step
