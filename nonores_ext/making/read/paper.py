"""Tell ink from the paper that it is on: plain, unevenly lit, ruled or chequered."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...geometry import masks
from ...geometry.arrays import Colours, Mask, Numbers
from ...geometry.lab import WHITE, chroma, distance
from .light import evenly_lit
from .ruling import are_evenly_spaced, without_ruling

_RIM = 3  # pixels: the edge of the area, which is taken to be mostly paper
FAINTEST = 4.5  # Lab distance: the least that shows on clean paper, half a pale swan's
DISTINCT = 14.0  # Lab distance: what differs more is another colour, and no mere shade
_ALIKE = 2 * FAINTEST  # Lab distance from the paper's expected colour: nearer is bare paper
_LEAST_PAPER = 0.4  # of the rim: with less in any one colour, there is no paper
_LEAST_WHITE = 0.2  # of the rim: so much white is the paper, though dark art takes up the rest
_GRAIN = 4.0  # times the paper's usual unevenness: ink on grainy paper differs by more
_SMOOTH = 0.2  # Lab distance: a ground that is more even is painted, and no photograph of paper
_ROUGHEST = 6.0  # Lab distance: a ground that is more uneven is part of a photograph
_RIPPLE = 0.25  # of an edge's strength: the most that JPEG's ripples beside it have
_RIPPLE_REACH = 10  # pixels from the edge: a little more than one of JPEG's blocks
_HALF = 0.45  # of the ink's strength: where a smeared edge truly lies

_DEGREES = (1, 1, 1, 2, 2, 2, 3, 3, 3)  # of the light's fits in turn: a plane cannot go wild
_DAMPING = 0.01  # of one sample's weight: it keeps the fit level where little paper is seen
_SAMPLING = 6  # pixels between samples of the light, which changes slowly

_STRONGEST_PATTERN = 50.0  # lightness: stripes that differ more from the paper are drawn in ink
_NEARLY_ALL = 97  # a percentile that passes over glints and noise, but not over thin rules


@dataclass(frozen=True, eq=False)
class Inked:
    """The ink on a paper, and all `colours` as they would be in white light."""

    ink: Mask
    colours: Colours
    is_patterned: bool


def ink_on_paper(colours: Colours, area: Mask, softness: int) -> Inked | None:
    """The ink within an area whose rim shows the paper, or None if it has no one paper."""
    rim = masks.rim(area, _RIM)
    usual = _usual_colour(colours[rim])
    pattern = _pattern_colour(colours[masks.window_of(area)], usual)
    if (unruled := without_ruling(colours, area, FAINTEST)) is not None:
        colours, usual = unruled, _usual_colour(unruled[rim])
    paper = _lit(colours, area, usual) if pattern is None else _between(colours, usual, pattern)
    difference = distance(colours, paper)
    is_bare = difference[rim] < _ALIKE
    if is_bare.mean() < (_LEAST_WHITE if _is_white(usual) else _LEAST_PAPER):
        return None
    grain = float(np.median(difference[area & (difference < 2 * _ALIKE)]))
    if grain > _ROUGHEST:
        return None
    least = max(FAINTEST, _GRAIN * grain)
    if is_patterned := pattern is not None or unruled is not None:
        # JPEG smears the hue of a rule, so a trace of it is left.
        least = max(least, _ALIKE)
    if pattern is not None:
        least = max(least, float(distance(pattern, usual)) / 2)
    elif grain > _SMOOTH and _may_be_white(usual, colours[area]):
        colours = evenly_lit(colours, area, paper)
        difference = distance(colours, WHITE)
        least *= WHITE[0] / usual[0]
    ink = area & without_halo(difference, _raised_near_edges(difference, least), softness)
    return Inked(ink, colours, is_patterned)


def _may_be_white(paper: Colours, colours: Colours) -> bool:
    """Whether a ground may be white paper in poor light: it is dull, and little is far lighter."""
    is_lightest = np.percentile(colours[::_SAMPLING, 0], _NEARLY_ALL) < paper[0] + 2 * DISTINCT
    return bool(is_lightest and not _is_white(paper) and chroma(paper) < 2 * DISTINCT)


def _raised_near_edges(difference: Numbers, least: float) -> Numbers:
    """The least difference that is ink, at each pixel.

    JPEG leaves ripples beside a strong edge, but a broad pale area there is real.
    """
    strongest = masks.grown(difference.astype(np.uint8), _RIPPLE_REACH)
    is_broad = masks.opened((difference > least) & (difference < _RIPPLE * 100), _RIPPLE_REACH / 2)
    return np.where(masks.grown(is_broad, 2), least, np.maximum(least, _RIPPLE * strongest))


def without_halo(strength: Numbers, least: Numbers | float, softness: int) -> Mask:
    """Where the strength is above the least, but for the faint outer half of a smeared edge.

    A hairline that scaling has faded stays, since nothing near it is stronger.
    """
    marked = strength > least
    is_faint = strength < _HALF * masks.grown(strength, softness + 2)
    return marked & ~(is_faint & masks.grown(~marked, softness + 2))


def _is_white(colour: Colours) -> Mask:
    return distance(colour, WHITE) < FAINTEST


def _usual_colour(rim: Colours) -> Colours:
    is_white = _is_white(rim)
    if is_white.mean() > _LEAST_WHITE:
        return np.median(rim[is_white], axis=0)
    some = rim[:: len(rim) // 64 + 1]
    is_alike = distance(some[:, None], rim[None, ::4]) < _ALIKE
    return np.median(rim[::4][is_alike[is_alike.sum(axis=1).argmax()]], axis=0)


def _lit(colours: Colours, area: Mask, usual: Colours) -> Colours:
    """The paper's colour at each pixel: a cubic in x and y, fitted to ever more of the paper."""
    seen, is_inside = colours[::_SAMPLING, ::_SAMPLING] - usual, area[::_SAMPLING, ::_SAMPLING]
    off = distance(seen, np.zeros(3, np.float32))
    is_near = masks.rim(is_inside) & (off < _ALIKE)
    if not is_near.any() or np.percentile(off[is_near], 95) < FAINTEST / 2:
        return usual
    ys, xs = (np.linspace(-0.5, 0.5, side, dtype=np.float32) for side in area.shape)
    down, across = np.vander(ys, 4, increasing=True), np.vander(xs, 4, increasing=True)
    terms = np.einsum("yi,xj->yxij", down[::_SAMPLING], across[::_SAMPLING])
    terms = terms.reshape(*is_inside.shape, 16)
    weights = np.zeros((16, 3))
    for degree in _DEGREES:
        is_bare = is_inside & (distance(seen, terms @ weights) < _ALIKE)
        rows = terms[is_bare] * (np.add.outer(range(4), range(4)) <= degree).ravel()
        weights = np.linalg.solve(rows.T @ rows + _DAMPING * np.eye(16), rows.T @ seen[is_bare])
    shade = np.einsum("yi,ijc,xj->yxc", down, weights.reshape(4, 4, 3), across, optimize=True)
    return (usual + shade).astype(np.float32)


