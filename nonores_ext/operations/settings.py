"""What the designer has asked of an operation. Lengths are in percent of the frame."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

from nonores_core.resolving.one_curve import Settings

from ..geometry.shapes import Shape
from ..puzzle.frame import Frame
from ..puzzle.legibility import Limits


@dataclass(frozen=True)
class Resolving:
    """The settings for adding curves.

    `planning` goes to the core. `avoided` are shapes that no added curve may cross.

    If the `lines_will_move` afterwards, a curve is only sketched, and no route is too tight. The
    first curve prefers other segments to the `shunned` ones, and crosses no `closed` one.

    With `most_rounds`, curves are also added until a pencil solves the puzzle in so many.
    """

    planning: Settings
    min_gap: float
    avoided: Sequence[Shape] = ()
    uncross: bool = False
    lines_will_move: bool = False
    shunned: Sequence[int] = ()
    closed: Sequence[int] = ()
    most_rounds: int | None = None

    def gap_in(self, frame: Frame) -> float:
        """`min_gap` in the frame's own units."""
        return self.min_gap / 100 * frame.shorter_side

    def varied(self, by: int) -> Resolving:
        """The same settings with another seed."""
        return replace(self, planning=replace(self.planning, seed=self.planning.seed + by))


@dataclass(frozen=True)
class Making:
    """The settings for making a puzzle from a picture.

    `cells` is 0 for as many as suit the picture. `tilt` is in degrees. `aspect` is the frame's
    width over its height, or None to follow the picture.
    """

    cells: int
    level: str
    tilt: float
    aspect: float | None
    seed: int
    limits: Limits
    snap: float
    """As a share of the frame, as everywhere in the operations."""

    most_rounds: int | None = None
    """How many a pencil may need with every clue."""
