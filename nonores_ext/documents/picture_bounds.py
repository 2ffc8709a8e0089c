"""Which part of a scene to read: all that it shows, or what lies on the page."""

from __future__ import annotations

import numpy as np
import shapely

from ..geometry import masks
from ..geometry.arrays import Points
from ..geometry.polyline import xy
from ..making.read.painting import SIZE, Bounds, Painter, Painting
from ..reporting.problems import Problem, problem_at
from ..svg.values import Box

_BESIDE = 0.05
"""A picture lies beside the page if they have less than this share of the smaller in common."""

_OVERHANG = 0.002
"""A picture is on the page if no more than this share of it is not."""

_MARGIN = 0.01
"""Of the bounds' size, on each side. If that is blank, nothing is taken to lie beyond."""

_FILLED = 0.9
"""The share of a painting's size that the picture should take up."""

_MOST_LOOKS = 4
"""Each look triples the bounds, or closes in on what shows."""


def shown_bounds(painted: Painter, likely: Bounds) -> Bounds | None:
    """The box round all that shows, with a thin margin; None if nothing does."""
    bounds = _widened(likely, _MARGIN)
    for _ in range(_MOST_LOOKS):
        painting = painted(bounds)
        shows = painting.pixels[..., 3] > 0
        if not shows.any():
            return None
        if (shows & masks.rim(np.ones(shows.shape, bool))).any():
            bounds = _widened(bounds, 1)
        elif masks.size_of(shows) < _FILLED * SIZE:
            box = Box.round(_painted_places(painting), painting.pixel)
            bounds = _widened((box.x, box.y, box.x + box.width, box.y + box.height), _MARGIN)
        else:
            break
    return bounds


def part_on_page(painted: Painter, bounds: Bounds, page: Box) -> tuple[Bounds, list[Problem]]:
    """The bounds to read if nothing is selected: what the page shows, unless all lies beside it."""
    sheet = shapely.Polygon(xy(page.corners))
    common = shapely.box(*bounds).intersection(sheet)
    if not common.area:
        return bounds, []
    painting = painted(bounds)
    places = _painted_places(painting)
    is_off = ~shapely.intersects_xy(sheet.buffer(painting.pixel), places.real, places.imag)
    if is_off.sum() <= _OVERHANG * len(places):
        return bounds, []
    # A stray object far away makes the first look too coarse to tell what is on the page.
    shown = painted(common.bounds)
    on_page = _painted_places(shown)
    if len(on_page) * shown.pixel**2 < _BESIDE * min(len(places) * painting.pixel**2, sheet.area):
        return bounds, []
    box = Box.round(on_page, shown.pixel / 2)
    what, mend = "Left out what lies off the page", "To use all of it, select it."
    spot = complex(places[is_off][is_off.sum() // 2])
    near = box.x, box.y, box.x + box.width, box.y + box.height
    return near, [problem_at("outside", what, mend, spot)]


def _widened(bounds: Bounds, share: float) -> Bounds:
    left, top, right, bottom = bounds
    margin = share * max(right - left, bottom - top)
    return left - margin, top - margin, right + margin, bottom + margin


def _painted_places(painting: Painting) -> Points:
    rows, columns = np.nonzero(painting.pixels[..., 3])
    return painting.origin + (columns + 0.5 + 1j * (rows + 0.5)) * painting.pixel
