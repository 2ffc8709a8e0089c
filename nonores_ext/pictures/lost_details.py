"""What an answer lacks of its source. Lengths are in percent of the frame."""

from __future__ import annotations

import shapely
from shapely.geometry.base import BaseGeometry

from ..geometry.polyline import coordinates
from ..geometry.regions import polygons_of

_STRAYING = 3.5
"""In percent of the frame."""


_NOTICED = 2.0
"""The area of a detail whose loss is worth a word."""


def lost_details(source: BaseGeometry, kept: BaseGeometry) -> list[complex]:
    """Where a part or a hole of the source is missing from the puzzle, the largest first."""
    missing = source.difference(kept.buffer(1.3, 3))
    filled_in = kept.buffer(-1.3, 3).difference(source)
    parts = [part for region in (missing, filled_in) for part in polygons_of(region)]
    # Arcs meet at corners, so a round outline strays this far without losing anything.
    near = shapely.intersection(source.boundary.buffer(_STRAYING), kept.boundary.buffer(_STRAYING))
    islands = [part for part in polygons_of(source) if not part.intersects(kept)]
    holes = [shapely.Polygon(ring) for part in polygons_of(source) for ring in part.interiors]
    whole = [part for part in (*islands, *filter(kept.covers, holes)) if part.area > _NOTICED / 10]
    parts = whole + [
        p
        for p in parts
        if p.area > _NOTICED and not near.covers(p) and not shapely.intersects(p, whole).any()
    ]
    parts.sort(key=lambda part: -part.area)
    return [complex(coordinates(part.point_on_surface())[0]) for part in parts]


GOOD_OVERLAP = 0.9
"""With less, the designer is told that the picture has changed."""
