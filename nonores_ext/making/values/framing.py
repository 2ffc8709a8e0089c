"""The frame of a new puzzle, and where the picture lies in it."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ...geometry.placement import Placement
from ...geometry.polyline import coordinates
from ...geometry.shapes import Line
from ...puzzle.frame import Frame
from .picture import Picture

SIDE = 100.0  # of a square frame: all lengths are in hundredths of it

_MARGIN = 6.5  # hundredths round the picture, which leave a row of cells
_MOST_AUTO_ASPECT = 3 / 2  # a longer frame would be printed too small on a page
_NEARLY_SQUARE = 1.08  # aspect up to which an oblong looks like a mistake, and is made square


@dataclass(frozen=True, eq=False)
class Ground:
    """What new curves are drawn into: a frame, and the `lines` that already cross it.

    If it `is_firm`, they are not to move afterwards.
    """

    frame: Frame
    lines: Sequence[Line] = ()
    is_firm: bool = False

    def placed(self, placement: Placement) -> Ground:
        border = tuple(map(placement.of_line, self.frame.lines))
        frame = Frame(placement.of_region(self.frame.polygon), border)
        return Ground(frame, list(map(placement.of_line, self.lines)), self.is_firm)


@dataclass(frozen=True, eq=False)
class Framed:
    """A picture on its ground, in hundredths. `placement` leads there from the source."""

    picture: Picture
    ground: Ground
    placement: Placement


def framed(picture: Picture, own: Ground | None, aspect: float | None, tilt: float) -> Framed:
    """The picture in the designer's `own` frame, or else in a new one."""
    if own:
        placement = to_hundredths(own.frame)
        ground = own.placed(placement)
    else:
        ground, placement = new_frame(picture.silhouette, aspect, tilt)
    return Framed(picture.placed(placement), ground, placement)


def new_frame(picture: BaseGeometry, aspect: float | None, tilt: float) -> tuple[Ground, Placement]:
    """A rectangle, with the picture turned by `tilt` degrees and as large as fits.

    Its `aspect` is its width over its height, or None to follow the picture.
    """
    turn = np.exp(1j * np.radians(tilt))
    points = coordinates(picture.convex_hull) * turn
    low = complex(points.real.min(), points.imag.min())
    span = complex(points.real.max(), points.imag.max()) - low
    aspect = aspect or _aspect_for(span)
    width, height = SIDE * math.sqrt(aspect), SIDE / math.sqrt(aspect)
    scale = min((width - 2 * _MARGIN) / span.real, (height - 2 * _MARGIN) / span.imag)
    placement = Placement(
        complex(scale * turn), complex(width, height) / 2 - scale * (low + span / 2)
    )
    return Ground(Frame(shapely.box(0, 0, width, height))), placement


def to_hundredths(frame: Frame) -> Placement:
    """The placement that takes a designer's frame to the units of making."""
    scale = SIDE / max(math.sqrt(frame.polygon.area), frame.shorter_side)
    left, top, *_ = frame.polygon.bounds
    return Placement(scale, -scale * complex(left, top))


def _aspect_for(span: complex) -> float:
    size = span * (SIDE - 2 * _MARGIN) / math.sqrt(span.real * span.imag)
    aspect = (size.real + 2 * _MARGIN) / (size.imag + 2 * _MARGIN)
    if 1 / _NEARLY_SQUARE < aspect < _NEARLY_SQUARE:
        return 1.0
    return float(np.clip(aspect, 1 / _MOST_AUTO_ASPECT, _MOST_AUTO_ASPECT))
