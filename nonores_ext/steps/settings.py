"""From the options to the settings of the operations."""

from __future__ import annotations

from nonores_core.resolving.one_curve import Settings

from ..documents.job import Job
from ..operations.settings import Making, Resolving
from ..options import Options, aspect_ratio
from ..puzzle.legibility import Limits
from ..reporting.problems import InputError, problem_at
from ..svg.reading.reader import Drawing


def limits_of(options: Options) -> Limits:
    return Limits(options.min_cell, options.min_angle, options.min_gap)


def resolving_of(options: Options, drawing: Drawing) -> Resolving:
    planning = Settings(options.shape, options.max_curves, options.engine, options.seed)
    avoided = [shape for shape in drawing.shapes if shape.members_of.intersection(options.avoid)]
    return Resolving(planning, options.min_gap, avoided, options.uncross)


def making_of(options: Options) -> Making:
    return Making(
        options.cells,
        options.level,
        options.tilt,
        aspect_ratio(options.aspect),
        options.seed,
        limits_of(options),
        options.snap / 100,
    )


def check_avoided(job: Job) -> None:
    """Refuses an object to avoid that has no shape in any of the document's puzzles."""
    shapes = [shape for location in job.contents.locations for shape in location.drawing.shapes]
    named = {name for shape in shapes for name in shape.members_of}
    if shapeless := [name for name in job.options.avoid if name not in named]:
        what, mend = "An object to avoid has no outline", "Convert it with Path > Object to Path."
        raise InputError(problem_at("bad-avoid", what, mend, None, shapeless))
