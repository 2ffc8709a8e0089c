"""Paint a source and find its figure; and look closer if that is only a small part of it."""

from __future__ import annotations

from dataclasses import replace

import shapely

from ...reporting.problems import InputError
from .figure import Figure, figure_in, photograph_refused
from .painting import SIZE, Bounds, Painter
from .texture import is_textured

_SMALL = 0.45  # of the painting's size: a smaller figure has lost detail, and is painted again


def figure_of(painted: Painter, bounds: Bounds) -> Figure | None:
    """The figure that shows within the bounds, or None if nothing does.

    Raises InputError for a photograph whose subject has no plain ground round it.
    """
    figure = figure_in(painted(bounds))
    if figure and figure.is_cut and is_textured(figure):
        raise photograph_refused()
    if figure is None or figure.size >= _SMALL * SIZE:
        return figure
    near = shapely.box(*figure.bounds).intersection(shapely.box(*bounds)).bounds
    try:
        closer = figure_in(painted(near))
    except InputError:
        return figure
    if closer is None:
        return figure
    return replace(closer, left_out=tuple((dict(closer.left_out) | dict(figure.left_out)).items()))
