"""The finish command: all that a drawing needs to be printed, in one run."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from nonores_core import popular_faces

from ..documents.job import Job
from ..documents.painted import read_paint
from ..documents.paintwork import read_paintwork
from ..documents.settings import CurveRules, Settings
from ..making.finishing import finish
from ..operations.giving import most_rounds_for
from ..options import option_name
from ..puzzle.arrangement import Arrangement
from ..puzzle.legibility import measure_legibility
from ..puzzle.puzzle import Puzzle
from ..reporting.findings import reasons
from ..reporting.findings.clues import merged_colours
from ..reporting.findings.counts import reading_report, with_legibility
from ..reporting.findings.picture_changes import changed_places, cut_by_frame
from ..reporting.findings.tidying import STUCK, added_curves, uncrossed_spot
from ..reporting.problems import Problem, problem_at
from ..reporting.report import Report
from ..steps.clues import add_clues
from ..steps.redrawing import Redrawn, read_whole, redraw
from ..steps.resolving import check_avoided, resolving_of

_RECOGNISABLE = 0.6
"""With less overlap than this, the puzzle shows another picture, and is not the one asked for."""


_READINGS_TO_WRITE = 4
"""Writing the result and its clues takes about as long as so many readings of the puzzle."""


def run(job: Job) -> Report:
    settings, drawing = job.settings, job.location.drawing
    arrangement = read_whole(job)
    check_avoided(job)
    report = reading_report("finish", arrangement, drawing)
    painted = read_paint(drawing, arrangement, settings.paint)
    paintwork, report = (
        read_paintwork(drawing, painted, follows_paint=True),
        report.warning_of(*merged_colours(painted, "finish")),
    )

    job.watch.switch("draw")
    clock = job.working_clock(_READINGS_TO_WRITE)
    resolving = resolving_of(settings, drawing)
    if isinstance(stars := settings.clues.difficulty, int):
        resolving = replace(resolving, most_rounds=most_rounds_for(stars))
    finished = finish(
        paintwork.puzzle, paintwork.loose, resolving, settings.limits, clock, job.watch
    )

    if finished.tidied:
        redrawn = redraw(job, paintwork, finished.tidied)
        job, arrangement = redrawn.job, redrawn.arrangement
        report = _with_changes(report, finished.tidied.puzzle, finished.switches, redrawn)
    result = (finished.tidied or paintwork).puzzle
    report = report.warning_of(*changed_places(paintwork.loose, result))
    report = report.warning_of(*cut_by_frame(painted.picture.dark, painted.puzzle.frame))
    is_cut_short = clock.expired or finished.completed.is_cut_short
    report = _with_what_is_left(report, arrangement, settings, bool(finished.tidied), is_cut_short)

    if result.filled:
        report = _with_clues(report, add_clues(job, arrangement))
        report = report.failing_with(*_unsolved(report, settings.curves, is_cut_short))
    else:
        job.begin_writing()
        what, mend = (
            "There is no picture, so there are no clues",
            "Fill its faces, and run this again.",
        )
        report = report.warning_of(problem_at("no-picture", what, mend))
    return _with_status(report, is_cut_short)


def _with_changes(
    report: Report, puzzle: Puzzle, switches: Sequence[complex], redrawn: Redrawn
) -> Report:
    report = replace(
        report,
        added_curves=added_curves(puzzle.arrangement),
        uncrossings=tuple(uncrossed_spot(puzzle.plane, at) for at in switches),
        overlap=redrawn.overlap,
        problems=tuple(redrawn.problems),
        warnings=(*report.warnings_that_outlast_redrawing(), *redrawn.warnings),
    )
    if redrawn.overlap is not None and redrawn.overlap < _RECOGNISABLE:
        return report.failing_with(*redrawn.losses)
    return report.warning_of(*redrawn.losses)


def _with_what_is_left(
    report: Report,
    arrangement: Arrangement,
    settings: Settings,
    is_redrawn: bool,
    is_cut_short: bool,
) -> Report:
    legibility = measure_legibility(arrangement, settings.limits)
    if legibility.flaws and not is_redrawn:
        if not is_cut_short:
            report = report.failing_with(STUCK)
        report = report.failing_with(*legibility.flaws)
    mend = "No switch removes it and keeps the picture: redraw it."
    if is_cut_short:
        mend = "Time ran out before it was uncrossed."
    report = report.failing_with(
        *reasons.self_crossing_problems(arrangement, mend),
        *reasons.leftover_problems(
            arrangement, settings.curves, len(report.added_curves), is_cut_short
        ),
    )
    left = len(popular_faces(arrangement.map))
    return replace(with_legibility(report, legibility), popular_faces_left=left)


def _with_status(report: Report, is_cut_short: bool) -> Report:
    if not report.problems:
        return replace(report, status="finished" if report.filled_faces else "resolved")
    if is_cut_short:
        report = replace(report, problems=(reasons.timeout(), *report.problems))
    return replace(report, status="partial")


def _with_clues(report: Report, clued: Report) -> Report:
    keys = (
        "clues",
        "filled_faces",
        "colours",
        "unique",
        "line_solvable",
        "difficulty",
        "stars",
        "depth",
        "rounds",
        "look_aheads",
    )
    report = replace(report, **{key: getattr(clued, key) for key in keys})
    # Merged colours are reported already, with the advice that suits this command.
    news = (warning for warning in clued.warnings if warning.kind != "colours-merged")
    return report.warning_of(*(warning for warning in news if warning not in report.warnings))


def _unsolved(report: Report, rules: CurveRules, is_cut_short: bool) -> list[Problem]:
    is_made_hard = any(clue.left_out or clue.hidden for clue in report.clues)
    if report.line_solvable or (report.difficulty == "hard" and is_made_hard):
        return []
    if is_cut_short or report.line_solvable is None:
        what = "There was no time to make sure that it can be solved"
        return [problem_at("not-solvable", what, reasons.allow_more_time())]
    if report.popular_faces_left:
        mend = "Curves are added for that once no face is popular."
    elif rules.avoid:
        mend = f"Draw more curves through the picture, or do without {option_name('avoid')}."
    else:
        mend = "Draw more curves through the picture."
    return [problem_at("not-solvable", "One clue at a time does not solve the puzzle", mend)]
