"""Where to point when something is to be said about a face."""

from __future__ import annotations

import shapely

from nonores_core.darts import segment_of

from ..geometry.polyline import coordinates
from ..problems import Problem, problem_at
from .arrangement import Arrangement


def face_spot(arrangement: Arrangement, face: int) -> complex:
    """A point well inside a face."""
    polygon = arrangement.polygon(face)
    tolerance = max(polygon.area / polygon.length / 3, polygon.length / 2000)
    return complex(coordinates(shapely.maximum_inscribed_circle(polygon, tolerance))[0])


def face_problem(arrangement: Arrangement, face: int, kind: str, what: str, mend: str) -> Problem:
    segments = [segment_of(dart) for dart in arrangement.map.faces[face][0]]
    return problem_at(
        kind, what, mend, face_spot(arrangement, face), arrangement.names(segments[:4])
    )
