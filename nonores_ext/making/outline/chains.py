"""Arcs joined into chains, so that one curve carries several of them."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from nonores_core.darts import in_direction_of, segment_of, twin

from ...geometry.arrays import Beziers, Numbers, Points
from ...geometry.bezier import sample
from ...geometry.polyline import as_lines, as_points, end_to_end, nearest_on_edges, swing, unit
from .bows import SPACING, curvature

_SHORTEST = 3.5  # hundredths of a link: room for a cell between two corners
_LONGEST = 60.0  # hundredths of a link: most of the frame
_LEAST_RADIUS = 13.0  # hundredths: a link is no part of the picture, so it bends less than an arc
_STEEPEST = 0.7  # radians between a link's chord and its arcs: more would make a wave
_MOST_SWING = np.radians(105)  # of a chain: one that swings farther crosses others twice
_HOOKED = np.radians(150)  # swing from which a chain's rays may run into it, or into each other
_CLEAR = 2.6  # hundredths that a link keeps from the outline: the width of a cell
_POINTS = 14  # along a link: enough to compare it with the arcs
_MOST_HUGGING = 4.5  # hundredths over which any link may be close to arcs, as it has to cross some
_HUGGING_PRICE = 0.2  # for a hundredth of that, against 1 for the tightest bend that is allowed


@dataclass(frozen=True, eq=False)
class Chain:
    """A polyline that a curve has to follow. One that `is_decoy` holds nothing of the picture."""

    points: Points
    is_decoy: bool = False

    @cached_property
    def swing(self) -> float:
        return swing(self.points)

    @property
    def is_hooked(self) -> bool:
        return self.swing > _HOOKED


def linked(
    chains: list[Chain], wanted: int, corners: Points, rng: np.random.Generator
) -> list[Chain]:
    """Join the chains until only so many are left, or as few as can be.

    The links keep away from the `corners`. Ends are numbered like darts: 2c is the start of
    chain c, and 2c + 1 its stop.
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
        whole[first], lines[first] = Chain(points), line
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
    arcs: list[Points], corners: Points, rng: np.random.Generator
) -> Iterator[tuple[int, int, Points]]:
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
        link = sample(pieces[i : i + 1], np.array([2 + int(spans[i] / SPACING)]))[0]
        yield int(one[i]), int(other[i]), link


def _nearest_corner(points: Points, pieces: Beziers, corners: Points) -> Numbers:
    """By link, the distance to a corner that is not one of its ends, up to `_CLEAR`."""
    rows = np.column_stack([points, pieces[:, 3]])[..., None]
    distances = abs(corners - nearest_on_edges(corners, rows[:, :-1], rows[:, 1:])).min(axis=1)
    distances[(corners == pieces[:, :1]) | (corners == pieces[:, 3:])] = _CLEAR
    return distances.min(axis=1, initial=_CLEAR)


def _hugging(points: Points, spans: Numbers, arcs: list[Points]) -> Numbers:
    """By link, the length over which it is close to some arc, away from its own ends."""
    spots = shapely.STRtree(as_points(points.ravel()))
    is_close = np.zeros(points.size, bool)
    is_close[spots.query(as_lines(arcs), "dwithin", _CLEAR / 2)[1]] = True
    along = spans[:, None] * np.arange(_POINTS) / _POINTS
    is_inner = (along > _CLEAR) & (along < spans[:, None] - _CLEAR)
    return (is_close.reshape(points.shape) & is_inner).sum(axis=1) * spans / _POINTS
