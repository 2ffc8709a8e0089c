"""What a drawing only seems to show: strokes that vanish on the paper, and lines that are fills."""

from __future__ import annotations

from collections.abc import Collection, Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ..geometry.polyline import as_points, extent
from ..geometry.regions import filled_region, hull, polygons_of
from ..geometry.shapes import Paint, Pen, Shape, channels, lightness_of

DARK = 0.62
"""Lightness below which paint is dark. Mid grey, which generators use, is."""

_SAME_COLOUR = 0.11
"""In the channel that differs most. #eee still is white, and light grey (#d3d3d3) is not."""

FAINT = 0.07
"""Likewise, for a picture where there is no other: Inkscape's 7.5% grey can just be seen."""

_THIN = 0.02
"""The mean width below which a fill may be a line, as a share of the drawing's size."""

_LONG = 0.15
"""The length that it must have too, as a share of the drawing's size. A dot is thin as well."""

Colour = tuple[float, ...]


def on_paper(coat: Pen | Paint, paper: Colour) -> Colour:
    pairs = zip(channels(coat.colour), paper, strict=True)
    return tuple(coat.opacity * own + (1 - coat.opacity) * under for own, under in pairs)


def is_visible(coat: Pen | Paint, paper: Colour, least: float = _SAME_COLOUR) -> bool:
    return bool(abs(np.subtract(on_paper(coat, paper), paper)).max() > least)


def paper_under(shapes: Sequence[Shape], page: str, area: BaseGeometry) -> Colour:
    """The colour of the page, or of a light backdrop under nearly all of the area."""
    paper = channels(page)
    for shape in shapes:
        colour = on_paper(shape.paint, paper) if shape.paint else paper
        is_light = colour != paper and lightness_of(colour) >= DARK
        if is_light and hull(shape).intersection(area).area > 0.95 * area.area:
            paper = colour
    return paper


def unseen_strokes(stroked: Collection[Shape], shapes: Sequence[Shape], page: str) -> list[Shape]:
    """Those in the paper's colour, unless the puzzle is drawn in that colour, on a dark fill."""
    if (
        all(lightness_of(on_paper(s.pen or Pen(), (1, 1, 1))) < DARK for s in stroked)
        and page == "#ffffff"
    ):
        return []
    nodes = np.concatenate([pieces[:, ::3].ravel() for s in stroked for pieces in s.strokes])
    paper = paper_under(shapes, page, shapely.MultiPoint(as_points(nodes)).convex_hull)
    unseen = [shape for shape in stroked if shape.pen and not is_visible(shape.pen, paper)]
    return unseen if 2 * len(unseen) <= len(stroked) else []


def filled_lines(shapes: Collection[Shape], size: float) -> dict[Shape, BaseGeometry]:
    """The dark fills that look like lines, as after Path > Stroke to Path, with those parts."""
    found: dict[Shape, BaseGeometry] = {}
    for shape in shapes:
        if shape.pen or not shape.paint or shape.added or shape.paint.lightness >= DARK:
            continue
        if extent(np.concatenate(shape.subpaths)) < _LONG * size / 3:
            continue
        parts = polygons_of(filled_region(shape.subpaths, shape.paint.even_odd, size / 5000))
        thin = [
            p for p in parts if 2 * p.area < _THIN * size * p.length and p.length > 2 * _LONG * size
        ]
        if thin:
            found[shape] = shapely.MultiPolygon(thin)
    return found
