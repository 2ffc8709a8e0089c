"""The clues command: from the picture to a puzzle that can be printed."""

from __future__ import annotations

from dataclasses import replace

from nonores_core import Uniqueness

from ..documents.job import Job
from ..operations.giving import Given, give_clues
from ..options import option_name
from ..problems import InputError, Problem, problem_at
from ..publishing.clue_layers import write_layers
from ..publishing.clue_layout import Label, Slot, lay_out_clues
from ..publishing.written_clues import read_pairs
from ..puzzle.arrangement import Arrangement
from ..puzzle.paint import PaintedPicture, filled_faces
from ..report import CurveClue, Report
from ..reporting.counts import census, ignored_fills, picture_of
from ..reporting.reasons import allow_more_time, face_problem
from ..svg import marks


def run(job: Job) -> Report:
    return add_clues(job, job.read())


def add_clues(job: Job, arrangement: Arrangement) -> Report:
    # Counted first, so that little is left to do once the search has used up the time.
    report = census("clues", arrangement, job.location.drawing)
    filled, given, warnings = read_clues(job, arrangement)
    layout = lay_out_clues(arrangement, given.clues, given.left_out, job.neighbours)
    report = report.warning_of(*warnings)
    grown = write_layers(job, arrangement, layout, filled, given)
    job.mark_warnings(report.warnings, shown=job.options.sheet == "none")
    return replace(
        rated(report.warning_of(*grown), filled, given),
        clues=tuple(_curve_clue(arrangement, s, label) for s in layout.slots for label in s.labels),
    )


def read_clues(job: Job, arrangement: Arrangement) -> tuple[list[int], Given, list[Problem]]:
    """The filled faces, their clues, and what is in doubt. Refuses a puzzle with no picture."""
    options, picture = job.options, picture_of(job.location.drawing, arrangement, job.options)
    filled, partly = filled_faces(picture, arrangement, arrangement.pen.width)
    if not filled:
        raise no_picture(picture, arrangement)
    written = read_pairs(job.holdings.of_role(marks.CLUES))
    given = give_clues(
        arrangement, filled, written, options.difficulty, options.seed, job.working_clock(1.5)
    )
    warnings = [
        face_problem(
            arrangement,
            face,
            "partly-filled",
            f"A partly covered face counts as {'filled' if face in filled else 'empty'}",
            "Fill all of it or none.",
        )
        for face in partly
    ]
    warnings += [*ignored_fills(picture, arrangement), *_doubts(arrangement, given.verdict)]
    if given.is_cut_short:
        what = f"There was no time to make the puzzle {given.wish}, so all clues are given"
        warnings.append(problem_at("difficulty", what, allow_more_time()))
    elif given.wish != "easy" and given.difficulty not in (given.wish, None):
        what = f"The puzzle is {given.difficulty}, not {given.wish}"
        warnings.append(problem_at("difficulty", what, f"Try another {option_name('seed')}."))
    return filled, given, warnings


def rated(report: Report, filled: list[int], given: Given) -> Report:
    return replace(
        report,
        filled_faces=len(filled),
        unique=given.verdict.unique,
        line_solvable=given.verdict.line_solvable,
        difficulty=given.difficulty,
        rounds=given.effort.rounds if given.effort else None,
        look_aheads=given.effort.look_aheads if given.effort else None,
    )


def no_picture(picture: PaintedPicture, arrangement: Arrangement) -> InputError:
    mend = "Fill the picture's faces with a colour, for example with the paint bucket."
    problem = problem_at("no-picture", "There is no picture: no face is filled", mend)
    return InputError(problem, *ignored_fills(picture, arrangement))


def _doubts(arrangement: Arrangement, verdict: Uniqueness) -> list[Problem]:
    unreached = ("unreached-face", "No clue reaches a face", "Draw an open curve through it.")
    differing = (
        "ambiguous-face",
        "A second solution changes a face",
        "Draw a curve through it, or change the picture.",
    )
    return [
        face_problem(arrangement, face, *(unreached if face in verdict.unreached else differing))
        for face in verdict.differing
    ]


def _curve_clue(arrangement: Arrangement, slot: Slot, label: Label) -> CurveClue:
    start, end = arrangement.curve_points(slot.curve)[
        [-1, 0] if slot.backwards else [0, -1]
    ].tolist()
    ends = (start.real, start.imag), (end.real, end.imag)
    return CurveClue(slot.curve, label.clue.side, label.clue.runs, *ends, label.is_left_out)
