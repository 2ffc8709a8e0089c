"""The combinatorics of curved nonograms, with no coordinates. docs/api.md is the guide."""

from .clues import Clue, make_clues
from .obstacles import Obstacle
from .planar_map import PlanarMap
from .planning import Plan, resolve_map
from .popularity import PopularFace, level, popular_faces
from .route import Route
from .snesc.solver import SnescResult, solve_snesc
from .uniqueness import Uniqueness, check_uniqueness

__all__ = [
    "Clue",
    "Obstacle",
    "Plan",
    "PlanarMap",
    "PopularFace",
    "Route",
    "SnescResult",
    "Uniqueness",
    "check_uniqueness",
    "level",
    "make_clues",
    "popular_faces",
    "resolve_map",
    "solve_snesc",
]
