"""The tidy command on one puzzle of a document."""

from __future__ import annotations

from dataclasses import replace

from ..curves.sketch import Sketch
from ..documents.artwork import read_artwork
from ..documents.job import Job
from ..documents.redrawing import owners_of, write_tidied
from ..documents.side_effects import picture_kept, side_effects
from ..operations.tidy import Tidied, same_map, tidy_sketch
from ..options import option_name
from ..problems import InputError, Problem, problem_at
from ..publishing.stale_clues import stale_clues
from ..puzzle.arrangement import Arrangement
from ..puzzle.legibility import has_room, measure_legibility
from ..puzzle.paint import filled_faces
from ..report import Report
from ..reporting.counts import census, limits_of, picture_of, with_legibility
from ..reporting.reasons import timeout
from ..svg import marks
from ..svg.document import Element
from ..wording import command_name
from .clues import add_clues

STUCK = problem_at(
    "no-room",
    "The lines could not be redrawn without changing the puzzle",
    "Open the tightest spots by hand.",
)


def run(job: Job) -> Report:
    arrangement, drawing, limits = read_whole(job), job.location.drawing, limits_of(job.options)
    before = measure_legibility(arrangement, limits)
    report = with_legibility(census("tidy", arrangement, drawing), before)
    tidied = None
    if before.flaws:
        artwork = read_artwork(drawing, arrangement, picture_of(drawing, arrangement, job.options))
        sketch = Sketch.of(arrangement, artwork.coats)
        picture, clock = sketch.region_of(sketch.filled), job.working_clock(3)
        tidied = tidy_sketch(sketch, picture, limits, arrangement.snap, clock, picture_first=True)
    if not tidied:
        problems = [timeout() if clock.expired else STUCK, *before.flaws] if before.flaws else []
        status = "partial" if problems else "already-legible"
        report = report.warning_of(*stale_clues(job, arrangement))
        job.begin_writing(marks.ILLEGIBLE)
        job.mark_warnings(report.warnings)
        return replace(report, status=status, problems=tuple(problems))

    kept, losses = picture_kept(artwork, tidied)
    report = report.warning_of(*side_effects(job, artwork, tidied.inked))
    job, arrangement, problems = redraw(job, tidied, owners_of(job, artwork.replaced))
    problems = ([timeout()] if bool(problems) and tidied.is_cut_short else []) + problems + losses
    # The clues are the same, but the ends that they stand at have moved.
    if job.holdings.of_role(marks.CLUES) and tidied.inked.filled:
        warnings = add_clues(job, arrangement).warnings
    else:
        warnings = tuple(stale_clues(job, arrangement))
    return replace(
        with_legibility(report, tidied.inked.legibility),
        status="partial" if problems else "tidied",
        overlap=kept,
        problems=tuple(problems),
        warnings=tuple(dict.fromkeys([*report.warnings_that_outlast_redrawing(), *warnings])),
    )


def read_whole(job: Job) -> Arrangement:
    """Lines that the selection leaves out would not move with the others."""
    arrangement = job.read()
    if lacking := [w for w in arrangement.warnings if w.kind == "part-selected"]:
        raise InputError(*lacking)
    if not has_room(arrangement, limits_of(job.options)):
        what = (
            f"The frame cannot hold {len(arrangement.map.faces)} cells of {job.options.min_cell:g}%"
        )
        raise InputError(
            problem_at(
                "too-many-cells", what, f"Remove curves, or lower {option_name('min_cell')}."
            )
        )
    return arrangement


def redraw(
    job: Job, tidied: Tidied, owners: list[Element]
) -> tuple[Job, Arrangement, list[Problem]]:
    """Writes the puzzle, and reads it again from the document. Returns a job to go on with."""
    job.begin_writing(marks.ILLEGIBLE, marks.POPULAR, marks.SPOTS, marks.AMBIGUOUS)
    write_tidied(job, tidied.inked, owners)
    job = job.successor()
    return job, *checked(job, tidied)


def checked(job: Job, tidied: Tidied) -> tuple[Arrangement, list[Problem]]:
    """The puzzle as the document now shows it, and all that is wrong with it."""
    arrangement, planned = job.read(), tidied.inked
    picture = picture_of(job.location.drawing, arrangement, job.options)
    filled = filled_faces(picture, arrangement, arrangement.pen.width)[0]
    origin = same_map(planned.arrangement, arrangement)
    if origin is not None and sorted(origin[face] for face in filled) == planned.filled:
        return arrangement, tidied.flaws
    what = (
        "The redrawn puzzle reads differently, together with the objects that were left as they are"
    )
    return arrangement, [
        problem_at("changed", what, f"Use {command_name('restore')}."),
        *tidied.flaws,
    ]
