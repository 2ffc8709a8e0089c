"""Write a tidied puzzle in place of the drawing, and check it by reading it again."""

from __future__ import annotations

from dataclasses import dataclass

from ..documents.job import Job
from ..documents.painted import read_paint
from ..documents.paintwork import Paintwork
from ..documents.redrawing import owners_of, write_tidied
from ..documents.side_effects import side_effects
from ..operations.tidy import Tidied
from ..options import option_set_to
from ..puzzle.arrangement import Arrangement
from ..puzzle.capacity import eased
from ..puzzle.legibility import has_room
from ..puzzle.plane import same_map
from ..puzzle.puzzle import Puzzle
from ..reporting.findings.picture_changes import picture_kept
from ..reporting.findings.tidying import flaws_left
from ..reporting.problems import InputError, Problem, problem_at
from ..reporting.wording import command_name
from ..svg import marks


def read_whole(job: Job) -> Arrangement:
    """Read a puzzle whose lines are to move. Refuses a part of one, or one that has no room.

    Lines that the selection leaves out would not move with the others.
    """
    arrangement, limits = job.read(), job.settings.limits
    if lacking := [w for w in arrangement.warnings if w.kind == "part-selected"]:
        raise InputError(*lacking)
    if not has_room(arrangement, limits):
        what = f"The frame cannot hold {len(arrangement.map.faces)} cells of {limits.cell:g}%"
        easier = eased(limits, arrangement.frame, len(arrangement.map.faces))
        mend = f"Remove curves, or use {option_set_to('min_cell', easier.cell)}."
        raise InputError(problem_at("too-many-cells", what, mend))
    return arrangement


@dataclass(frozen=True, eq=False)
class Redrawn:
    """A puzzle that has been written in place of its drawing, and read again.

    `job` is the one to go on with, and `arrangement` what the document now shows. `losses` say if
    the picture's `overlap` with what was painted is too small.
    """

    job: Job
    arrangement: Arrangement
    overlap: float | None
    problems: list[Problem]
    losses: list[Problem]
    warnings: list[Problem]


def redraw(job: Job, paintwork: Paintwork, tidied: Tidied) -> Redrawn:
    kept, losses = picture_kept(paintwork.loose, tidied)
    owners = owners_of(job, paintwork.replaced)
    job.begin_writing(marks.ILLEGIBLE, marks.POPULAR, marks.SPOTS, marks.AMBIGUOUS)
    layer = write_tidied(job, tidied.puzzle, owners)
    warnings = side_effects(job, paintwork, tidied.puzzle, layer)
    job = job.successor()
    written = read_paint(job.location.drawing, job.read(), job.settings.paint).puzzle
    problems = flaws_left(tidied)
    if not _is_as_planned(written, tidied.puzzle):
        what = (
            "The redrawn puzzle reads differently, "
            "together with the objects that were left as they are"
        )
        problems.insert(0, problem_at("changed", what, f"Use {command_name('restore')}."))
    return Redrawn(job, written.arrangement, kept, problems, losses, warnings)


def _is_as_planned(written: Puzzle, planned: Puzzle) -> bool:
    origin = same_map(planned.plane, written.plane)
    return origin is not None and all(
        written.colour_of(new) == planned.colour_of(old) for new, old in enumerate(origin)
    )
