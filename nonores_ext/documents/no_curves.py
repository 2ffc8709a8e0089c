"""A word about objects that may be meant as curves, but are none."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import islice

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ..geometry.polyline import as_points, coordinates
from ..geometry.shapes import Shape
from ..puzzle.arrangement import Arrangement
from ..puzzle.paper import filled_lines
from ..reporting.problems import Problem, problem_at
from ..svg.reading.reader import Drawing


def unseen_warning(shapes: list[Shape]) -> Problem:
    what, at = "Left out a stroke in the colour of the paper", complex(shapes[0].strokes[0][0, 0])
    mend = "If it is meant as a curve, give it a colour."
    return problem_at("unseen-stroke", what, mend, at, [shape.name for shape in shapes[:5]])


def filled_line_warnings(found: Mapping[Shape, BaseGeometry]) -> list[Problem]:
    what = "Left out a line that is a filled outline, as after Path > Stroke to Path,"
    mend = "If it is meant as a curve, redraw it with a stroke."
    return [
        problem_at("filled-line", what, mend, complex(coordinates(part)[0]), [shape.name])
        for shape, part in islice(found.items(), 20)
    ]


def filled_lines_across_faces(
    drawing: Drawing, arrangement: Arrangement
) -> dict[Shape, BaseGeometry]:
    """The filled lines but for the frame, and for the fills of faces that are thin themselves."""
    frame, found = arrangement.frame, {}
    for shape, part in filled_lines(drawing.shapes, frame.size).items():
        edge = shapely.segmentize(part.boundary, frame.size / 100)
        points = as_points(coordinates(edge))
        points = points[shapely.intersects(frame.polygon, points)]
        reach = max(2 * arrangement.snap * frame.size, 2 * arrangement.pen.width)
        along = shapely.STRtree(arrangement.segment_lines).query(points, "dwithin", reach)[0]
        if len(np.unique(along)) < 0.7 * len(points):
            found[shape] = part
    return found
