"""The clues command: from the picture to a puzzle that can be printed."""

from __future__ import annotations

from dataclasses import replace

import shapely

from nonores_core import Clue, Uniqueness, check_uniqueness, make_clues

from ..arrangement.arrangement import Arrangement
from ..arrangement.paper import DARK
from ..arrangement.picture import filled_faces
from ..geometry.bezier import straight
from ..geometry.polyline import xy
from ..geometry.regions import hull
from ..problems import InputError, Problem, problem_at
from ..publishing import clue_sheet
from ..publishing.clue_layout import Layout, lay_out_clues
from ..publishing.written_clues import read_pairs
from ..report import CurveClue, Report
from ..svg import marks
from ..svg.document import Element
from ..svg.ownership import hiding
from ..svg.pages import read_pages
from ..svg.values import Box
from ..svg.writing.page import grow_page
from .common.census import census, ignored_fills, picture_of
from .common.job import Job
from .common.reasons import face_problem
from .common.stale_clues import misfits

_HIGHLIGHTS = (marks.POPULAR, marks.SPOTS)


def run(job: Job) -> Report:
    arrangement, drawing, clock = job.read(), job.site.drawing, job.clock
    pen = arrangement.pen
    picture = picture_of(drawing, arrangement, job.options)
    filled, partly = filled_faces(picture, arrangement, pen.width)
    if not filled:
        mend = "Fill the picture's faces with a colour, for example with the paint bucket."
        raise InputError(
            problem_at("no-picture", "There is no picture: no face is filled", mend),
            *ignored_fills(picture, arrangement),
        )
    layout = lay_out_clues(arrangement)
    backwards = {slot.curve for slot in layout.slots if slot.backwards}
    clues = [
        clue.backwards() if clue.curve in backwards else clue
        for clue in make_clues(arrangement.map, filled)
    ]
    clues.sort(key=lambda clue: (clue.curve, clue.side))
    clock.report("looking for a second solution")
    verdict = check_uniqueness(arrangement.map, filled, time_limit=clock.left)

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
    warnings += ignored_fills(picture, arrangement)
    warnings += _doubts(arrangement, verdict)
    report = census("clues", arrangement, drawing).warning_of(*warnings)
    grown = _write_layers(job, arrangement, layout, clues, filled, verdict)
    job.mark_warnings(report.warnings, shown=job.options.sheet == "none")
    return replace(
        report.warning_of(*grown),
        clues=tuple(_curve_clue(arrangement, clue, clue.curve in backwards) for clue in clues),
        filled_faces=len(filled),
        unique=verdict.unique,
        line_solvable=verdict.line_solvable,
    )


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


def _curve_clue(arrangement: Arrangement, clue: Clue, backwards: bool) -> CurveClue:
    start, end = arrangement.curve_points(clue.curve)[[-1, 0] if backwards else [0, -1]].tolist()
    return CurveClue(
        clue.curve, clue.side, clue.runs, (start.real, start.imag), (end.real, end.imag)
    )


def _write_layers(
    job: Job,
    arrangement: Arrangement,
    layout: Layout,
    clues: list[Clue],
    filled: list[int],
    verdict: Uniqueness,
) -> list[Problem]:
    canvas, sheet, pen = job.canvas, job.options.sheet, arrangement.pen
    under_sheet = _drawn_with(job, arrangement) if sheet != "none" else []
    job.survey.check_own(job.site, under_sheet)
    keeps_clues = _are_tuned_and_right(job, arrangement, filled)
    job.begin_writing(
        marks.SOLUTION,
        marks.AMBIGUOUS,
        *[marks.CLUES] * (not keeps_clues),
        *_HIGHLIGHTS * (sheet != "none"),
    )
    if verdict.differing:
        clue_sheet.write_faces(
            canvas, arrangement, verdict.differing, marks.AMBIGUOUS, sheet == "none"
        )
    clue_sheet.write_faces(canvas, arrangement, filled, marks.SOLUTION, sheet == "answer")
    lines = clue_sheet.write_sheet_lines(canvas, arrangement, pen) if sheet != "none" else None
    warnings = []
    if not keeps_clues:
        needed = clue_sheet.write_clues(canvas, layout, clues, pen)
        warnings = _make_room(job, needed)
    if warnings and arrangement.frame.is_page and job.site.page:
        frame = canvas.curve(
            canvas.part(marks.FRAME, "Frame"), straight(job.site.page.box.corners), pen
        )
        under_sheet.append(frame)
        warnings[0] = replace(
            warnings[0], message=f"{warnings[0].message} Its old edge is drawn as the frame."
        )
    if lines is not None:
        for element in under_sheet:
            hiding.hide(element, hiding.SHEET)
        canvas.stands_in(lines, under_sheet, hiding.SHEET)
    return warnings


def _are_tuned_and_right(job: Job, arrangement: Arrangement, filled: list[int]) -> bool:
    """Clues that the designer has moved or restyled are left alone as long as they hold."""
    items = job.holdings.of_role(marks.CLUES)
    return (
        any(map(job.holdings.is_edited, items))
        and all(item.probe.shown for item in items)
        and not misfits(read_pairs(items), arrangement, make_clues(arrangement.map, filled))
    )


def _make_room(job: Job, needed: Box) -> list[Problem]:
    root, page = job.survey.root, job.site.page
    if page is None or not (grown := grow_page(root, page, needed)):
        return []
    area = shapely.Polygon(xy(grown.corners))
    others = [other.box for other in read_pages(root) if not other.box.holds(job.site.home.centre)]
    crowded = any(area.intersection(shapely.Polygon(xy(box.corners))).area > 0 for box in others)
    mend = "It now overlaps the next page: move them apart." * crowded
    return [problem_at("page-grown", "The page was enlarged to hold the clues", mend)]


def _drawn_with(job: Job, arrangement: Arrangement) -> list[Element]:
    """Every shape that reaches into the frame. Titles, logos and a light backdrop stay."""
    drawing, frame = job.site.drawing, arrangement.frame
    return list(
        dict.fromkeys(
            drawing.sources[shape].owner
            for shape in drawing.shapes
            if (
                shape in job.site.members
                and frame.polygon.distance(hull(shape)) <= frame.same_point
            )
            or (shape.paint and shape.paint.lightness < DARK and hull(shape).covers(frame.polygon))
        )
    )
