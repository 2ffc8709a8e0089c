"""Why one curve cannot resolve a map, and which faces are to blame."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import Literal

from ..clock import Clock
from ..darts import segment_of
from ..planar_map import PlanarMap
from ..popularity import curtains, has_self_corner, passages
from ..snesc.solver import solve
from .route_graph import RouteGraph

Kind = Literal["self-crossing", "three-times", "uncut-curtains", "no-route"]


@dataclass(frozen=True)
class Obstacle:
    """`segments` are the repeated ones; for a self-crossing, those that meet there."""

    kind: Kind
    faces: tuple[int, ...]
    segments: tuple[int, ...]


def local_obstacles(arrangement: PlanarMap) -> tuple[Obstacle, ...]:
    """The obstacles that show in one crossing or one face."""
    found = [
        Obstacle(
            "self-crossing",
            tuple(sorted({arrangement.face_of(dart) for dart in arriving})),
            tuple(segment_of(dart) for dart in arriving),
        )
        for arriving in arrangement.self_crossings
    ]
    at_crossings = {face for obstacle in found for face in obstacle.faces}
    seen = set()
    for ring in arrangement.popular_rings:
        curves, face = arrangement.ring_curves[ring], arrangement.face_of_ring[ring]
        if face in at_crossings and has_self_corner(curves):
            continue
        if any(len(group) > 2 for group in curtains(curves)):
            found.append(_obstacle("three-times", arrangement, [ring]))
        elif face in seen or not passages(curves):
            found.append(_obstacle("uncut-curtains", arrangement, [ring]))
        seen.add(face)
    return tuple(found)


def unjoinable_faces(
    arrangement: PlanarMap, shapes: Sequence[bool], blocked: Collection[int], clock: Clock
) -> Obstacle:
    """Given that there is no route, a small set of popular faces that already has none."""

    def has_no_route(rings: list[int]) -> bool:
        graphs = (RouteGraph(arrangement, closed, blocked, required=rings) for closed in shapes)
        return all(solve(g.graph, "auto", 0, clock, hasty=True).status == "none" for g in graphs)

    blamed = arrangement.popular_rings
    # Few faces are usually to blame, so many are let off at once before single ones are.
    size = len(blamed)
    while size > 1:
        size = (size + 1) // 2
        for excused in [blamed[i : i + size] for i in range(0, len(blamed), size)]:
            others = [ring for ring in blamed if ring not in excused]
            if others and not clock.expired and has_no_route(others):
                blamed = others
    return _obstacle("no-route", arrangement, blamed)


def _obstacle(kind: Kind, arrangement: PlanarMap, rings: list[int]) -> Obstacle:
    segments = tuple(
        segment_of(arrangement.rings[ring][position])
        for ring in rings
        for group in curtains(arrangement.ring_curves[ring])
        if kind != "three-times" or len(group) > 2
        for position in group
    )
    return Obstacle(kind, tuple(arrangement.face_of_ring[ring] for ring in rings), segments)
