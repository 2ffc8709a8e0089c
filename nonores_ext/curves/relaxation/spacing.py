"""Points at even distances along every strand, wherever that keeps the planar map."""

from __future__ import annotations

import numpy as np

from ...geometry.polyline import distances_along, ranges
from ...geometry.shapes import Array
from ...puzzle.sketch import Sketch
from .mesh import Mesh
from .strands import Strands

_FINER = 3
"""Where even spacing would cut across another line, it is made this many times as fine."""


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


def _as_given(strands: Strands) -> tuple[Mesh, Array]:
    mesh = Mesh(strands, np.array([len(line) - 1 for line in strands.lines]))
    return mesh, mesh.gathered(np.concatenate(strands.lines))


def first_mesh(strands: Strands, spacing: float) -> tuple[Mesh, Array, Array]:
    """With its points and, for each place, how far along its strand it was given."""
    given, points = _as_given(strands)
    along = distances_along(points[given.point])
    return respaced(
        given, points, along - along[given.firsts][given.strand], spacing, refinements=4
    )


def respaced(
    mesh: Mesh, points: Array, carried: Array, spacing: float, refinements: int = 1
) -> tuple[Mesh, Array, Array]:
    """`carried` has a number for each place, which is interpolated too."""
    strands, old = mesh.strands, points[mesh.point]
    along = distances_along(old)
    lengths = along[mesh.lasts] - along[mesh.firsts]
    edges = np.diff(old)[mesh.edges]
    starts = np.cumsum(mesh.counts) - mesh.counts
    turned = np.append(0, abs(np.angle(edges[1:] * edges[:-1].conj())))
    turned[starts] = 0
    is_loop = strands.ends[:, 0] == strands.ends[:, 1]
    # A tight bend needs more points than its length asks for.
    wish = np.maximum(
        lengths / spacing, np.minimum(np.add.reduceat(turned, starts) / 0.5, lengths / 0.5)
    )
    wish = np.maximum(wish, np.where(is_loop, 10, 2))
    counts = np.ceil(wish - 0.2).astype(int)
    is_even = np.maximum.reduceat(abs(edges), starts) < 1.6 * np.minimum.reduceat(
        abs(edges), starts
    )
    kept = (
        is_even & (mesh.counts > 0.8 * wish) & (mesh.counts <= 1.3 * wish + 0.5) & (mesh.counts > 1)
    )
    if kept.all():
        return mesh, points, carried
    tries = np.zeros(len(counts), int)
    while True:
        new = Mesh(strands, np.where(kept, mesh.counts, counts))
        number = ranges(np.zeros_like(new.counts), new.counts + 1)
        at = along[mesh.firsts][new.strand] + lengths[new.strand] * number / new.counts[new.strand]
        edge = np.searchsorted(along, at, "right") - 1
        edge = np.where(kept[new.strand], mesh.firsts[new.strand] + number, edge)
        edge = np.clip(edge, mesh.firsts[new.strand], mesh.lasts[new.strand] - 1)
        share = (at - along[edge]) / np.maximum(along[edge + 1] - along[edge], 1e-300)
        share = np.where(kept[new.strand], 0.0, share)
        share[new.firsts], share[new.lasts] = 0, 1
        edge[new.firsts], edge[new.lasts] = mesh.firsts, mesh.lasts - 1
        places = old[edge] + share * (old[edge + 1] - old[edge])
        places += _bulge(mesh, old, edge, share) * (tries == 0)[new.strand]
        spaced = new.gathered(places)
        spaced[: len(strands.nodes)] = points[: len(strands.nodes)]
        faulty = new.faulty_strands(spaced) & ~kept
        if not faulty.any():
            return new, spaced, carried[edge] + share * (carried[edge + 1] - carried[edge])
        tries += faulty
        counts = np.where(faulty, _FINER * counts, counts)
        kept |= faulty & ((tries > refinements) | (counts > 2 * mesh.counts))


def _bulge(mesh: Mesh, old: Array, edge: Array, share: Array) -> Array:
    """How far an arc through the points lies off the edge. Without it, bends would shrink."""
    edges = np.append(np.diff(old), 0)
    bend = np.zeros(len(old))
    before, after = edges[mesh.inner - 1], edges[mesh.inner]
    bend[mesh.inner] = (
        np.angle(after * before.conj()) * 2 / np.maximum(abs(before) + abs(after), 1e-300)
    )
    bend[mesh.firsts], bend[mesh.lasts] = bend[mesh.firsts + 1], bend[mesh.lasts - 1]
    turn = np.clip((bend[edge] + bend[edge + 1]) / 2 * abs(edges[edge]), -0.6, 0.6)
    return -0.5j * turn * share * (1 - share) * edges[edge]
