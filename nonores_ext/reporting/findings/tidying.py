"""Put the outcome of tidying and finishing into a report."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
import shapely

from nonores_core.darts import segment_of, twin

from ...geometry.polyline import as_points
from ...operations.tidy import Tidied
from ...options import option_set_to
from ...puzzle.arrangement import Arrangement
from ...puzzle.capacity import just_below
from ...puzzle.legibility import angles
from ...puzzle.plane import Plane
from ..problems import Problem, problem_at
from ..report import AddedCurve, UncrossedSpot
from .resolving import beziers, traced_curve

STUCK = problem_at(
    "no-room",
    "The lines could not be redrawn without changing the puzzle",
    "Open the tightest spots by hand.",
)


def flaws_left(tidied: Tidied) -> list[Problem]:
    reached = tidied.legibility
    if tidied.is_cut_short:
        return list(reached.flaws)
    limits = {
        "small-cell": ("min_cell", reached.cell),
        "flat-angle": ("min_angle", reached.angle),
        "narrow-gap": ("min_gap", reached.gap),
    }
    problems = []
    for flaw in reached.flaws:
        name, least = limits[flaw.kind]
        lower = option_set_to(name, just_below(least))
        mend = f"There is no room to mend it: remove a curve nearby, or use {lower}."
        problems.append(replace(flaw, message=f"{flaw.message} {mend}"))
    return problems


def added_curves(arrangement: Arrangement) -> tuple[AddedCurve, ...]:
    slants, places = angles(arrangement)
    lengths = shapely.length(arrangement.segment_lines) * 100 / arrangement.frame.shorter_side
    areas = arrangement.face_measures[1] * 100 / arrangement.frame.polygon.area
    found = []
    for line in (line for line in arrangement.curve_lines if line.shape.added):
        curve = traced_curve(arrangement, line.pieces)
        vertices = [arrangement.vertex(end) for dart in curve.darts for end in (dart, twin(dart))]
        touching = [segment_of(dart) for at in vertices for dart in arrangement.network.leaving[at]]
        beside = arrangement.sides[segment_of(np.array(curve.darts))]
        found.append(
            AddedCurve(
                curve.closed,
                len(curve.darts) if curve.closed else len(curve.darts) - 1,
                round(float(slants[np.isin(places, vertices)].min(initial=90)), 1),
                float(f"{lengths[touching].min():.3g}"),
                float(f"{areas[beside].min():.3g}"),
                beziers(line.pieces),
            )
        )
    return tuple(found)


def uncrossed_spot(plane: Plane, at: complex) -> UncrossedSpot:
    """The spot of an uncrossing, with the gap between the two lines that now pass nearest."""
    nearest = shapely.distance(as_points([at]), plane.segment_lines).argsort()[:2]
    gap = float(shapely.distance(*plane.segment_lines[nearest]))
    return UncrossedSpot(at.real, at.imag, round(100 * gap / plane.frame.shorter_side, 3))
