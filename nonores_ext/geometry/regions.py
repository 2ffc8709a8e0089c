"""The area that a shape covers."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import product

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from .arrays import Beziers
from .bezier import flatten_all
from .line_index import LineIndex
from .polyline import as_lines, coordinates, extent, xy
from .shapes import Shape


def filled_region(subpaths: Sequence[Beziers], even_odd: bool, tolerance: float) -> BaseGeometry:
    """What SVG fills: every subpath is closed, and the fill rule decides by winding numbers."""
    rings = [
        np.append(points, points[0])
        for points in flatten_all(subpaths, tolerance)
        if len(points) > 2
    ]
    if not rings:
        return shapely.Polygon()
    if len(rings) == 1 and (simple := shapely.Polygon(xy(rings[0]))).is_valid:
        return simple
    LineIndex(rings, extent(np.concatenate(rings))).check_crossings()
    cells = shapely.get_parts(
        shapely.polygonize(shapely.get_parts(shapely.union_all(as_lines(rings))))
    )
    starts = np.concatenate([ring[:-1] for ring in rings])
    stops = np.concatenate([ring[1:] for ring in rings])
    winding = np.array(
        [
            round(np.angle((stops - spot) * (starts - spot).conj()).sum() / (2 * np.pi))
            for spot in coordinates(shapely.point_on_surface(cells))
        ],
        int,
    )
    return shapely.union_all(cells[winding % 2 == 1 if even_odd else winding != 0])


def painted_region(shape: Shape, tolerance: float) -> BaseGeometry:
    """What the shape fills, by its own rule and within its clip."""
    region = filled_region(shape.subpaths, bool(shape.paint and shape.paint.even_odd), tolerance)
    return region if shape.clip is None else region.intersection(shape.clip)


def polygons_of(geometry: BaseGeometry) -> list[shapely.Polygon]:
    """The parts of a geometry that have an area."""
    parts = shapely.get_parts(shapely.get_parts(geometry))
    return [part for part in parts if isinstance(part, shapely.Polygon) and not part.is_empty]


def valid_area(geometry: BaseGeometry) -> BaseGeometry:
    """The region made valid, with nothing in it but polygons.

    Mending a region can leave lines and points beside its polygons. These are dropped, since GEOS
    gives such a mixture no boundary."""
    valid = shapely.make_valid(geometry)
    if isinstance(valid, shapely.Polygon | shapely.MultiPolygon):
        return valid
    return shapely.union_all([shapely.Polygon(), *polygons_of(valid)])


def hull(shape: Shape) -> BaseGeometry:
    """A convex region that holds the whole shape."""
    return shapely.convex_hull(as_lines([np.concatenate(shape.subpaths).ravel()])[0])


def overlap(one: BaseGeometry, other: BaseGeometry) -> float:
    """The area that two regions share, over the area that either covers."""
    both = one.intersection(other).area
    return float(both / (one.area + other.area - both))


def agreement(ones: Sequence[BaseGeometry], others: Sequence[BaseGeometry]) -> float:
    """The overlap of two pictures that have a region for each colour.

    Where they differ in colour, that counts as an area that only one of them has."""
    alike = sum(one.intersection(other).area for one, other in zip(ones, others, strict=True))
    either = sum(region.area for region in (*ones, *others))
    either -= sum(one.intersection(other).area for one, other in product(ones, others))
    return float(alike / either)


def middle_of(polygon: shapely.Polygon) -> complex:
    """A point near the centre of the largest circle in the polygon."""
    tolerance = max(polygon.area / polygon.length / 3, polygon.length / 2000)
    return complex(coordinates(shapely.maximum_inscribed_circle(polygon, tolerance))[0])
