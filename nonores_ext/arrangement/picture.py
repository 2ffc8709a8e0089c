"""Which faces the drawing's fills make dark."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ..geometry.polyline import as_lines, as_points, coordinates
from ..geometry.regions import filled_region
from ..geometry.shapes import Line, Paint, Shape
from .arrangement import Arrangement

_DARK = 0.62
"""Lightness below which paint is dark. Mid grey, which generators use, is."""

_MIXED = 0.08
"""A face is partly covered if more than this share of it has the other colour."""


@dataclass(frozen=True, eq=False)
class Picture:
    """The visible fills, bottom first, and the region in which the topmost is dark."""

    fills: tuple[tuple[Paint, BaseGeometry], ...]
    dark: BaseGeometry

    def is_dark(self, point: complex) -> bool:
        return bool(self.dark.intersects(as_points([point])[0]))

    def colour_at(self, point: complex) -> Paint | None:
        spot = as_points([point])[0]
        return next(
            (paint for paint, region in reversed(self.fills) if region.intersects(spot)), None
        )


def read_picture(shapes: Sequence[Shape], arrangement: Arrangement) -> Picture:
    frame = arrangement.frame
    fills: list[tuple[Paint, BaseGeometry]] = []
    runs: list[tuple[bool, list[BaseGeometry]]] = []
    for shape in shapes:
        if not (paint := shape.paint):
            continue
        is_dark = 1 - paint.opacity * (1 - paint.lightness) < _DARK
        if not is_dark and (paint.opacity < 0.5 or not runs):
            continue
        region = filled_region(shape.subpaths, paint.even_odd, 10 * frame.flattening)
        region = region if shape.clip is None else region.intersection(shape.clip)
        if region.intersects(frame.polygon):
            fills.append((paint, region))
            runs += [(is_dark, [])] if not runs or runs[-1][0] != is_dark else []
            runs[-1][1].append(region)
    dark: BaseGeometry = shapely.Polygon()
    for is_dark, regions in runs:
        dark = (dark.union if is_dark else dark.difference)(shapely.union_all(regions))
    return Picture(tuple(fills), dark)


def filled_faces(
    picture: Picture, arrangement: Arrangement, pen_width: float
) -> tuple[list[int], list[int]]:
    """The faces that are mostly dark, and those that are partly covered.

    A margin along the lines is left out, because the paint bucket stops short of them.
    """
    if picture.dark.is_empty:
        return [], []
    faces = shapely.simplify(arrangement.polygons, 10 * arrangement.frame.flattening)
    margin = np.minimum(pen_width, shapely.area(faces) / shapely.length(faces))
    cores = shapely.buffer(faces, -margin, quad_segs=1)
    cores = np.where(shapely.area(cores) > 0, cores, shapely.make_valid(faces))
    shapely.prepare(picture.dark)
    share = shapely.contains(picture.dark, cores).astype(float)
    mixed = shapely.intersects(picture.dark, cores) & (share == 0) & (shapely.area(cores) > 0)
    share[mixed] = shapely.area(shapely.intersection(cores[mixed], picture.dark)) / shapely.area(
        cores[mixed]
    )
    visible = shapely.area(faces) > pen_width**2
    partly = (abs(share - 0.5) < 0.5 - _MIXED) & visible
    return np.flatnonzero(share > 0.5).tolist(), np.flatnonzero(partly).tolist()


def covered_lines(
    shapes: Sequence[Shape], arrangement: Arrangement
) -> Iterator[tuple[complex, Line, Shape]]:
    """Places where a line runs under an opaque fill, so that the user does not see it."""
    depth = {shape: index for index, shape in enumerate(shapes)}
    lines = arrangement.linework.lines
    geometry = as_lines([line.points for line in lines])
    depths = np.array([depth[line.shape] for line in lines])
    for shape in shapes[depths.min() + 1 :]:
        if not shape.paint or shape.paint.opacity < 1 or shape.clip is not None:
            continue
        region = filled_region(
            shape.subpaths, shape.paint.even_odd, 50 * arrangement.frame.flattening
        )
        core = region.buffer(-arrangement.frame.size / 200).intersection(arrangement.frame.polygon)
        below = np.flatnonzero(depths < depth[shape])
        for index in below[shapely.intersects(core, geometry[below])][:1]:
            yield complex(coordinates(core.intersection(geometry[index]))[0]), lines[index], shape
