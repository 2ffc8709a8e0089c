"""A route drawn as a resolving curve, and how well it came out."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import shapely

from nonores_core import Route
from nonores_core.clock import Clock
from nonores_core.darts import segment_of

from ..geometry.arrays import Beziers, Geometries, Numbers, Points
from ..geometry.bezier import flatten
from ..geometry.polyline import (
    as_lines,
    as_points,
    at_distance,
    coordinates,
    cross,
    distances_along,
    nearest_on,
    simplified,
    unit,
)
from ..puzzle.arrangement import Arrangement
from ..puzzle.editing import NewCurve, with_curve
from ..puzzle.puzzle import Puzzle
from .band import Band
from .channel import Channel, NoWayThrough
from .relaxation.spacing import is_sound
from .room import CrossingRoom
from .spline import Fit, Guide

LEAST_ANGLE = 30.0
"""In degrees. At a flatter crossing the eye may follow the wrong curve."""

_TOLERANCES = (0.14, 0.05, 0.015, 0.003)
"""In clearances. Each fit has more nodes than the one before, and strays less."""

_PIECES_PER_FACE = 2
"""With more Béziers, a curve is tedious to edit."""

_LOOSE_TOLERANCE = 0.25
"""The tolerance, in clearances, with which a curve that has too many Béziers is fitted again."""

_MOST_TO_THIN_OUT = 40
"""The most Béziers that such a curve may have. With more, taking them out one by one is slow."""

_SHALLOW_PRICE = 10
"""The price of a crossing at no angle, in places with no gap at all. It misleads the eye."""

_SURPLUS_PRICE = 0.5
"""The price of each Bézier too many, in places with no gap at all. It only hinders editing."""

_AS_ROOMY = 0.9
"""A fit that keeps this share of the band's clearance is as good as it can be."""

_SKETCHING_ROUNDS = 8
"""The band only has to find its way; the relaxation smooths it."""


@dataclass(frozen=True, eq=False)
class ResolvingCurve:
    """`angles` are in degrees, one for each of the route's segments, met at `crossings`.
    `gaps` are, for each face passed, the least distance to a crossing, to a line that is not
    crossed there, or between the curve's own two crossings; they are at `narrows`."""

    pieces: Beziers
    route: Route
    angles: Numbers
    crossings: Points
    gaps: Numbers
    narrows: Points

    @property
    def surplus_pieces(self) -> int:
        return max(0, len(self.pieces) - _PIECES_PER_FACE * len(self.route.steps))

    def flaws(self, min_gap: float) -> float:
        """0 for a curve that meets every wish."""
        shallow = np.maximum(0, 1 - self.angles / LEAST_ANGLE)
        flaws = _SURPLUS_PRICE * self.surplus_pieces
        if shallow.any():
            flaws += 1 + _SHALLOW_PRICE * shallow.sum()
        if min_gap:
            flaws += np.maximum(0, 1 - self.gaps / min_gap).sum()
        return float(flaws)


def draw_route(
    arrangement: Arrangement,
    route: Route,
    room: CrossingRoom,
    min_gap: float,
    seed: int,
    clock: Clock,
) -> ResolvingCurve:
    """As Béziers, among lines that stay where they are. Raises NoWayThrough."""
    channel = Channel(arrangement, route, room, np.random.default_rng(seed) if seed else None)
    band = Band.through(channel, arrangement.face_size, min_gap)
    band.relax(clock)

    fit = Fit(Guide(band.points, band.clearance, band.gates, route.closed))

    def fitted(pieces: Beziers) -> ResolvingCurve | None:
        if not route.closed:
            _end_on_frame(pieces, arrangement)
        return _measured(pieces, route, arrangement, room)

    curves: list[ResolvingCurve] = []
    for tolerance in _TOLERANCES:
        curves += filter(None, [fitted(fit.within(tolerance))])
        if len(curves) > 1 or (
            curves and not curves[0].flaws(min(min_gap, _AS_ROOMY * band.clearance.min()))
        ):
            break
    if not curves:
        raise NoWayThrough(band.tightest_step)
    if curves[0].surplus_pieces and len(curves[0].pieces) <= _MOST_TO_THIN_OUT:
        curves += filter(
            None, [fitted(fit.at_most(_PIECES_PER_FACE * len(route.steps), _LOOSE_TOLERANCE))]
        )
    return min(curves, key=lambda curve: curve.flaws(min_gap))


