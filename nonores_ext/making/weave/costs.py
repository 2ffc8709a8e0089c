"""What is wrong with a ray, among the curves that are there. Each fault has a function."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import shapely

from ...geometry.arrays import Flags, Indices, Numbers, Points
from ...geometry.polyline import coordinates, directions, evenly
from .field import Field
from .rays import STEP, Rays
from .tolls import Tolls

# Costs, which count only against each other.
_FLAT = 15.0  # for crossing a curve or the frame at no angle, which nobody can follow
_CROWDED = 2.5  # for a crossing on a third line, which leaves a tiny cell
_ALONGSIDE = 0.5  # for a step right beside a parallel curve, which leaves a sliver
_ALONG_THE_FRAME = 1.5  # likewise beside the frame, which cannot give way
_UNEVEN = 2.5  # for a step where lines are twice as dense as usual; where they are sparse, it earns
_SWINGING = 30.0  # for each radian by which a curve swings too far, since it may then cross itself
_MEETING_ITSELF = 40.0  # for a step on the curve's own line, which spoils the draft
# Where those faults begin.
_OWN_ROOM = 10.0  # hundredths from a curve's own line, at which a ray is safe
_JOINT = 5  # steps of that line that are too near the ray's start to count
_STEEP = 0.68  # sine of the angle from which a crossing is easy to follow
_STEEP_AT_FRAME = 0.75  # likewise at the frame, which cannot give way
_PARALLEL = 0.45  # sine of the angle below which a step runs alongside a curve
_PARALLEL_TO_FRAME = 0.6  # likewise for the frame
_ROOM = 0.6  # sides of the mean cell within which a third line crowds a crossing
_BESIDE = 0.8  # sides of the mean cell within which a parallel line leaves a sliver
_REACH = 2.0  # sides of the mean cell within which a line counts for the density
_MEAN_DENSITY = 2.4  # the sum over the lines within reach, on average
_USUAL_DENSITY = 1.25  # times that mean: what a step neither pays nor earns for
_MOST_SWING = np.radians(130)  # of any curve: far from turning back on itself
_MORE_SWING = np.radians(12)  # beyond that of its chain, so that its rays can still bend
# A ray sets out from a corner of the outline, where it crosses a curve in any case.
_AT_THE_START = 0.25  # share of the first step, within which a crossing is that one
_JUMP = 1.3  # steps: a greater change of distance is no crossing, but the far side of a curve's end


@dataclass(frozen=True, eq=False)
class _Crossings:
    """The places where rays cross curves.

    `sines` are of the angles, and `distances` are from every other curve and, in the crossed one's
    place, from the frame.
    """

    ray: Indices
    points: Points
    sines: Numbers
    distances: Numbers


class Costs:
    """The judge of rays. `cell` is the side of the mean cell. `haste` is paid for every step."""

    def __init__(self, field: Field, frame: shapely.Polygon, cell: float) -> None:
        self._field, self._cell, self._corners = field, cell, _corners_of(frame)
        self.haste, self.tolls = 0.0, Tolls(field, cell)

    def of(self, rays: Rays, columns: Indices) -> Numbers:
        """The cost of each ray among the curves in these columns."""
        distances = self._field.at(rays.points, columns)
        crossings = _crossings(rays, distances)
        at_crossings = (
            _FLAT * _flatness(crossings.sines, _STEEP)
            + _CROWDED * self._crowding(crossings.distances)
            + self.tolls.at(crossings.points)
        )
        at_steps = (
            _ALONGSIDE * self._alongside(distances, _PARALLEL)
            + _ALONG_THE_FRAME * self._alongside(rays.depths[..., None], _PARALLEL_TO_FRAME)
            + _UNEVEN * (self.density(distances[:, 1:]) - _USUAL_DENSITY)
            + self.haste
        )
        return (
            np.bincount(crossings.ray, at_crossings, len(rays.counts))
            + (at_steps * _shares_inside(rays)).sum(axis=1)
            + self._landings(rays, distances)
        )

    def density(self, distances: Numbers) -> Numbers:
        """How densely lines lie at these distances: 1 on average."""
        near = np.maximum(0, 1 - abs(distances) / (_REACH * self._cell))
        return np.einsum("...i,...i->...", near, near) / _MEAN_DENSITY

    def _crowding(self, distances: Numbers) -> Numbers:
        return (np.maximum(0, 1 - abs(distances) / (_ROOM * self._cell)) ** 2).sum(axis=-1)

    def _alongside(self, distances: Numbers, parallel: float) -> Numbers:
        is_parallel = np.maximum(0, 1 - abs(np.diff(distances, axis=1)) / (parallel * STEP))
        is_near = np.maximum(0, 1 - abs(distances[:, 1:]) / (_BESIDE * self._cell))
        return np.einsum("...i,...i->...", is_parallel, is_near)

    def _landings(self, rays: Rays, distances: Numbers) -> Numbers:
        every = np.arange(len(rays.counts))
        sines = (rays.depths[every, rays.counts - 1] - rays.depths[every, rays.counts]) / STEP
        from_corners = rays.points[every, rays.counts, None] - self._corners
        crowding = self._crowding(distances[every, rays.counts]) + self._crowding(from_corners)
        return _FLAT * _flatness(sines, _STEEP_AT_FRAME) + _CROWDED * crowding


def swinging(rays: Rays, rest: Points, chain_swing: float) -> Numbers:
    """The cost of each ray for the swing of its whole curve. `rest` runs away from their start."""
    ahead, behind = directions(rays.points), directions(-rest)
    behind += np.round((ahead[0, 0] - behind[0]) / (2 * np.pi)) * 2 * np.pi
    ahead = np.where(rays.is_live, ahead, ahead[:, :1])
    swings = np.maximum(ahead.max(1), behind.max()) - np.minimum(ahead.min(1), behind.min())
    return _SWINGING * np.maximum(0, swings - max(_MOST_SWING, chain_swing + _MORE_SWING))


def meeting_itself(rays: Rays, rest: Points) -> Numbers:
    """The cost of each ray for coming close to the rest of its curve, away from their joint."""
    ahead, behind = rays.points[:, 1:], evenly(rest, STEP)[_JOINT:]
    distances = abs(ahead[..., None] - behind).min(axis=2, initial=_OWN_ROOM)
    return _MEETING_ITSELF * (np.where(rays.is_live, 1 - distances / _OWN_ROOM, 0) ** 2).sum(axis=1)


def is_crossing(distances: Numbers) -> Flags:
    """Whether each step, along the last axis but one, crosses each curve."""
    before, after = distances[..., :-1, :], distances[..., 1:, :]
    return ((before > 0) != (after > 0)) & (abs(after - before) < _JUMP * STEP)


def _crossings(rays: Rays, distances: Numbers) -> _Crossings:
    is_crossed = is_crossing(distances) & rays.is_live[..., None]
    ray, step, curve = np.unravel_index(np.flatnonzero(is_crossed), is_crossed.shape)
    before, after = distances[ray, step, curve], distances[ray, step + 1, curve]
    share = before / (before - after)
    chosen = step + share > _AT_THE_START
    ray, step, curve, share = ray[chosen], step[chosen], curve[chosen], share[chosen]
    there = (1 - share[:, None]) * distances[ray, step] + share[:, None] * distances[ray, step + 1]
    depths = (1 - share) * rays.depths[ray, step] + share * rays.depths[ray, step + 1]
    there[np.arange(len(ray)), curve] = np.maximum(depths, 0)
    points = (1 - share) * rays.points[ray, step] + share * rays.points[ray, step + 1]
    sines = abs(after - before)[chosen] / STEP
    return _Crossings(ray, points, sines, there)


def _flatness(sines: Numbers, steep: float) -> Numbers:
    return np.maximum(0, 1 - sines / steep) ** 1.5


def _shares_inside(rays: Rays) -> Numbers:
    """The share of each step that comes before its ray leaves the frame."""
    before, after = rays.depths[:, :-1], rays.depths[:, 1:]
    shares = np.where(after < 0, np.clip(before / np.maximum(before - after, 1e-9), 0, 1), 1)
    return np.where(rays.is_live, shares, 0)


def _corners_of(frame: shapely.Polygon) -> Points:
    points = coordinates(frame.exterior.simplify(STEP / 20))[:-1]
    edges = np.roll(points, -1) - points
    return points[abs(np.angle(edges * np.roll(edges, 1).conj())) > np.pi / 6]
