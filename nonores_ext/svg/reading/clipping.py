"""What clips and masks leave of an object."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ... import limits
from ...geometry.arrays import Beziers, Matrix
from ...geometry.bezier import flatten_all, trim
from ...geometry.polyline import extent
from ...geometry.regions import painted_region
from ...geometry.shapes import Shape
from ...puzzle.frame import FLATTENING
from .. import values
from ..document import Element, tag_of
from .context import Context
from .doubts import Doubt, versions_differ, viewers_differ
from .references import referred_id
from .styles import Cascade

Visit = Callable[[Element, Context], list[Shape]]

_MOST_NESTED = 300
"""The clips and masks that one clip or mask may use in all. Each of those may use more."""


class Clipper:
    def __init__(self, by_id: Mapping[str, Element], cascade: Cascade, visit: Visit) -> None:
        self._by_id, self._cascade, self._visit = by_id, cascade, visit
        self._open: set[Element] = set()
        self._nested = 0

    def clipped(self, element: Element, context: Context) -> Context:
        style = context.style
        if style["clip-path"] != "none":
            context = self._by_clip(element, context)
        if style["mask"] != "none":
            context.doubt(Doubt("mask", "Read a mask as a clip, by its light and dark fills"))
            if (mask := self._definition(style["mask"], "mask", "maskContentUnits")) is not None:
                context = context.narrowed(_lit(self._contents(mask, context, in_clip=False)))
        effect = self._definition(style["filter"], "filter", "")
        if effect is not None and any(
            tag_of(part) not in ("", "feGaussianBlur") for part in effect
        ):
            context.doubt(Doubt("filter", "Read an object as if it had no filter"))
        return context

    def _by_clip(self, element: Element, context: Context) -> Context:
        clip = self._definition(context.style["clip-path"], "clipPath", "")
        if clip is None:
            context.doubt(Doubt("clip", "Read an object as if it had no clip"))
            return context
        is_shifted = tag_of(element) == "use" and any(context.length(element, n) for n in "xy")
        has_group = any(tag_of(child) == "g" for child in clip)
        is_clipped = self._cascade.in_place(clip)["clip-path"] != "none"
        if is_shifted or has_group or is_clipped or clip.get("transform"):
            context.doubt(viewers_differ("a clip"))
        user = context
        if clip.get("clipPathUnits") == "objectBoundingBox":
            context.doubt(versions_differ("a clip in shares of its object"))
            user = replace(context, matrix=context.matrix @ self._to_bounds(element, context))
        regions = [_region(shape) for shape in self._contents(clip, user, in_clip=True)]
        return context.narrowed(shapely.union_all(regions))

    def _to_bounds(self, element: Element, context: Context) -> Matrix:
        """From the unit square to the element's bounding box, in its own coordinates."""
        above = replace(context, matrix=values.IDENTITY, chain=context.chain[:-1], probing=True)
        paths = [path for shape in self._visit(element, above) for path in shape.subpaths]
        own = values.transform(element.get("transform"))
        if not paths or not values.scale_of(own):
            return values.IDENTITY
        points = np.concatenate(flatten_all(paths, _tolerance(tuple(paths))))
        box = values.Box.round(values.apply(np.linalg.inv(own), points))
        return values.affine(box.width, 0, 0, box.height, box.x, box.y)

    def _definition(self, value: str, tag: str, units: str) -> Element | None:
        found = self._by_id.get(referred_id(value) or "")
        if found is None or tag_of(found) != tag or found in self._open:
            return None
        return None if units and found.get(units) == "objectBoundingBox" else found

    def _contents(self, definition: Element, user: Context, in_clip: bool) -> list[Shape]:
        style = self._cascade.in_place(definition)
        context = replace(
            Context(user.matrix, user.viewport, style, user.doubts),
            chain=(*user.chain, definition),
            clone=definition,
            in_clip=in_clip,
        )
        self._nested = self._nested + 1 if self._open else 0
        limits.check_limit(self._nested, _MOST_NESTED, "clips and masks within one other")
        self._open.add(definition)
        try:
            return [
                shape
                for child in definition
                for shape in self._visit(child, context)
                if shape.paint
            ]
        finally:
            self._open.remove(definition)


def visible_parts(subpaths: tuple[Beziers, ...], clip: BaseGeometry | None) -> Iterator[Beziers]:
    if clip is None:
        yield from subpaths
    elif not clip.is_empty:
        # A line on the very edge of the clip, as a frame often is, still shows.
        tolerance = _tolerance(subpaths)
        generous = clip.buffer(10 * tolerance, join_style="mitre")
        for pieces in subpaths:
            yield from trim(pieces, generous, True, tolerance)


def _lit(shapes: Sequence[Shape]) -> BaseGeometry:
    region: BaseGeometry = shapely.Polygon()
    for shape in shapes:
        is_light = shape.paint and shape.paint.lightness * shape.paint.opacity >= 0.5
        region = (region.union if is_light else region.difference)(_region(shape))
    return region


def _region(shape: Shape) -> BaseGeometry:
    return painted_region(shape, _tolerance(shape.subpaths))


def _tolerance(subpaths: tuple[Beziers, ...]) -> float:
    return FLATTENING * extent(np.concatenate(subpaths)) or 1.0
