"""A planar map together with the geometry of its segments and faces."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from nonores_core.planar_map import PlanarMap, Ring

from ..geometry.polyline import as_lines, as_points, length, midpoint, without_repeats, xy
from ..geometry.shapes import Array, Line, Pen
from ..problems import InputError, Problem, problem_at
from .faults import find_faults
from .frame import Frame
from .linework import Linework
from .noding import Network, node
from .repairs import repair


class NoCurves(Exception):
    """No line enters the frame."""


@dataclass(frozen=True, eq=False)
class Arrangement:
    """`lines` are as they were given, and `as_read` has those that count, repaired.
    `snap` is a share of the frame's shorter side."""

    lines: tuple[Line, ...]
    frame: Frame
    snap: float
    map: PlanarMap
    network: Network
    linework: Linework
    bridges: tuple[Array, ...]
    warnings: tuple[Problem, ...]
    as_read: Mapping[Line, Line]

    @cached_property
    def segment_lines(self) -> Array:
        return as_lines(self.network.segments)

    @cached_property
    def face_size(self) -> float:
        """The side of a square as large as the average face."""
        return float(np.sqrt(self.frame.polygon.area / len(self.map.faces)))

    @cached_property
    def pen(self) -> Pen:
        """The pen that draws most of the curves."""
        drawn: dict[Pen, float] = {}
        for line in self.linework.lines:
            pen = line.shape.pen or Pen()
            drawn[pen] = drawn.get(pen, 0) + length(line.points)
        return max(drawn, key=drawn.__getitem__)

    @cached_property
    def face_measures(self) -> tuple[Array, Array]:
        """By face, its perimeter and its area."""
        number = {ring[0]: index for index, ring in enumerate(self.network.rings)}
        rings = [number[ring[0]] for ring in self.map.rings]
        lengths, areas = (
            np.bincount(self.map.face_of_ring, m[rings]) for m in self.network.measures
        )
        return lengths, areas

    def polygon(self, face: int) -> shapely.Polygon:
        shell, *holes = (xy(self.network.outline(ring)) for ring in self.map.faces[face])
        return shapely.Polygon(shell, holes)

    @cached_property
    def polygons(self) -> Array:
        return np.array([self.polygon(face) for face in range(len(self.map.faces))], object)

    def curve_points(self, curve: int) -> Array:
        return _joined(self.network, self.map.curves[curve].darts)

    def vertex(self, arriving: int) -> complex:
        return complex(self.network.points(arriving)[-1])

    def names(self, segments: Sequence[int]) -> list[str]:
        """The elements that draw these segments."""
        spots = (midpoint(self.network.segments[segment]) for segment in segments)
        return list(dict.fromkeys(name for spot in spots for name in self.linework.names_at(spot)))


def arrange(lines: Sequence[Line], frame: Frame, snap: float) -> Arrangement:
    """Repair, node and trace the lines. Raises InputError with every fault that is left."""
    reach = snap * frame.shorter_side
    repaired = repair(lines, frame, reach)
    if not repaired.lines:
        raise NoCurves
    linework = Linework(repaired.lines, frame)
    network, cut_off = node(linework)
    planar = PlanarMap(_faces(network))
    border = network.rings[network.outside]
    curves = [_joined(network, darts) for darts in (border, *(c.darts for c in planar.curves))]
    if faults := find_faults(linework, network, cut_off, curves, reach):
        raise InputError(*faults)
    warnings = repaired.warnings + [
        problem_at(
            "triple-point",
            f"Traced {len(darts) // 2} curves straight through one point",
            "",
            at,
            linework.names_at(at),
        )
        for at, darts in network.leaving.items()
        if len(darts) > 4 and at not in network.frame_vertices
    ]
    bridges = tuple(repaired.bridges)
    return Arrangement(
        tuple(lines),
        frame,
        snap,
        planar,
        network,
        linework,
        bridges,
        tuple(warnings),
        repaired.as_read,
    )


def _joined(network: Network, darts: Sequence[int]) -> Array:
    return without_repeats(np.concatenate([network.points(dart) for dart in darts]))


def _faces(network: Network) -> tuple[tuple[Ring, ...], ...]:
    """Each ring round an island joins the smallest face that holds it."""
    rings, areas = network.rings, network.measures[1]
    shells = np.flatnonzero(areas > 0)
    faces = {shell: [rings[shell]] for shell in shells.tolist()}
    holes = [ring for ring in np.flatnonzero(areas <= 0).tolist() if ring != network.outside]
    if holes:
        shells = np.array([s for s in shells if len(network.outline(rings[s])) > 2])
        polygons = [shapely.Polygon(xy(network.outline(rings[shell]))) for shell in shells]
        spots = as_points([network.points(rings[hole][0])[0] for hole in holes])
        inner, outer = shapely.STRtree(spots).query(polygons, "contains_properly")[::-1]
        homes = {}
        for pair in np.argsort(-areas[shells[outer]], kind="stable"):
            homes[holes[inner[pair]]] = shells[outer[pair]]
        for hole, shell in sorted(homes.items()):
            faces[shell].append(rings[hole])
    return tuple(map(tuple, faces.values()))
