"""What one attempt at a puzzle aims for, and how far it gets."""

from __future__ import annotations

import math
from dataclasses import dataclass, field

from ..geometry.raster import Raster
from ..puzzle.puzzle import Puzzle
from .judge.judging import Judged
from .outline.outlining import Manner, Traced
from .values.failures import Failure


@dataclass(eq=False)
class Work:
    """The value that each stage has given so far.

    `missed` is the share of the picture's edges that the outline does not follow.
    """

    simple: Raster | None = None
    traced: Traced | None = None
    missed: float = 1.0
    draft: Puzzle | None = None
    judged: Judged | None = None


@dataclass(frozen=True, eq=False)
class Plan:
    """The choices that a remedy can change."""

    cells: int
    larger: tuple[int, ...] = ()  # the cells to try next, should the outline miss too much
    most_missed: float = math.inf  # the share of the picture's edges that it may miss
    curve_share: float = 1.0  # of the curves for so many cells, those that it may use
    coarseness: float = 1.0  # how much of the picture is simplified away
    most_dots: int | None = None  # how many of its dots stay, if not all
    manner: Manner = field(default_factory=Manner)
    starts_left: int = 0  # how often the outline may still be traced anew
    is_small: bool = False  # whether even cells matter more than details, as for a beginner
    has_fallback: bool = False  # whether an earlier attempt gave a puzzle that would do
    kept: Work = field(default_factory=Work)  # earlier results, taken as they are


@dataclass(frozen=True, eq=False)
class Attempt:
    plan: Plan
    work: Work
    failure: Failure | None = None
