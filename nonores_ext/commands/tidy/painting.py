"""What each face is painted with, and which of the drawing's objects a tidied puzzle replaces."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ...arrangement.arrangement import Arrangement
from ...arrangement.paper import is_visible, paper_under
from ...arrangement.picture import Picture, filled_faces, picture_tolerance
from ...curves.sketch import Coat
from ...geometry.polyline import as_points
from ...geometry.regions import filled_region, hull
from ...geometry.shapes import Paint, Shape
from ...problems import Problem
from ...summary import counted
from ...svg.reading.reader import Drawing
from ..common.reasons import face_problem


@dataclass(frozen=True, eq=False)
class Painting:
    """`coats` is by face. `replaced` are the curves, and the fills that must follow them.
    `seen` is the picture as it is painted: the filled faces, but for those that are partly covered,
    of which `warnings` tell."""

    coats: list[Coat]
    replaced: list[Shape]
    seen: BaseGeometry
    warnings: list[Problem]


def read_painting(drawing: Drawing, arrangement: Arrangement, picture: Picture) -> Painting:
    """A backdrop and the frame stay as they are, and so does a fill that only decorates."""
    frame = arrangement.frame
    filled, partly = map(set, filled_faces(picture, arrangement, arrangement.pen.width))
    lines = {line.shape for line in arrangement.lines if line not in frame.lines}
    inner = frame.polygon.buffer(-frame.size / 200)
    of_picture = {id(paint) for paint, _ in picture.fills}
    regions = {}
    for shape in drawing.shapes:
        if (
            shape.paint
            and (shape in lines or id(shape.paint) in of_picture)
            and hull(shape).intersects(inner)
        ):
            region = filled_region(
                shape.subpaths, shape.paint.even_odd, picture_tolerance(shape, frame)
            )
            regions[shape] = region if shape.clip is None else region.intersection(shape.clip)
    backdrops = [shape for shape, region in regions.items() if region.covers(inner)]
    polygons = shapely.STRtree(arrangement.polygons)
    fills = [
        shape
        for shape, region in regions.items()
        if shape not in backdrops
        and region.intersects(inner)
        and (shape in lines or _paints_faces(region, polygons, filled, picture))
    ]

    paints: list[Paint | None] = [None] * len(arrangement.map.faces)
    middles = shapely.STRtree(as_points(arrangement.middles))
    for shape in fills:
        for face in middles.query(regions[shape], "intersects").tolist():
            paints[face] = shape.paint
    is_dark = shapely.intersects(picture.dark, as_points(arrangement.middles))
    usual = [paints[face] for face in filled if is_dark[face] and paints[face]]
    main = max(usual, key=usual.count, default=None)
    paper = paper_under(drawing.shapes, drawing.paper, frame.polygon)
    on_dark = any(shape.paint and is_visible(shape.paint, paper) for shape in backdrops)
    blank = Paint("#" + bytes(np.round(255 * np.array(paper)).astype(np.uint8)).hex(), 1, 1, True)

    def coat(face: int) -> Coat:
        paint = paints[face]
        if is_dark[face] != (face in filled):
            paint = main if face in filled else blank
        is_needed = paint and (on_dark or is_visible(paint, paper))
        return Coat(
            face in filled,
            Paint(paint.colour, paint.lightness, paint.opacity, True)
            if paint and is_needed
            else None,
        )

    curves = [
        shape
        for shape in drawing.shapes
        if shape in lines and hull(shape).intersects(inner) and shape not in backdrops
    ]
    parts = [arrangement.region_of([face]).intersection(picture.dark) for face in sorted(partly)]
    return Painting(
        [coat(face) for face in range(len(paints))],
        list(dict.fromkeys([*curves, *fills])),
        shapely.union_all([arrangement.region_of(sorted(filled - partly)), *parts]),
        [_rounded_off(arrangement, sorted(partly))] if partly else [],
    )


def _rounded_off(arrangement: Arrangement, partly: list[int]) -> Problem:
    what = f"Took {counted(len(partly), 'partly covered face')} as wholly filled or empty, first"
    return face_problem(arrangement, partly[0], "partly-filled", what, "")


def _paints_faces(
    region: BaseGeometry, polygons: shapely.STRtree, filled: set[int], picture: Picture
) -> bool:
    """Whether it covers most of some face, or is mostly a part of the picture in filled ones."""
    if len(polygons.query(region, "contains")):
        return True
    near = polygons.query(region, "intersects")
    faces = shapely.make_valid(polygons.geometries[near])
    shared = shapely.area(shapely.intersection(faces, region))
    if (2 * shared > shapely.area(faces)).any():
        return True
    in_filled = shared[[face in filled for face in near.tolist()]].sum()
    return bool(2 * min(in_filled, region.intersection(picture.dark).area) > region.area)
