"""Where to point when something is to be said about a face."""

from __future__ import annotations

from nonores_core.darts import segment_of

from ..geometry.regions import middle_of
from ..reporting.problems import Problem, problem_at
from .arrangement import Arrangement


def face_spot(arrangement: Arrangement, face: int) -> complex:
    """A point well inside a face."""
    return middle_of(arrangement.polygon(face))


def face_problem(arrangement: Arrangement, face: int, kind: str, what: str, mend: str) -> Problem:
    segments = [segment_of(dart) for dart in arrangement.map.faces[face][0]]
    return problem_at(
        kind, what, mend, face_spot(arrangement, face), arrangement.names(segments[:4])
    )
