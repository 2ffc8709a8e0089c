"""The SNESC instance whose cycles are the resolving curves of a planar map."""

from __future__ import annotations

from collections.abc import Collection, Sequence

from ..darts import segment_of
from ..planar_map import OUTSIDE, PlanarMap
from ..popularity import passages
from ..snesc.graph import Graph
from .route import Route


class RouteGraph:
    """The dual graph, with each popular ring replaced by its passages (appendix D).

    A vertex stands for a ring, not a face: a curve that left a face by another ring than it
    came by would border that face twice. An open curve is a cycle through the outside, which
    is split into a source and a sink so that no walk cancels its own reverse.

    Popular rings that are not `required` may be passed at will or not at all; without a cycle
    in that relaxation, the required ones alone are to blame.
    """

    def __init__(
        self,
        arrangement: PlanarMap,
        closed: bool,
        blocked: Collection[int] = (),
        costs: Sequence[float] | None = None,
        required: Collection[int] | None = None,
    ) -> None:
        self._closed = closed
        self._ends: list[tuple[int, int]] = []
        self._masks: list[int] = []
        self._darts: list[int | None] = []
        source, sink = len(arrangement.rings), len(arrangement.rings) + 1
        vertex_of: list[int | None] = list(arrangement.ring_of)
        vertices, sets = sink + 1, 0
        if not closed:
            self._add(sink, source, mask=1)
            sets = 1
        for ring in arrangement.popular_rings:
            darts = arrangement.rings[ring]
            is_required = required is None or ring in required
            for dart in darts:
                vertex_of[dart] = None
            for runs in passages(arrangement.ring_curves[ring]):
                for side, run in enumerate(runs):
                    for position in run:
                        vertex_of[darts[position]] = vertices + side if is_required else ring
                if is_required:
                    self._add(vertices, vertices + 1, mask=1 << sets)
                    vertices += 2
            sets += is_required

        for dart in range(0, len(vertex_of), 2):
            one, other = vertex_of[dart], vertex_of[dart + 1]
            if one is None or other is None or segment_of(dart) in blocked:
                continue
            if OUTSIDE not in (one, other):
                self._add(one, other, dart=dart)
            elif not closed:
                for outer in (source, sink):
                    self._add(max(one, other), outer, dart=dart + (one == OUTSIDE))
        edge_costs = (
            None
            if costs is None
            else [0 if d is None else costs[segment_of(d)] for d in self._darts]
        )
        terminals = range(sink + 1, vertices)
        self.graph = Graph(vertices, self._ends, self._masks, sets, terminals, edge_costs)

    def _add(self, one: int, other: int, mask: int = 0, dart: int | None = None) -> None:
        """`dart` is the crossed segment's dart on the side of the vertex `one`."""
        self._ends.append((one, other))
        self._masks.append(mask)
        self._darts.append(dart)

    def route(self, cycle: Sequence[int]) -> Route:
        """The route of a cycle from the solver, which begins with its anchor."""
        vertex, exits = self._ends[cycle[0]][0], []
        for edge in cycle:
            one, other = self._ends[edge]
            if (dart := self._darts[edge]) is not None:
                exits.append(dart ^ (vertex != one))
            vertex = other if vertex == one else one
        return Route.through(exits, self._closed)
