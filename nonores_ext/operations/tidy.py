"""From a sketch to Béziers that are legible, checked as their text will be read."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from nonores_core.clock import Clock
from nonores_core.darts import segment_of, twin

from ..curves.fitting import inked_curves
from ..curves.relaxation.anchors import Holds
from ..curves.relaxation.relaxation import Relaxation, goals_for
from ..curves.sketch import Coat, Sketch
from ..geometry.polyline import as_points
from ..geometry.shapes import Shape
from ..problems import InputError, Problem
from ..puzzle.arrangement import Arrangement, NoCurves, arrange
from ..puzzle.flattening import flattened
from ..puzzle.legibility import Legibility, Limits, angles, measure_legibility
from ..puzzle.plane import Plane
from ..report import AddedCurve
from ..reporting.resolving import beziers
from ..svg import path_data

LEAST_OVERLAP = 0.97
"""Of the picture before and after: the area of both over the area of either."""

_TOLERANCES = (0.09, 0.03, 0.008)
"""In clearances. Each fit has more nodes than the one before, and strays less."""

_RELAXATIONS = 3
"""Each holds the other lines more loosely, and the outline as firmly as the picture needs."""

_MODEST = 1.18
"""The least goal for a cell, in limits, that still is legible once the curves are fitted."""

_UNPAINTED = Holds(other=0.03)
"""With no picture yet, any line may be its outline, so all are held more firmly."""

_RIGID = 1e4
"""A hold that no face's insistence moves."""


@dataclass(frozen=True, eq=False)
class Inked:
    """`strokes` are the paths to write, and `arrangement` is what reading them gives. `coats` is
    by its faces."""

    strokes: tuple[Shape, ...]
    arrangement: Arrangement
    coats: list[Coat]
    legibility: Legibility

    @property
    def filled(self) -> list[int]:
        return [face for face, coat in enumerate(self.coats) if coat.filled]

    @property
    def picture(self) -> BaseGeometry:
        return self.arrangement.region_of(self.filled)


@dataclass(frozen=True, eq=False)
class Tidied:
    """`overlap` is with the filled faces as they were. `is_cut_short` if time ran out."""

    inked: Inked
    overlap: float | None
    is_cut_short: bool

    @property
    def flaws(self) -> list[Problem]:
        flaws = self.inked.legibility.flaws
        mend = "There is no room to mend it: remove a curve nearby, or lower the limit."
        return [
            f if self.is_cut_short else replace(f, message=f"{f.message} {mend}") for f in flaws
        ]

    @property
    def loses_picture(self) -> bool:
        return self.overlap is not None and self.overlap < LEAST_OVERLAP

    def added_curves(self) -> tuple[AddedCurve, ...]:
        plane = self.inked.arrangement
        slants, places = angles(plane)
        lengths = shapely.length(plane.segment_lines) * 100 / plane.frame.shorter_side
        areas = plane.face_measures[1] * 100 / plane.frame.polygon.area
        found = []
        for pieces in (shape.strokes[0] for shape in self.inked.strokes if shape.added):
            spot = as_points(pieces[:1] @ [1, 3, 3, 1] / 8)
            curve = plane.map.curves[
                plane.map.curve_of[shapely.distance(spot, plane.segment_lines).argmin()]
            ]
            vertices = [plane.vertex(dart ^ end) for dart in curve.darts for end in (0, 1)]
            touching = [segment_of(dart) for at in vertices for dart in plane.network.leaving[at]]
            found.append(
                AddedCurve(
                    curve.closed,
                    len(curve.darts) - (not curve.closed),
                    round(float(slants[np.isin(places, vertices)].min(initial=90)), 1),
                    float(f"{lengths[touching].min():.3g}"),
                    float(f"{areas[plane.sides[segment_of(np.array(curve.darts))]].min():.3g}"),
                    beziers(pieces),
                )
            )
        return tuple(found)

    def gap_near(self, point: complex) -> float:
        """Between the two lines that pass nearest, in percent."""
        plane = self.inked.arrangement
        nearest = shapely.distance(as_points([point]), plane.segment_lines).argsort()[:2]
        return round(
            100 * float(shapely.distance(*plane.segment_lines[nearest])) / plane.frame.shorter_side,
            3,
        )


