"""Write a puzzle's clues and solution, and make a sheet of it."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
import shapely

from ...documents.job import Job
from ...documents.lettering import lettering
from ...documents.ownership import hiding
from ...documents.writing.page import grow_page
from ...geometry.bezier import straight
from ...geometry.polyline import as_points, xy
from ...geometry.regions import hull, painted_region
from ...geometry.shapes import Pen, channels, lightness_of
from ...operations.giving import Given
from ...puzzle.arrangement import Arrangement
from ...puzzle.paper import DARK, is_visible, on_paper
from ...puzzle.puzzle import Puzzle
from ...reporting.problems import Problem, problem_at
from ...svg import marks
from ...svg.document import Element, name_of
from ...svg.pages import read_pages
from ..layout.clue_layout import Layout
from . import clue_sheet
from .stale_clues import match_pairs
from .written_clues import has_letters, marks_of_choice, read_pairs, wish_of

_HIGHLIGHTS = (marks.POPULAR, marks.SPOTS, marks.ILLEGIBLE)
"""The layers that point out faults, which a sheet must not show."""


_NEEDS_WHITE = 0.4
"""The lightness of a ground below which white numbers read better than black ones."""


def write_layers(
    job: Job, puzzle: Puzzle, layout: Layout, given: Given, has_aids: bool
) -> list[Problem]:
    arrangement, verdict = puzzle.arrangement, given.verdict
    canvas, sheet, pen = job.canvas, job.settings.clues.sheet, arrangement.pen
    under_sheet = _drawn_with(job, arrangement) if sheet != "none" else []
    job.claim(under_sheet)
    keeps_clues = _are_tuned_and_right(job, puzzle, given)
    job.begin_writing(
        marks.SOLUTION,
        marks.AMBIGUOUS,
        *([] if keeps_clues else [marks.CLUES]),
        *(_HIGHLIGHTS if sheet != "none" else ()),
    )
    if verdict.differing:
        clue_sheet.write_ambiguous(canvas, arrangement, verdict.differing, sheet == "none")
    clue_sheet.write_solution(canvas, puzzle, sheet == "answer")
    lines = clue_sheet.write_sheet_lines(canvas, arrangement, pen) if sheet != "none" else None
    warnings = []
    if not keeps_clues:
        ink = _ink_for(job, layout, pen)
        shown_pen = pen if sheet == "none" else Pen(width=pen.width)
        of_puzzle = marks_of_choice(given, has_aids)
        clue_sheet.write_clues(canvas, layout, puzzle, shown_pen, of_puzzle, ink)
        warnings = _make_room(job, layout)
    is_grown = bool(warnings)
    if not keeps_clues:
        warnings += _crowding(job, layout)
    if is_grown and arrangement.frame.is_page and job.location.page:
        frame = canvas.curve(
            canvas.part(marks.FRAME, "Frame"), straight(job.location.page.box.corners), pen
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


def _are_tuned_and_right(job: Job, puzzle: Puzzle, given: Given) -> bool:
    """Whether the designer has moved or restyled the clues, and they can be left alone.

    They can as long as they hold, show on a sheet, and have the aids that were asked for.
    """
    items = job.holdings.of_role(marks.CLUES)
    if not any(map(job.holdings.is_edited, items)) or not all(item.probe.shown for item in items):
        return False
    on_paper_itself = [item.probe for item in items if not has_letters(item.probe.words)]
    paints = [probe.paint for probe in on_paper_itself if probe.words and probe.paint]
    is_sheet = job.settings.clues.sheet != "none"
    if is_sheet and not all(is_visible(paint, (1, 1, 1)) for paint in paints):
        return False
    pairs = read_pairs(items)
    matching = match_pairs(pairs, puzzle.plane, given.whole, puzzle.palette)
    if job.settings.clues.aids not in ("keep", *(pair.aids for pair in pairs)):
        return False
    return not (matching.misfits or matching.stray_beads) and (matching.choice, wish_of(pairs)) == (
        given.choice,
        given.wish,
    )


def _make_room(job: Job, layout: Layout) -> list[Problem]:
    root, page = job.contents.root, job.location.page
    if page is None or not (grown := grow_page(root, page, layout.box)):
        return []
    area = shapely.Polygon(xy(grown.corners))
    others = [
        other.box for other in read_pages(root) if not other.box.holds(job.location.home.centre)
    ]
    crowded = any(area.intersection(shapely.Polygon(xy(box.corners))).area > 0 for box in others)
    mend = "It now overlaps the next page: move them apart." if crowded else ""
    return [problem_at("page-grown", "The page was enlarged to hold the clues", mend)]


def _crowding(job: Job, layout: Layout) -> list[Problem]:
    centres = np.append(layout.centres, np.array([at for _, at in layout.signs], complex))
    spots = as_points(centres)
    hits = centres[shapely.dwithin(job.neighbours, spots, layout.font_size)]
    what, mend = "Clues run into another puzzle", "Move the puzzles apart, and add the clues again."
    found = [problem_at("crowded", what, mend, complex(at)) for at in hits[:1]]
    what, mend = "Clues run into a text", "Move the text."
    met = {
        text: complex(at)
        for text, area in lettering(job.contents.root, job.contents.reader())
        for at in centres[shapely.dwithin(area, spots, layout.font_size / 2)][:1]
    }
    return found + [problem_at("crowded", what, mend, at, [name_of(t)]) for t, at in met.items()]


def _ink_for(job: Job, layout: Layout, pen: Pen) -> str:
    """The colour of the clues: white if every number stands on dark, and else black.

    A sheet is for white paper, and so is a puzzle in dark lines, since the page's colour is seldom
    printed.
    """
    if job.settings.clues.sheet != "none":
        return "#000000"
    drawing, spots = job.location.drawing, as_points(layout.centres)
    page = channels(drawing.paper if lightness_of(channels(pen.colour)) > DARK else "#ffffff")
    grounds = [page] * len(spots)
    for shape in drawing.shapes:
        if shape.paint and shapely.contains(hull(shape), spots).any():
            region = painted_region(shape, layout.font_size / 4)
            for spot in np.flatnonzero(shapely.contains(region, spots)).tolist():
                grounds[spot] = on_paper(shape.paint, grounds[spot])
    is_dark = all(lightness_of(ground) < _NEEDS_WHITE for ground in grounds)
    return "#ffffff" if is_dark else "#000000"


def _drawn_with(job: Job, arrangement: Arrangement) -> list[Element]:
    """The shapes that a sheet hides: all that reach into the frame.

    Titles, logos and a light backdrop stay.
    """
    drawing, frame = job.location.drawing, arrangement.frame
    framing = {line.shape for line in frame.lines}
    return list(
        dict.fromkeys(
            drawing.sources[shape].owner
            for shape in drawing.shapes
            if shape in job.location.members
            or shape in framing
            or (shape.paint and shape.paint.lightness < DARK and hull(shape).covers(frame.polygon))
        )
    )
