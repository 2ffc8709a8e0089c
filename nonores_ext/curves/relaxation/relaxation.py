"""Damped Gauss-Newton steps on the whole mesh. A step that would make lines cross is cut short
where it does, so the planar map never changes."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
import shapely

from nonores_core.clock import Clock

from ...geometry.arrays import Indices, Numbers, Points
from ...geometry.polyline import as_lines, as_points, at_distance, cross, dot, simplified, unit, xy
from ...geometry.regions import middle_of
from ...puzzle.legibility import Limits
from ...puzzle.noding import Network
from ...puzzle.plane import Plane
from ...puzzle.puzzle import Puzzle
from ...puzzle.sketch import Sketch
from ...time_limit import checkpoint
from .anchors import Anchors, Stiffness
from .insistence import MET, Insistence, Pace
from .mesh import Mesh
from .spacing import first_mesh, respaced
from .strands import Strands
from .terms import Goals, Terms

_SPACING = 2.0
"""Between points, in percent: about the smallest cell."""


_STRIDE = 0.8
"""The most that a point moves in a round, in percent."""


_STEP = 0.8
"""The share of a computed step that is taken.

This and the next three were found by trial: they take the least time to meet the goals on
puzzles of 100 to 1,000 faces."""

_DAMPING = 0.02
"""The weight against any move of a point, which keeps one that nothing holds from flying off."""

_STIFF_DAMPING = 0.1
"""The weight that is added for each unit of a face's insistence, against swinging to and fro."""

_ITERATIONS = 30
"""The most iterations of conjugate gradients in a round. The next round corrects what is left."""


_CALM = 0.08
"""When no point of a curve moves sideways by more, in percent, the lines have settled."""


_PATIENCE = 12
"""Rounds without progress after which what is still wrong is left so."""


_PROGRESS = 0.9
"""A round makes progress if it leaves less than this share of the least shortfall so far."""

_MOST_ROUNDS = 90
"""A puzzle that can be made legible takes about 30."""

_RETREATS = 5
"""How often a point's step is shortened where lines would cross, before the point stays put."""

_RETREAT = 0.3
"""The share of that point's step that is left each time."""

_MOST_CHECKS = 55
"""The checks after which the whole step is dropped. A point that stays may stop others in turn."""

_CELL_GOALS = (1.16, 1.28)
"""The least and the most goal for a cell, in limits. Fitting Béziers takes some away again."""

_OF_MEAN_FACE = 0.55
"""The goal within that range, in sizes of the average face. Many faces can afford less."""

_ANGLE_GOAL = 1.28
"""The goal for an angle, in limits. Fitting Béziers takes some away again."""

_MOST_ANGLE = 88
"""The most that this goal may be, in degrees. A crossing's smaller angle cannot pass 90."""

_GAP_GOAL = 1.5
"""The goal for a gap, in limits. Fitting Béziers takes some away again."""

_GAP_REACH = 1.2
"""In goals, how near two sides must be to be looked at."""

_TANGENT_REACH = 1e-3

_USUAL_PACE = Pace()


def goals_for(limits: Limits, plane: Plane, of_mean_face: float = _OF_MEAN_FACE) -> Goals:
    """Somewhat above the limits, and less so where there are too many faces to afford it."""
    face_size = 100 * plane.face_size / plane.frame.shorter_side
    least, most = (goal * limits.cell for goal in _CELL_GOALS)
    cell = np.clip(of_mean_face * face_size, least, most)
    angle = min(_ANGLE_GOAL * limits.angle, _MOST_ANGLE)
    return Goals(float(cell), np.radians(angle), _GAP_GOAL * limits.gap)


def relax(
    puzzle: Puzzle, goals: Goals, stiffness: Stiffness, clock: Clock, pace: Pace = _USUAL_PACE
) -> Puzzle:
    """Until the goals are met and the lines are calm, or have had their rounds to settle."""
    relaxation = _Relaxation(puzzle, goals, stiffness, pace)
    best, least, idle_rounds, met_rounds = relaxation.state, np.inf, 0, 0
    for number in range(_MOST_ROUNDS):
        clock.report("tidying", number / _MOST_ROUNDS)
        if number % 2:
            relaxation.respace()
        state = relaxation.state
        shortfall, moved = relaxation.round()
        idle_rounds = 0 if shortfall < _PROGRESS * least else idle_rounds + 1
        if shortfall <= least:
            best, least = state, shortfall
        if not shortfall:
            met_rounds += 1
        is_done = not shortfall and (moved < _CALM or met_rounds > pace.settling)
        if is_done or idle_rounds > _PATIENCE or clock.expired:
            break
    return replace(puzzle, plane=best.sketch())


@dataclass(frozen=True, eq=False)
class _State:
    """`stations` are, for each place, those of its anchors."""

    mesh: Mesh
    points: Points
    stations: Numbers

    def sketch(self) -> Sketch:
        strands = self.mesh.strands
        lines = np.split(self.points[self.mesh.point], self.mesh.firsts[1:])
        segments = [strands.outward(points) for points in strands.segments_from(lines)]
        corners = strands.outward(self.points[: len(strands.nodes)][strands.is_corner])
        network = Network(segments, strands.sketch.network.rings)
        return replace(strands.sketch, network=network, corners=frozenset(corners.tolist()))


