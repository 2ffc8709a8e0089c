"""Damped Gauss-Newton steps on the whole mesh. A step that would make lines cross is cut short
where it does, so the planar map never changes."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
import shapely

from nonores_core.clock import Clock
from nonores_core.darts import segment_of

from ...geometry.polyline import as_lines, as_points, coordinates, distances_along, unit, xy
from ...geometry.shapes import Array
from ...puzzle.legibility import Limits
from ...puzzle.noding import Network
from ...puzzle.plane import Plane
from ...puzzle.puzzle import Puzzle
from ...puzzle.sketch import Sketch
from ...time_limit import checkpoint
from .anchors import Anchors, Stiffness
from .mesh import Mesh
from .spacing import first_mesh, respaced
from .strands import Strands
from .terms import Goals, Terms

_SPACING = 2.0
"""Between points, in percent: about the smallest cell."""

_STRIDE = 0.8
"""The most that a point moves in a round, in percent."""

_STEP, _DAMPING, _STIFF_DAMPING, _ITERATIONS = 0.8, 0.02, 0.1, 30
"""Found by trial: the least time to meet the goals on puzzles of 100 to 1,000 faces."""

_RETREATS = 5
"""How often a point's step is shortened before it stays where it is."""

_MET = 0.9
"""The share of each goal that is enough. The goals are set that much above the need."""

_CALM = 0.08
"""When no point of a curve moves sideways by more, in percent, the lines have settled."""

_INSISTING, _MOST_INSISTENCE = 1.5, 300.0
"""A face that falls short pushes this much harder each round, up to a limit."""

_CONTENT = 0.97
"""A face that has this share of its goals relents again. While it insists its sides can hardly
move, so the twists that opened it could not spread out."""

_PATIENCE = 12
"""Rounds without progress after which what is still wrong is left so."""


def goals_for(limits: Limits, sketch: Plane) -> Goals:
    """Somewhat above the limits, and less so where there are too many faces to afford it."""
    face_size = 100 * sketch.face_size / sketch.frame.shorter_side
    cell = np.clip(0.55 * face_size, 1.16 * limits.cell, 1.28 * limits.cell)
    return Goals(float(cell), np.radians(min(1.28 * limits.angle, 88)), 1.5 * limits.gap)


def relax(
    puzzle: Puzzle, goals: Goals, stiffness: Stiffness, clock: Clock, settling: int = 10
) -> Puzzle:
    relaxation = Relaxation(puzzle, goals, stiffness)
    relaxation.run(clock, settling=settling)
    return replace(puzzle, plane=relaxation.sketch())


