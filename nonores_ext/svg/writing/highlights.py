"""Annotation layers that point things out."""

from __future__ import annotations

import json
import textwrap
from collections.abc import Sequence

import numpy as np

from nonores_core import popular_faces

from ...arrangement.arrangement import Arrangement
from ...curves.passage import curtain
from ...geometry.shapes import Pen
from ...problems import Problem
from ...report import Report
from ...summary import headline
from ..values import page_box
from .canvas import Canvas, xml_text

POPULAR, PROBLEMS, WARNINGS, NOTE = "popular", "problems", "warnings", "note"
RED, AMBER, BLUE = "#d7263d", "#d97706", "#1d6fd1"

_NOTE_COLUMNS = 84


def mark_popular_faces(canvas: Canvas, arrangement: Arrangement) -> None:
    canvas.remove(POPULAR)
    faces = popular_faces(arrangement.map)
    if not faces:
        return
    layer = canvas.annotation(POPULAR, "Popular faces")
    width = canvas.size / 400
    for popular in faces:
        canvas.area(layer, arrangement.polygon(popular.face), "#ffb000", 0.35)
        curtains = [
            curtain(arrangement, popular.face, segments[0], other)
            for segments in popular.curtains
            for other in segments[1:]
        ]
        pen = Pen(RED, width, dashes=(3 * width, 2 * width))
        canvas.lines(layer, [points for points in curtains if points is not None], pen)


def mark_problems(canvas: Canvas, problems: Sequence[Problem]) -> None:
    """A numbered pointer at each problem that has a place; its title is the message."""
    if not problems:
        return
    layer, unit = canvas.annotation(PROBLEMS, "Problems"), canvas.size / 100
    pen = Pen(RED, 0.3 * unit)
    bounds = canvas.bounds
    centre = complex(bounds.x + bounds.width / 2, bounds.y + bounds.height / 2)
    for number, problem in enumerate(problems, 1):
        if problem.x is None or problem.y is None:
            continue
        at = complex(problem.x, problem.y)
        way = (
            complex(1 if at.real < centre.real else -1, 1 if at.imag < centre.imag else -1) / 2**0.5
        )
        pointer = canvas.add(layer, "g", {"class": "nonores-problem"})
        canvas.add(pointer, "title", {}, xml_text(f"{number}. {problem.message}"))
        canvas.ring(pointer, at, 1.2 * unit, pen)
        canvas.lines(pointer, [at + way * unit * np.array([1.2, 4])], pen)
        canvas.ring(pointer, at + 6 * unit * way, 2 * unit, pen, fill=RED)
        canvas.text(
            pointer, str(number), at + unit * (6 * way + 0.85j), 2.4 * unit, "#ffffff", "middle"
        )


def mark_spots(
    canvas: Canvas, role: str, label: str, colour: str, spots: Sequence[Problem]
) -> None:
    """A ring round each place."""
    places = [
        (complex(spot.x, spot.y), spot)
        for spot in spots
        if spot.x is not None and spot.y is not None
    ]
    if places:
        layer = canvas.annotation(role, label)
        for at, spot in places:
            ring = canvas.ring(layer, at, canvas.size / 45, Pen(colour, canvas.size / 400))
            canvas.add(ring, "title", {}, xml_text(spot.message))


def write_note(canvas: Canvas, report: Report, below_page: bool) -> None:
    """What was done, under the frame for people and as JSON for scripts."""
    layer = canvas.annotation(NOTE, "Note from nonores")
    layer.set("data-nonores-exit", str(report.exit_code))
    layer.set("data-nonores-status", "refused" if report.refused else report.status or "done")
    outcome = {key: value for key, value in report.as_dict().items() if key != "seconds"}
    canvas.add(layer, "desc", {"class": "nonores-report"}, json.dumps(outcome))

    bottom, size = canvas.bounds.y + canvas.bounds.height, canvas.size / 48
    if below_page and (page := page_box(canvas.root)):
        bottom = max(bottom, page.y + page.height)
    paragraphs = [headline(report)]
    paragraphs += [
        f"{number}. {problem.message}" for number, problem in enumerate(report.problems[:20], 1)
    ]
    paragraphs += [f"Warning: {warning.message}" for warning in report.warnings[:5]]
    rows = [row for paragraph in paragraphs for row in textwrap.wrap(paragraph, _NOTE_COLUMNS)]
    for number, row in enumerate(rows):
        at = complex(canvas.bounds.x, bottom + size * (1.6 + 1.3 * number))
        canvas.text(layer, row, at, size, RED if report.exit_code else BLUE)
