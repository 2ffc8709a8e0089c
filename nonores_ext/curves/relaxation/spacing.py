"""Points at even distances along every strand, wherever that keeps the planar map."""

from __future__ import annotations

import numpy as np

from ...geometry.arrays import Flags, Indices, Numbers, Points
from ...geometry.polyline import distances_along, ranges
from ...puzzle.sketch import Sketch
from .mesh import Mesh
from .strands import Strands

_FINER = 3
"""Where even spacing would cut across another line, it is made this many times as fine."""


_TURN_PER_EDGE = 0.5
"""The turn, in radians, that earns a strand an edge.

A tight bend needs more than its length asks."""

_SHORTEST_EDGE = 0.5
"""The length, in percent, below which no bend makes the edges shorter. A kink would take many."""

_EDGES_OF_A_LOOP = 10
"""The fewest edges of a strand that ends where it begins, so that it can be round."""

_EDGES_OF_A_STRAND = 2
"""The fewest edges of any other strand, so that it has a point at which to bend."""

_ROUNDING_DOWN = 0.2
"""A strand that wants so little more than a whole number of edges gets no further one."""

_EVEN = 1.6
"""The ratio of its longest edge to its shortest from which a strand is spaced anew."""

_TOO_FEW = 0.8
"""The share of the edges that it wants at or below which a strand is spaced anew."""

_TOO_MANY = 1.3
"""The share above which it is spaced anew. Between the two, its points are left to settle."""

_MOST_BULGE = 0.6
"""In radians over one edge. More is a kink, and no bend."""


def is_sound(sketch: Sketch) -> bool:
    """Whether its lines cross only where its planar map says so."""
    planar = sketch.map
    euler = (
        len(sketch.network.leaving)
        - planar.segment_count
        + 2 * len(planar.faces)
        - len(planar.rings)
    )
    if euler != 1 or any(len(darts) % 2 for darts in planar.vertices):
        return False
    mesh, points = _as_given(Strands(sketch))
    return not mesh.faulty_strands(points).any()


def _as_given(strands: Strands) -> tuple[Mesh, Points]:
    mesh = Mesh(strands, np.array([len(line) - 1 for line in strands.lines]))
    return mesh, mesh.gathered(np.concatenate(strands.lines))


def first_mesh(strands: Strands, spacing: float) -> tuple[Mesh, Points, Numbers]:
    """With its points and, for each place, how far along its strand it was given."""
    given, points = _as_given(strands)
    along = distances_along(points[given.point])
    return respaced(
        given, points, along - along[given.firsts][given.strand], spacing, refinements=4
    )


def respaced(
    mesh: Mesh, points: Points, carried: Numbers, spacing: float, refinements: int = 1
) -> tuple[Mesh, Points, Numbers]:
    """`carried` has a number for each place, which is interpolated too."""
    strands, old = mesh.strands, points[mesh.point]
    counts, kept = _edges_wanted(mesh, old, spacing)
    if kept.all():
        return mesh, points, carried
    tries = np.zeros(len(counts), int)
    while True:
        new = Mesh(strands, np.where(kept, mesh.counts, counts))
        edge, share = _even_places(mesh, old, new, kept)
        places = old[edge] + share * (old[edge + 1] - old[edge])
        places += np.where(tries[new.strand] == 0, _bulge(mesh, old, edge, share), 0)
        spaced = new.gathered(places)
        spaced[: len(strands.nodes)] = points[: len(strands.nodes)]
        faulty = new.faulty_strands(spaced) & ~kept
        if not faulty.any():
            return new, spaced, carried[edge] + share * (carried[edge + 1] - carried[edge])
        tries += faulty
        counts = np.where(faulty, _FINER * counts, counts)
        kept |= faulty & ((tries > refinements) | (counts > 2 * mesh.counts))


def _edges_wanted(mesh: Mesh, places: Points, spacing: float) -> tuple[Indices, Flags]:
    """By strand, their number, and whether those that it has will do."""
    edges, starts = np.diff(places)[mesh.edges], np.cumsum(mesh.counts) - mesh.counts
    lengths = np.add.reduceat(abs(edges), starts)
    turned = np.append(0, abs(np.angle(edges[1:] * edges[:-1].conj())))
    turned[starts] = 0
    for_bends = np.minimum(
        np.add.reduceat(turned, starts) / _TURN_PER_EDGE, lengths / _SHORTEST_EDGE
    )
    is_loop = mesh.strands.ends[:, 0] == mesh.strands.ends[:, 1]
    least = np.where(is_loop, _EDGES_OF_A_LOOP, _EDGES_OF_A_STRAND)
    wish = np.max([lengths / spacing, for_bends, least], axis=0)
    longest, shortest = (
        np.maximum.reduceat(abs(edges), starts),
        np.minimum.reduceat(abs(edges), starts),
    )
    is_about_right = (mesh.counts > _TOO_FEW * wish) & (mesh.counts <= _TOO_MANY * wish + 0.5)
    return np.ceil(wish - _ROUNDING_DOWN).astype(int), is_about_right & (longest < _EVEN * shortest)


def _even_places(mesh: Mesh, old: Points, new: Mesh, kept: Flags) -> tuple[Indices, Numbers]:
    """For each place of the new mesh, the old edge that it lies on, and at what share of that."""
    along, strand = distances_along(old), new.strand
    lengths = along[mesh.lasts] - along[mesh.firsts]
    number = ranges(np.zeros_like(new.counts), new.counts + 1)
    at = along[mesh.firsts][strand] + lengths[strand] * number / new.counts[strand]
    edge = np.where(
        kept[strand], mesh.firsts[strand] + number, np.searchsorted(along, at, "right") - 1
    )
    edge = np.clip(edge, mesh.firsts[strand], mesh.lasts[strand] - 1)
    share = (at - along[edge]) / np.maximum(along[edge + 1] - along[edge], 1e-300)
    share[kept[strand]] = 0
    share[new.firsts], share[new.lasts] = 0, 1
    edge[new.firsts], edge[new.lasts] = mesh.firsts, mesh.lasts - 1
    return edge, share


def _bulge(mesh: Mesh, old: Points, edge: Indices, share: Numbers) -> Points:
    """How far an arc through the points lies off the edge. Without it, bends would shrink."""
    edges = np.append(np.diff(old), 0)
    bend = np.zeros(len(old))
    before, after = edges[mesh.inner - 1], edges[mesh.inner]
    bend[mesh.inner] = (
        np.angle(after * before.conj()) * 2 / np.maximum(abs(before) + abs(after), 1e-300)
    )
    bend[mesh.firsts], bend[mesh.lasts] = bend[mesh.firsts + 1], bend[mesh.lasts - 1]
    turn = np.clip((bend[edge] + bend[edge + 1]) / 2 * abs(edges[edge]), -_MOST_BULGE, _MOST_BULGE)
    return -0.5j * turn * share * (1 - share) * edges[edge]
