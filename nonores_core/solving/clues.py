"""The clues of a picture (paper, section 1)."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, replace
from itertools import groupby
from typing import Literal

from ..darts import twin
from ..planar_map import PlanarMap

Filled = Collection[int] | Mapping[int, int]
"""A picture: its filled faces, or for each of them its colour, counted from 1."""


@dataclass(frozen=True)
class Clue:
    """The faces along one side of an open curve, and the lengths of their filled runs.

    A face stands in `faces` once for each time that it touches that side. Rings keep their
    face on the left, so "left" is the side of the curve's own darts.

    `colours` has the colour of each run, which is 1 unless it is given. Runs of one colour have a
    gap between them. Runs of different colours may have none.

    `hidden` are the indices of the runs whose lengths the solver is not told: each shows as "?",
    and may be of any length. `runs` has the true lengths all the same.
    """

    curve: int
    side: Literal["left", "right"]
    faces: tuple[int, ...]
    runs: tuple[int, ...]
    colours: tuple[int, ...] = ()
    hidden: tuple[int, ...] = ()

    def __post_init__(self) -> None:
        if set(self.colours) <= {1}:
            object.__setattr__(self, "colours", (1,) * len(self.runs))
        if len(self.colours) != len(self.runs):
            raise ValueError("a clue needs one colour for each run")
        if not set(self.hidden) <= set(range(len(self.runs))):
            raise ValueError("a clue can hide only runs that it has")
        object.__setattr__(self, "hidden", tuple(sorted(set(self.hidden))))

    def backwards(self) -> Clue:
        """The same clue, for the curve followed from its other end."""
        side: Literal["left", "right"] = "right" if self.side == "left" else "left"
        hidden = tuple(len(self.runs) - 1 - run for run in self.hidden)
        return Clue(self.curve, side, self.faces[::-1], self.runs[::-1], self.colours[::-1], hidden)

    def hiding(self, runs: Iterable[int]) -> Clue:
        """The same clue, with the lengths of these runs hidden, and of no others."""
        return replace(self, hidden=tuple(runs))


Choice = tuple[Clue | None, ...]
"""Each of a puzzle's clues as it is shown, or None if it is left out."""


def colours_of(filled: Filled) -> dict[int, int]:
    """By filled face. In a mapping, the colour 0 stands for an empty one."""
    if not isinstance(filled, Mapping):
        return dict.fromkeys(filled, 1)
    if any(colour < 0 for colour in filled.values()):
        raise ValueError("colours are counted from 1")
    return {face: int(colour) for face, colour in filled.items() if colour}


def runs_of(row: Iterable[int]) -> tuple[tuple[int, ...], tuple[int, ...]]:
    """The lengths and the colours of the runs in a row of colours."""
    runs = [(len(list(run)), colour) for colour, run in groupby(row) if colour]
    return tuple(length for length, _ in runs), tuple(colour for _, colour in runs)


def make_clues(arrangement: PlanarMap, filled: Filled) -> tuple[Clue, ...]:
    """Both clues of every open curve. Closed curves have none."""
    colours = colours_of(filled)

    def clue(curve: int, side: Literal["left", "right"], darts: Iterable[int]) -> Clue:
        faces = tuple(map(arrangement.face_of, darts))
        return Clue(curve, side, faces, *runs_of(colours.get(face, 0) for face in faces))

    clues = []
    for number, curve in enumerate(arrangement.curves):
        if not curve.closed:
            clues += [
                clue(number, "left", curve.darts),
                clue(number, "right", map(twin, curve.darts)),
            ]
    return tuple(clues)
