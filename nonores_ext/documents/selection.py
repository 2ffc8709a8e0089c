"""Which of a puzzle's lines are read, and a word about those that are not."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import replace

import shapely

from ..geometry.bezier import size_of
from ..geometry.polyline import as_lines, midpoint
from ..geometry.shapes import Shape
from ..puzzle.arrangement import Arrangement
from ..puzzle.flattening import flattened
from ..reporting.problems import InputError, Problem, is_id, problem_at
from ..reporting.wording import counted
from ..svg.reading.reader import Drawing
from .arranging import arrange_drawing
from .locations import Location
from .settings import Scope

_ON_A_LINE = 0.01
"""As a share of a line's size, how near to it a problem's place must be."""

_NAMED = 8
"""How many of the objects that are left out a warning names."""


def read_location(location: Location, scope: Scope, whole: bool = False) -> Arrangement:
    """The selected lines, with all that nonores added to the puzzle; or else the `whole` of it."""
    drawing = location.drawing
    selected = {s for s in drawing.shapes if s.strokes and s.members_of.intersection(scope.ids)}
    if _means_all(selected, location, scope):
        return _read_leniently(drawing, drawing.shapes, scope)
    if whole:
        try:
            return _read_leniently(drawing, drawing.shapes, scope)
        except InputError:
            # Whoever selects the frame too may be leaving out a line that is no curve.
            if not any(_is_frame(shape, location) for shape in selected):
                raise
    shapes = [
        shape
        for shape in drawing.shapes
        if shape in selected or ((shape.added or shape.stray) and shape in location.members)
    ]
    others = [s for s in drawing.shapes if s.strokes and s in location.members and s not in shapes]
    try:
        arrangement = _read_leniently(drawing, shapes, scope)
    except InputError as error:
        raise InputError(*error.problems, *_left_out(others, None)) from None
    return replace(arrangement, warnings=(*arrangement.warnings, *_left_out(others, arrangement)))


def _means_all(selected: set[Shape], location: Location, scope: Scope) -> bool:
    """Whether the selection was left by chance: no stroke, the frame, or one closed shape."""
    inner = [shape for shape in selected & location.members if not _is_frame(shape, location)]
    if len(inner) != 1 or len(selected) > 1 or scope.frame:
        return not inner
    return inner[0].added or all(pieces[0, 0] == pieces[-1, 3] for pieces in inner[0].subpaths)


def _is_frame(shape: Shape, location: Location) -> bool:
    size = location.home.size
    lines = as_lines([line.points for line in flattened([shape], size / 1000)])
    return not location.home.polygon.buffer(-size / 100).intersects(lines).any()


def _read_leniently(drawing: Drawing, shapes: Collection[Shape], scope: Scope) -> Arrangement:
    """Arrange the shapes, if need be without what was jotted on our layers.

    A line on one of our annotation layers may be a curve or a jotting. It counts if it can.
    """
    strays = {shape for shape in shapes if shape.stray and shape.strokes}
    try:
        return arrange_drawing(drawing, scope, shapes)
    except InputError as error:
        rest = [shape for shape in shapes if shape not in strays]
        if not strays or sum(bool(s.strokes) and not s.added for s in rest) < len(strays):
            raise
        faults = error.problems
    jottings = [s for s in shapes if s in strays and any(_is_about(p, s) for p in faults)]
    arrangement = arrange_drawing(drawing, scope, [s for s in shapes if s not in jottings])
    warnings = [
        problem_at(
            "left-out",
            "Left out a line on one of nonores's layers that is no whole curve",
            "If it is meant as one, move it to the puzzle's layer.",
            complex(shape.strokes[0][0, 0]),
            [shape.name],
        )
        for shape in jottings
    ]
    return replace(arrangement, warnings=(*arrangement.warnings, *warnings))


def _is_about(problem: Problem, shape: Shape) -> bool:
    """Whether the problem gives the shape's id, or else lies on a shape that has none."""
    if is_id(shape.name):
        return shape.name in problem.ids
    if problem.x is None or problem.y is None:
        return False
    reach = _ON_A_LINE * size_of(list(shape.strokes))
    lines = as_lines([line.points for line in flattened([shape], reach / 2)])
    return bool(shapely.dwithin(lines, shapely.Point(problem.x, problem.y), reach).any())


def _left_out(others: list[Shape], arrangement: Arrangement | None) -> list[Problem]:
    at = None
    if arrangement:
        frame = arrangement.frame
        inner = frame.polygon.buffer(-frame.size / 200)
        lines = flattened(others, frame.size / 1000)
        lines = [line for line in lines if inner.intersects(as_lines([line.points])[0])]
        others = list(dict.fromkeys(line.shape for line in lines))
        at = midpoint(lines[0].points) if lines else None
    if not others:
        return []
    what = f"Left out {counted(len(others), 'object')} of this puzzle that the selection lacks"
    mend = "Select all of the puzzle, or nothing."
    return [problem_at("part-selected", what, mend, at, [shape.name for shape in others[:_NAMED]])]
