"""What each face is painted with, and which of the drawing's objects a tidied puzzle replaces."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ..geometry.polyline import as_points
from ..geometry.regions import hull, painted_region
from ..geometry.shapes import Paint, Shape, flat_paint, hex_of
from ..puzzle.loose_paint import LoosePaint, loose_paint
from ..puzzle.paint import picture_tolerance
from ..puzzle.palette import is_black_and_white
from ..puzzle.paper import FAINT, is_visible, paper_under
from ..puzzle.places import face_problem
from ..puzzle.puzzle import Fill, Puzzle
from ..reporting.problems import Problem, problem_at
from ..reporting.wording import command_name, counted
from ..svg.reading.reader import Drawing
from .covered_paint import wholly_covered
from .painted import Painted

_NAMED = 5
"""How many objects a warning names."""


@dataclass(frozen=True, eq=False)
class Paintwork:
    """A drawing's paint, as it will be written again once the lines have moved.

    The `puzzle` has the paint of each face, and `loose` is the paint that is not whole faces.
    `replaced` are the curves, and the fills that must follow them.
    """

    puzzle: Puzzle
    loose: LoosePaint
    replaced: list[Shape]
    warnings: list[Problem]


def read_paintwork(drawing: Drawing, painted: Painted, follows_paint: bool) -> Paintwork:
    """Find the paint of each face, and the objects that redrawing will replace.

    A backdrop and the frame stay as they are, and so does a light fill that only decorates. If the
    command `follows_paint`, the loose paint is to become faces too.
    """
    fills = _Fills(drawing, painted)
    puzzle = fills.puzzle()
    loose = fills.loose_paint(puzzle)
    followed = fills.drawing(loose.extent) if follows_paint else []
    dropped = [shape for shape in fills.dark_but_no_face() if shape not in followed]
    replaced = list(dict.fromkeys([*fills.curves(), *fills.of_faces, *followed, *dropped]))
    warnings = [] if follows_paint else _partly_covered(puzzle, loose, painted.partly)
    if dropped:
        what, mend = (
            "Hid dark fills that cover no whole face",
            "To keep one, draw a curve round it.",
        )
        at, names = (
            complex(dropped[0].subpaths[0][0, 0]),
            [shape.name for shape in dropped[:_NAMED]],
        )
        warnings.append(problem_at("also-hidden", what, mend, at, names))
    return Paintwork(puzzle, loose, replaced, warnings)


class _Fills:
    """The filled shapes that reach into the frame. Those `of_faces` give faces their paint."""

    def __init__(self, drawing: Drawing, painted: Painted) -> None:
        self._drawing, self._painted, self._plane = drawing, painted, painted.puzzle.arrangement
        frame = self._plane.frame
        self._inner = inner = frame.polygon.buffer(-frame.size / 200)
        self._lines = {line.shape for line in self._plane.curve_lines}
        of_picture = {id(paint) for paint, _ in painted.picture.fills}
        regions = {
            shape: painted_region(shape, picture_tolerance(shape, frame))
            for shape in drawing.shapes
            if shape.paint
            and (shape in self._lines or id(shape.paint) in of_picture)
            and hull(shape).intersects(inner)
        }
        self._backdrops = [shape for shape, region in regions.items() if region.covers(inner)]
        unseen = wholly_covered(drawing, frame.polygon)
        self._regions = {
            shape: region
            for shape, region in regions.items()
            if shape not in (*self._backdrops, *unseen) and region.intersects(inner)
        }
        self._faces = shapely.STRtree(self._plane.polygons)
        self.of_faces = [
            shape for shape in self._regions if shape in self._lines or self._paints_faces(shape)
        ]
        self._paper = paper_under(drawing.shapes, drawing.paper, frame.polygon)
        self._is_on_dark = any(
            s.paint and is_visible(s.paint, self._paper) for s in self._backdrops
        )

    def curves(self) -> list[Shape]:
        shapes = (shape for shape in self._drawing.shapes if shape in self._lines)
        return [s for s in shapes if hull(s).intersects(self._inner) and s not in self._backdrops]

    def dark_but_no_face(self) -> list[Shape]:
        """The fills that are part of the picture, but give no face its paint.

        Left in place, such a fill could come to cover a face once the lines have moved.
        """
        return self._mostly_within(
            self._painted.picture.dark.intersection(self._plane.frame.polygon)
        )

    def drawing(self, loose: BaseGeometry) -> list[Shape]:
        """The fills that draw some of the loose paint."""
        return [shape for shape, region in self._regions.items() if (region & loose).area > 0]

    def puzzle(self) -> Puzzle:
        """The puzzle with each face's paint. In colour, it has every colour of the paint."""
        puzzle, regions = self._painted.puzzle, self._painted.regions
        paints = self._paints_by_face()
        fills = [
            Fill(fill.colour, self._flat(p)) for fill, p in zip(puzzle.fills, paints, strict=True)
        ]
        if is_black_and_white(list(regions)):
            return replace(puzzle, fills=fills)
        own = puzzle.palette or (max(regions, key=lambda c: (regions[c] & puzzle.picture).area),)
        for face, colour in puzzle.colours.items():
            fills[face] = Fill(colour, flat_paint(own[colour - 1]))
        return Puzzle(puzzle.plane, fills, own).with_palette(tuple(regions))

    def loose_paint(self, puzzle: Puzzle) -> LoosePaint:
        picture = self._painted.picture
        if puzzle.palette:
            found = loose_paint(
                puzzle, list(self._painted.regions.values()), list(map(flat_paint, puzzle.palette))
            )
        else:
            paints = [puzzle.fills[face].paint for face in puzzle.filled]
            paints = [paint for paint in paints if paint] or [
                self._flat(p) for p, _ in picture.fills[:1]
            ]
            found = loose_paint(
                puzzle, [picture.dark], [_commonest(paints) or flat_paint("#000000")]
            )
        return replace(found, fills=[Fill(0, self._flat(self._blank)), *found.fills[1:]])

    @property
    def _blank(self) -> Paint:
        return flat_paint(hex_of(self._paper))

    def _paints_by_face(self) -> list[Paint | None]:
        """Find the paint of each face.

        The topmost at the face's middle, unless most of the face has the other colour. A face that
        several shapes fill or erase together gets the usual paint, or the paper's.
        """
        spots, filled = as_points(self._plane.middles), set(self._painted.puzzle.filled)
        paints: list[Paint | None] = [None] * len(spots)
        middles = shapely.STRtree(spots)
        of_faces = set(self.of_faces)
        for shape, region in self._regions.items():
            for face in middles.query(region, "intersects").tolist():
                if shape in of_faces:
                    paints[face] = shape.paint
                elif (
                    face not in filled
                    and (under := paints[face])
                    and is_visible(under, self._paper)
                ):
                    paints[face] = self._blank
        is_dark = shapely.intersects(self._painted.picture.dark, spots)
        main = _commonest([paints[face] for face in filled if is_dark[face]])
        for face in range(len(paints)):
            if face in filled and not (is_dark[face] and paints[face]):
                paints[face] = main
            elif face not in filled and is_dark[face]:
                paints[face] = self._blank
        return paints

    def _flat(self, paint: Paint | None) -> Paint | None:
        """The paint as it is written again; None if it would not show."""
        if paint and (self._is_on_dark or is_visible(paint, self._paper, FAINT)):
            return replace(paint, even_odd=True)
        return None

    def _mostly_within(self, area: BaseGeometry) -> list[Shape]:
        others = (shape for shape in self._regions if shape not in self.of_faces)
        return [s for s in others if 2 * (self._regions[s] & area).area > self._regions[s].area]

    def _paints_faces(self, shape: Shape) -> bool:
        """Whether it covers most of some face, or is mostly picture in filled ones."""
        region = self._regions[shape]
        if len(self._faces.query(region, "contains")):
            return True
        near = self._faces.query(region, "intersects")
        faces = shapely.make_valid(self._faces.geometries[near])
        shared = shapely.area(shapely.intersection(faces, region))
        if (2 * shared > shapely.area(faces)).any():
            return True
        in_filled = shared[np.isin(near, self._painted.puzzle.filled)].sum()
        return bool(2 * min(in_filled, (region & self._painted.picture.dark).area) > region.area)


def _commonest(paints: Sequence[Paint | None]) -> Paint | None:
    return next((paint for paint, _ in Counter(filter(None, paints)).most_common(1)), None)


def _partly_covered(puzzle: Puzzle, loose: LoosePaint, partly: list[int]) -> list[Problem]:
    """Warnings of the faces that have more than a margin of another colour."""
    spots = shapely.point_on_surface(np.array(loose.shapes, object))
    holding = shapely.STRtree(puzzle.plane.polygons).query(spots, "within")[1]
    faces = np.intersect1d(holding, partly).astype(int).tolist()
    what = f"Took {counted(len(faces), 'partly covered face')} as wholly filled or empty, first"
    mend = f"To get curves along the paint, use {command_name('finish')}."
    return [
        face_problem(puzzle.arrangement, face, "partly-filled", what, mend) for face in faces[:1]
    ]
