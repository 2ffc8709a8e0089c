"""Whether a finished puzzle shows its picture, in cells that are even."""

from __future__ import annotations

from dataclasses import dataclass

import shapely

from ...geometry.regions import agreement, middle_of, polygons_of
from ...puzzle.crowding import KNOTTED, most_crowded
from ...puzzle.puzzle import Puzzle
from ..values.failures import Knotted, Lost, Unlike
from ..values.picture import Picture

RUINED = 0.5  # overlap below which an answer is another picture

_GOOD_OVERLAP = 0.85  # below it, a better puzzle is looked for
_OVERLAP_FOR_EVENNESS = 0.02  # what a puzzle may lose for each unit of crowding that it is rid of
_THICKENING = 0.9  # hundredths that a thin line gains on each side, to be as wide as a cell
_OVERLAP_IF_THICKENED = 0.7  # with which an answer shows thin lines, once they are thickened
_EDGES_KEPT = 0.7  # share of the picture's edges: with less, an answer's lines have run together


@dataclass(frozen=True, eq=False)
class Judged:
    """A puzzle, its `overlap` with the picture, and its `crowding` at the worst place."""

    puzzle: Puzzle
    picture: Picture
    overlap: float
    crowding: float
    crowded_at: complex

    @property
    def answer(self) -> Picture:
        return Picture(tuple(self.puzzle.regions_in(self.picture.palette)), self.picture.palette)

    @property
    def merit(self) -> float:
        return self.overlap - _OVERLAP_FOR_EVENNESS * max(0.0, self.crowding - KNOTTED)

    def check_picture_shows(self) -> None:
        if self.overlap <= RUINED and not self._shows_thin_lines():
            raise Lost(f"its overlap is {self.overlap:.2f}", self._most_unlike())

    def check_likeness(self) -> None:
        if self.overlap < _GOOD_OVERLAP:
            raise Unlike(f"its overlap is {self.overlap:.2f}", self._most_unlike())

    def check_evenness(self) -> None:
        if self.crowding > KNOTTED:
            raise Knotted(f"its crowding is {self.crowding:.1f}", self.crowded_at)

    def _shows_thin_lines(self) -> bool:
        """Whether it shows lines that had to be thickened to a cell, and so overlap little."""
        wanted, answer = self.picture.silhouette, self.answer.silhouette
        if answer.length <= _EDGES_KEPT * wanted.length:
            return False
        return agreement([wanted.buffer(_THICKENING)], [answer]) > _OVERLAP_IF_THICKENED

    def _most_unlike(self) -> complex:
        pairs = zip(self.picture.regions, self.answer.regions, strict=True)
        wrong = [part for wanted, kept in pairs for part in polygons_of(wanted ^ kept)]
        return middle_of(max(wrong, key=shapely.area))


def judge(puzzle: Puzzle, picture: Picture) -> Judged:
    """Compare the puzzle with the part of the picture that its frame holds."""
    wanted = [region.intersection(puzzle.frame.polygon) for region in picture.regions]
    overlap = agreement(wanted, puzzle.regions_in(picture.palette))
    return Judged(puzzle, picture, overlap, *most_crowded(puzzle.plane))
