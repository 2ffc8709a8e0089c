"""The picture in the frame, with only the details that cells can hold.

From here on the frame is the square from 0 to 100, so lengths are in percent.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ...geometry.polyline import coordinates, xy
from ...geometry.regions import polygons_of

SIDE = 100.0

_SHARE = 0.86
"""Of the frame, what the picture spans. It leaves a row of cells all round."""

_THINNEST = 2.4
"""The narrowest part or gap that can be a legible cell with room to spare."""

_LINE_LENGTH = 7.0
"""A part that is too thin, but as long as this, is a stem or a leg: it is thickened."""


@dataclass(frozen=True, eq=False)
class Placement:
    """A point z of the source lies at z x `factor` + `shift` in the frame."""

    factor: complex
    shift: complex

    def of(self, region: BaseGeometry) -> BaseGeometry:
        return shapely.transform(region, lambda p: xy((p @ [1, 1j]) * self.factor + self.shift))

    def back(self, point: complex) -> complex:
        return (point - self.shift) / self.factor


def placed(region: BaseGeometry, tilt: float) -> Placement:
    """Turned by `tilt` degrees, and as large as fits."""
    turn = np.exp(1j * np.radians(tilt))
    points = coordinates(region.convex_hull) * turn
    low, high = (
        complex(points.real.min(), points.imag.min()),
        complex(points.real.max(), points.imag.max()),
    )
    scale = _SHARE * SIDE / max((high - low).real, (high - low).imag)
    return Placement(complex(scale * turn), SIDE / 2 * (1 + 1j) - scale * (low + high) / 2)


def simplified(region: BaseGeometry, coarseness: float = 1.0) -> BaseGeometry:
    """Gaps that are too narrow close, and specks go. Corners stay sharp."""
    radius = 0.36 * _THINNEST * coarseness
    region = region.simplify(0.05)
    thin = region.difference(_grown(_grown(region, -_THINNEST / 2), _THINNEST / 2 + 0.05))
    lines = [part for part in polygons_of(thin) if part.length > 2 * _LINE_LENGTH * coarseness]
    lines = [
        part for part in lines if part.area / part.length > 0.1 or part.area > 0.1 * region.area
    ]
    thickened = (
        part.buffer(max(0.0, _THINNEST / 2 - part.area / part.length), 3) for part in lines
    )
    region = shapely.union_all([region, *thickened])
    closed = _grown(_grown(region, radius), -radius)
    opening = min(radius, 0.36 * _THINNEST)
    return _grown(_grown(closed, -opening), opening).simplify(0.05)


def _grown(region: BaseGeometry, distance: float) -> BaseGeometry:
    return region.buffer(distance, join_style="mitre", mitre_limit=2.0)
