"""Put the outcome of resolving into a report."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

import shapely

from ..curves.drawing import LEAST_ANGLE
from ..geometry.polyline import as_points
from ..geometry.shapes import Array
from ..operations.adding import Added, Adder, Outcome
from ..operations.uncross import Uncrossed, printable_gap
from ..options import Options, option_name, option_set_to
from ..problems import Problem, problem_at
from ..report import AddedCurve, Bezier, Report, UncrossedSpot
from ..wording import command_name, counted
from . import reasons


def describe(
    report: Report, uncrossed: Uncrossed | None, outcome: Outcome, adder: Adder, options: Options
) -> Report:
    plan, final = outcome.plans[0], outcome.arrangement
    percent = 100 / final.frame.shorter_side
    if not outcome.popular_left:
        status = "resolved"
    elif outcome.added or uncrossed or plan.routes:
        status = "partial"
    else:
        status = "timeout" if options.uncross and adder.clock.expired else plan.status
    spots = uncrossed.spots if uncrossed else ()
    proved = status == "resolved" and outcome.as_planned
    narrow = [
        problem_at(
            "tight-spot",
            f"An uncrossing leaves a gap of only {spot.gap * percent:.2g}%",
            "",
            spot.at,
        )
        for spot in spots
        if spot.gap < printable_gap(final, adder.min_gap)
    ]
    return replace(
        report,
        status=status,
        added_curves=tuple(map(_added_curve, outcome.added)),
        uncrossings=tuple(
            UncrossedSpot(s.at.real, s.at.imag, round(s.gap * percent, 3)) for s in spots
        ),
        popular_faces_left=outcome.popular_left,
        fewest_curves=proved and plan.fewest_curves and len(outcome.added) <= len(plan.routes),
        fewest_crossings=proved and len(outcome.added) == 1 and plan.fewest_crossings,
        error_bound=max(each.error_bound for each in outcome.plans),
        engine=outcome.plans[-1].engine or plan.engine,
        problems=() if status == "resolved" else tuple(_problems(status, outcome, adder, options)),
        warnings=(*report.warnings, *narrow, *_tight_spots(outcome.added, adder.min_gap, percent)),
    )


def _problems(status: str, outcome: Outcome, adder: Adder, options: Options) -> Iterator[Problem]:
    final = outcome.arrangement
    if not options.uncross:
        mend = f"Use {option_name('uncross')}, or redraw it."
    elif adder.clock.expired:
        mend = "Time ran out before it was uncrossed."
    elif adder.picture.dark.is_empty:
        mend = "There is no room to uncross it, or a third line passes the same point: redraw it."
    else:
        mend = (
            "It cannot be uncrossed: every switch that would do it changes the picture or has no "
            "room, or a third line passes the same point. Redraw it."
        )
    yield from reasons.self_crossing_problems(final, mend)
    if adder.clock.expired or status == "timeout":
        yield problem_at(
            "timeout",
            "The search reached its limit of time or memory",
            f"Raise {option_name('time_limit')}, or use {option_set_to('engine', 'auto')}.",
        )
    if not outcome.as_planned:
        yield problem_at(
            "no-room",
            "A route exists, but no curve fits through its faces",
            "Widen the tightest faces.",
        )
    if status == "impossible":
        yield from reasons.obstacle_problems(final, outcome.plans[0].obstacles, options)
    else:
        yield from reasons.leftover_problems(final, options)


def _added_curve(new: Added) -> AddedCurve:
    curve, arrangement = new.curve, new.arrangement
    planar, frame = arrangement.map, arrangement.frame
    on_curve = as_points(curve.pieces[:1] @ [1, 3, 3, 1] / 8)
    segment = int(shapely.distance(on_curve, arrangement.segment_lines).argmin())
    darts = planar.curves[planar.curve_of[segment]].darts
    smallest = min(
        arrangement.polygon(planar.face_of(dart ^ side)).area for dart in darts for side in (0, 1)
    )
    return AddedCurve(
        curve.route.closed,
        curve.route.crossings,
        round(float(curve.angles.min()), 1),
        float(f"{100 * curve.gaps.min() / frame.shorter_side:.3g}"),
        float(f"{100 * smallest / frame.polygon.area:.3g}"),
        beziers(curve.pieces),
    )


def _tight_spots(added: Sequence[Added], min_gap: float, percent: float) -> Iterator[Problem]:
    for new in (new for new in added if new.detour > 0):
        more = counted(new.detour, "more crossing")
        what = f"Took a route with {more}: the shortest is too tight to draw well"
        mend = f"To make room for it instead, use {command_name('finish')}."
        yield problem_at("longer-route", what, mend)
    if any((new.curve.gaps < min_gap).any() for new in added):
        what = f"Relaxed the gap: found no route that keeps {min_gap * percent:.3g}% everywhere"
        yield problem_at("gap-relaxed", what)
    for curve in (new.curve for new in added):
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


def beziers(pieces: Array) -> tuple[Bezier, ...]:
    return tuple(
        ((a.real, a.imag), (b.real, b.imag), (c.real, c.imag), (d.real, d.imag))
        for a, b, c, d in pieces.tolist()
    )