class _Relaxation:
    def __init__(self, puzzle: Puzzle, goals: Goals, stiffness: Stiffness, pace: Pace) -> None:
        self._strands, self._goals = Strands(puzzle.sketch), goals
        self._anchors = Anchors(self._strands, puzzle.is_outline, stiffness)
        checkpoint(puzzle.map.segment_count)
        self._border = simplified(as_lines([self._strands.border]), 0)[0]
        mesh, points, along = first_mesh(self._strands, _SPACING)
        self.state = _State(mesh, points, self._anchors.stations(mesh, along))
        self._centres = self._strands.inward(puzzle.plane.middles)
        self._insistence = Insistence(len(self._centres), pace)

    def respace(self) -> None:
        state = self.state
        self.state = _State(*respaced(state.mesh, state.points, state.stations, _SPACING))

    def round(self) -> tuple[float, float]:
        """How far the goals were from being met before the step, and its largest sideways move."""
        mesh = self.state.mesh
        self._recentre()
        points = np.append(self.state.points, self._centres)
        pairs = mesh.neighbours(points, max(2 * _STRIDE, _GAP_REACH * self._goals.gap))
        turns = mesh.turns(points)
        terms = self._terms(points, turns, pairs)
        self._insistence.adjust(terms.reached)
        is_stuck = self._insistence.is_in_vain(terms.reached)
        self._anchors.give_way(mesh.side_strand[is_stuck[mesh.face]])

        checkpoint(len(mesh.counts))
        at, tangents = self._on_border(points[mesh.on_frame])
        moves = _STEP * terms.system.solve(self._damping(), (mesh.on_frame, tangents), _ITERATIONS)
        moves /= np.hypot(1, abs(moves) / _STRIDE)
        slides = dot(moves[mesh.on_frame], tangents)
        moved = self._moved(moves[: mesh.size], at, slides, turns, pairs)
        stations = self._anchors.followed(mesh, moved[mesh.point], self.state.stations)
        self.state, self._centres = (
            _State(mesh, moved, stations),
            self._centres + moves[mesh.size :],
        )
        shortfall = (np.log(np.minimum(terms.reached / MET, 1)) ** 2).sum()
        return float(shortfall), _largest_sideways(mesh, points, moves)

    def _terms(self, points: Points, turns: Numbers, pairs: tuple[Indices, Indices]) -> Terms:
        mesh, stations = self.state.mesh, self.state.stations
        terms = Terms(mesh, points, self._goals, self._insistence.weights)
        terms.keep_bends(self._anchors, stations, mesh.joints)
        terms.keep_spacing()
        terms.keep_place(self._anchors, stations)
        terms.open_angles(turns)
        terms.open_gaps(pairs)
        terms.lengthen_strands()
        terms.widen_cells()
        if self._goals.evenness:
            terms.even_out()
        return terms

    def _damping(self) -> Numbers:
        """Where much insisting has made a point stiff, undamped steps would swing to and fro."""
        mesh, weights = self.state.mesh, self._insistence.weights
        stiffness = np.append(np.ones(mesh.size), weights)
        np.maximum.at(stiffness, mesh.start, weights[mesh.face])
        return _DAMPING + _STIFF_DAMPING * (stiffness - 1)

    def _on_border(self, points: Points) -> tuple[Numbers, Points]:
        """For the points on the frame, how far along it they are, and which way they may slide."""
        at = shapely.line_locate_point(self._border, as_points(points))
        ahead, behind = (self._along_border(at + way) for way in (_TANGENT_REACH, -_TANGENT_REACH))
        tangents = unit(ahead - behind)
        tangents[np.isin(self.state.mesh.on_frame, np.flatnonzero(self._strands.is_pinned))] = 0
        return at, tangents

    def _along_border(self, at: Numbers) -> Points:
        return at_distance(self._strands.border, at % self._border.length)

    def _moved(
        self,
        moves: Points,
        at: Numbers,
        slides: Numbers,
        turns: Numbers,
        pairs: tuple[Indices, Indices],
    ) -> Points:
        """The points after as much of their moves as keeps the planar map."""
        mesh, old, share = self.state.mesh, self.state.points, np.ones(len(moves))
        frame, suspects = mesh.on_frame, pairs
        for check in range(_MOST_CHECKS):
            points = old + share * moves
            slid = self._along_border(at + share[frame] * slides)
            points[frame] = np.where(share[frame] * slides != 0, slid, old[frame])
            spoiled = mesh.spoiled(points, turns, suspects)
            spoiled = spoiled[share[spoiled] > 0]
            if not len(spoiled):
                return points
            share[spoiled] *= _RETREAT if check < _RETREATS else 0
            has_changed = np.isin(mesh.start, spoiled) | np.isin(mesh.stop, spoiled)
            again = has_changed[pairs[0]] | has_changed[pairs[1]]
            suspects = pairs[0][again], pairs[1][again]
        return old

    def _recentre(self) -> None:
        """Puts back the centres that have left their faces."""
        mesh, points = self.state.mesh, self.state.points
        centres = self._centres[mesh.face]
        swept = np.angle((points[mesh.start] - centres) * (points[mesh.stop] - centres).conj())
        bounds = np.append(mesh.ring_firsts, len(mesh.ring))
        for face in np.flatnonzero(np.bincount(mesh.face, swept) < np.pi).tolist():
            rings = np.flatnonzero(self._strands.face_of_ring == face)
            shell, *holes = (xy(points[mesh.start[bounds[r] : bounds[r + 1]]]) for r in rings)
            polygon = shapely.Polygon(shell, holes)
            if polygon.area:
                self._centres[face] = middle_of(polygon)


def _largest_sideways(mesh: Mesh, points: Points, moves: Points) -> float:
    joints = mesh.joints
    headings = unit(points[mesh.point[joints.after]] - points[mesh.point[joints.before]])
    return float(abs(cross(headings, moves[mesh.point[joints.arriving]])).max(initial=0))
