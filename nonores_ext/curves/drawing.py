"""A route drawn as a resolving curve, and how well it came out."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import shapely

from nonores_core import Route
from nonores_core.clock import Clock
from nonores_core.darts import segment_of

from ..geometry.bezier import flatten
from ..geometry.polyline import (
    as_lines,
    as_points,
    coordinates,
    cross,
    distances_along,
    nearest_on,
    simplified,
    unit,
)
from ..geometry.shapes import Array
from ..puzzle.arrangement import Arrangement
from .band import Band
from .channel import Channel
from .room import Room
from .spline import Fit, Guide

LEAST_ANGLE = 30.0
_TOLERANCES = (0.14, 0.05, 0.015, 0.003)
_LOOSE_TOLERANCE = 0.25
_MOST_TO_THIN_OUT = 40


@dataclass(frozen=True, eq=False)
class ResolvingCurve:
    """`angles` are in degrees, one for each of the route's segments, met at `crossings`.
    `gaps` are, for each face passed, the least distance to a crossing, to a line that is not
    crossed there, or between the curve's own two crossings; they are at `narrows`."""

    pieces: Array
    route: Route
    angles: Array
    crossings: Array
    gaps: Array
    narrows: Array

    @property
    def surplus_pieces(self) -> int:
        return max(0, len(self.pieces) - 2 * len(self.route.steps))

    def flaws(self, min_gap: float) -> float:
        """0 for a curve that meets every wish."""
        shallow = np.maximum(0, 1 - self.angles / LEAST_ANGLE)
        tight = np.maximum(0, 1 - self.gaps / min_gap) if min_gap else self.gaps * 0
        return float(10 * shallow.sum() + shallow.any() + tight.sum() + 0.5 * self.surplus_pieces)


def draw_route(
    arrangement: Arrangement, route: Route, room: Room, min_gap: float, seed: int, clock: Clock
) -> ResolvingCurve | int:
    """The curve, or else the step of the route at which none fits."""
    channel = Channel(arrangement, route, room, np.random.default_rng(seed) if seed else None)
    band = Band.through(channel, arrangement.face_size, min_gap)
    if isinstance(band, int):
        return band
    band.relax(clock)

    fit = Fit(Guide(band.points, band.clearance, band.gates, route.closed))

    def fitted(pieces: Array) -> ResolvingCurve | None:
        if not route.closed:
            _end_on_frame(pieces, arrangement)
        return _measured(pieces, route, arrangement, room)

    curves: list[ResolvingCurve] = []
    for tolerance in _TOLERANCES:
        curves += filter(None, [fitted(fit.within(tolerance))])
        if len(curves) > 1 or (
            curves and not curves[0].flaws(min(min_gap, 0.9 * band.clearance.min()))
        ):
            break
    if not curves:
        return min(
            len(route.steps) - 1, int(np.searchsorted(band.gates[1:], band.clearance.argmin()))
        )
    if curves[0].surplus_pieces and len(curves[0].pieces) <= _MOST_TO_THIN_OUT:
        curves += filter(None, [fitted(fit.at_most(2 * len(route.steps), _LOOSE_TOLERANCE))])
    return min(curves, key=lambda curve: curve.flaws(min_gap))


def _end_on_frame(pieces: Array, arrangement: Arrangement) -> None:
    for piece, end in ((0, slice(0, 2)), (-1, slice(3, 1, -1))):
        tip = pieces[piece, end][0]
        pieces[piece, end] += nearest_on(arrangement.frame.polygon.exterior, tip) - tip


def _measured(
    pieces: Array, route: Route, arrangement: Arrangement, room: Room
) -> ResolvingCurve | None:
    """None unless the curve meets exactly the route's segments, once each and in order."""
    if not np.isfinite(pieces).all():
        return None
    planar, lines = arrangement.map, arrangement.segment_lines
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
    reach = np.array([[-1], [1]]) * arrangement.frame.touch / 2
    heading = np.diff(np.interp(on_curve + reach, along, points), axis=0)[0]
    gate_ends = shapely.line_interpolate_point(lines[gates], np.maximum(on_gate + reach, 0))
    gate_heading = np.diff(coordinates(gate_ends).reshape(2, -1), axis=0)[0]
    angles = np.degrees(np.arcsin(np.minimum(1, abs(cross(unit(heading), unit(gate_heading))))))

    if route.closed:
        # The path begins at its first gate, but a little before or after it.
        on_curve = np.append(0, np.append(on_curve[1:], along[-1]))
    bounds = np.searchsorted(along, on_curve)
    if (np.diff(bounds) < 0).any():
        return None
    narrows = []
    for step, (entry, exit_) in enumerate(route.steps):
        ends = np.interp(on_curve[step : step + 2], along, points)
        part = as_lines(
            [np.concatenate([ends[:1], points[bounds[step] : bounds[step + 1]], ends[1:]])]
        )[0]
        darts = [dart for ring in planar.faces[planar.face_of(entry)] for dart in ring]
        walls = [lines[segment_of(dart)] for dart in darts if dart not in (entry, exit_)]
        corners = as_points([arrangement.vertex(dart) for dart in darts])
        links = coordinates(
            shapely.shortest_line(simplified(part, 5 * reach[1, 0]), [*walls, *corners])
        ).reshape(-1, 2)
        links = np.append(links, [ends], axis=0)
        narrows.append(links[abs(np.diff(links)).argmin()])
    here, there = np.array(narrows).T
    return ResolvingCurve(pieces, route, angles, coordinates(hits), abs(here - there), here)
