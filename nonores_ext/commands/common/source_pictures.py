"""The pictures that puzzles were made from stay in the document, and are no puzzles."""

from __future__ import annotations

import json
from collections.abc import Iterator
from dataclasses import replace

import shapely

from ...geometry.regions import hull
from ...svg import marks
from ...svg.document import Element
from ...svg.reading.reader import Drawing


def without_source_pictures(drawing: Drawing, root: Element) -> Drawing:
    """A picture stays in if it alone is selected, or if other lines have been drawn over it."""
    stroked, gone = [shape for shape in drawing.shapes if shape.strokes], set()
    pictures = [
        {shape for shape in stroked if drawing.sources[shape].owner.get("id") in ids}
        for ids in _recorded(root)
    ]
    others = [shape for shape in stroked if not any(shape in each for each in pictures)]
    for picture in filter(None, pictures):
        area = shapely.GeometryCollection([hull(shape) for shape in picture]).convex_hull
        is_chosen = any(s.members_of for s in picture) and not any(s.members_of for s in others)
        if others and not is_chosen and not any(area.intersects(hull(s)) for s in others):
            gone |= picture
    return replace(drawing, shapes=tuple(s for s in drawing.shapes if s not in gone))


def _recorded(root: Element) -> Iterator[set[str]]:
    for layer in root.iter("{*}g"):
        try:
            yield set(map(str, json.loads(layer.get(marks.PICTURE, ""))))
        except (TypeError, ValueError, RecursionError):
            continue
