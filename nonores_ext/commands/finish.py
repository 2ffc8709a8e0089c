"""The finish command: all that a drawing needs to be printed, in one run."""

from __future__ import annotations

from dataclasses import replace

from nonores_core import popular_faces

from ..curves.sketch import Sketch
from ..documents.artwork import read_artwork
from ..documents.job import Job
from ..documents.redrawing import owners_of
from ..documents.side_effects import picture_kept, side_effects
from ..operations.complete import Completion
from ..operations.tidy import Tidied, tidy_sketch
from ..options import option_name
from ..problems import Problem, problem_at
from ..puzzle.legibility import measure_legibility
from ..report import Report, UncrossedSpot
from ..reporting import reasons
from ..reporting.counts import census, limits_of, picture_of, with_legibility
from .clues import add_clues
from .resolve import avoided_shapes
from .tidy import STUCK, read_whole, redraw

_ATTEMPTS = 3
"""With other routes, where the first ones cannot be given room."""

_DRAFTS, _DRAFTED_FACES = 4, 300
"""Arcs are placed by chance, so the best of a few drafts is taken, up to so many faces in all."""

_RECOGNISABLE = 0.6
"""With less overlap than this, the puzzle shows another picture, and is not the one asked for."""


def run(job: Job) -> Report:
    options, drawing, limits = job.options, job.location.drawing, limits_of(job.options)
    arrangement, avoided = read_whole(job), avoided_shapes(job)
    report = census("finish", arrangement, drawing)
    artwork = read_artwork(drawing, arrangement, picture_of(drawing, arrangement, options))
    start = Sketch.of(arrangement, artwork.coats)
    picture, clock = start.region_of(start.filled), job.working_clock(4)
    is_legible = not measure_legibility(arrangement, limits).flaws
    job.watch.switch("draw")

    results: list[tuple[Completion, Tidied]] = []
    for attempt in range(_ATTEMPTS):
        drafts = []
        for draft in range(_DRAFTS):
            variant = replace(options, seed=options.seed + 1000 * (_DRAFTS * attempt + draft))
            drafts.append(
                Completion(start, variant, arrangement.pen, clock.share(0.6), job.watch, avoided)
            )
            drafts[-1].run()
            if not drafts[-1].arcs or len(start.map.faces) * (draft + 2) > _DRAFTED_FACES:
                break
        completion = min(drafts, key=lambda each: each.price)
        if completion.sketch is start and is_legible:
            break
        if tidied := tidy_sketch(
            completion.sketch, picture, limits, arrangement.snap, clock, picture_first=False
        ):
            results.append((completion, tidied))
        is_done = results and not any(_faults(results[-1]))
        # Another attempt only pays where few places are left, as it takes as long again.
        if (
            is_done
            or completion.sketch is start
            or clock.expired
            or (tidied and len(tidied.flaws) > 5)
        ):
            break

    problems: list[Problem] = []
    if results:
        completion, tidied = min(results, key=_faults)
        kept, losses = picture_kept(artwork, tidied)
        effects = side_effects(job, artwork, tidied.inked)
        job, arrangement, problems = redraw(job, tidied, owners_of(job, artwork.replaced))
        if kept and kept < _RECOGNISABLE:
            problems += losses
        else:
            effects += losses
        report = replace(
            report,
            added_curves=tidied.added_curves(),
            uncrossings=tuple(
                UncrossedSpot(at.real, at.imag, tidied.gap_near(at)) for at in completion.switches
            ),
            overlap=kept,
            warnings=(*report.warnings_that_outlast_redrawing(), *effects),
        )
    is_cut_short = clock.expired or completion.is_cut_short
    legibility = measure_legibility(arrangement, limits)
    if not results and legibility.flaws:
        problems += [*([] if is_cut_short else [STUCK]), *legibility.flaws]
    problems += reasons.self_crossing_problems(
        arrangement, "No switch removes it and keeps the picture: redraw it."
    )
    problems += reasons.leftover_problems(arrangement, options)
    report = replace(
        with_legibility(report, legibility), popular_faces_left=len(popular_faces(arrangement.map))
    )
    if start.filled:
        report = with_clues(report, add_clues(job, arrangement))
        problems += _unsolved(report, is_cut_short)
    else:
        job.begin_writing()
        mend = "Fill its faces, and run this again."
        report = report.warning_of(
            problem_at("no-picture", "There is no picture, so there are no clues", mend)
        )
    if problems and is_cut_short:
        problems.insert(0, reasons.timeout())
    status = "partial" if problems else "finished" if start.filled else "resolved"
    return replace(report, status=status, problems=tuple(problems))


def with_clues(report: Report, clued: Report) -> Report:
    keys = (
        "clues",
        "filled_faces",
        "unique",
        "line_solvable",
        "difficulty",
        "rounds",
        "look_aheads",
    )
    report = replace(report, **{key: getattr(clued, key) for key in keys})
    return report.warning_of(
        *(warning for warning in clued.warnings if warning not in report.warnings)
    )


def _faults(result: tuple[Completion, Tidied]) -> tuple[int, bool, int]:
    completion, tidied = result
    return *completion.price[:2], len(tidied.flaws)


def _unsolved(report: Report, is_cut_short: bool) -> list[Problem]:
    if report.line_solvable or (
        report.difficulty == "hard" and any(c.left_out for c in report.clues)
    ):
        return []
    if is_cut_short or report.line_solvable is None:
        return [problem_at("not-solvable", "There was no time to make sure that it can be solved")]
    mend = f"Draw more curves through the picture, or try another {option_name('seed')}."
    return [problem_at("not-solvable", "One clue at a time does not solve the puzzle", mend)]
