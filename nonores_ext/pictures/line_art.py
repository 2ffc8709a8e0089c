"""From the ink of a drawing to the shape that it shows."""

from __future__ import annotations

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ..geometry.polyline import coordinates, extent
from ..geometry.regions import polygons_of

_OUTLINE_WIDTH = 0.04
"""As a share of the picture. Thinner ink round an area outlines it; thicker ink is the shape."""

_SLIP = 0.015
"""A gap in an outline up to this share of the picture, either side, is a slip of the pen."""

_FIGURE = 0.4
"""As a share of a rectangle round it. Anything smaller is a detail of that, like a die's pips."""


def is_line_art(ink: BaseGeometry, size: float) -> bool:
    return bool(2 * ink.area < _OUTLINE_WIDTH * size * ink.length)


def shape_of(ink: BaseGeometry) -> BaseGeometry:
    """Outlines are filled. What is drawn within a filled outline, such as an eye, is a hole."""
    size = extent(coordinates(ink))
    parts = polygons_of(ink)
    if (inside := _within_border(parts, size)) is not None:
        return shape_of(inside)
    thin = [part for part in parts if is_line_art(part, size)]
    if not thin:
        return ink
    reach = _SLIP * size
    joined = shapely.MultiPolygon(thin).buffer(reach, 3)
    outlines = []
    for blob in polygons_of(joined):
        # Only a blob that encloses something was drawn as an outline.
        if sum(shapely.Polygon(ring).area for ring in blob.interiors) > reach**2:
            outlines.append(
                shapely.Polygon(blob.exterior).buffer(-reach, 3).union(ink.intersection(blob))
            )
    if not outlines:
        return ink

    rest = [part for part in parts if not any(_belongs_to(part, outline) for outline in outlines)]
    region: BaseGeometry = shapely.Polygon()
    for part in sorted([*outlines, *rest], key=lambda part: -part.area):
        is_within = region.intersection(part).area > 0.9 * part.area
        region = region.difference(part) if is_within else region.union(part)
    return region


def _within_border(parts: list[shapely.Polygon], size: float) -> BaseGeometry | None:
    """What a thin rectangle round everything holds, if that is a figure in its own right."""
    border, *rest = sorted(parts, key=lambda part: -part.envelope.area)
    if not rest or not is_line_art(border, size):
        return None
    hole = max(map(shapely.Polygon, border.interiors), key=lambda h: h.area, default=border)
    is_border = hole is not border and hole.area > max(
        0.8 * border.envelope.area, 0.99 * hole.envelope.area
    )
    inside = shapely.MultiPolygon(rest)
    is_screen = shapely.Polygon(rest[0].exterior).area > 0.97 * rest[0].envelope.area
    is_figure = extent(coordinates(rest[0])) > _FIGURE * size and not is_screen
    return inside if is_border and is_figure and hole.contains(inside) else None


def _belongs_to(part: BaseGeometry, outline: BaseGeometry) -> bool:
    return bool(np.isclose(part.distance(outline.boundary), 0, atol=1e-3 * np.sqrt(outline.area)))