class Relaxation:
    def __init__(self, puzzle: Puzzle, goals: Goals, holds: Stiffness) -> None:
        sketch = puzzle.sketch
        self.strands, self._goals = Strands(sketch), goals
        self._anchors = Anchors(self.strands, puzzle.is_outline, holds)
        checkpoint(sketch.map.segment_count)
        self._border = as_lines([self.strands.border])[0]
        self._border_along = distances_along(self.strands.border)
        mesh, points, along = first_mesh(self.strands, _SPACING)
        self._centres = self.strands.inward(sketch.middles)
        self._take(mesh, points, self._anchors.berths(mesh, along))
        self._insistence = np.ones(len(self._centres))
        self._needed = np.ones(len(self._centres))
        self._has_relented = np.zeros(len(self._centres), bool)
        self._reached = np.zeros(len(self._centres))
        self.rounds = 0

    @property
    def is_met(self) -> bool:
        return bool(self._reached.min() >= _MET)

    def run(self, clock: Clock, most_rounds: int = 90, settling: int = 10) -> None:
        """Until the goals are met and the lines are calm, or have had `settling` more rounds."""
        least, since, met_for, best = np.inf, 0, 0, None
        for number in range(most_rounds):
            clock.report("tidying", number / most_rounds)
            measured, moved = self._round()
            met_for += self.is_met
            shortfall = float((np.log(np.minimum(self._reached / _MET, 1)) ** 2).sum())
            since = 0 if shortfall < 0.9 * least else since + 1
            if shortfall <= least:
                least, best = shortfall, (measured, self._reached)
            is_done = self.is_met and (moved < _CALM or met_for > settling)
            if is_done or since > _PATIENCE or clock.expired:
                break
        if best:
            self._take(*best[0])
            self._reached = best[1]

    def lines(self) -> list[Array]:
        """By strand, in percent."""
        return np.split(self._points[self._mesh.point], self._mesh.firsts[1:])

    def sketch(self) -> Sketch:
        strands = self.strands
        segments = [strands.outward(points) for points in strands.segments_from(self.lines())]
        corners = strands.outward(self._points[: len(strands.nodes)][strands.is_corner])
        network = Network(segments, strands.sketch.network.rings)
        return replace(strands.sketch, network=network, corners=frozenset(corners.tolist()))

    def _take(self, mesh: Mesh, points: Array, berths: Array) -> None:
        self._mesh, self._points, self._berths = mesh, points, berths
        strands = self.strands
        self._on_frame = np.unique(mesh.point[strands.on_frame[mesh.strand]])
        darts = np.concatenate([course.darts for course in strands.courses])
        places, steps = mesh.places(darts)
        edges = [
            mesh.counts[segment_of(np.array(course.darts))].sum() for course in strands.courses
        ]
        firsts = np.cumsum(edges) - edges
        before = np.arange(len(places)) - 1
        before[firsts] = firsts + edges - 1
        smooth = ~np.append(strands.is_corner, np.zeros(mesh.size, bool))[mesh.point[places]]
        smooth[firsts] &= [course.closed for course in strands.courses]
        ends = places + steps
        self._joints = tuple(each[smooth] for each in (places[before], ends[before], places, ends))

    def _round(self) -> tuple[tuple[Mesh, Array, Array], float]:
        """Returns the state that was measured, before the step, and the largest sideways move."""
        self.rounds += 1
        if self.rounds % 2 == 0:
            spaced = respaced(self._mesh, self._points, self._berths, _SPACING)
            if spaced[0] is not self._mesh:
                self._take(*spaced)
        mesh, measured = self._mesh, (self._mesh, self._points, self._berths)
        self._recentre()
        points = np.append(self._points, self._centres)
        pairs = mesh.neighbours(points, max(2 * _STRIDE, 1.2 * self._goals.gap))
        turns = mesh.turns(points)
        terms = Terms(mesh, points, self._goals, self._insistence)
        terms.keep_shape(self._anchors, self._berths, self._joints)
        terms.open_angles(turns)
        terms.open_gaps(pairs)
        terms.lengthen_strands()
        terms.widen_cells()
        if self._goals.evenness:
            terms.even_out()
        self._reached = terms.reached
        self._insist()

        checkpoint(len(mesh.counts))
        at, tangents = self._on_border(points[self._on_frame])
        # Where much insisting has made a point stiff, undamped steps would overshoot to and fro.
        stiffness = np.append(np.ones(mesh.size), self._insistence)
        np.maximum.at(stiffness, mesh.start, self._insistence[mesh.face])
        damping = _DAMPING + _STIFF_DAMPING * (stiffness - 1)
        moves = _STEP * terms.system.solve(damping, (self._on_frame, tangents), _ITERATIONS)
        moves /= np.hypot(1, abs(moves) / _STRIDE)
        slides = (moves[self._on_frame] * tangents.conj()).real
        self._step(moves[: mesh.size], at, slides, turns, pairs)
        self._centres = self._centres + moves[mesh.size :]
        self._berths = self._anchors.followed(mesh, self._points[mesh.point], self._berths)
        a, b, _, c = (mesh.point[places] for places in self._joints)
        return measured, float(
            abs((moves[b] * unit(points[c] - points[a]).conj()).imag).max(initial=0)
        )

    def _insist(self) -> None:
        reached, insistence = self._reached, self._insistence
        # What is far too small is growing as fast as it can already.
        stalled = (reached < (1 + _MET) / 2) & ((reached > 0.5) | (self.rounds > 12))
        insistence[stalled] = np.minimum(insistence[stalled] * _INSISTING, _MOST_INSISTENCE)
        # A face that has closed again after relenting has shown how much it needs.
        relapsed = stalled & self._has_relented
        self._needed[relapsed] = np.minimum(insistence, _INSISTING**2 * self._needed)[relapsed]
        content = (reached > _CONTENT) & (insistence > self._needed)
        insistence[content] = np.maximum(insistence / _INSISTING, self._needed)[content]
        self._has_relented |= content

    def _on_border(self, points: Array) -> tuple[Array, Array]:
        """For the points on the frame, how far along it they are, and which way they may slide."""
        at = shapely.line_locate_point(self._border, as_points(points))
        tangents = unit(self._along_border(at + 1e-3) - self._along_border(at - 1e-3))
        pinned = np.flatnonzero(self.strands.is_pinned)
        tangents[np.isin(self._on_frame, pinned)] = 0
        return at, tangents

    def _along_border(self, at: Array) -> Array:
        return np.interp(at % self._border_along[-1], self._border_along, self.strands.border)

    def _step(
        self, moves: Array, at: Array, slides: Array, turns: Array, pairs: tuple[Array, Array]
    ) -> None:
        mesh, frame, share = self._mesh, self._on_frame, np.ones(len(moves))
        one, other = pairs
        for attempt in range(_RETREATS + 50):
            points = self._points + share * moves
            slid = self._along_border(at + share[frame] * slides)
            points[frame] = np.where(share[frame] * slides != 0, slid, self._points[frame])
            spoiled = mesh.spoiled(points, turns, (one, other))
            spoiled = spoiled[share[spoiled] > 0]
            if not len(spoiled):
                self._points = points
                return
            share[spoiled] *= 0.3 * (attempt < _RETREATS)
            changed = np.zeros(len(moves), bool)
            changed[spoiled] = True
            touched = changed[mesh.start] | changed[mesh.stop]
            again = touched[pairs[0]] | touched[pairs[1]]
            one, other = pairs[0][again], pairs[1][again]

    def _recentre(self) -> None:
        """Puts back the centres that have left their faces."""
        mesh, points = self._mesh, self._points
        centres = self._centres[mesh.face]
        swept = np.angle((points[mesh.start] - centres) * (points[mesh.stop] - centres).conj())
        bounds = np.append(mesh.ring_firsts, len(mesh.ring))
        for face in np.flatnonzero(np.bincount(mesh.face, swept) < np.pi).tolist():
            rings = np.flatnonzero(self.strands.face_of_ring == face)
            shell, *holes = (xy(points[mesh.start[bounds[r] : bounds[r + 1]]]) for r in rings)
            polygon = shapely.Polygon(shell, holes)
            if polygon.area:
                tolerance = max(polygon.area / polygon.length / 3, polygon.length / 2000)
                self._centres[face] = coordinates(
                    shapely.maximum_inscribed_circle(polygon, tolerance)
                )[0]
