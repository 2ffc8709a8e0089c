"""From a drawing's shapes to its arrangement."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ..geometry.bezier import size_of
from ..geometry.polyline import as_lines, coordinates, xy
from ..geometry.shapes import Line, Shape
from ..options import option_name
from ..puzzle.arrangement import Arrangement, NoCurves, arrange
from ..puzzle.flattening import flattened, lines_of
from ..puzzle.frame import FLATTENING, Frame
from ..puzzle.frame_finding import closed_outlines, crossed_outline, ends_on, find_frame
from ..puzzle.paper import filled_lines, unseen_strokes
from ..puzzle.separating import belong_to
from ..reporting.problems import InputError, Problem, problem_at
from ..reporting.wording import command_name
from ..svg.reading.reader import Drawing
from .no_curves import filled_line_warnings, filled_lines_across_faces, unseen_warning
from .settings import Scope

_FRAME_SHARE = 0.85
"""Of the size of what is drawn, the least that a frame's inner edge has."""


def arrange_drawing(drawing: Drawing, scope: Scope, shapes: Collection[Shape]) -> Arrangement:
    """Trace the given shapes into an arrangement.

    The frame may be among the drawing's others. A refusal also names what could not be read as a
    line, since that may be its cause.
    """
    stroked = [shape for shape in shapes if shape.strokes]
    unseen = unseen_strokes(stroked, drawing.shapes, drawing.paper) if stroked else []
    stroked = [shape for shape in stroked if shape not in unseen]
    warnings = [unseen_warning(unseen)] if unseen else []
    try:
        arrangement = _arranged(drawing, scope, shapes, stroked)
    except InputError as error:
        causes = [w for w in drawing.warnings if w.kind in ("bad-value", "too-large")]
        if error.problems[0].kind == "no-curves" and any(w.kind == "too-large" for w in causes):
            raise InputError(*causes) from None
        if stroked and error.problems[0].kind != "only-fills":
            size = size_of([pieces for shape in stroked for pieces in shape.strokes])
            warnings += filled_line_warnings(filled_lines(drawing.shapes, size))
        raise InputError(*causes, *error.problems, *warnings) from None
    warnings += filled_line_warnings(filled_lines_across_faces(drawing, arrangement))
    return replace(arrangement, warnings=(*arrangement.warnings, *warnings))


def _arranged(
    drawing: Drawing, scope: Scope, shapes: Collection[Shape], stroked: list[Shape]
) -> Arrangement:
    if not stroked:
        raise InputError(_nothing_drawn(shapes))
    size = size_of([pieces for shape in stroked for pieces in shape.strokes])
    while True:
        lines = _in_region(drawing, scope, flattened(stroked, FLATTENING * size))
        frame = _frame(drawing, lines, scope, FLATTENING * size)
        if frame.size > size / 1.5:
            break
        # Something far outside the frame set the scale, and the flattening was too coarse.
        size = frame.size
    if frame.shorter_side < max(
        1e-3 * frame.size, 1e-7 * abs(coordinates(frame.polygon)).max(), 1e-12
    ):
        what = "The frame is too thin, or too small for its distance from the origin"
        another = f", or name another with {option_name('frame')}" if scope.frame else ""
        mend = f"Enlarge it{another}."
        raise InputError(problem_at("bad-frame", what, mend))
    try:
        return arrange(lines, frame, scope.snap)
    except NoCurves:
        raise InputError(_nothing_drawn(shapes, frame)) from None


def reach_round(frame: BaseGeometry, scope: Scope) -> float:
    """How far from a frame that is only roughly known its own lines may run."""
    return float(max(scope.snap, 0.005) * np.sqrt(frame.area))


def _in_region(drawing: Drawing, scope: Scope, lines: list[Line]) -> list[Line]:
    if drawing.region is None:
        return lines
    enters = belong_to(
        drawing.region,
        reach_round(drawing.region, scope),
        as_lines([line.points for line in lines]),
    )
    return [line for line, inside in zip(lines, enters, strict=True) if inside]


def _frame(drawing: Drawing, lines: list[Line], scope: Scope, tolerance: float) -> Frame:
    snap = scope.snap
    if scope.frame:
        return named_frame(drawing, scope.frame, lines, snap, tolerance)
    page = Frame(shapely.Polygon(xy(drawing.page.corners)), is_page=True) if drawing.page else None
    used = {line.shape for line in lines}
    spare = flattened([shape for shape in drawing.shapes if shape not in used], tolerance)
    frame = find_frame(lines, _in_region(drawing, scope, spare), page, snap)
    if frame is None or frame.is_page:
        frame = _filled_frame(drawing, scope, lines, page, tolerance) or frame
    if frame is None:
        what = "There is no frame, and the page has no size"
        raise InputError(problem_at("bad-frame", what, "Draw a rectangle round the curves."))
    return frame


def named_frame(
    drawing: Drawing, name: str, lines: list[Line], snap: float, tolerance: float
) -> Frame:
    """The frame of that name, from the `lines` that it covers or else its shapes' outlines."""
    named = [shape for shape in drawing.shapes if name in shape.members_of]
    own = [line for line in lines if name in line.shape.members_of]
    own = own or lines_of(
        [(pieces, shape) for shape in named for pieces in shape.subpaths], tolerance
    )
    outlines = closed_outlines(own, snap)
    # A frame that is a filled outline has two edges.
    edges = [each for each in outlines if each.size > _FRAME_SHARE * outlines[0].size]
    frame = edges[-1] if edges else crossed_outline(own, snap) if own else None
    if frame is None:
        mend = "Name a rectangle, a closed path, or a group of lines that close."
        raise InputError(
            problem_at("bad-frame", "The frame is not a closed outline", mend, None, [name])
        )
    return frame


def _filled_frame(
    drawing: Drawing, scope: Scope, lines: list[Line], page: Frame | None, tolerance: float
) -> Frame | None:
    """The inner edge of a frame that is a filled outline, or one fill on another."""
    size = tolerance / FLATTENING
    paths = [(p, s) for s in drawing.shapes if s.paint and not s.pen for p in s.subpaths]
    edges = lines_of(
        [(p, shape) for p, shape in paths if size_of([p]) > _FRAME_SHARE * size], tolerance
    )
    if page and ends_on(page, lines, scope.snap):
        edges = [edge for edge in edges if edge.shape in filled_lines([edge.shape], size)]
    frame = find_frame([*lines, *edges], [], page, scope.snap) if edges else None
    return frame if frame and frame.lines and set(frame.lines) <= set(edges) else None


def _nothing_drawn(shapes: Collection[Shape], frame: Frame | None = None) -> Problem:
    fills = [shape for shape in shapes if shape.paint and not shape.pen]
    if frame:
        fills = [shape for shape in fills if size_of(list(shape.subpaths)) < 1.05 * frame.size]
    if fills:
        return problem_at(
            "only-fills",
            "There are no curves, only filled outlines, as after Path > Stroke to Path",
            "Use the lines as they were before that, or redraw them with a stroke. "
            f"If this is a picture, use {command_name('make')}.",
            complex(fills[0].subpaths[0][0, 0]),
            [shape.name for shape in fills[:5]],
        )
    mend = "Draw curves with a stroke from frame to frame, and select them or nothing."
    return problem_at("no-curves", "There are no visible curves", mend)
