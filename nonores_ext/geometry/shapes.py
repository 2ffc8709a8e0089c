"""A drawing as geometry sees it, with nothing of SVG left."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from shapely.geometry.base import BaseGeometry

from .arrays import Beziers, Points


def channels(colour: str) -> tuple[float, ...]:
    """Red, green and blue of "#rrggbb", each from 0 to 1."""
    return tuple(byte / 255 for byte in bytes.fromhex(colour[1:]))


def lightness_of(colour: Sequence[float]) -> float:
    return 0.299 * colour[0] + 0.587 * colour[1] + 0.114 * colour[2]


@dataclass(frozen=True)
class Pen:
    colour: str = "#000000"
    width: float = 1.0
    opacity: float = 1.0
    cap: str = "butt"
    dashes: tuple[float, ...] = ()


@dataclass(frozen=True)
class Paint:
    """How a shape is filled. `lightness` runs from 0 for black to 1 for white."""

    colour: str
    lightness: float
    opacity: float
    even_odd: bool


def flat_paint(colour: str) -> Paint:
    return Paint(colour, lightness_of(channels(colour)), 1.0, True)


@dataclass(frozen=True, eq=False)
class Shape:
    """One drawn element. A subpath is an array of cubic Béziers, four control points to a row.

    `strokes` are the subpaths less what a clip hides. `members_of` holds the ids asked for
    that name this element or a group round it. `added` marks what nonores drew earlier, and
    `stray` what the designer drew on one of its annotation layers.
    """

    name: str
    subpaths: tuple[Beziers, ...]
    strokes: tuple[Beziers, ...]
    pen: Pen | None = None
    paint: Paint | None = None
    clip: BaseGeometry | None = None
    members_of: frozenset[str] = frozenset()
    added: bool = False
    stray: bool = False


@dataclass(frozen=True, eq=False)
class Line:
    """A stroke's `pieces`, flattened; `curved` if the points only approximate them."""

    points: Points
    pieces: Beziers
    shape: Shape
    curved: bool = True

    @property
    def width(self) -> float:
        return self.shape.pen.width if self.shape.pen else 0.0


def hex_of(colour: Sequence[float]) -> str:
    return "#" + bytes(round(255 * channel) for channel in colour).hex()
