"""What every command reports of the puzzle that it has read."""

from __future__ import annotations

from dataclasses import replace

from nonores_core import level, popular_faces

from ...documents.lost_beads import without_beads
from ...geometry.polyline import coordinates
from ...options import option_set_to
from ...puzzle.arrangement import Arrangement
from ...puzzle.legibility import Legibility, too_small_to_see
from ...puzzle.paint import PaintedPicture, covered_lines, filled_faces
from ...svg.reading.reader import Drawing
from ..problems import Problem, problem_at
from ..report import Report


def ignored_fills(picture: PaintedPicture, arrangement: Arrangement) -> list[Problem]:
    """Warnings of the fills that are no part of the picture, but would fill a face."""
    shapes, place = [], None
    for shape, region in picture.ignored:
        if faces := filled_faces(PaintedPicture((), region), arrangement, 0.0)[0]:
            shapes.append(shape)
            place = place or complex(
                coordinates(arrangement.polygon(faces[0]).point_on_surface())[0]
            )
        if len(shapes) == 5:
            break
    what = "A fill is too light to be part of the picture"
    mend = f"To count it, use {option_set_to('picture', 'all')}."
    return (
        [problem_at("ignored-fill", what, mend, place, [s.name for s in shapes])] if shapes else []
    )


def counts(command: str, arrangement: Arrangement) -> Report:
    planar = arrangement.map
    return Report(
        command=command,
        faces=len(planar.faces),
        curves=len(planar.curves),
        popular_faces=len(popular_faces(planar)),
        self_crossings=len(planar.self_crossings),
        level=level(planar),
    )


def reading_report(command: str, arrangement: Arrangement, drawing: Drawing) -> Report:
    covered = [
        problem_at(
            "covered", "Counted a line that a fill hides", "", at, [line.shape.name, fill.name]
        )
        for at, line, fill in covered_lines(without_beads(drawing.shapes, arrangement), arrangement)
    ]
    unseen = too_small_to_see(arrangement, arrangement.pen.width)
    return counts(command, arrangement).warning_of(
        *drawing.warnings, *arrangement.warnings, *covered, *unseen
    )


def with_legibility(report: Report, legibility: Legibility) -> Report:
    return replace(
        report,
        legible=not legibility.flaws,
        smallest_cell=float(f"{legibility.cell:.3g}"),
        smallest_angle=round(legibility.angle, 1),
        smallest_gap=float(f"{legibility.gap:.3g}"),
        illegible=legibility.flaws,
    )
