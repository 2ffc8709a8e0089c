"""Arcs of the outline joined into chains, so that one curve carries several of them."""

from __future__ import annotations

import numpy as np
import shapely

from ...geometry.bezier import sample
from ...geometry.polyline import as_lines, as_points, unit
from ...geometry.shapes import Array

_SHORTEST, _LONGEST = 3.5, 60.0
_LEAST_RADIUS = 13.0
_MOST_SWING = np.radians(105)
"""Between any two directions of a chain. One that swings farther crosses others twice."""

_CLEAR = 2.6
"""How far a link keeps from the outline's corners, and from running along it."""


def chains_of(arcs: list[Array], wanted: int, rng: np.random.Generator) -> list[Array]:
    """Polylines that hold every arc: as many as wanted, or as few as the arcs allow."""
    chains = dict(enumerate(arcs))
    lines = dict(enumerate(as_lines(arcs)))
    # For each end of an arc that still is an end: its chain, and whether it is the chain's last.
    tips = {2 * arc + last: (arc, bool(last)) for arc in chains for last in (0, 1)}
    for one, other, link in _links(arcs, rng) if len(arcs) > wanted else ():
        if one not in tips or other not in tips or tips[one][0] == tips[other][0]:
            continue
        (first, is_last), (second, is_first) = tips[one], (tips[other][0], not tips[other][1])
        points = np.concatenate(
            [
                chains[first][:: 1 if is_last else -1],
                link[1:-1],
                chains[second][:: 1 if is_first else -1],
            ]
        )
        line = as_lines([points])[0]
        others = [each for chain, each in lines.items() if chain not in (first, second)]
        if np.ptp(np.unwrap(np.angle(np.diff(points)))) > _MOST_SWING or not line.is_simple:
            continue
        if (shapely.get_num_geometries(shapely.intersection(line, others)) > 1).any():
            continue
        del tips[one], tips[other], chains[second], lines[second]
        chains[first], lines[first] = points, line
        tips |= {
            end: (first, chain == second)
            for end, (chain, _) in tips.items()
            if chain in (first, second)
        }
        if len(chains) <= wanted:
            break
    return list(chains.values())


def _links(arcs: list[Array], rng: np.random.Generator) -> list[tuple[int, int, Array]]:
    """Smooth ways from one arc's end to another's, the least conspicuous first."""
    ends = np.array([arc[[0, -1]] for arc in arcs]).ravel()
    outward = unit(ends - np.array([arc[[1, -2]] for arc in arcs]).ravel())
    one, other = np.triu_indices(len(ends), 1)
    chords = ends[other] - ends[one]
    a, b = np.angle(outward[one] * chords.conj()), -np.angle(-outward[other] * chords.conj())
    spans = abs(chords)
    bend = np.maximum(abs(4 * a - 2 * b), abs(4 * b - 2 * a)) * _LEAST_RADIUS
    usable = (
        (spans > _SHORTEST)
        & (spans < _LONGEST)
        & (bend < spans)
        & (np.maximum(abs(a), abs(b)) < 0.7)
    )
    outline, rated = shapely.MultiLineString(list(as_lines(arcs))), []
    for i in np.flatnonzero(usable).tolist():
        start, stop, reach = ends[one[i]], ends[other[i]], spans[i] / 3
        piece = np.array(
            [[start, start + reach * outward[one[i]], stop + reach * outward[other[i]], stop]]
        )
        link = sample(piece, np.array([2 + int(spans[i] / 1.5)]))[0]
        corners = ends[(ends != start) & (ends != stop)]
        nearest = abs(link[:, None] - corners).min(initial=_CLEAR)
        hugging = (shapely.distance(as_points(link[2:-2]), outline) < _CLEAR / 2).sum()
        if nearest > _CLEAR / 2 and hugging < 4 + len(link) / 6:
            cost = bend[i] / spans[i] + 0.3 * hugging + (_CLEAR - nearest) + rng.random()
            rated.append((cost, int(one[i]), int(other[i]), link))
    return [each[1:] for each in sorted(rated, key=lambda each: each[0])]