def _pattern_colour(colours: Colours, usual: Colours) -> Colours | None:
    """The colour of rules or squares: it recurs at even steps down both sides, or along both."""
    if min(colours.shape[:2]) <= 2 * _RIM:
        return None
    for lines in (colours.swapaxes(0, 1), colours):
        found = [_recurring(lines[at], usual) for at in (_RIM, -1 - _RIM)]
        if found[0] is not None and found[1] is not None:
            return max(found[0], found[1], key=lambda colour: float(distance(colour, usual)))
    return None


def _recurring(line: Colours, usual: Colours) -> Colours | None:
    # By lightness, which JPEG keeps sharp.
    difference = abs(line[:, 0] - usual[0])
    strength = np.percentile(difference, _NEARLY_ALL)
    if not FAINTEST < strength < _STRONGEST_PATTERN:
        return None
    if not are_evenly_spaced(
        np.flatnonzero(np.diff((difference > strength * _HALF).astype(int)) > 0)
    ):
        return None
    return np.median(line[difference >= strength], axis=0)


def _between(colours: Colours, paper: Colours, pattern: Colours) -> Colours:
    """For each pixel, the nearest blend of the paper and its pattern."""
    step = pattern - paper
    share = np.clip((colours - paper) @ step / (step @ step), 0, 1)
    return paper + share[..., None] * step
