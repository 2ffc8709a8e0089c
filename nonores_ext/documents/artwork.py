"""What each face is painted with, and which of the drawing's objects a tidied puzzle replaces."""

from __future__ import annotations

from dataclasses import dataclass, replace

import shapely
from shapely.geometry.base import BaseGeometry

from ..geometry.colours import hex_of
from ..geometry.polyline import as_points
from ..geometry.regions import hull, painted_region
from ..geometry.shapes import Paint, Shape, flat_paint
from ..problems import Problem, problem_at
from ..puzzle.arrangement import Arrangement
from ..puzzle.paint import PaintedPicture, picture_tolerance
from ..puzzle.paper import FAINT, is_visible, paper_under
from ..puzzle.places import face_problem
from ..puzzle.puzzle import Fill, Puzzle
from ..svg.reading.reader import Drawing
from ..wording import counted
from .painted import Painted

_MARGIN = 0.006
"""As a share of the frame: half the widest strip by which a fill merely misses its line."""


@dataclass(frozen=True, eq=False)
class Artwork:
    """The `puzzle` has the paint of each face. `replaced` are the curves, and the fills that must
    follow them. `seen` is the picture as it is painted, if that is not whole faces."""

    puzzle: Puzzle
    replaced: list[Shape]
    seen: BaseGeometry | None
    warnings: list[Problem]


def read_artwork(drawing: Drawing, painted: Painted) -> Artwork:
    """A backdrop and the frame stay as they are, and so does a light fill that only decorates."""
    arrangement, picture, frame = painted.puzzle.arrangement, painted.picture, painted.puzzle.frame
    filled, partly = set(painted.puzzle.filled), painted.partly
    lines = {line.shape for line in arrangement.curve_lines}
    inner = frame.polygon.buffer(-frame.size / 200)
    of_picture = {id(paint) for paint, _ in picture.fills}
    regions = {}
    for shape in drawing.shapes:
        if (
            shape.paint
            and (shape in lines or id(shape.paint) in of_picture)
            and hull(shape).intersects(inner)
        ):
            regions[shape] = painted_region(shape, picture_tolerance(shape, frame))
    backdrops = [shape for shape, region in regions.items() if region.covers(inner)]
    polygons = shapely.STRtree(arrangement.polygons)
    within = [s for s, region in regions.items() if s not in backdrops and region.intersects(inner)]
    fills = [
        s for s in within if s in lines or _paints_faces(regions[s], polygons, filled, picture)
    ]
    # Left in place, a dark fill could come to cover a face once the lines have moved.
    dark = picture.dark.intersection(frame.polygon)
    dropped = [
        shape
        for shape in within
        if shape not in fills and 2 * regions[shape].intersection(dark).area > regions[shape].area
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
    blank = flat_paint(hex_of(paper))

    def fill_of(face: int) -> Fill:
        colour, paint = painted.puzzle.fills[face].colour, paints[face]
        if colour and painted.puzzle.palette:
            return Fill(colour, flat_paint(painted.puzzle.palette[colour - 1]))
        if is_dark[face] != (face in filled):
            paint = main if face in filled else blank
        is_needed = paint and (on_dark or is_visible(paint, paper, FAINT))
        return Fill(
            colour,
            Paint(paint.colour, paint.lightness, paint.opacity, True)
            if paint and is_needed
            else None,
        )

    curves = [
        shape
        for shape in drawing.shapes
        if shape in lines and hull(shape).intersects(inner) and shape not in backdrops
    ]
    lost = {face: _lost(arrangement, picture, face, face in filled) for face in sorted(partly)}
    lost = {face: region for face, region in lost.items() if not region.is_empty}
    seen = None
    if lost:
        whole_faces = arrangement.region_of(sorted(filled))
        seen = whole_faces.symmetric_difference(shapely.union_all(list(lost.values())))
    return Artwork(
        replace(painted.puzzle, fills=[fill_of(face) for face in range(len(paints))]),
        list(dict.fromkeys([*curves, *fills, *dropped])),
        seen,
        _warnings(arrangement, list(lost), dropped),
    )


def _lost(
    arrangement: Arrangement, picture: PaintedPicture, face: int, is_filled: bool
) -> BaseGeometry:
    """What the face has of the other colour, but for margins."""
    whole, margin = arrangement.region_of([face]), _MARGIN * arrangement.frame.size
    other = whole.difference(picture.dark) if is_filled else whole.intersection(picture.dark)
    return other.buffer(-margin, 2).buffer(margin, 2).intersection(other)


def _warnings(arrangement: Arrangement, partly: list[int], dropped: list[Shape]) -> list[Problem]:
    what = f"Took {counted(len(partly), 'partly covered face')} as wholly filled or empty, first"
    found = [face_problem(arrangement, face, "partly-filled", what, "") for face in partly[:1]]
    if dropped:
        what, mend = (
            "Hid dark fills that cover no whole face",
            "To keep one, draw a curve round it.",
        )
        at, names = complex(dropped[0].subpaths[0][0, 0]), [shape.name for shape in dropped[:5]]
        found.append(problem_at("also-hidden", what, mend, at, names))
    return found


def _paints_faces(
    region: BaseGeometry, polygons: shapely.STRtree, filled: set[int], picture: PaintedPicture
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
