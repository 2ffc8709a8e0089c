"""A drawing as geometry sees it, with nothing of SVG left."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

Array = NDArray[Any]


@dataclass(frozen=True)
class Pen:
    colour: str = "#000000"
    width: float = 1.0
    opacity: float = 1.0
    cap: str = "butt"
    dashes: tuple[float, ...] = ()


@dataclass(frozen=True)
class Paint:
    """`lightness` runs from 0 for black to 1 for white."""

    colour: str
    lightness: float
    opacity: float
    even_odd: bool


@dataclass(frozen=True, eq=False)
class Shape:
    """One drawn element. A subpath is an array of cubic Béziers, four control points to a row.

    `strokes` are the subpaths less what a clip hides. `members_of` holds the ids asked for
    that name this element or a group round it. `added` marks what nonores drew earlier, and
    `stray` what the designer drew on one of its annotation layers.
    """

    name: str
    subpaths: tuple[Array, ...]
    strokes: tuple[Array, ...]
    pen: Pen | None = None
    paint: Paint | None = None
    clip: BaseGeometry | None = None
    members_of: frozenset[str] = frozenset()
    added: bool = False
    stray: bool = False


@dataclass(frozen=True, eq=False)
class Line:
    """A flattened stroke; `curved` if the points only approximate it."""

    points: Array
    shape: Shape
    curved: bool = True
