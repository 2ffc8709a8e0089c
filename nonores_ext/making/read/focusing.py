"""Paint a source and find its figure; and look closer if that is only a small part of it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import shapely

from ...reporting.problems import InputError
from .figure import Figure, figure_in
from .painting import SIZE, Bounds, Layer, painted

_SMALL = 0.45  # of the painting's size: a smaller figure has lost detail, and is painted again


def figure_of(
    layers: Sequence[Layer], bounds: Bounds, page_area: float = 0.0, paper: str = "#ffffff"
) -> Figure | None:
    """The figure that the layers show within the bounds, or None if nothing shows.

    `page_area` is in the source's units, and 0 if there is no page.
    """
    figure = _painted_figure(layers, bounds, page_area, paper)
    if figure is None or figure.size >= _SMALL * SIZE:
        return figure
    near = shapely.box(*figure.bounds).intersection(shapely.box(*bounds)).bounds
    try:
        closer = _painted_figure(layers, near, 0.0, paper)
    except InputError:
        return figure
    if closer is None:
        return figure
    return replace(closer, left_out=tuple((dict(closer.left_out) | dict(figure.left_out)).items()))


def _painted_figure(
    layers: Sequence[Layer], bounds: Bounds, page_area: float, paper: str
) -> Figure | None:
    painting = painted(layers, bounds)
    # An image is its own page.
    in_pixels = painting.pixels[..., 0].size if painting.is_image else page_area / painting.pixel**2
    return figure_in(replace(painting, page_area=in_pixels, paper=paper))
