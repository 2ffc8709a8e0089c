"""Walk a document as a renderer would, and collect the shapes that show."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ... import limits
from ...arrangement.frame import FLATTENING
from ...geometry.bezier import straight, trim
from ...geometry.polyline import extent, xy
from ...geometry.regions import filled_region
from ...geometry.shapes import Array, Paint, Pen, Shape
from ...problems import InputError, Problem, problem_at
from .. import marks, values
from ..document import Element, name_of, tag_of
from ..values import Box
from .outlines import SHAPES, outline
from .paints import Palette, fraction
from .references import check_expansion, index_by_id, original_of, referred_id
from .styles import INITIAL, Cascade, Style

_CONTAINERS = ("g", "a", "switch", "svg", "use")
_DEFAULT_VIEWPORT = Box(0, 0, 100, 100)


@dataclass(frozen=True)
class Source:
    """`owner` is the element that puts a shape on the canvas: the shape, or its outermost clone.
    `chain` holds every element that it is drawn through."""

    owner: Element
    chain: tuple[Element, ...]
    style: Style


@dataclass(frozen=True)
class Drawing:
    """`shapes` are in painting order. In a document of several puzzles, a drawing has those of
    one, and only the lines that enter its `region` count."""

    shapes: tuple[Shape, ...]
    sources: dict[Shape, Source]
    page: Box | None
    warnings: tuple[Problem, ...]
    region: BaseGeometry | None = None


@dataclass(frozen=True, eq=False)
class Probe:
    """One element, as it would show if nothing hid it. The path of a text is a corner at its
    origin, with an arm of one font size along the baseline and one upwards."""

    element: Element
    paths: tuple[Array, ...]
    pen: Pen | None
    paint: Paint | None
    shown: bool
    words: str = ""
    font: str = ""


@dataclass(frozen=True)
class _Context:
    matrix: Array
    viewport: Box
    style: Style
    opacity: float = 1.0
    shown: bool = True
    clip: BaseGeometry | None = None
    chain: tuple[Element, ...] = ()
    clone: Element | None = None
    members_of: frozenset[str] = frozenset()
    added: bool = False
    stray: bool = False
    in_clip: bool = False
    probing: bool = False


def read_drawing(root: Element, ids: Collection[str] = ()) -> Drawing:
    return Reader(root, ids).read()


class Reader:
    """Shapes in or under the `ids` are collected even where hidden, then without pen or paint."""

    def __init__(self, root: Element, ids: Collection[str] = ()) -> None:
        self._root, self._ids = root, ids
        self.by_id = index_by_id(root)
        self._problems: list[Problem] = []
        self._warnings: list[Problem] = []
        self._sources: dict[Shape, Source] = {}
        self._outlines: dict[tuple[Element, Box], list[Array]] = {}
        self._contexts: dict[Element, _Context] = {}
        self._pieces = 0
        self._pixel = 1.0
        check_expansion(root, self.by_id)
        with _guarded():
            self._cascade = Cascade(root)
        self._palette = Palette(self.by_id, self._cascade)
        try:
            self._page = page = values.page_box(root)
            if page and (width := values.attribute_length(root, "width", page)):
                self._pixel = page.width / width
            _check_range([straight(page.corners)] if page else [])
        except ValueError as error:
            raise InputError(_bad_value(root, error)) from None
        self._start = _Context(values.IDENTITY, page or _DEFAULT_VIEWPORT, INITIAL)

    def read(self) -> Drawing:
        if unknown := [name for name in self._ids if name not in self.by_id]:
            mend = "Look the id up under Object > Object Properties."
            raise InputError(
                *(
                    problem_at("unknown-id", "No object has this id", mend, None, [name])
                    for name in unknown
                )
            )
        self._problems, self._warnings, self._pieces = [], [], 0
        if self._cascade.imports:
            self._warnings.append(problem_at("external", "Styles in another file were not read"))
        with _guarded():
            shapes = tuple(self._visit(self._root, self._start))
        if self._problems:
            raise InputError(*dict.fromkeys(self._problems))
        return Drawing(shapes, self._sources, self._page, tuple(dict.fromkeys(self._warnings)))

    def probe(self, element: Element) -> Probe | None:
        """None if it has no extent, or cannot be read."""
        with _guarded(), suppress(ValueError):
            outer = self._context_round(element)
            style = self._cascade.style(element, outer.style)
            shown = outer.shown and style["display"] != "none"
            outer = replace(outer, shown=True, opacity=1.0, clip=None, probing=True)
            if tag_of(element) == "text":
                return self._text(element, self._entered(element, outer), shown)
            self._pieces = 0
            if shapes := self._visit(element, outer):
                paths = tuple(path for shape in shapes for path in shape.subpaths)
                return Probe(element, paths, shapes[0].pen, shapes[0].paint, shown)
        return None

    def matrix_round(self, element: Element) -> Array:
        """From the coordinates that the element's transform is given in, to the document's."""
        return self._context_round(element).matrix

    def _context_round(self, element: Element) -> _Context:
        if (parent := element.getparent()) is None:
            return self._start
        if parent not in self._contexts:
            self._contexts[parent] = self._entered(parent, self._context_round(parent))
        return self._contexts[parent]

    def _text(self, element: Element, context: _Context, shown: bool) -> Probe:
        style = context.style
        x, y = (values.length(_first_place(element, name), 0) for name in "xy")
        corner = complex(x, y) + values.length(style["font-size"], 16) * np.array([1, 0, -1j])
        path = straight(values.apply(context.matrix, corner))
        _check_range([path])
        words = " ".join(" ".join(map(str, element.itertext())).split())
        font = style["font-family"].strip("'\"")
        font += f" {style['font-weight']}" * (style["font-weight"] not in ("normal", "400"))
        paint = self._palette.paint(style, context.opacity)
        return Probe(element, (path,), None, paint, shown, words, font)

    def _visit(self, element: Element, outer: _Context) -> list[Shape]:
        tag = tag_of(element)
        is_symbol = tag == "symbol" and tag_of(outer.chain[-1]) == "use"
        if not (tag in SHAPES or tag in _CONTAINERS or is_symbol):
            return []
        if not outer.probing and marks.is_annotation(element, outer.stray):
            return []
        shown = outer.shown and self._shows(element, outer)
        if not shown and (outer.clone is not None or not self._ids):
            return []
        try:
            context = self._entered(element, outer)
            return (
                self._shape(element, context) if tag in SHAPES else self._children(element, context)
            )
        except ValueError as error:
            if shown:
                self._problems.append(_bad_value(element, error))
            return []

    def _shows(self, element: Element, outer: _Context) -> bool:
        is_off = self._cascade.style(element, outer.style)["display"] == "none"
        return _applies(element) and (outer.probing or tag_of(element) == "symbol" or not is_off)

    def _entered(self, element: Element, outer: _Context) -> _Context:
        limits.check_limit(len(outer.chain), limits.NESTING, "levels of nesting")
        style = self._cascade.style(element, outer.style)
        own_id = {element.get("id", "")} if outer.clone is None else set()
        context = replace(
            outer,
            style=style,
            shown=outer.shown and self._shows(element, outer),
            opacity=outer.opacity * fraction(style["opacity"]),
            chain=(*outer.chain, element),
            members_of=outer.members_of | own_id.intersection(self._ids),
            added=outer.added or marks.is_part(element),
            stray=outer.stray or marks.is_annotation_layer(element),
        )
        return self._placed(element, context) if outer.chain else context

    def _placed(self, element: Element, context: _Context) -> _Context:
        """The context within the element's transform, clip and viewport."""
        style, viewport = context.style, context.viewport
        matrix = values.transform(style["transform"])
        if (
            style["transform-origin"] != INITIAL["transform-origin"]
            and style["transform"] != "none"
        ):
            self._warn("transform-origin", "Left out a transform-origin, as Inkscape does", element)
        matrix = context.matrix @ matrix
        if tag_of(element) == "use":
            matrix = matrix @ values.translation(
                *(values.attribute_length(element, n, viewport) for n in "xy")
            )
        context = replace(context, matrix=matrix)
        if style["mask"] != "none" and context.shown:
            self._warn("mask", "Read an object as if it had no mask", element)
        if style["clip-path"] != "none" and context.shown:
            context = self._clipped(element, context)
        return (
            self._in_viewport(element, context) if tag_of(element) in ("svg", "symbol") else context
        )

    def _in_viewport(self, element: Element, context: _Context) -> _Context:
        def measure(name: str, default: str) -> float:
            parent = context.chain[-2]
            sized_by_clone = default != "0" and tag_of(parent) == "use" and parent.get(name)
            return values.attribute_length(
                parent if sized_by_clone else element, name, context.viewport, default
            )

        port = Box(
            measure("x", "0"),
            measure("y", "0"),
            measure("width", "100%"),
            measure("height", "100%"),
        )
        if port.width <= 0 or port.height <= 0:
            return replace(context, shown=False)
        if context.style["overflow"] not in ("visible", "auto"):
            corners = values.apply(context.matrix, port.corners)
            _check_range([corners])
            context = _narrowed(context, shapely.Polygon(xy(corners)).buffer(0))
        view = values.view_box(element) or replace(port, x=0, y=0)
        fitted = values.fit(view, port, element.get("preserveAspectRatio", ""))
        return replace(context, matrix=context.matrix @ fitted, viewport=view)

    def _clipped(self, element: Element, context: _Context) -> _Context:
        clip = self.by_id.get(referred_id(context.style["clip-path"]) or "")
        if clip is None or context.in_clip or clip.get("clipPathUnits") == "objectBoundingBox":
            self._warn("clip", "Read an object as if it had no clip", element)
            return context
        matrix = context.matrix @ values.transform(clip.get("transform"))
        style = self._cascade.style(clip, INITIAL)
        within = _Context(matrix, context.viewport, style, chain=(clip,), clone=clip, in_clip=True)
        regions = [
            filled_region(shape.subpaths, shape.paint.even_odd, _tolerance(shape.subpaths))
            for child in clip
            for shape in self._visit(child, within)
            if shape.paint
        ]
        return _narrowed(context, shapely.union_all(regions))

    def _children(self, element: Element, context: _Context) -> list[Shape]:
        children = list(element)
        if tag_of(element) == "switch":
            drawable = (*SHAPES, *_CONTAINERS, "text", "foreignObject")
            children = [
                child for child in children if tag_of(child) in drawable and _applies(child)
            ][:1]
        elif tag_of(element) == "use":
            original = original_of(element, self.by_id)
            if original is None and context.shown:
                self._warn(
                    "external", "Left out a clone whose original is not in this file", element
                )
            children = [] if original is None else [original]
            context = replace(context, clone=element if context.clone is None else context.clone)
        return [shape for child in children for shape in self._visit(child, context)]

    def _shape(self, element: Element, context: _Context) -> list[Shape]:
        style = context.style
        shown = context.shown and style["visibility"] == "visible"
        if not shown and not context.members_of:
            return []
        key = (element, context.viewport)
        if key not in self._outlines:
            self._outlines[key] = outline(element, context.viewport)
        self._pieces += sum(map(len, self._outlines[key]))
        limits.check_limit(self._pieces, limits.PATH_PIECES, "path pieces")
        subpaths = tuple(values.apply(context.matrix, pieces) for pieces in self._outlines[key])
        _check_range(subpaths)
        scale = values.scale_of(context.matrix)
        if not subpaths or not scale:
            return []
        pen = paint = None
        if shown and context.in_clip:
            paint = Paint("#000000", 0, 1, style["clip-rule"] == "evenodd")
        elif shown and tag_of(element) != "image":
            scale = self._pixel if style["vector-effect"] == "non-scaling-stroke" else scale
            pen = self._palette.pen(style, context.opacity, scale, context.viewport)
            paint = self._palette.paint(style, context.opacity)
        owner = element if context.clone is None else context.clone
        strokes = tuple(_visible_parts(subpaths, context.clip)) if pen else ()
        shape = Shape(
            name_of(owner),
            subpaths,
            strokes,
            pen,
            paint,
            context.clip,
            context.members_of,
            context.added,
            context.stray and not context.added,
        )
        self._sources[shape] = Source(owner, context.chain, style)
        return [shape]

    def _warn(self, kind: str, what: str, element: Element) -> None:
        self._warnings.append(problem_at(kind, what, "", None, [name_of(element)]))


