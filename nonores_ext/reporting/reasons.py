"""Why a puzzle was not resolved, in the designer's terms."""

from __future__ import annotations

from collections.abc import Sequence

from nonores_core import Obstacle, popular_faces

from ..options import Options, option_name
from ..problems import Problem, problem_at
from ..puzzle.arrangement import Arrangement
from ..puzzle.places import face_spot


def timeout() -> Problem:
    return problem_at("timeout", "The work reached its time limit", allow_more_time())


def allow_more_time() -> str:
    return f"Raise {option_name('time_limit')}."


def obstacle_problems(
    arrangement: Arrangement, obstacles: Sequence[Obstacle], options: Options
) -> list[Problem]:
    repeated = {
        face.face: {s for group in face.curtains for s in group}
        for face in popular_faces(arrangement.map)
    }
    problems = []
    for obstacle in obstacles:
        if obstacle.kind == "self-crossing":
            continue
        what, mend = _wording(obstacle, options)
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


def leftover_problems(arrangement: Arrangement, options: Options) -> list[Problem]:
    """The popular faces, but for those at a self-crossing, which has a problem of its own."""
    planar = arrangement.map
    knotted = {planar.face_of(dart) for darts in planar.self_crossings for dart in darts}
    mend = f"Allow more curves or more time, try another {option_name('seed')}, or redraw here."
    if options.avoid:
        mend += " The objects to avoid may be in the way."
    return [
        problem_at(
            "popular-face",
            "A face is still popular",
            mend,
            face_spot(arrangement, face.face),
            arrangement.names(face.curtains[0]),
        )
        for face in popular_faces(planar)
        if face.face not in knotted
    ]


def _wording(obstacle: Obstacle, options: Options) -> tuple[str, str]:
    mend = f"Allow more curves with {option_name('max_curves')}."
    if obstacle.kind == "three-times":
        return "One curve borders a face three times or more", mend
    if obstacle.kind == "uncut-curtains":
        return "No passage cuts all the curtains of a face", mend
    curve = "curve" if options.shape == "auto" else f"{options.shape} curve"
    if options.avoid:
        curve += " that keeps off the avoided objects"
    if len(obstacle.faces) == 1:
        return f"No single {curve} can pass through the popular face", mend
    return (
        f"No single {curve} joins {len(obstacle.faces)} of the popular faces; one is",
        mend,
    )
