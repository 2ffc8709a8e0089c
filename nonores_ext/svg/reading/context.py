"""What an element inherits from those that it is drawn through: place, viewport and clip."""

from __future__ import annotations

import re
from collections.abc import Collection
from dataclasses import dataclass, replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ... import limits
from ...geometry.arrays import Matrix, Points
from ...geometry.polyline import xy
from .. import values
from ..document import Element, tag_of
from ..values import Box
from .doubts import Doubt, Doubts, OutOfRange, bad_value, viewers_differ
from .properties import FONT_SIZES
from .styles import Style, font_size


@dataclass(frozen=True)
class Context:
    """`clone` is the outermost clone in the `chain`, and `lender` the style of the innermost.
    `window` is the viewport of a nested svg or a symbol, to which only browsers clip."""

    matrix: Matrix
    viewport: Box
    style: Style
    doubts: Doubts
    opacity: float = 1.0
    shown: bool = True
    clip: BaseGeometry | None = None
    window: BaseGeometry | None = None
    chain: tuple[Element, ...] = ()
    clone: Element | None = None
    lender: Style | None = None
    members_of: frozenset[str] = frozenset()
    added: bool = False
    stray: bool = False
    in_clip: bool = False
    probing: bool = False

    def doubt(self, doubt: Doubt) -> None:
        """About the element that was entered last."""
        if self.shown and not self.probing:
            self.doubts.add(doubt, self.chain[-1])

    def length(self, element: Element, name: str, default: str = "0") -> float:
        """Of an attribute. One that cannot be read counts as missing."""
        text, base = element.get(name, "").strip(), self.viewport.percent_base(name)
        if text.endswith("ex") or (text.endswith("em") and self.style["font-size"] in FONT_SIZES):
            self.doubt(viewers_differ("lengths that follow the font"))
        try:
            return values.length(
                default if text in ("", "auto") else text, base, font_size(self.style)
            )
        except ValueError as error:
            self.doubt(bad_value(error))
            return values.length(default, base)

    def narrowed(self, region: BaseGeometry) -> Context:
        return replace(self, clip=region if self.clip is None else self.clip.intersection(region))


def transformed(element: Element, context: Context) -> Context:
    text = element.get("transform", "").strip()
    if not text or text == "none":
        return context
    if tag_of(element) in ("svg", "symbol"):
        context.doubt(viewers_differ(f"a transform on <{tag_of(element)}>"))
        if len(context.chain) == 1 or tag_of(element) == "svg":
            return context
    try:
        return replace(context, matrix=context.matrix @ values.transform(text))
    except ValueError as error:
        context.doubt(bad_value(error))
        return context


def within(element: Element, context: Context) -> Context:
    """The context of a container's children."""
    tag = tag_of(element)
    if tag == "use":
        shift = values.translation(context.length(element, "x"), context.length(element, "y"))
        clone = element if context.clone is None else context.clone
        return replace(context, matrix=context.matrix @ shift, clone=clone, lender=context.style)
    return (
        _in_viewport(element, context)
        if tag in ("svg", "symbol") and context.chain[1:]
        else context
    )


def _in_viewport(element: Element, context: Context) -> Context:
    def size(name: str) -> float:
        parent = context.chain[-2]
        sized_by_clone = tag_of(parent) == "use" and parent.get(name)
        return context.length(parent if sized_by_clone else element, name, "100%")

    port = Box(
        context.length(element, "x"), context.length(element, "y"), size("width"), size("height")
    )
    if context.style["overflow"] not in ("visible", "auto"):
        corners = values.apply(context.matrix, port.corners)
        check_range([corners])
        margin = 1e-4 * abs(corners - corners[0]).max()
        context = replace(
            context, window=shapely.MultiPoint(xy(corners)).convex_hull.buffer(margin)
        )
    view = values.view_box(element)
    if view is None or port.width <= 0 or port.height <= 0:
        fitted, view = values.translation(port.x, port.y), replace(port, x=0, y=0)
    else:
        fitted = values.fit(view, port, element.get("preserveAspectRatio", ""))
    return replace(context, matrix=context.matrix @ fitted, viewport=view)


def applies(element: Element) -> bool:
    """SVG's conditions, for a renderer in English with no extensions."""
    languages = element.get("systemLanguage", "en").split(",")
    return (
        not element.get("requiredExtensions")
        and not lacks_feature(element)
        and any(tag.strip().startswith("en") for tag in languages)
    )


def lacks_feature(element: Element) -> bool:
    """Browsers no longer look at this condition."""
    features = element.get("requiredFeatures", "").split()
    return not all(re.match(r"http://www.w3.org/TR/SVG11/feature#(?!Extens)", f) for f in features)


def check_range(arrays: Collection[Points]) -> None:
    if all((abs(points) <= limits.COORDINATE).all() for points in arrays):
        return
    if all(np.isfinite(points).all() for points in arrays):
        raise OutOfRange
    raise ValueError("a coordinate is not finite")
