"""The figure that a puzzle's fills show, without its lines."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ..geometry.bezier import size_of
from ..geometry.polyline import as_polylines
from ..geometry.regions import painted_region, polygons_of
from ..geometry.shapes import Shape
from ..making.read.figure import Figure
from ..making.read.focusing import figure_of
from ..making.read.painting import SIZE, Bounds, Painting, grid_for, pixels_of
from ..svg.path_data import polyline_data
from ..svg.renderer import rendered, svg_element
from .picture_scene import canvas


def figure_of_fills(shapes: Sequence[Shape], paper: str) -> Figure | None:
    if not (fills := [shape for shape in shapes if shape.paint]):
        return None
    size = size_of([path for shape in fills for path in shape.subpaths])
    regions = [(shape.paint, painted_region(shape, size / SIZE / 8)) for shape in fills]
    if not (shown := [(paint, region) for paint, region in regions if paint and region.area]):
        return None

    def painted(bounds: Bounds) -> Painting:
        origin, pixel, pixels = grid_for(bounds)
        root = canvas(origin, pixel, pixels)
        # Smooth edges would leave a pale seam between two cells.
        root.set("shape-rendering", "crispEdges")
        for paint, region in shown:
            style = {"fill": paint.colour, "opacity": paint.opacity, "fill_rule": "evenodd"}
            svg_element("path", root[0], d=region_data(region, size), **style)
        return Painting(pixels_of(rendered(root)), origin, pixel, page_area=math.inf, paper=paper)

    return figure_of(painted, tuple(shapely.total_bounds([region for _, region in shown])))


def region_data(region: BaseGeometry, size: float) -> str:
    """The path data of a region of about this size, to be filled by the even-odd rule."""
    return polyline_data(
        as_polylines(shapely.get_rings(np.array(polygons_of(region), object))), size
    )
