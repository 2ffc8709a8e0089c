"""Paint of the designer's that lies under a puzzle's fills, where it neither shows nor counts."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from dataclasses import dataclass

import shapely
from shapely.geometry.base import BaseGeometry

from ..geometry.regions import hull, middle_of, painted_region, polygons_of
from ..geometry.shapes import Shape
from ..reporting.problems import Problem, problem_at
from ..svg import layers, marks
from ..svg.document import Element
from ..svg.reading.reader import Drawing
from .locations import Location

_ROUGH = 1e-3
"""As a share of the frame, how far an outline may stray while it is only being looked at."""

_NOTICED = 0.004
"""As a share of the frame, the radius of the smallest covered spot. Less is a sloppy edge."""

_NEARLY_ALL = 0.95
"""A shape is wholly covered if this share of it is, and is a backdrop if it covers so much."""

_NAMED = 8
"""How many shapes get a warning of their own."""


@dataclass(frozen=True, eq=False)
class Covered:
    """A shape, a spot at which another colour hides it, and the fill that does so."""

    shape: Shape
    spot: complex
    cover: Shape
    is_wholly: bool


def covered_paint(drawing: Drawing, frame: BaseGeometry) -> Iterator[Covered]:
    fills = [shape for shape in drawing.shapes if shape.paint and hull(shape).intersects(frame)]
    ours = [n for n, shape in enumerate(fills) if _is_our_fill(drawing.sources[shape].owner)]
    for depth, shape in enumerate(fills[: max(ours, default=0)]):
        if depth not in ours:
            covers = [fills[n] for n in ours if n > depth]
            if covered := _covered(shape, covers, frame):
                yield covered


def wholly_covered(drawing: Drawing, frame: BaseGeometry) -> list[Shape]:
    """The paint that never showed. No run replaces it, so that she can still bring it out."""
    return [each.shape for each in covered_paint(drawing, frame) if each.is_wholly]


def covered_paint_warnings(location: Location) -> list[Problem]:
    drawing, warnings = location.drawing, []
    for covered in list(covered_paint(drawing, location.home.polygon))[:_NAMED]:
        layer = layers.layer_of(drawing.sources[covered.cover].owner)
        label = None if layer is None else layer.get(layers.LABEL)
        place = f"the layer “{label}”" if label else "the puzzle"
        what = "Paint of yours does not count where it lies under the puzzle's fills"
        mend = f"Move it to the top of {place}, or paint it again there."
        warnings.append(problem_at("paint-covered", what, mend, covered.spot, [covered.shape.name]))
    return warnings


def buried_paint_warnings(
    location: Location, was_on_top: Collection[Element], restored: Collection[Element]
) -> list[Problem]:
    """A warning for each fill that `was_on_top` of a tidied puzzle, and is under a restored one."""
    sources, warnings = location.drawing.sources, []
    fills = [shape for shape in location.drawing.shapes if shape.paint]
    for depth, shape in enumerate(fills):
        covers = [each for each in fills[depth + 1 :] if sources[each].owner in restored]
        if sources[shape].owner not in was_on_top or not covers:
            continue
        if covered := _covered(shape, covers, location.home.polygon):
            what = "Paint of yours does not count where it lies under a restored fill"
            mend = "Move it to a layer above that."
            warnings.append(problem_at("paint-covered", what, mend, covered.spot, [shape.name]))
    return warnings[:_NAMED]


def _is_our_fill(element: Element) -> bool:
    is_tidied = element.get(marks.SEAL, "").startswith(f"{marks.TIDIED} ")
    return is_tidied or element.get(marks.AS_MADE) is not None


def _covered(shape: Shape, covers: list[Shape], frame: BaseGeometry) -> Covered | None:
    size = frame.area**0.5
    region = painted_region(shape, _ROUGH * size).intersection(frame)
    if region.area > _NEARLY_ALL * frame.area:
        return None
    hidden = {cover: painted_region(cover, _ROUGH * size).intersection(region) for cover in covers}
    is_wholly = shapely.union_all(list(hidden.values())).area > _NEARLY_ALL * region.area
    for cover, part in hidden.items():
        spots = polygons_of(part.buffer(-_NOTICED * size))
        if spots and _colour_of(cover) != _colour_of(shape):
            return Covered(shape, middle_of(max(spots, key=shapely.area)), cover, is_wholly)
    return None


def _colour_of(shape: Shape) -> str | None:
    return shape.paint.colour if shape.paint else None
