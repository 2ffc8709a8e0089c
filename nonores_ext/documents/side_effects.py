"""What redrawing a puzzle changes of the designer's art, besides moving its lines."""

from __future__ import annotations

from itertools import dropwhile, takewhile

import shapely

from ..geometry.regions import filled_region, hull
from ..puzzle.puzzle import Puzzle
from ..reporting.problems import Problem, problem_at
from ..svg.document import Element, name_of
from .job import Job
from .lettering import lettering
from .paintwork import Paintwork

_NAMED = 8
"""How many objects a warning names."""


def side_effects(job: Job, paintwork: Paintwork, puzzle: Puzzle, layer: Element) -> list[Problem]:
    """The warnings of a puzzle that has been redrawn on the layer."""
    covered = _painted_over(job, paintwork, puzzle, layer)
    return [*paintwork.warnings, *_flattened(job, paintwork), *covered]


def _flattened(job: Job, paintwork: Paintwork) -> list[Problem]:
    sources = job.location.drawing.sources
    names = [s.name for s in paintwork.replaced if s.paint and "url(" in sources[s].style["fill"]]
    what = "A gradient or pattern was redrawn in its mean colour"
    return [problem_at("flat-colour", what, "", None, names[:_NAMED])] if names else []


def _painted_over(job: Job, paintwork: Paintwork, puzzle: Puzzle, layer: Element) -> list[Problem]:
    """Warnings of what lay on the old fills, and lies under the new ones."""
    shapes, frame = job.location.drawing.shapes, puzzle.arrangement.frame
    replaced = set(paintwork.replaced)
    lowest = next((n for n, s in enumerate(shapes) if s in replaced and s.paint), None)
    if lowest is None:
        return []
    framing = {line.shape for line in frame.lines}
    root, sources = job.contents.root, job.location.drawing.sources
    old_fill, new_fill = sources[shapes[lowest]].owner, layer[-1]
    below_new = takewhile(lambda each: each is not new_fill, root.iter("{*}*"))
    between = set(dropwhile(lambda each: each is not old_fill, below_new))
    above = [
        (shape.name, filled_region(shape.subpaths, True, frame.size / 500))
        for shape in shapes[lowest:]
        if shape not in replaced and shape not in framing
        if sources[shape].owner in between and hull(shape).intersects(frame.polygon)
    ]
    texts = lettering(root, job.contents.reader())
    above += [(name_of(text), area) for text, area in texts if text in between]
    if not above:
        return []
    faces = [face for face, fill in enumerate(puzzle.fills) if fill.paint]
    painted = puzzle.arrangement.region_of(faces).buffer(-frame.size / 200)
    shapely.prepare(painted)
    covered = [
        (name, area)
        for name, area in above
        if painted.intersects(area) and painted.intersection(area).area
    ]
    if not covered:
        return []
    spot = painted.intersection(covered[0][1]).point_on_surface()
    return [
        problem_at(
            "painted-over",
            "The redrawn picture covers objects of yours",
            "To see them, move them to a layer above it.",
            complex(spot.x, spot.y),
            [name for name, _ in covered[:_NAMED]],
        )
    ]