def sketch_route(
    puzzle: Puzzle, route: Route, room: CrossingRoom, min_gap: float, clock: Clock
) -> Puzzle:
    """The same band as a polyline, among lines that will move. Raises NoWayThrough."""
    plane = puzzle.plane
    entries = [*(entry for entry, _ in route.steps), route.steps[-1][1]]
    for rounds in (_SKETCHING_ROUNDS, 0):
        band = Band.through(Channel(plane, route, room, None), plane.face_size, min_gap)
        band.rough_out(rounds, clock)
        drawn = with_curve(puzzle, NewCurve(entries, band.parts()))
        if is_sound(drawn.sketch):
            return drawn
    raise NoWayThrough(band.tightest_step)


def _end_on_frame(pieces: Beziers, arrangement: Arrangement) -> None:
    for piece, end in ((0, slice(0, 2)), (-1, slice(3, 1, -1))):
        tip = pieces[piece, end][0]
        pieces[piece, end] += nearest_on(arrangement.frame.polygon.exterior, tip) - tip


def _measured(
    pieces: Beziers, route: Route, arrangement: Arrangement, room: CrossingRoom
) -> ResolvingCurve | None:
    """None unless the curve meets exactly the route's segments, once each and in order."""
    if not np.isfinite(pieces).all():
        return None
    lines = arrangement.segment_lines
    points = flatten(pieces, arrangement.frame.flattening)
    line, along = as_lines([points])[0], distances_along(points)
    shapely.prepare(line)
    gates = np.array(route.segments)
    if (
        set(np.flatnonzero(shapely.intersects(line, lines))) != set(gates)
        or not line.is_simple
        or line.intersects(room.forbidden)
    ):
        return None
    hits = shapely.intersection(line, lines[gates])
    if (shapely.get_type_id(hits) != shapely.GeometryType.POINT).any():
        return None
    on_curve, on_gate = (
        shapely.line_locate_point(line, hits),
        shapely.line_locate_point(lines[gates], hits),
    )
    angles = _crossing_angles(points, on_curve, lines[gates], on_gate, arrangement.frame.touch / 2)
    if route.closed:
        # The path begins at its first gate, but a little before or after it.
        on_curve = np.append(0, np.append(on_curve[1:], along[-1]))
    bounds = np.searchsorted(along, on_curve)
    if (np.diff(bounds) < 0).any():
        return None
    narrows = []
    for step, darts in enumerate(route.steps):
        start, stop = np.interp(on_curve[step : step + 2], along, points)
        part = np.r_[start, points[bounds[step] : bounds[step + 1]], stop]
        narrows.append(_narrowest(part, darts, arrangement))
    here, there = np.array(narrows).T
    return ResolvingCurve(pieces, route, angles, coordinates(hits), abs(here - there), here)


def _crossing_angles(
    points: Points, on_curve: Numbers, gates: Geometries, on_gate: Numbers, reach: float
) -> Numbers:
    """In degrees, from the directions over `reach` on either side of each crossing."""
    sides = np.array([[-reach], [reach]])
    heading = np.diff(at_distance(points, on_curve + sides), axis=0)[0]
    gate_ends = shapely.line_interpolate_point(gates, np.maximum(on_gate + sides, 0))
    gate_heading = np.diff(coordinates(gate_ends).reshape(2, -1), axis=0)[0]
    return np.degrees(np.arcsin(np.minimum(1, abs(cross(unit(heading), unit(gate_heading))))))


def _narrowest(part: Points, gates: tuple[int, int], arrangement: Arrangement) -> Points:
    """The two ends of the narrowest gap that a part of the curve leaves in its face."""
    planar = arrangement.map
    darts = [dart for ring in planar.faces[planar.face_of(gates[0])] for dart in ring]
    walls = [arrangement.segment_lines[segment_of(dart)] for dart in darts if dart not in gates]
    corners = as_points([arrangement.vertex(dart) for dart in darts])
    line = simplified(as_lines([part])[0], 2.5 * arrangement.frame.touch)
    links = coordinates(shapely.shortest_line(line, [*walls, *corners])).reshape(-1, 2)
    links = np.append(links, [part[[0, -1]]], axis=0)
    return links[abs(np.diff(links)).argmin()]
