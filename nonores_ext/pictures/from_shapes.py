"""The region that a vector picture covers."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ..geometry.bezier import flatten_all
from ..geometry.polyline import as_lines, extent
from ..geometry.regions import painted_region, polygons_of
from ..geometry.shapes import Paint, Pen, Shape, channels, lightness_of
from ..puzzle.paper import Colour, is_visible, on_paper
from .line_art import shape_of

_CONTRAST = 0.4
"""A shape that differs by this much in lightness from the one it lies on is a hole in it."""

_MOST_BANDS = 4
"""More stripes than this across a page are the picture itself."""

_SHADING, _SOLID = 0.25, 0.7
"""Paint of no more opacity than the first is a shadow or a gleam, if the rest covers the second
share of the picture."""

_BOLD = 0.02
"""As a share of the picture: a stroke on a fill that is wider than this is a detail of it."""


def region_of_shapes(
    shapes: Sequence[Shape], paper: str, page: BaseGeometry | None
) -> BaseGeometry:
    """Any colour that shows on the paper counts. A plain rectangle under all else is the paper."""
    shapes = [shape for shape in shapes if shape.pen or shape.paint]
    if not shapes:
        return shapely.Polygon()
    size = extent(np.concatenate([path.ravel() for shape in shapes for path in shape.subpaths]))
    coats = [coat for shape in shapes for coat in _coats(shape, size)]
    solid = [each for each in coats if each[0].opacity > _SHADING]
    if len(solid) < len(coats) and _area(solid) > _SOLID * _area(coats):
        coats = solid
    ground = channels(paper)
    while count := _backdrop_coats([region for _, region in coats], page):
        ground = on_paper(max(coats[:count], key=lambda coat: coat[1].area)[0], ground)
        del coats[:count]
    if not any(is_visible(coat, ground) for coat, _ in coats):
        # A white icon is meant for a dark page.
        ground = (
            (0.0, 0.0, 0.0)
            if all(region.area < 0.95 * region.envelope.area for _, region in coats)
            else ground
        )
    ink = _painted(coats, ground, size)
    return shape_of(ink) if not ink.is_empty else ink


def _area(coats: list[tuple[Pen | Paint, BaseGeometry]]) -> float:
    return float(shapely.union_all([region for _, region in coats]).area)


def _coats(shape: Shape, size: float) -> list[tuple[Pen | Paint, BaseGeometry]]:
    coats: list[tuple[Pen | Paint, BaseGeometry]] = []
    tolerance = max(size / 4000, 1e-12)
    if shape.paint:
        coats.append((shape.paint, painted_region(shape, tolerance)))
    if shape.pen and shape.strokes:
        lines = as_lines([line for line in flatten_all(shape.strokes, tolerance) if len(line) > 1])
        width = max(shape.pen.width, size / 500)
        cap = shapely.BufferCapStyle[shape.pen.cap.replace("butt", "flat")]
        coats.append(
            (shape.pen, shapely.MultiLineString(list(lines)).buffer(width / 2, 4, cap_style=cap))
        )
    return [
        (coat, shapely.MultiPolygon(polygons_of(region)))
        for coat, region in coats
        if region.area > 0
    ]


def _backdrop_coats(regions: list[BaseGeometry], page: BaseGeometry | None) -> int:
    """How many of the lowest make a backdrop: one, or bands across the page, as sky and grass."""
    for count, region in enumerate(regions[:-1], 1):
        if _is_backdrop(shapely.union_all(regions[:count]), regions[count:], page):
            return count
        if page is None or count == _MOST_BANDS or not _spans(region, page):
            break
    return 0


def _spans(region: BaseGeometry, page: BaseGeometry) -> bool:
    own, whole = (np.diff(np.reshape(each.bounds, (2, 2)), axis=0) for each in (region, page))
    return bool((own > 0.98 * whole).any())


def _is_backdrop(
    region: BaseGeometry, others: list[BaseGeometry], page: BaseGeometry | None
) -> bool:
    is_plain = region.area > 0.98 * region.envelope.area
    is_large = page is None or region.intersection(page).area > 0.9 * page.area
    return is_plain and is_large and all(region.intersects(other) for other in others)


def _painted(
    coats: list[tuple[Pen | Paint, BaseGeometry]], paper: Colour, size: float
) -> BaseGeometry:
    ink: BaseGeometry = shapely.Polygon()
    below: list[tuple[float, BaseGeometry, bool]] = []
    for coat, region in coats:
        lightness = lightness_of(on_paper(coat, paper))
        is_hairline = isinstance(coat, Pen) and coat.width < _BOLD * size
        under = next(
            (each for each in reversed(below) if each[1].contains(region.point_on_surface())), None
        )
        lies_within = under is not None and under[1].intersection(region).area > 0.95 * region.area
        is_ink = is_visible(coat, paper)
        if under and lies_within and under[2] and abs(under[0] - lightness) > _CONTRAST:
            is_ink = False
        if is_ink or not is_hairline:
            ink = ink.union(region) if is_ink else ink.difference(region)
            below += [] if is_hairline else [(lightness, region, is_ink)]
    return ink