@contextmanager
def _guarded() -> Iterator[None]:
    with np.errstate(all="ignore"):
        try:
            yield
        except RecursionError:
            raise limits.too_large("styles or references that nest too deeply") from None


def _first_place(text: Element, name: str) -> str:
    places = (each.get(name, "").replace(",", " ").split() for each in text.iter("{*}*"))
    return next((numbers[0] for numbers in places if numbers), "0")


def _applies(element: Element) -> bool:
    """SVG's conditions, for a renderer in English with no extensions."""
    languages = element.get("systemLanguage", "en").split(",")
    return not element.get("requiredExtensions") and any(
        tag.strip().startswith("en") for tag in languages
    )


def _narrowed(context: _Context, region: BaseGeometry) -> _Context:
    return replace(
        context, clip=region if context.clip is None else context.clip.intersection(region)
    )


def _tolerance(subpaths: tuple[Array, ...]) -> float:
    return FLATTENING * extent(np.concatenate(subpaths)) or 1.0


def _visible_parts(subpaths: tuple[Array, ...], clip: BaseGeometry | None) -> Iterator[Array]:
    if clip is None:
        yield from subpaths
    elif not clip.is_empty:
        # A line on the very edge of the clip, as a frame often is, still shows.
        tolerance = _tolerance(subpaths)
        generous = clip.buffer(10 * tolerance, join_style="mitre")
        for pieces in subpaths:
            yield from trim(pieces, generous, True, tolerance)


def _check_range(arrays: Collection[Array]) -> None:
    if not all((abs(points) <= limits.COORDINATE).all() for points in arrays):
        raise ValueError(f"a coordinate is not finite, or beyond {limits.COORDINATE:g}")


def _bad_value(element: Element, error: ValueError) -> Problem:
    mend = "Correct it in Inkscape's XML editor, or draw the object again."
    return problem_at(
        "bad-value", f"Cannot read an object: {error}", mend, None, [name_of(element)]
    )
