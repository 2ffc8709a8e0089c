"""Annotation layers that point things out."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from nonores_core import popular_faces

from ...curves.face_paths import curtain
from ...geometry.arrays import Points
from ...geometry.polyline import at_distance, length
from ...geometry.shapes import Pen
from ...puzzle.arrangement import Arrangement
from ...reporting.problems import Problem
from ...svg.document import Element
from ...svg.marks import POPULAR, PROBLEMS, REFUSED
from ...svg.text import xml_text
from ...svg.values import Box
from .canvas import Canvas

RED = "#d7263d"
AMBER = "#d97706"
BLUE = "#1d6fd1"
TEAL = "#0d9488"


def mark_popular_faces(canvas: Canvas, arrangement: Arrangement) -> None:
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
        dashes = [dash for line in curtains if line is not None for dash in _dashes(line, width)]
        if dashes:
            canvas.ribbons(layer, dashes, Pen(RED, width))


def _dashes(points: Points, width: float) -> list[Points]:
    """Cut a line into dashes three widths long and two apart, as near as its length allows."""
    count = max(1, round((length(points) / width + 2) / 5))
    shares = (5 * np.arange(count)[:, None] + [0, 1.5, 3]) / (5 * count - 2)
    return list(at_distance(points, shares * length(points)))


def mark_problems(canvas: Canvas, problems: Sequence[Problem], refused: bool) -> None:
    """Draw a numbered pointer at each problem that has a place; its title is the message."""
    if all(problem.x is None for problem in problems):
        return
    layer = canvas.annotation(PROBLEMS, "Problems")
    if refused:
        layer.set(REFUSED, "true")
    for number, problem in enumerate(problems, 1):
        if problem.x is not None:
            pointer = canvas.add(layer, "g", {"class": "nonores-problem"})
            draw_pointer(canvas, pointer, number, problem, RED, canvas.bounds)


def draw_pointer(
    canvas: Canvas, group: Element, number: int, problem: Problem, colour: str, frame: Box
) -> None:
    """Ring the problem's place, and put its number on a disc towards the frame's middle."""
    at, unit = complex(problem.x or 0, problem.y or 0), max(frame.width, frame.height) / 100
    across = 1 if at.real < frame.centre.real else -1
    down = 1 if at.imag < frame.centre.imag else -1
    way, pen = complex(across, down) / 2**0.5, Pen(colour, 0.3 * unit)
    canvas.ring(group, at, 1.2 * unit, colour, pen.width)
    canvas.ribbons(group, [at + way * unit * np.array([1.2, 4])], pen)
    disc = canvas.ring(group, at + 6 * unit * way, 2.15 * unit, colour, None)
    canvas.add(disc, "title", {}, xml_text(f"{number}. {problem.message}"))
    canvas.text(group, str(number), at + unit * (6 * way + 0.85j), 2.4 * unit, "#ffffff", "middle")


def mark_spots(
    canvas: Canvas, role: str, label: str, colour: str, spots: Sequence[Problem], shown: bool = True
) -> None:
    """Draw a ring round each place."""
    places = [
        (complex(spot.x, spot.y), spot)
        for spot in spots
        if spot.x is not None and spot.y is not None
    ]
    if places:
        layer = canvas.annotation(role, label, shown=shown)
        for at, spot in places:
            ring = canvas.ring(layer, at, canvas.size / 45, colour, canvas.size / 400)
            canvas.add(ring, "title", {}, xml_text(spot.message))
