"""Work out a puzzle's clues, and write them into its document."""

from __future__ import annotations

from dataclasses import replace

from nonores_core import make_clues

from ..documents.job import Job
from ..documents.painted import read_paint
from ..operations.giving import Given, give_clues
from ..publishing.layout.border import Border
from ..publishing.layout.labels import pairs_of
from ..publishing.sheets.clue_layers import write_layers
from ..publishing.sheets.made_page import lay_out_on_page
from ..publishing.sheets.stale_clues import as_written_before
from ..publishing.sheets.written_clues import read_pairs, with_aids
from ..puzzle.arrangement import Arrangement
from ..puzzle.puzzle import Puzzle
from ..reporting.findings.clues import clue_warnings, curve_clues, with_difficulty
from ..reporting.findings.counts import ignored_fills, reading_report
from ..reporting.problems import InputError, Problem, problem_at
from ..reporting.report import Report
from ..svg import marks

_READINGS_TO_WRITE = 1.5
"""Writing the clues takes about as long as so many readings of the puzzle."""


def add_clues(job: Job, arrangement: Arrangement) -> Report:
    return write_clues(job, arrangement)[0]


def write_clues(
    job: Job, arrangement: Arrangement, known: Given | None = None
) -> tuple[Report, Given]:
    """Add the clues. If they are the same as those `known`, they are not chosen again."""
    # Counted first, so that little is left to do once the search has used up the time.
    report = reading_report("clues", arrangement, job.location.drawing)
    puzzle, given, warnings = work_out_clues(job, arrangement, known)
    has_aids = with_aids(job.settings.clues.aids, read_pairs(job.holdings.of_role(marks.CLUES)))
    border = Border.of(arrangement, given.clues)
    pairs = pairs_of(given.clues, given.left_out, puzzle.letters)
    layout = lay_out_on_page(job, border, pairs, has_aids)
    report = report.warning_of(*warnings)
    grown = write_layers(job, puzzle, layout, given, has_aids)
    job.mark_warnings(report.warnings, shown=job.settings.clues.sheet == "none")
    report = with_difficulty(report.warning_of(*grown), puzzle, given)
    return replace(report, clues=curve_clues(arrangement, given, layout)), given


def work_out_clues(
    job: Job, arrangement: Arrangement, known: Given | None = None
) -> tuple[Puzzle, Given, list[Problem]]:
    """Work out the clues, and warn of all that is in doubt. Refuses a puzzle with no picture."""
    settings = job.settings
    painted = read_paint(job.location.drawing, arrangement, settings.paint)
    if not painted.puzzle.filled:
        mend = "Fill the picture's faces with a colour, for example with the paint bucket."
        problem = problem_at("no-picture", "There is no picture: no face is filled", mend)
        raise InputError(problem, *ignored_fills(painted.picture, arrangement))
    if known and known.whole == make_clues(arrangement.map, painted.puzzle.colours):
        return painted.puzzle, known, clue_warnings(painted, known)
    wish, kept = settings.clues.difficulty, None
    if wish == "keep":
        written = read_pairs(job.holdings.of_role(marks.CLUES))
        wish, kept = as_written_before(written, painted.puzzle)
    clock = job.working_clock(_READINGS_TO_WRITE)
    given = give_clues(painted.puzzle, wish, kept, settings.seed, clock)
    return painted.puzzle, given, clue_warnings(painted, given)
