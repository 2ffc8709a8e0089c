"""The clues command: from the picture to a puzzle that can be printed."""

from __future__ import annotations

from dataclasses import replace

from nonores_core import Clue, Uniqueness, check_uniqueness, make_clues
from nonores_core.clock import Clock

from ..arrangement.arrangement import Arrangement
from ..arrangement.picture import filled_faces, read_picture
from ..geometry.bezier import straight
from ..geometry.regions import hull
from ..options import Options
from ..problems import InputError, Problem, problem_at
from ..publishing import clue_sheet
from ..publishing.clue_layout import Layout, lay_out_clues
from ..report import CurveClue, Report
from ..svg.document import classes_of
from ..svg.marks import ANNOTATION_CLASS
from ..svg.ownership import hiding
from ..svg.reading.reader import Drawing
from ..svg.writing import highlights
from ..svg.writing.canvas import Canvas
from ..svg.writing.page import grow_page
from .puzzle import main_pen
from .reasons import face_problem


def add_clues(
    canvas: Canvas,
    drawing: Drawing,
    arrangement: Arrangement,
    census: Report,
    options: Options,
    clock: Clock,
) -> Report:
    pen = main_pen(arrangement)
    filled, partly = filled_faces(read_picture(drawing.shapes, arrangement), arrangement, pen.width)
    if not filled:
        mend = "Fill the picture's faces with a dark colour, for example with the paint bucket."
        raise InputError(problem_at("no-picture", "There is no picture: no face is filled", mend))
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
    warnings += _doubts(arrangement, verdict)
    highlights.mark_spots(
        canvas, highlights.WARNINGS, "Warnings", highlights.AMBER, [*census.warnings, *warnings]
    )
    warnings += _write_layers(
        canvas, drawing, arrangement, layout, clues, filled, verdict, options.sheet
    )
    return replace(
        census,
        clues=tuple(_curve_clue(arrangement, clue, clue.curve in backwards) for clue in clues),
        filled_faces=len(filled),
        unique=verdict.unique,
        line_solvable=verdict.line_solvable,
        warnings=(*census.warnings, *warnings),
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
    canvas: Canvas,
    drawing: Drawing,
    arrangement: Arrangement,
    layout: Layout,
    clues: list[Clue],
    filled: list[int],
    verdict: Uniqueness,
    sheet: str,
) -> list[Problem]:
    pen, frame = main_pen(arrangement), arrangement.frame
    canvas.remove(clue_sheet.CLUES, clue_sheet.SOLUTION, clue_sheet.AMBIGUOUS)
    if verdict.differing:
        clue_sheet.write_faces(
            canvas, arrangement, verdict.differing, clue_sheet.AMBIGUOUS, shown=True
        )
    if sheet != "none":
        _hide_for_print(canvas, drawing, arrangement)
    clue_sheet.write_faces(
        canvas, arrangement, filled, clue_sheet.SOLUTION, shown=sheet == "answer"
    )
    if sheet != "none":
        clue_sheet.write_sheet_lines(canvas, arrangement, pen)
    needed = clue_sheet.write_clues(canvas, layout, clues, pen)
    if drawing.page is None or not grow_page(canvas.root, drawing.page, needed):
        return []
    if not frame.is_page:
        return [problem_at("page-grown", "The page was enlarged to hold the clues")]
    canvas.curve(canvas.part("frame", "Frame"), straight(drawing.page.corners), pen)
    return [
        problem_at(
            "page-grown",
            "The page was enlarged to hold the clues, and its old edge drawn as the frame",
        )
    ]


def _hide_for_print(canvas: Canvas, drawing: Drawing, arrangement: Arrangement) -> None:
    """All highlights, and every shape that reaches into the frame. Titles and logos stay."""
    region = arrangement.frame.polygon.buffer(arrangement.frame.same_point)
    for shape in drawing.shapes:
        if region.intersects(hull(shape)):
            hiding.hide(drawing.sources[shape].owner, hiding.SHEET)
    for layer in canvas.root.iter("{*}g"):
        if ANNOTATION_CLASS in classes_of(layer):
            hiding.hide(layer, hiding.SHEET)
