"""Switch and add curves until a sketch is basic, and one clue at a time solves it.

No route is given up for lack of room: the relaxation makes room afterwards.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import islice, pairwise

import numpy as np
import shapely

from nonores_core import Route
from nonores_core.clock import Clock, GaveUp
from nonores_core.darts import segment_of, twin
from nonores_core.resolving.one_curve import Settings
from nonores_core.resolving.planning import plan_curves
from nonores_core.resolving.route import carry_over, insert_route
from nonores_core.resolving.switches import choose_switches
from nonores_core.resolving.terrain import Terrain
from nonores_core.resolving.uncrossing import Uncrossing
from nonores_core.solving.solver import undecided_faces

from ..curves.arcs import arcs_through
from ..curves.band import Band
from ..curves.channel import Channel
from ..curves.relaxation.spacing import is_sound
from ..curves.room import Room, forbidden_region, measure_room
from ..curves.sketch import Sketch
from ..geometry.polyline import as_lines, at_distance, length
from ..geometry.shapes import Pen, Shape
from ..options import Options
from ..stopwatch import Stopwatch

_ARCS_TRIED = 4
"""How many of the most promising arcs are put to the line solver."""

_MOST_ARCS = 12
"""A picture that needs more is noise."""

_BAND_ROUNDS = 8
"""The band only has to find its way; the relaxation smooths it."""


@dataclass
class Completion:
    """Works on `sketch` step by step. `switches` are the places of the crossings that were
    switched. With no picture, there is nothing to solve and it `is_solvable`."""

    sketch: Sketch
    options: Options
    pen: Pen
    clock: Clock
    watch: Stopwatch
    avoided: Sequence[Shape] = ()
    resolves: bool = True
    switches_knots: bool = True
    switches: list[complex] = field(default_factory=list)
    is_solvable: bool = False
    is_cut_short: bool = False
    arcs: int = 0

    def run(self) -> None:
        rng = np.random.default_rng(self.options.seed)
        self._switch()
        try:
            # An arc through an island makes popular faces, so it comes before resolving.
            for _ in range(_MOST_ARCS):
                if not (islands := self._islands()) or not self._add_arc(islands, rng):
                    break
            for _ in range(_MOST_ARCS):
                is_basic, sketch = self._resolve(), self.sketch
                doubtful = (
                    undecided_faces(sketch.map, sketch.filled, self.clock) if sketch.filled else []
                )
                self.is_solvable = not doubtful
                if not (is_basic and doubtful and self._add_arc(doubtful, rng)):
                    break
        except GaveUp:
            self.is_solvable = False
        self.is_cut_short = self.clock.expired

    @property
    def price(self) -> tuple[int, bool, float]:
        """The lower the better. A curve of ours costs as much as a half turn in one."""
        sketch, turning = self.sketch, 0.0
        for number, curve in enumerate(sketch.map.curves):
            if sketch.traits[segment_of(curve.darts[0])].is_free:
                points = sketch.curve_points(number)
                edges = np.diff(at_distance(points, np.linspace(0, length(points), 30)))
                turning += np.pi + abs(np.angle(edges[1:] * edges[:-1].conj())).sum()
        return len(sketch.map.popular_rings), not self.is_solvable, turning

    def _switch(self) -> None:
        sketch = self.sketch
        if not (sketch.map.self_crossings and self.switches_knots):
            return
        lengths, ample = shapely.length(sketch.segment_lines), 0.06 * sketch.frame.shorter_side

        def penalty(switch: Uncrossing) -> float | None:
            """The sharper the corners that become turns, and the shorter their arms, the worse."""
            faces = [sketch.map.face_of(dart) for dart in switch.darts]
            if sketch.coats[faces[1]] != sketch.coats[faces[3]]:
                return None
            headings = sketch.network.headings[twin(np.array(switch.darts))]
            sharpness = (1 + np.cos(headings[::2] - headings[1::2])).sum() / 2
            crowding = np.maximum(0, 1 - lengths[segment_of(np.array(switch.darts))] / ample).mean()
            is_outline = any(sketch.coats[face] != sketch.coats[faces[1]] for face in faces)
            return float(2 * sharpness**2 + crowding + 3 * is_outline + 3 * (faces[1] == faces[3]))

        self.clock.report("uncrossing")
        for choice in choose_switches(sketch.map, penalty, self.clock):
            switched = sketch.switched(choice)
            if is_sound(switched):
                self.sketch, self.switches = switched, [sketch.vertex(s.darts[0]) for s in choice]
                return

    def _islands(self) -> list[int]:
        """The faces that no open curve borders, if there is a picture to find."""
        planar = self.sketch.map
        reached = {
            planar.face_of(d ^ side)
            for c in planar.curves
            if not c.closed
            for d in c.darts
            for side in (0, 1)
        }
        return [
            face for face in range(len(planar.faces)) if face not in reached and self.sketch.filled
        ]

    def _resolve(self) -> bool:
        """Whether the sketch is as basic as it is to be."""
        options = self.options
        if not (self.sketch.map.popular_rings and self.resolves):
            return True
        if self.sketch.map.self_crossings:
            return False
        room = self._room()
        terrain = Terrain(tuple(room.clearance.max(axis=1).tolist()), self._min_gap)
        settings = Settings(options.shape, options.max_curves, options.engine, options.seed, True)
        with self.watch.solving():
            plan = plan_curves(self.sketch.map, terrain, settings, self.clock.share(0.7))
        routes: Sequence[Route] = plan.routes
        while routes:
            planned = insert_route(self.sketch.map, routes[0])
            if not self._add_route(routes[0], room):
                return False
            routes = carry_over(routes[1:], planned, self.sketch.map) or ()
            room = self._room() if routes else room
        return not self.sketch.map.popular_rings

    @property
    def _min_gap(self) -> float:
        return self.options.min_gap / 100 * self.sketch.frame.shorter_side

    def _room(self) -> Room:
        return measure_room(
            self.sketch, forbidden_region(self.sketch.frame, (), self.avoided), self._min_gap
        )

    def _add_route(self, route: Route, room: Room) -> bool:
        sketch = self.sketch
        self.clock.report("drawing")
        entries = [*(entry for entry, _ in route.steps), route.steps[-1][1]]
        for rounds in (_BAND_ROUNDS, 0):
            band = Band.through(Channel(sketch, route, room, None), sketch.face_size, self._min_gap)
            if isinstance(band, int):
                return False
            band.rough_out(rounds, self.clock)
            if route.closed:
                band.points[-1] = band.points[0]
            parts = [band.points[start : stop + 1] for start, stop in pairwise(band.gates)]
            if is_sound(drawn := sketch.with_curve(entries, parts, self.pen)):
                self.sketch = drawn
                return True
        return False

    def _add_arc(self, doubtful: list[int], rng: np.random.Generator) -> bool:
        self.clock.report("adding a curve for its clues")
        forbidden = forbidden_region(self.sketch.frame, (), self.avoided)
        arcs = (
            a
            for a in arcs_through(self.sketch, doubtful, rng)
            if not forbidden.intersects(as_lines(a.parts)).any()
        )
        rated = []
        for arc in islice(arcs, _ARCS_TRIED):
            sketch = self.sketch.with_curve(arc.entries, arc.parts, self.pen)
            if not is_sound(sketch):
                continue
            left = len(undecided_faces(sketch.map, sketch.filled, self.clock))
            popular = len(sketch.map.popular_rings) - len(self.sketch.map.popular_rings)
            rated.append((popular > 0, left > 0, left / len(doubtful) - arc.merit / 20, sketch))
            if not left and popular <= 0:
                break
        if rated:
            self.sketch = min(rated, key=lambda rating: rating[:3])[3]
        self.arcs += bool(rated)
        return bool(rated)
