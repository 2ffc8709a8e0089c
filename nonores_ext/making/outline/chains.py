"""Arcs joined into chains, so that one curve carries several of them."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from nonores_core.darts import in_direction_of, segment_of, twin

from ...geometry.bezier import sample
from ...geometry.polyline import as_lines, as_points, end_to_end, nearest_on_edges, swing, unit
from ...geometry.shapes import Array
from .bows import curvature

_SHORTEST, _LONGEST = 3.5, 60.0
"""Of a link: room for a cell between two corners, and most of the frame."""

_LEAST_RADIUS = 13.0
"""Of a link. It is no part of the picture, so it should bend less than an arc may."""

_STEEPEST = 0.7
"""In radians, between a link's chord and the arcs that it joins."""

_MOST_SWING = np.radians(105)
"""Between any two directions of a chain. One that swings farther crosses others twice."""

_HOOKED = np.radians(150)
"""A chain that swings so far may have rays that run into it, or into each other."""


_CLEAR = 2.6
"""How far a link keeps from the outline's corners, and from running along it."""

_POINTS = 14
"""At which a link is compared with the arcs."""

_MOST_HUGGING = 4.5
"""Over what length a link may run close to arcs, plus a sixth of its own: it has to cross some."""

_HUGGING_PRICE = 0.2
"""For each unit of that length, against 1 for the tightest bend that is allowed."""

_STEP = 1.5
"""Between the points of a link."""


@dataclass(frozen=True, eq=False)
class Chain:
    """A polyline that a curve has to follow. One that `is_decoy` holds nothing of the picture."""

    points: Array
    is_decoy: bool = False

    @cached_property
    def swing(self) -> float:
        return swing(self.points)

    @property
    def is_hooked(self) -> bool:
        return self.swing > _HOOKED


def linked(
    chains: list[Chain], wanted: int, corners: Array, rng: np.random.Generator
) -> list[Chain]:
    """As many as are wanted, or as few as can be. The links keep away from the `corners`.

    Ends are numbered like darts: 2c is the start of chain c, and 2c + 1 its stop.
    """
    if len(chains) <= max(1, wanted):
        return chains
    whole = dict(enumerate(chains))
    lines = dict(enumerate(as_lines([chain.points for chain in chains])))
    now = {end: end for end in range(2 * len(chains))}
    for one, other, link in _links([chain.points for chain in chains], corners, rng):
        if one not in now or other not in now or segment_of(now[one]) == segment_of(now[other]):
            continue
        first, second = segment_of(now[one]), segment_of(now[other])
        if whole[first].is_hooked or whole[second].is_hooked:
            continue
        before = in_direction_of(twin(now[one]), whole[first].points)
        after = in_direction_of(now[other], whole[second].points)
        points = end_to_end([before, link, after])
        if swing(points) > max(_MOST_SWING, whole[first].swing, whole[second].swing):
            continue
        line = as_lines([points])[0]
        if _crosses_twice(line, [each for c, each in lines.items() if c not in (first, second)]):
            continue
        renamed = {twin(now.pop(one)): 2 * first, twin(now.pop(other)): 2 * first + 1}
        now = {end: renamed.get(name, name) for end, name in now.items()}
        is_decoy = whole[first].is_decoy and whole[second].is_decoy
        whole[first], lines[first] = Chain(points, is_decoy), line
        del whole[second], lines[second]
        if len(whole) <= wanted:
            break
    return list(whole.values())


def _crosses_twice(line: BaseGeometry, others: list[BaseGeometry]) -> bool:
    shapely.prepare(line)
    met = np.array(others, object)[shapely.intersects(line, others)]
    crossings = shapely.get_num_geometries(shapely.intersection(line, met))
    return not line.is_simple or bool((crossings > 1).any())


def _links(
    arcs: list[Array], corners: Array, rng: np.random.Generator
) -> Iterator[tuple[int, int, Array]]:
    """Smooth ways from one end to another, the least conspicuous first."""
    ends = np.array([arc[[0, -1]] for arc in arcs]).ravel()
    outward = unit(ends - np.array([arc[[1, -2]] for arc in arcs]).ravel())
    one, other = np.triu_indices(len(ends), 1)
    chords = ends[other] - ends[one]
    a, b = np.angle(outward[one] * chords.conj()), -np.angle(-outward[other] * chords.conj())
    spans, tightness = abs(chords), _LEAST_RADIUS * curvature(a, b, abs(chords))
    is_gentle = (tightness < 1) & (np.maximum(abs(a), abs(b)) < _STEEPEST)
    usable = np.flatnonzero(is_gentle & (spans > _SHORTEST) & (spans < _LONGEST))
    if not len(usable):
        return
    one, other, spans = one[usable], other[usable], spans[usable]
    handles = ends[one] + spans / 3 * outward[one], ends[other] + spans / 3 * outward[other]
    pieces = np.column_stack([ends[one], *handles, ends[other]])
    points = sample(pieces, np.full(len(pieces), _POINTS))[0][:-1].reshape(-1, _POINTS)

    nearest, hugging = _nearest_corner(points, pieces, corners), _hugging(points, spans, arcs)
    costs = (
        tightness[usable] + _HUGGING_PRICE * hugging + _CLEAR - nearest + rng.random(len(usable))
    )
    is_clear = (nearest > _CLEAR / 2) & (hugging < _MOST_HUGGING + spans / 6)
    for i in sorted(np.flatnonzero(is_clear).tolist(), key=costs.__getitem__):
        link = sample(pieces[i : i + 1], np.array([2 + int(spans[i] / _STEP)]))[0]
        yield int(one[i]), int(other[i]), link


def _nearest_corner(points: Array, pieces: Array, corners: Array) -> Array:
    """By link, up to `_CLEAR`. Those that it starts and stops at do not count."""
    rows = np.column_stack([points, pieces[:, 3]])[..., None]
    distances = abs(corners - nearest_on_edges(corners, rows[:, :-1], rows[:, 1:])).min(axis=1)
    distances[(corners == pieces[:, :1]) | (corners == pieces[:, 3:])] = _CLEAR
    return distances.min(axis=1, initial=_CLEAR)


def _hugging(points: Array, spans: Array, arcs: list[Array]) -> Array:
    """By link, the length over which it is close to some arc, away from its own ends."""
    spots = shapely.STRtree(as_points(points.ravel()))
    is_close = np.zeros(points.size, bool)
    is_close[spots.query(as_lines(arcs), "dwithin", _CLEAR / 2)[1]] = True
    along = spans[:, None] * np.arange(_POINTS) / _POINTS
    is_inner = (along > _CLEAR) & (along < spans[:, None] - _CLEAR)
    return (is_close.reshape(points.shape) & is_inner).sum(axis=1) * spans / _POINTS
