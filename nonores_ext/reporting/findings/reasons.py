"""Why a puzzle was not resolved, in the designer's terms."""

from __future__ import annotations

from collections.abc import Sequence

from nonores_core import Obstacle, popular_faces
from nonores_core.clock import Clock
from nonores_core.popularity import curves_needed

from ...documents.settings import CurveRules
from ...options import option_name, option_set_to
from ...puzzle.arrangement import Arrangement
from ...puzzle.legibility import Limits
from ...puzzle.places import face_spot
from ..problems import Problem, problem_at

_SPARE_CURVES = 3
"""Advised beyond those that are known to be needed. No more are added than it takes."""


def cut_short(clock: Clock) -> list[Problem]:
    """A warning if the clock has ended any search."""
    what = "The time limit cut a search short, so another machine may give another result"
    return [problem_at("cut-short", what, allow_more_time())] if clock.has_acted else []


def timeout() -> Problem:
    return problem_at("timeout", "The work reached its time limit", allow_more_time())


def allow_more_time() -> str:
    return f"Raise {option_name('time_limit')}."


def limits_set_to(wanted: Limits, present: Limits) -> str:
    """The options that differ, with their wanted values. Empty if none does."""
    rows = (
        ("min_cell", wanted.cell, present.cell),
        ("min_angle", wanted.angle, present.angle),
        ("min_gap", wanted.gap, present.gap),
    )
    return " and ".join(option_set_to(name, new) for name, new, old in rows if new != old)


def obstacle_problems(
    arrangement: Arrangement, obstacles: Sequence[Obstacle], rules: CurveRules
) -> list[Problem]:
    repeated = {
        face.face: {s for group in face.curtains for s in group}
        for face in popular_faces(arrangement.map)
    }
    problems = []
    for obstacle in obstacles:
        if obstacle.kind == "self-crossing":
            continue
        # More curves share the faces out, which is no help to a face that none can pass.
        is_walled_in = obstacle.kind == "no-route" and len(obstacle.faces) == 1
        what = _wording(obstacle, rules)
        mend = _other_way(rules) if is_walled_in else _more_curves(arrangement, rules)
        for face in obstacle.faces:
            names = arrangement.names([s for s in obstacle.segments if s in repeated[face]])
            problems.append(
                problem_at(obstacle.kind, what, mend, face_spot(arrangement, face), names)
            )
    return problems


def self_crossing_problems(arrangement: Arrangement, mend: str) -> list[Problem]:
    what = "A curve crosses itself, which no added curve can mend,"
    spots = [arrangement.vertex(darts[0]) for darts in arrangement.map.self_crossings]
    return [
        problem_at("self-crossing", what, mend, at, arrangement.linework.names_at(at))
        for at in spots
    ]


def leftover_problems(
    arrangement: Arrangement, rules: CurveRules, curves_tried: int, is_cut_short: bool
) -> list[Problem]:
    """A problem for each popular face, but for those at a self-crossing, which has its own.

    `curves_tried` is the number of curves that the search came to use.
    """
    planar = arrangement.map
    self_crossed = {planar.face_of(dart) for darts in planar.self_crossings for dart in darts}
    if is_cut_short:
        mend = ""  # The timeout is a problem of its own, which has the advice.
    elif curves_tried >= rules.max_curves:
        mend = _more_curves(arrangement, rules)
    elif self_crossed:
        mend = "Mend the curve that crosses itself first."
    else:
        mend = _other_way(rules)
    return [
        problem_at(
            "popular-face",
            "A face is still popular",
            mend,
            face_spot(arrangement, face.face),
            arrangement.names(face.curtains[0]),
        )
        for face in popular_faces(planar)
        if face.face not in self_crossed
    ]


def _more_curves(arrangement: Arrangement, rules: CurveRules) -> str:
    count = max(rules.max_curves, curves_needed(arrangement.map)) + _SPARE_CURVES
    return f"Allow more curves, with {option_set_to('max_curves', count)}."


def _other_way(rules: CurveRules) -> str:
    """Advice for a face that more curves would not resolve."""
    if rules.avoid:
        return f"The objects to avoid may be in the way: do without {option_name('avoid')}."
    if rules.shape != "auto":
        return f"Use {option_set_to('shape', 'auto')}, or redraw here."
    return "Redraw here."


def _wording(obstacle: Obstacle, rules: CurveRules) -> str:
    if obstacle.kind == "three-times":
        return "One curve borders a face three times or more"
    if obstacle.kind == "uncut-curtains":
        return "No passage cuts all the curtains of a face"
    curve = "curve" if rules.shape == "auto" else f"{rules.shape} curve"
    if rules.avoid:
        curve += " that keeps off the avoided objects"
    if len(obstacle.faces) == 1:
        return f"No single {curve} can pass through the popular face"
    return f"No single {curve} joins {len(obstacle.faces)} of the popular faces; one is"