def tidy_sketch(
    sketch: Sketch,
    picture: BaseGeometry,
    limits: Limits,
    snap: float,
    clock: Clock,
    picture_first: bool,
) -> Tidied | None:
    """The best that was found; None if nothing kept the planar map. `picture` is the region that
    the filled faces are to keep. Where that and legibility conflict, one comes first."""

    def faults(tidied: Tidied) -> tuple[float, ...]:
        loss = max(0.0, LEAST_OVERLAP - (tidied.overlap or 1))
        return (loss, len(tidied.flaws)) if picture_first else (len(tidied.flaws), loss)

    results: list[Tidied] = []
    holds, goals = _UNPAINTED if picture.is_empty else Holds(), goals_for(limits, sketch)
    for attempt in range(_RELAXATIONS + picture_first):
        relaxation = Relaxation(sketch, goals, holds)
        relaxation.run(clock)
        if not (inked := ink(relaxation.sketch(), limits, snap, clock)):
            break
        kept = None if picture.is_empty else overlap(picture, inked.picture)
        results.append(tidied := Tidied(inked, kept, clock.expired))
        if (
            not any(faults(tidied))
            or clock.expired
            or (tidied.flaws and tidied.loses_picture and not picture_first)
        ):
            break
        if attempt < _RELAXATIONS - 1:
            holds = replace(
                holds,
                outline=holds.outline * (8 if tidied.loses_picture else 0.3),
                other=holds.other / 5,
            )
            goals = (
                replace(goals, cell=min(goals.cell, _MODEST * limits.cell))
                if tidied.loses_picture
                else goals
            )
        elif all(each.loses_picture for each in results):
            holds = replace(holds, outline=_RIGID)
        else:
            break
    return min(results, key=faults, default=None)


def ink(sketch: Sketch, limits: Limits, snap: float, clock: Clock) -> Inked | None:
    """With as few nodes as keep it as legible as the sketch is."""
    known = len(measure_legibility(sketch, limits).flaws)
    best = None
    for inked in _fits(sketch, limits, snap, clock):
        best = min(filter(None, [best, inked]), key=lambda each: len(each.legibility.flaws))
        if len(inked.legibility.flaws) <= 1.2 * known or clock.expired:
            break
    return best


def overlap(one: BaseGeometry, other: BaseGeometry) -> float:
    both = one.intersection(other).area
    return float(both / (one.area + other.area - both))


def _fits(sketch: Sketch, limits: Limits, snap: float, clock: Clock) -> Iterator[Inked]:
    frame = sketch.frame
    for tolerance in _TOLERANCES:
        clock.report("fitting curves")
        strokes = []
        for pieces, pen, is_ours in inked_curves(sketch, tolerance):
            paths = tuple(path_data.parse(path_data.curve_data(pieces)))
            strokes.append(Shape("<a tidied curve>", paths, paths, pen, added=is_ours))
        try:
            arrangement = arrange(
                [*frame.lines, *flattened(strokes, frame.flattening)], frame, snap
            )
        except (InputError, NoCurves):
            continue
        if (origin := same_map(sketch, arrangement)) is not None:
            coats = [sketch.coats[face] for face in origin]
            yield Inked(tuple(strokes), arrangement, coats, measure_legibility(arrangement, limits))


def same_map(sketch: Plane, plane: Plane) -> list[int] | None:
    """For each of the plane's faces the sketch's, if all have the same neighbours in order."""
    count = len(sketch.map.faces)
    old, new = shapely.STRtree(plane.polygons).query(as_points(sketch.middles), "within")
    if not len(plane.map.faces) == len(old) == len(set(new.tolist())) == count:
        return None
    origin = old[np.argsort(new)].tolist()

    def neighbours(each: Plane, face: int, name: list[int]) -> list[tuple[int, ...]]:
        rings = ([name[each.map.face_of(twin(d))] for d in ring] for ring in each.map.faces[face])
        return sorted(min(tuple(ring[i:] + ring[:i]) for i in range(len(ring))) for ring in rings)

    names, same = [*origin, -1], [*range(count), -1]
    is_same = all(
        neighbours(plane, f, names) == neighbours(sketch, origin[f], same) for f in range(count)
    )
    return origin if is_same else None
