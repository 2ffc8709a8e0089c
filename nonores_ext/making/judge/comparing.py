"""What an answer lacks of its source. Lengths are in hundredths of the frame."""

from __future__ import annotations

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ...geometry.arrays import Flags, Points
from ...geometry.polyline import as_points, coordinates
from ...geometry.regions import polygons_of
from ..read.one_colour import CONVEX
from ..simplify.dots import CELL_AREA, LARGEST_DOT
from ..values.picture import Picture

_STRAYING = 3.5  # hundredths: arcs meet at corners, so an outline strays so far without a loss
_SLACK = 1.3  # hundredths: what lies no further from a region is not missing from it
_NOTICED = 2.0  # square hundredths: a piece of a region whose loss is worth a word
_NOTICED_IF_WHOLE = _NOTICED / 10  # likewise a whole part or hole, such as an eye
_LINKED = 2.0  # hundredths round each point of an edge: those that overlap are one detail
_LEAST_POINTS = 5  # of a lost edge that is worth a word: about two cells' length
_FEW_LOST = 2  # dots larger than a cell that good answers lack as often as bad ones
_ROUND = 0.6  # share of the circle round it that a dot covers, as a square does


def is_unfollowed(edges: Points, picture: Picture) -> Flags:
    """For each point on an edge of the source, whether no edge of the picture is near."""
    borders = shapely.MultiLineString(list(shapely.get_rings(_parts(picture))))
    shapely.prepare(borders)
    return ~np.asarray(shapely.dwithin(borders, as_points(edges), _STRAYING), bool)


def is_plain(picture: Picture) -> bool:
    """Whether the picture is one rounded shape in one colour, with no hole."""
    parts = _parts(picture)
    if len(parts) != 1:
        return not parts
    return not parts[0].interiors and parts[0].area > CONVEX * parts[0].convex_hull.area


def lost_edges(points: Points) -> list[complex]:
    """A place on each stretch of these points, the longest first."""
    spots = as_points(points)
    groups = polygons_of(shapely.union_all(shapely.buffer(spots, _LINKED, quad_segs=1)))
    members = [points[shapely.intersects(group, spots)] for group in groups]
    members = sorted((m for m in members if len(m) >= _LEAST_POINTS), key=len, reverse=True)
    return [complex(each[abs(each - each.mean()).argmin()]) for each in members]


def lost_parts(wanted: Picture, kept: Picture) -> list[complex]:
    """Where a part or a hole of a region is missing from the answer, the largest first."""
    pairs = zip(wanted.regions, kept.regions, strict=True)
    return _places([part for source, answer in pairs for part in _lost(source, answer)])


def _places(parts: list[shapely.Polygon]) -> list[complex]:
    parts = sorted(parts, key=lambda part: -part.area)
    return [complex(coordinates(part.point_on_surface())[0]) for part in parts]


def lost_dots(wanted: Picture, kept: Picture) -> list[complex]:
    """Where a whole part or hole is missing that stood free, as an eye does.

    One or two that are larger than a cell are passed over: good answers lack those as often.
    """
    parts = [
        part
        for source, answer in zip(wanted.regions, kept.regions, strict=True)
        for part in _lost_whole(source, answer)
        if _stands_free(part, wanted)
    ]
    return _places([part for part in parts if part.area < CELL_AREA or len(parts) > _FEW_LOST])


def _stands_free(part: shapely.Polygon, picture: Picture) -> bool:
    """Whether it is round, with room about it. The crumbs of a fine drawing are neither."""
    if part.area < _ROUND * shapely.minimum_bounding_circle(part).area:
        return False
    around = part.buffer(_SLACK) - part.buffer(_SLACK / 2)
    return not any(region.boundary.intersects(around) for region in picture.regions)


def distinct(places: list[complex]) -> list[complex]:
    """The places, less those that name the same detail as an earlier one."""
    kept: list[complex] = []
    for place in places:
        if all(abs(place - other) > _STRAYING for other in kept):
            kept.append(place)
    return kept


def _parts(picture: Picture) -> list[shapely.Polygon]:
    return [part for region in picture.regions for part in polygons_of(region)]


def _lost_whole(source: BaseGeometry, kept: BaseGeometry) -> list[shapely.Polygon]:
    islands = [part for part in polygons_of(source) if not part.intersects(kept)]
    filled_holes = [hole for hole in _holes(source) if kept.covers(hole)]
    return [part for part in islands + filled_holes if part.area > _NOTICED_IF_WHOLE]


def _lost(source: BaseGeometry, kept: BaseGeometry) -> list[shapely.Polygon]:
    whole = _lost_whole(source, kept)
    if kept.is_empty or source.is_empty:
        return whole
    missing = source.difference(kept.buffer(_SLACK, 3))
    filled_in = kept.buffer(-_SLACK, 3).difference(source)
    parts = [p for region in (missing, filled_in) for p in polygons_of(region) if p.area > _NOTICED]
    if not parts:
        return whole
    near = source.boundary.buffer(_STRAYING, 3).intersection(kept.boundary.buffer(_STRAYING, 3))
    excused = whole + _enlarged_dots(source, kept)
    return whole + [
        part for part in parts if not near.covers(part) and not any(map(part.intersects, excused))
    ]


def _holes(region: BaseGeometry) -> list[shapely.Polygon]:
    return [shapely.Polygon(ring) for part in polygons_of(region) for ring in part.interiors]


def _enlarged_dots(source: BaseGeometry, kept: BaseGeometry) -> list[shapely.Polygon]:
    """The answer's dots that stand for smaller ones, which is no loss."""
    tiny = [part for part in polygons_of(source) + _holes(source) if part.area < CELL_AREA]
    dots = [part for part in polygons_of(kept) + _holes(kept) if part.area < LARGEST_DOT]
    return [dot for dot in dots if any(map(dot.intersects, tiny))]
