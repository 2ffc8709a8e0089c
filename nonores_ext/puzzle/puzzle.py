"""A puzzle: its frame, its faces, and a colour for each face."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from string import ascii_lowercase

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from nonores_core import PlanarMap

from ..geometry.arrays import Flags
from ..geometry.polyline import as_points
from ..geometry.shapes import Paint
from .arrangement import Arrangement
from .frame import Frame
from .sketch import Sketch


@dataclass(frozen=True)
class Fill:
    """A face's `colour` is 0 if it is empty, and else counted from 1. `paint` is what it shows in
    the drawing, where even an empty face may have a light one."""

    colour: int = 0
    paint: Paint | None = None


@dataclass(frozen=True)
class Pencil:
    """A pencil's `colour` as "#rrggbb", and the `letter` that stands for it in every puzzle.

    Its `name` is as the designer typed it, and empty if she gave none.
    """

    colour: str
    name: str
    letter: str


@dataclass(frozen=True, eq=False)
class Puzzle:
    """What every operation takes and gives. `fills` is by face. Colour c is `palette[c - 1]`, as
    "#rrggbb". A puzzle in black and white has no palette. `pencils` is the designer's box, if its
    colours are from one.

    Its lines are an `Arrangement` of Béziers once it has been read or fitted, and a `Sketch` of
    polylines while they are being added to or moved.
    """

    plane: Arrangement | Sketch
    fills: Sequence[Fill]
    palette: tuple[str, ...] = ()
    pencils: tuple[Pencil, ...] = ()

    @classmethod
    def of(cls, plane: Arrangement | Sketch, filled: Collection[int]) -> Puzzle:
        dark = set(filled)
        return cls(plane, [Fill(int(face in dark)) for face in range(len(plane.map.faces))])

    @property
    def frame(self) -> Frame:
        return self.plane.frame

    @property
    def map(self) -> PlanarMap:
        return self.plane.map

    @property
    def arrangement(self) -> Arrangement:
        assert isinstance(self.plane, Arrangement), "a sketch has to be fitted first"
        return self.plane

    @cached_property
    def sketch(self) -> Sketch:
        return self.plane if isinstance(self.plane, Sketch) else Sketch.of(self.plane)

    @cached_property
    def filled(self) -> list[int]:
        return [face for face, fill in enumerate(self.fills) if fill.colour]

    @cached_property
    def colours(self) -> dict[int, int]:
        """By filled face, as the core takes a picture."""
        return {face: self.fills[face].colour for face in self.filled}

    @cached_property
    def key(self) -> tuple[Pencil, ...]:
        """The pencil of each colour of the palette, with the one small letter that clues give it.

        A colour that is not in the box, or whose pencil has no such letter, takes the first that
        is free: if it can, one that no pencil has.
        """
        box = {pencil.colour: pencil for pencil in self.pencils}
        own = [box.get(colour, Pencil(colour, "", "")) for colour in self.palette]
        in_box = {pencil.letter.lower() for pencil in self.pencils}
        in_use = {pencil.letter.lower() for pencil in own}
        free = sorted(set(ascii_lowercase) - in_use, key=lambda each: (each in in_box, each))
        key: dict[str, Pencil] = {}
        for pencil in own:
            letter = pencil.letter.lower()
            if letter not in set(ascii_lowercase) or letter in key:
                letter = free.pop(0)
            key[letter] = replace(pencil, letter=letter)
        return tuple(key.values())

    @property
    def letters(self) -> str:
        """Those of the `key`."""
        return "".join(pencil.letter for pencil in self.key)

    @cached_property
    def regions(self) -> tuple[BaseGeometry, ...]:
        """What the faces of each colour cover."""
        if not self.palette:
            return (self.picture,)
        return tuple(
            self.plane.region_of([face for face, own in self.colours.items() if own == colour])
            for colour in range(1, len(self.palette) + 1)
        )

    @cached_property
    def picture(self) -> BaseGeometry:
        """The region that the filled faces cover."""
        return self.plane.region_of(self.filled)

    @cached_property
    def fills_beside(self) -> list[tuple[Fill, Fill]]:
        """By segment, the fills on its left and right."""
        with_outside = [*self.fills, Fill()]
        return [(with_outside[a], with_outside[b]) for a, b in self.plane.sides.tolist()]

    @cached_property
    def is_outline(self) -> Flags:
        """By segment, whether it is an edge of the picture."""
        return np.array([left != right for left, right in self.fills_beside])

    def regions_in(self, palette: Sequence[str]) -> list[BaseGeometry]:
        """For each colour of another palette, what the faces of that colour cover."""
        if not (palette and self.palette):
            return [self.picture, *(shapely.Polygon() for _ in palette[1:])]
        own = dict(zip(self.palette, self.regions, strict=True))
        return [own.get(colour, shapely.Polygon()) for colour in palette]

    def with_palette(self, palette: tuple[str, ...]) -> Puzzle:
        """The same colours, numbered anew. The palette must have all that some face has."""
        fills = list(self.fills)
        for face, colour in self.colours.items():
            fills[face] = replace(fills[face], colour=1 + palette.index(self.palette[colour - 1]))
        return replace(self, fills=fills, palette=palette)

    def colour_of(self, face: int) -> str | None:
        """As "#rrggbb"; None if it is empty."""
        return (None, *(self.palette or ["#000000"]))[self.fills[face].colour]

    def redrawn(self, plane: Arrangement | Sketch) -> Puzzle:
        """The same picture under other lines: each face takes the fill that lies at its middle."""
        fills = [self.fills[0]] * len(plane.map.faces)
        if len(set(self.fills)) > 1:
            middles = shapely.STRtree(as_points(plane.middles))
            for old, new in middles.query(self.plane.polygons, "intersects").T.tolist():
                fills[new] = self.fills[old]
        return replace(self, plane=plane, fills=fills)
