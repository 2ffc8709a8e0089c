"""The readings of a figure that a designer is offered, each simplified for her puzzle."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from ...geometry import masks
from ...geometry.placement import Placement
from ...geometry.raster import Raster
from ...geometry.regions import overlap
from ..read.choices import READING_NAMES, ReadingName
from ..read.colouring import Colouring
from ..read.reading import Reading, picture_of
from ..values.framing import framed
from ..values.picture import Picture
from .dots import room_for_dots
from .simplifying import PIXEL, simplify_picture

MOST_READINGS = 4  # that fit side by side on a page

_ALIKE = 0.93  # overlap beyond which two readings in black are one
_EDGE_PER_CURVE = 33.0  # hundredths of edge that each curve of a puzzle can follow
_COARSEST = 4.0  # a coarser picture is no longer worth looking at


def prepared_readings(reading: Reading, most: int, curves: int) -> dict[ReadingName, Picture]:
    """Up to four readings that differ, in the source's units, for a puzzle of so many curves.

    The one in colours has at `most` so many. If she has chosen a reading, it is the only one.
    """
    found: dict[ReadingName, Picture] = {}
    chosen = reading.choices.read_as
    for name in [chosen] if chosen else _worth_trying(reading):
        picture = reading.chosen(replace(reading.choices, read_as=name)).picture(most)
        is_plain = name == "colours" and not picture.palette and not chosen
        if not is_plain and not any(_are_alike(picture, each) for each in found.values()):
            found[name] = picture
        if len(found) == MOST_READINGS:
            break
    return {name: simplified_for(picture, curves) for name, picture in found.items()}


def _worth_trying(reading: Reading) -> list[ReadingName]:
    """A figure with no drawn lines is more often wanted swapped than as lines."""
    names = list(READING_NAMES)
    if not reading.penwork.lines.any():
        names.sort(key=lambda name: name == "lines")
    return names


def _are_alike(one: Picture, other: Picture) -> bool:
    if one.palette or other.palette:
        return False
    shapes = one.silhouette, other.silhouette
    # A hole for an eye is small, but it is the difference between a face and a disc.
    lengths = sorted(shape.length for shape in shapes)
    return overlap(*shapes) > _ALIKE and lengths[0] > _ALIKE * lengths[1]


def simplified_for(picture: Picture, curves: int) -> Picture:
    """The picture with only as much as so many curves can follow, in its own units."""
    within = framed(picture, None, None, 0)
    raster = Raster.of(within.picture.regions, within.ground.frame.polygon, PIXEL)
    coarseness = 1.0
    while True:
        labels = simplify_picture(raster, coarseness, room_for_dots(curves)).labels
        # An edge has a pixel on either side.
        edges = np.count_nonzero(~masks.is_level(labels, 1)) * PIXEL / 2
        if edges <= _EDGE_PER_CURVE * curves or coarseness >= _COARSEST:
            break
        coarseness *= max(math.sqrt(2), edges / _EDGE_PER_CURVE / curves)
    colouring = Colouring(labels, picture.palette)
    if picture.figure is not None:
        body = labels != len(picture.regions)
        colouring = Colouring(labels * body, picture.palette, body)
    to_frame = Placement(PIXEL, raster.origin)
    return picture_of(colouring).placed(to_frame.then(within.placement.inverse))
