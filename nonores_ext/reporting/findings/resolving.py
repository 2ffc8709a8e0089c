"""Put the outcome of resolving into a report."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import shapely

from nonores_core.darts import segment_of
from nonores_core.planar_map import Curve

from ...curves.drawing import LEAST_ANGLE, ResolvingCurve
from ...documents.settings import CurveRules
from ...geometry.arrays import Beziers
from ...geometry.polyline import as_points
from ...operations.adding import Additions
from ...operations.resolve import Resolution
from ...operations.uncross import printable_gap
from ...options import option_name, option_set_to
from ...puzzle.plane import Plane
from ..problems import Problem, problem_at
from ..report import AddedCurve, Bezier, Report, UncrossedSpot
from ..wording import command_name, counted
from . import reasons


def describe(report: Report, resolution: Resolution, rules: CurveRules) -> Report:
    """Add the resolution to the report on the puzzle as it was read."""
    additions, puzzle = resolution.additions, resolution.puzzle
    if not additions.plans:
        return replace(report, status="already-basic", popular_faces_left=0)
    plan, count, status = additions.plans[0], len(additions.added), _status(resolution)
    percent, min_gap = 100 / puzzle.frame.shorter_side, resolution.settings.gap_in(puzzle.frame)
    spots = resolution.uncrossed.spots if resolution.uncrossed else ()
    narrow = [
        problem_at(
            "tight-spot", f"An uncrossing leaves a gap of only {s.gap * percent:.2g}%", "", s.at
        )
        for s in spots
        if s.gap < printable_gap(puzzle.arrangement, min_gap)
    ]
    is_proved = status == "resolved" and additions.as_planned
    fewest_curves = is_proved and plan.fewest_curves and count <= len(plan.routes)
    fewest_crossings = is_proved and plan.fewest_crossings and count == 1
    if resolution.settings.closed:
        fewest_curves, fewest_crossings = count == 1, False
    return replace(
        report,
        status=status,
        added_curves=tuple(
            _added_curve(new.curve, new.puzzle.plane) for new in additions.added if new.curve
        ),
        uncrossings=tuple(
            UncrossedSpot(s.at.real, s.at.imag, round(s.gap * percent, 3)) for s in spots
        ),
        popular_faces_left=additions.popular_left,
        fewest_curves=fewest_curves,
        fewest_crossings=fewest_crossings,
        error_bound=max(each.error_bound for each in additions.plans),
        engine=additions.plans[-1].engine or plan.engine,
        problems=() if status == "resolved" else tuple(_problems(status, resolution, rules)),
        warnings=(*report.warnings, *narrow, *_tight_spots(additions, min_gap, percent)),
    )


def _status(resolution: Resolution) -> str:
    additions = resolution.additions
    if not additions.popular_left:
        return "resolved"
    if additions.added or resolution.uncrossed or additions.plans[0].routes:
        return "partial"
    if resolution.settings.uncross and resolution.is_cut_short:
        return "timeout"
    return additions.plans[0].status


def _problems(status: str, resolution: Resolution, rules: CurveRules) -> Iterator[Problem]:
    final, additions = resolution.puzzle.arrangement, resolution.additions
    if not rules.uncross:
        mend = f"Use {option_name('uncross')}, or redraw it."
    elif resolution.is_cut_short:
        mend = "Time ran out before it was uncrossed."
    elif not resolution.puzzle.filled:
        mend = "There is no room to uncross it, or a third line passes the same point: redraw it."
    else:
        mend = (
            "It cannot be uncrossed: every switch that would do it changes the picture or has no "
            "room, or a third line passes the same point. Redraw it."
        )
    yield from reasons.self_crossing_problems(final, mend)
    is_late = resolution.is_cut_short or status == "timeout"
    if is_late:
        what = "The search reached its limit of time or memory"
        yield problem_at("timeout", what, _after_timeout(resolution, rules))
    if not additions.as_planned:
        yield problem_at(
            "no-room",
            "A route exists, but no curve fits through its faces",
            "Widen the tightest faces.",
        )
    if status == "impossible":
        yield from reasons.obstacle_problems(final, additions.plans[0].obstacles, rules)
    else:
        tried = max(len(additions.added), len(additions.plans[0].routes))
        yield from reasons.leftover_problems(final, rules, tried, is_late)


def _after_timeout(resolution: Resolution, rules: CurveRules) -> str:
    """Advice for a search that ran out of time or memory.

    Only the table can fill the memory, and "auto" then goes on without it.
    """
    if rules.engine == "table" and not resolution.is_cut_short:
        auto = option_set_to("engine", "auto")
        return f"Use {auto}, which needs less memory, or raise {option_name('time_limit')}."
    return reasons.allow_more_time()


def traced_curve(plane: Plane, pieces: Beziers) -> Curve:
    """The curve of the planar map that these Béziers draw."""
    on_curve = as_points(pieces[:1] @ [1, 3, 3, 1] / 8)
    segment = int(shapely.distance(on_curve, plane.segment_lines).argmin())
    return plane.map.curves[plane.map.curve_of[segment]]


def _added_curve(curve: ResolvingCurve, plane: Plane) -> AddedCurve:
    frame, darts = plane.frame, np.array(traced_curve(plane, curve.pieces).darts)
    smallest = min(plane.polygon(face).area for face in plane.sides[segment_of(darts)].ravel())
    return AddedCurve(
        curve.route.closed,
        curve.route.crossings,
        round(float(curve.angles.min()), 1),
        float(f"{100 * curve.gaps.min() / frame.shorter_side:.3g}"),
        float(f"{100 * smallest / frame.polygon.area:.3g}"),
        beziers(curve.pieces),
    )


def _tight_spots(additions: Additions, min_gap: float, percent: float) -> Iterator[Problem]:
    for new in (new for new in additions.added if new.detour > 0):
        more = counted(new.detour, "more crossing")
        what = f"Took a route with {more}: the shortest is too tight to draw well"
        mend = f"To make room for it instead, use {command_name('finish')}."
        yield problem_at("longer-route", what, mend)
    if any((curve.gaps < min_gap).any() for curve in additions.curves):
        what = f"Relaxed the gap: found no route that keeps {min_gap * percent:.3g}% everywhere"
        yield problem_at("gap-relaxed", what)
    for curve in additions.curves:
        marked: list[complex] = []
        for gap, at in sorted(
            zip(curve.gaps.tolist(), curve.narrows.tolist(), strict=True), key=lambda pair: pair[0]
        ):
            if gap < min_gap and all(abs(at - other) > 3 * min_gap for other in marked):
                marked.append(at)
                yield problem_at(
                    "tight-spot", f"The added curve has a gap of only {gap * percent:.2g}%", "", at
                )
        for angle, at in zip(curve.angles, curve.crossings, strict=True):
            if angle < LEAST_ANGLE:
                yield problem_at(
                    "tight-spot", f"The added curve crosses at only {angle:.0f} degrees", "", at
                )


def beziers(pieces: Beziers) -> tuple[Bezier, ...]:
    return tuple(
        ((a.real, a.imag), (b.real, b.imag), (c.real, c.imag), (d.real, d.imag))
        for a, b, c, d in pieces.tolist()
    )
