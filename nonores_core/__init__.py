"""The combinatorics of curved nonograms, with no coordinates. docs/api.md is the guide."""

from .planar_map import PlanarMap
from .popularity import PopularFace, level, popular_faces
from .resolving.obstacles import Obstacle
from .resolving.planning import Plan, resolve_map
from .resolving.route import Route
from .snesc.solver import SnescResult, solve_snesc
from .solving.clues import Clue, make_clues
from .solving.uniqueness import Uniqueness, check_uniqueness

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
