"""The pictures that puzzles were made from stay in the document, and are no puzzles."""

from __future__ import annotations

import json
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

import shapely

from ..geometry.bezier import size_of
from ..geometry.polyline import xy
from ..geometry.regions import hull
from ..geometry.shapes import Shape
from ..puzzle.flattening import flattened
from ..puzzle.frame import Frame
from ..puzzle.frame_finding import closed_outlines, ends_on, held_ends
from ..reporting.problems import InputError
from ..svg import marks
from ..svg.document import Element
from ..svg.reading.reader import Drawing

_ENDS_OF_A_PUZZLE = 10
"""On its frame. A kite or a window has four, and the plainest puzzles have five curves."""

_SLIP = 0.005
"""As a share of the frame, how far those ends may miss it."""


def lines_to_record(picture: list[Shape], drawing: Drawing) -> tuple[str, ...]:
    """The ids of a picture's stroked objects; none if it is a puzzle in its own right."""
    if not (stroked := [shape for shape in picture if shape.strokes]):
        return ()
    lines = flattened(stroked, size_of([p for shape in stroked for p in shape.strokes]) / 2000)
    frames = (
        [Frame(shapely.Polygon(xy(drawing.page.corners)), is_page=True)] if drawing.page else []
    )
    with suppress(InputError):
        frames += closed_outlines(lines, _SLIP)
    frames = [frame for frame in frames if ends_on(frame, lines, _SLIP)]
    if any(held_ends(frame, lines, _SLIP) >= _ENDS_OF_A_PUZZLE for frame in frames):
        return ()
    ids = (drawing.sources[shape].owner.get("id") for shape in stroked)
    return tuple(dict.fromkeys(filter(None, ids)))


def without_source_pictures(drawing: Drawing, root: Element, reads_whole: bool) -> Drawing:
    """The drawing without the pictures that its puzzles were made from.

    A picture stays in if it alone is selected, or if other lines have been drawn over it. It is
    still selected after Make, so where a whole puzzle is wanted, being so means nothing.
    """
    if not (records := list(_recorded(root))):
        return drawing
    stroked, gone = [shape for shape in drawing.shapes if shape.strokes], set()
    pictures = [
        {shape for shape in stroked if drawing.sources[shape].owner.get("id") in ids}
        for ids in records
    ]
    others = [shape for shape in stroked if not any(shape in each for each in pictures)]
    for picture in filter(None, pictures):
        area = shapely.GeometryCollection([hull(shape) for shape in picture]).convex_hull
        is_chosen = any(s.members_of for s in picture) and not any(s.members_of for s in others)
        is_chosen = is_chosen and not reads_whole
        if others and not is_chosen and not any(area.intersects(hull(s)) for s in others):
            gone |= picture
    return replace(drawing, shapes=tuple(s for s in drawing.shapes if s not in gone))


def _recorded(root: Element) -> Iterator[set[str]]:
    for layer in root.iterfind(f".//{{*}}g[@{marks.PICTURE}]"):
        try:
            yield set(map(str, json.loads(layer.get(marks.PICTURE, ""))))
        except (TypeError, ValueError, RecursionError):
            continue
