"""From lines in a frame to a plane graph whose edges run from crossing to crossing."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from nonores_core.darts import direction_of, in_direction_of, segment_of, twin
from nonores_core.planar_map import Ring, cycles

from .. import limits
from ..geometry.arrays import Geometries, Numbers, Points
from ..geometry.polyline import (
    as_lines,
    as_polylines,
    components,
    coordinates,
    cross,
    inside,
    length,
    midpoint,
    tips_of,
    without_repeats,
)
from ..time_limit import checkpoint
from .frame import Frame
from .linework import Linework


@dataclass(frozen=True, eq=False)
class Network:
    """Dart 2s runs along segment s and dart 2s + 1 against it. A ring has its face on the left
    as the user sees it, with y pointing down."""

    segments: list[Points]
    known_rings: list[Ring] | None = None
    """Those of the network that this one was moved from."""

    def points(self, dart: int) -> Points:
        return in_direction_of(dart, self.segments[segment_of(dart)])

    def joined(self, darts: Sequence[int]) -> Points:
        return without_repeats(np.concatenate([self.points(dart) for dart in darts]))

    def chains(self, onward: Mapping[int, int]) -> Iterator[list[int]]:
        """Every segment once, in chains of darts that go on from each to its `onward` one."""
        every = range(2 * len(self.segments))
        taken: set[int] = set()
        for dart in [*(dart for dart in every if twin(dart) not in onward), *every]:
            chain = []
            while segment_of(dart) not in taken:
                taken.add(segment_of(dart))
                chain.append(dart)
                dart = onward.get(dart, dart)
            if chain:
                yield chain

    def outline(self, ring: Ring) -> Points:
        return np.concatenate([self.points(dart)[:-1] for dart in ring])

    @cached_property
    def leaving(self) -> dict[complex, list[int]]:
        """For each vertex, the darts that start there, in rotation order."""
        starts = tips_of(self.segments).ravel()
        leaving: dict[complex, list[int]] = {}
        order = np.argsort(self.headings, kind="stable")
        for dart, start in zip(order.tolist(), starts[order].tolist(), strict=True):
            leaving.setdefault(start, []).append(dart)
        return leaving

    @cached_property
    def headings(self) -> Numbers:
        """By dart, the angle at which it sets out."""
        return np.angle(tips_of(self.segments, inset=1) - tips_of(self.segments)).ravel()

    @cached_property
    def rings(self) -> list[Ring]:
        if self.known_rings:
            return self.known_rings
        following = {
            twin(darts[i - 1]): dart
            for darts in self.leaving.values()
            for i, dart in enumerate(darts)
        }
        return cycles(dict(sorted(following.items())))

    @cached_property
    def measures(self) -> tuple[Numbers, Numbers]:
        """By ring, its length and the area it encloses; negative if its face is outside it."""
        points = np.concatenate(self.segments)
        points = points - points[0]
        bounds = np.cumsum([len(segment) for segment in self.segments])
        edges = np.array([abs(np.diff(points)), cross(points[1:], points[:-1]) / 2])
        edges[:, bounds[:-1] - 1] = 0
        lengths, areas = np.add.reduceat(edges, np.append(0, bounds[:-1]), axis=1)
        darts = np.concatenate(self.rings)
        starts = np.append(0, np.cumsum([len(ring) for ring in self.rings])[:-1])
        signed = areas[segment_of(darts)] * (direction_of(darts))
        return np.add.reduceat(lengths[segment_of(darts)], starts), np.add.reduceat(signed, starts)

    @cached_property
    def outside(self) -> int:
        """The ring round the frame."""
        return int(self.measures[1].argmin())

    @cached_property
    def frame_vertices(self) -> set[complex]:
        return {complex(self.points(dart)[0]) for dart in self.rings[self.outside]}

    @property
    def triple_points(self) -> list[complex]:
        """The vertices within the frame at which three or more curves cross."""
        crowded = (at for at, darts in self.leaving.items() if len(darts) > 4)
        return [at for at in crowded if at not in self.frame_vertices]

    def slivers(self, linework: Linework) -> list[int]:
        """The rings round faces that are too thin to be more than a flaw of flattening."""
        lengths, areas = self.measures
        widths = 2 * areas / lengths
        thin = (widths > -linework.frame.grid) & (widths < linework.frame.touch / 2)

        def could_vanish(ring: int) -> bool:
            sides = [self.points(dart) for dart in self.rings[ring]]
            return bool(
                4 * areas[ring] < sum(length(s) * linework.blur_of(midpoint(s)) for s in sides)
            )

        return list(filter(could_vanish, np.flatnonzero(thin).tolist()))


def node(linework: Linework) -> tuple[Network, list[Points]]:
    """The network within the frame, and the lines that were cut off outside it."""
    frame = linework.frame
    noded = _noded(
        [*(line.points for line in linework.lines), coordinates(frame.working.exterior)], frame
    )
    limits.check_limit(len(noded) / 3, limits.FACES, "faces")
    checkpoint(len(noded))
    middles = coordinates(shapely.line_interpolate_point(noded, 0.5, normalized=True))
    within = inside(frame.working.buffer(3 * frame.grid, join_style="mitre"), middles)
    network = Network(_merged(noded[within]))
    for _ in range(3):
        checkpoint(len(noded))
        specks = _specks(network, linework)
        checkpoint(len(noded))
        if not specks:
            break
        again = _noded(_contracted(network, specks), frame)
        checkpoint(len(noded))
        simpler = Network(_merged(again))
        checkpoint(len(noded))
        if _odd_vertices(simpler) > _odd_vertices(network):
            break
        network = simpler
    limits.check_limit(len(network.rings), limits.FACES, "faces")
    return network, _merged(noded[~within])


def _odd_vertices(network: Network) -> int:
    return sum(
        len(darts) % 2 for at, darts in network.leaving.items() if at not in network.frame_vertices
    )


def _noded(polylines: Sequence[Points], frame: Frame) -> Geometries:
    # Without a grid, GEOS gets T-junctions and triple points wrong about half the time.
    lines = shapely.multilinestrings(as_lines(polylines))
    return shapely.get_parts(shapely.union_all(lines, grid_size=frame.grid))


def _merged(lines: Geometries) -> list[Points]:
    return (
        as_polylines(shapely.get_parts(shapely.line_merge(shapely.multilinestrings(lines))))
        if len(lines)
        else []
    )


def _specks(network: Network, linework: Linework) -> set[int]:
    """The segments of the faces and spurs that are really points, as where three curves meet."""
    frame, lengths = linework.frame, network.measures[0]
    darts = [
        dart
        for ring in network.slivers(linework)
        if lengths[ring]
        < (frame.size / 500 if len(network.rings[ring]) > 2 else 6 * frame.same_point)
        for dart in network.rings[ring]
    ]
    spurs = [darts[0] for darts in network.leaving.values() if len(darts) == 1]
    darts += [dart for dart in spurs if length(network.points(dart)) < frame.same_point]
    return {segment_of(dart) for dart in darts}


def _contracted(network: Network, specks: set[int]) -> list[Points]:
    number = {vertex: index for index, vertex in enumerate(network.leaving)}
    vertices = np.array(list(number))
    ends = [[number[complex(end)] for end in network.segments[s][[0, -1]]] for s in sorted(specks)]
    group = components(len(number), ends)
    moves = {}
    for leader in np.flatnonzero(np.bincount(group) > 1):
        members = vertices[group == leader].tolist()
        on_frame = [vertex for vertex in members if vertex in network.frame_vertices]
        centre = on_frame[0] if on_frame else sum(members) / len(members)
        radius = max(abs(vertex - centre) for vertex in members)
        moves.update(dict.fromkeys(members, (centre, radius)))
    kept = []
    for segment, points in enumerate(network.segments):
        if segment in specks:
            continue
        for _ in range(2):
            if move := moves.get(complex(points[0])):
                clear = np.append(abs(points[1:-1] - move[0]) > 2 * move[1], True)
                points = np.append(move[0], points[1 + clear.argmax() :])
            points = points[::-1]
        kept.append(points)
    return kept
