"""A planar map together with the geometry of its segments and faces."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from nonores_core.darts import twin
from nonores_core.planar_map import OUTSIDE, PlanarMap

from ..geometry.arrays import Flags, Geometries, Indices, Numbers, Points
from ..geometry.polyline import as_lines, as_points, at_shares, coordinates, simplified, xy
from ..geometry.regions import valid_area
from ..time_limit import batches, checkpoint
from .frame import Frame
from .noding import Network


@dataclass(frozen=True, eq=False)
class Plane:
    frame: Frame
    map: PlanarMap
    network: Network

    @cached_property
    def segment_lines(self) -> Geometries:
        return as_lines(self.network.segments)

    @cached_property
    def face_size(self) -> float:
        """The side of a square as large as the average face."""
        return float(np.sqrt(self.frame.polygon.area / len(self.map.faces)))

    @cached_property
    def face_measures(self) -> tuple[Numbers, Numbers]:
        """By face, its perimeter and its area."""
        number = {ring[0]: index for index, ring in enumerate(self.network.rings)}
        rings = [number[ring[0]] for ring in self.map.rings]
        lengths, areas = (
            np.bincount(self.map.face_of_ring, m[rings]) for m in self.network.measures
        )
        return lengths, areas

    @cached_property
    def sides(self) -> Indices:
        """By segment, the faces on its left and right; negative outside the frame."""
        darts = range(2 * len(self.network.segments))
        return np.array([self.map.face_of(dart) for dart in darts]).reshape(-1, 2)

    @cached_property
    def on_frame(self) -> Flags:
        """By segment."""
        return self.sides.min(axis=1) < 0

    def polygon(self, face: int) -> shapely.Polygon:
        shell, *holes = (xy(self.network.outline(ring)) for ring in self.map.faces[face])
        return shapely.Polygon(shell, holes)

    @cached_property
    def polygons(self) -> Geometries:
        outlines = [self.network.outline(ring) for ring in self.map.rings]
        owners = np.repeat(np.arange(len(outlines)), [len(points) for points in outlines])
        rings = shapely.linearrings(xy(np.concatenate(outlines)), indices=owners)
        checkpoint(self.map.segment_count)
        return np.asarray(shapely.polygons(np.asarray(rings), indices=self.map.face_of_ring))

    @cached_property
    def middles(self) -> Points:
        """By face, a point near the centre of its largest circle."""
        lengths, areas = self.face_measures
        tolerance = np.maximum(areas / lengths / 3, lengths / 2000)
        rough = simplified(self.polygons, areas / lengths / 10)
        rough = np.where(shapely.is_valid(rough), rough, self.polygons)
        middles = np.empty(len(rough), complex)
        for batch in batches(len(rough), self.map.segment_count):
            circles = shapely.maximum_inscribed_circle(rough[batch], tolerance[batch])
            middles[batch] = coordinates(circles)[::2]
        astray = ~shapely.contains(self.polygons, as_points(middles))
        middles[astray] = coordinates(shapely.point_on_surface(self.polygons[astray]))
        return middles

    def region_of(self, faces: list[int]) -> BaseGeometry:
        if not faces:
            return shapely.Polygon()
        whole = valid_area(shapely.coverage_union_all(self.polygons[faces]))
        return valid_area(simplified([whole], self.frame.size / 10000)[0])

    def lies_on(
        self, lines: Sequence[Points], reach: float, shares: Sequence[float] = (0.5,)
    ) -> Flags:
        """By segment, whether its points at these shares of its length are all near the lines."""
        if not len(lines):
            return np.zeros(len(self.network.segments), bool)
        spots = at_shares(self.network.segments, shares)
        is_near = np.zeros(spots.size, bool)
        tree = shapely.STRtree(as_points(spots.ravel()))
        is_near[tree.query(as_lines(lines), "dwithin", reach)[1]] = True
        return np.asarray(is_near.reshape(spots.shape).all(axis=1))

    def curve_points(self, curve: int) -> Points:
        return self.network.joined(self.map.curves[curve].darts)

    def vertex(self, arriving: int) -> complex:
        return complex(self.network.points(arriving)[-1])


def map_of(network: Network) -> PlanarMap:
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
    return PlanarMap(tuple(map(tuple, faces.values())))


def same_map(old: Plane, new: Plane) -> list[int] | None:
    """For each new face the old one, if all have the same neighbours in the same order."""
    count = len(old.map.faces)
    before, after = shapely.STRtree(new.polygons).query(as_points(old.middles), "within")
    if not len(new.map.faces) == len(before) == len(set(after.tolist())) == count:
        return None
    origin = before[np.argsort(after)].tolist()
    as_old, unchanged = [*origin, OUTSIDE], [*range(count), OUTSIDE]
    for face in range(count):
        if _neighbours(new, face, as_old) != _neighbours(old, origin[face], unchanged):
            return None
    return origin


def _neighbours(plane: Plane, face: int, numbers: list[int]) -> list[tuple[int, ...]]:
    """Round each of the face's rings, by the given numbers, and beginning with the lowest."""
    planar = plane.map
    rings = ([numbers[planar.face_of(twin(dart))] for dart in ring] for ring in planar.faces[face])
    return sorted(min(tuple(ring[i:] + ring[:i]) for i in range(len(ring))) for ring in rings)
