"""The clues of a picture (paper, section 1)."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass
from itertools import groupby
from typing import Literal

from ..planar_map import PlanarMap


@dataclass(frozen=True)
class Clue:
    """The faces along one side of an open curve, and the lengths of their filled runs.

    A face stands in `faces` once for each time that it touches that side. Rings keep their
    face on the left, so "left" is the side of the curve's own darts.
    """

    curve: int
    side: Literal["left", "right"]
    faces: tuple[int, ...]
    runs: tuple[int, ...]

    def backwards(self) -> Clue:
        """The same clue, for the curve followed from its other end."""
        side: Literal["left", "right"] = "right" if self.side == "left" else "left"
        return Clue(self.curve, side, self.faces[::-1], self.runs[::-1])


def make_clues(arrangement: PlanarMap, filled: Collection[int]) -> tuple[Clue, ...]:
    """Both clues of every open curve. Closed curves have none."""
    dark = set(filled)

    def clue(curve: int, darts: tuple[int, ...], right: bool) -> Clue:
        faces = tuple(arrangement.face_of(dart ^ right) for dart in darts)
        runs = tuple(
            len(list(run)) for is_dark, run in groupby(faces, dark.__contains__) if is_dark
        )
        return Clue(curve, "right" if right else "left", faces, runs)

    return tuple(
        clue(index, curve.darts, right)
        for index, curve in enumerate(arrangement.curves)
        if not curve.closed
        for right in (False, True)
    )
