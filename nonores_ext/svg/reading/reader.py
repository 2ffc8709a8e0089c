"""Walk a document as a renderer would, and collect the shapes that show."""

from __future__ import annotations

import re
from collections.abc import Collection, Container, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace

import numpy as np
from shapely.geometry.base import BaseGeometry

from ... import limits
from ...geometry.arrays import Beziers, Matrix
from ...geometry.bezier import straight
from ...geometry.shapes import Paint, Pen, Shape
from ...reporting.problems import InputError, Problem, problem_at
from .. import marks, values
from ..document import INKSCAPE, SODIPODI, Element, name_of, tag_of
from ..values import Box
from .clipping import Clipper, visible_parts
from .context import Context, applies, check_range, lacks_feature, transformed, within
from .doubts import (
    Doubt,
    Doubts,
    OutOfRange,
    bad_value,
    out_of_range,
    versions_differ,
    viewers_differ,
)
from .ink_doubts import doubts_about
from .outlines import SHAPES, outline
from .paints import PaintReader, fraction
from .properties import INITIAL
from .references import XLINK_HREF, ById, check_expansion, original_of
from .styles import Cascade, Style, font_size

_CONTAINERS = ("g", "a", "switch", "svg", "use")
_DRAWABLE = (*SHAPES, *_CONTAINERS, "text", "foreignObject")
_DEFAULT_VIEWPORT = Box(0, 0, 100, 100)


@dataclass(frozen=True)
class Origin:
    """`owner` is the element that puts a shape on the canvas: the shape, or its outermost clone.
    `chain` holds every element that it is drawn through, and `scale` is by how much they enlarge
    it."""

    owner: Element
    chain: tuple[Element, ...]
    style: Style
    scale: float = 1.0


@dataclass(frozen=True)
class Drawing:
    """`shapes` are in painting order. In a document of several puzzles, a drawing has those of
    one, and only the lines that belong to the frame `region` count."""

    shapes: tuple[Shape, ...]
    sources: dict[Shape, Origin]
    page: Box | None
    warnings: tuple[Problem, ...]
    region: BaseGeometry | None = None
    paper: str = "#ffffff"


@dataclass(frozen=True, eq=False)
class Probe:
    """One element, as it would show if nothing hid it. The path of a text is a corner at its
    origin, with an arm of one font size along the baseline and one upwards."""

    element: Element
    paths: tuple[Beziers, ...]
    pen: Pen | None
    paint: Paint | None
    shown: bool
    words: str = ""
    font: str = ""
    anchor: str = "start"


def read_drawing(root: Element, ids: Collection[str] = ()) -> Drawing:
    return Reader(root, ids).read()


class Reader:
    """Shapes in or under the `ids` are collected even where hidden, then without pen or paint.
    What is no id is taken for a label; `named` holds the elements for each."""

    def __init__(self, root: Element, ids: Collection[str] = ()) -> None:
        self._root, self._ids = root, ids
        self.by_id = ById(root)
        self.named = {
            name: [self.by_id[name]] if name in self.by_id else _labelled(root, name)
            for name in ids
        }
        self._names: dict[Element, set[str]] = {}
        for name, elements in self.named.items():
            for element in elements:
                self._names.setdefault(element, set()).add(name)
        self._doubts = Doubts()
        self._sources: dict[Shape, Origin] = {}
        self._outlines: dict[tuple[Element, Box, str], list[Beziers]] = {}
        self._contexts: dict[Element, Context] = {}
        self._passed_over: Container[Element] = ()
        self._pieces = 0
        check_expansion(root, self.by_id)
        with _guarded():
            self._cascade = Cascade(root)
        self.palette = PaintReader(self.by_id, self._cascade, self._tile)
        self._clipper = Clipper(self.by_id, self._cascade, self._visit)
        self._page = page = values.page_box(root)
        self._pixel = values.pixel_size(root)
        self._start = Context(values.IDENTITY, page or _DEFAULT_VIEWPORT, INITIAL, self._doubts)

    def read(self, without: Container[Element] = ()) -> Drawing:
        """The drawing, less these elements and all within them. Clones of them still show."""
        if unknown := [name for name in self._ids if not self.named[name]]:
            mend = "Look it up under Object > Object Properties."
            raise InputError(
                *(
                    problem_at(
                        "unknown-id", "No object or layer has this id or label", mend, None, [name]
                    )
                    for name in unknown
                )
            )
        root, self._pieces, self._passed_over = self._root, 0, without
        if self._cascade.imports:
            self._doubts.add(Doubt("external", "Styles in another file were not read"), root)
        if _is_page_out_of_range(root):
            self._doubts.add(out_of_range(), root)
        elif root.get("viewBox", "").strip() and not values.view_box(root):
            self._doubts.add(bad_value("the viewBox is not a position and a size"), root)
        with _guarded():
            shapes = tuple(self._visit(root, self._start))
        warnings = tuple(self._doubts.warnings())
        if not shapes and (too_large := [w for w in warnings if w.kind == "too-large"]):
            raise InputError(*too_large)
        view = root.find(f"{{{SODIPODI}}}namedview")
        paper = "" if view is None else view.get("pagecolor", "").lower()
        paper = paper if re.fullmatch("#[0-9a-f]{6}", paper) else Drawing.paper
        return Drawing(shapes, self._sources, self._page, warnings, None, paper)

    def probe(self, element: Element) -> Probe | None:
        """None if it has no extent, or cannot be read."""
        with _guarded(), suppress(ValueError):
            outer = self._context_round(element)
            style = self._cascade.style(element, outer.style)
            shown = outer.shown and style["display"] != "none"
            outer = replace(outer, shown=True, opacity=1.0, clip=None, probing=True)
            if tag_of(element) in ("text", "tspan"):
                return self._text(element, self._entered(element, outer), shown)
            self._pieces = 0
            if shapes := self._visit(element, outer):
                paths = tuple(path for shape in shapes for path in shape.subpaths)
                return Probe(element, paths, shapes[0].pen, shapes[0].paint, shown)
        return None

    def matrix_round(self, element: Element) -> Matrix:
        """From the coordinates that the element's transform is given in, to the document's."""
        return self._context_round(element).matrix

    def style_of(self, element: Element) -> Style:
        return self._cascade.in_place(element)

    def _context_round(self, element: Element) -> Context:
        if (parent := element.getparent()) is None:
            return self._start
        if parent not in self._contexts:
            self._contexts[parent] = within(
                parent, self._entered(parent, self._context_round(parent))
            )
        return self._contexts[parent]

    def _text(self, element: Element, context: Context, shown: bool) -> Probe:
        style = context.style
        x, y = (values.length(_first_place(element, name), 0) for name in "xy")
        corner = complex(x, y) + font_size(style) * np.array([1, 0, -1j])
        path = straight(values.apply(context.matrix, corner))
        check_range([path])
        words = " ".join(" ".join(map(str, element.itertext())).split())
        font = style["font-family"].strip("'\"")
        if style["font-weight"] not in ("normal", "400"):
            font += f" {style['font-weight']}"
        paint = self.palette.paint(style, context.opacity)
        return Probe(element, (path,), None, paint, shown, words, font, style["text-anchor"])

    def _visit(self, element: Element, outer: Context) -> list[Shape]:
        tag = tag_of(element)
        is_symbol = tag == "symbol" and tag_of(outer.chain[-1]) == "use"
        if not (tag in SHAPES or tag in _CONTAINERS or is_symbol):
            return []
        if not outer.probing and marks.is_annotation(element, outer.stray):
            return []
        if element in self._passed_over and not (
            outer.probing or outer.in_clip or outer.clone is not None
        ):
            return []
        context = self._entered(element, outer)
        if not context.shown and (outer.clone is not None or not self._ids):
            return []
        try:
            if context.shown and not context.probing:
                context = self._clipped(element, context)
            if tag in SHAPES:
                return self._shape(element, context)
            return self._children(element, within(element, context))
        except ValueError as error:
            context.doubt(out_of_range() if isinstance(error, OutOfRange) else bad_value(error))
            return []

    def _clipped(self, element: Element, context: Context) -> Context:
        if element is not self._root or not self._page:
            return self._clipper.clipped(element, context)
        # The root's clip is in pixels, outside its viewBox.
        to_user = values.affine(self._pixel, 0, 0, self._pixel, self._page.x, self._page.y)
        clipped = self._clipper.clipped(element, replace(context, matrix=to_user))
        return replace(clipped, matrix=context.matrix)

    def _entered(self, element: Element, outer: Context) -> Context:
        limits.check_limit(len(outer.chain), limits.NESTING, "levels of nesting")
        style = self._cascade.style(element, outer.style)
        names = self._names.get(element, set()) if outer.clone is None else set()
        is_on = style["display"] != "none" or outer.probing
        context = replace(
            outer,
            style=style,
            opacity=outer.opacity * fraction(style["opacity"]),
            chain=(*outer.chain, element),
            members_of=outer.members_of | names,
            added=outer.added or marks.is_part(element),
            stray=outer.stray or marks.is_annotation_layer(element),
        )
        if not is_on and not outer.chain:
            context.doubt(viewers_differ("a hidden root"))
        if not (is_on and applies(element)):
            return transformed(element, replace(context, shown=False))
        for doubt in self._cascade.doubts[element]:
            context.doubt(doubt)
        return transformed(element, context)

    def _children(self, element: Element, context: Context) -> list[Shape]:
        children = list(element)
        if tag_of(element) == "switch":
            drawable = [child for child in children if tag_of(child) in _DRAWABLE]
            children = [child for child in drawable if applies(child)][:1]
            if drawable and lacks_feature(drawable[0]) and tag_of(drawable[0]) != "foreignObject":
                context.doubt(viewers_differ("requiredFeatures"))
        elif tag_of(element) == "use":
            original = original_of(element, self.by_id)
            if original is None:
                context.doubt(
                    Doubt("external", "Left out a clone whose original is not in this file")
                )
            elif element.get(XLINK_HREF) is None:
                context.doubt(versions_differ("a clone with no xlink:href"))
            children = [] if original is None else [original]
        return [shape for child in children for shape in self._visit(child, context)]

    def _shape(self, element: Element, context: Context) -> list[Shape]:
        style = context.style
        is_visible = style["visibility"] == "visible"
        key = (element, context.viewport, style["font-size"])
        if key not in self._outlines:
            self._outlines[key] = outline(element, context)
        self._pieces += sum(map(len, self._outlines[key]))
        limits.check_limit(self._pieces, limits.PATH_PIECES, "path pieces")
        subpaths = tuple(values.apply(context.matrix, pieces) for pieces in self._outlines[key])
        check_range(subpaths)
        if not subpaths or not values.scale_of(context.matrix):
            return []
        for each in context.chain:
            self._doubts.places.setdefault(each, complex(subpaths[0][0, 0]))
        if not is_visible:
            context.doubt(viewers_differ("the visibility property", like="a browser"))
        pen = paint = None
        if not (context.shown and is_visible):
            if not context.members_of:
                return []
        elif context.in_clip:
            own_rule = self._cascade.style(element, INITIAL)["clip-rule"]
            if own_rule != style["clip-rule"]:
                context.doubt(versions_differ("an inherited clip-rule"))
            paint = Paint("#000000", 0, 1, own_rule == "evenodd")
        elif tag_of(element) != "image":
            pen, paint = self._ink(context, subpaths)
        owner = element if context.clone is None else context.clone
        shape = Shape(
            name_of(owner),
            subpaths,
            tuple(visible_parts(subpaths, context.clip)) if pen else (),
            pen,
            paint,
            context.clip,
            context.members_of,
            context.added,
            context.stray and not context.added,
        )
        self._sources[shape] = Origin(owner, context.chain, style, values.scale_of(context.matrix))
        return [shape]

    def _ink(
        self, context: Context, subpaths: tuple[Beziers, ...]
    ) -> tuple[Pen | None, Paint | None]:
        style, scale = dict(context.style), values.scale_of(context.matrix)
        for name in ("fill", "stroke"):
            if style[name].startswith("context-"):
                style[name] = context.lender[style[name][8:]] if context.lender else "none"
        if style["vector-effect"] == "non-scaling-stroke":
            scale = self._pixel
        if style["-inkscape-stroke"] == "hairline":
            if not values.length(style["stroke-width"], 1):
                context.doubt(viewers_differ("a hairline with no width"))
            style["stroke-width"], scale = "1", self._pixel
        pen = self.palette.pen(style, context.opacity, scale, context.viewport)
        paint = self.palette.paint(style, context.opacity)
        servers = {name: self.palette.server_of(style[name]) for name in ("fill", "stroke")}
        for doubt in doubts_about(context, subpaths, pen, servers, self.by_id):
            context.doubt(doubt)
        return pen, paint

    def _tile(self, pattern: Element) -> list[Shape]:
        style = self._cascade.in_place(pattern)
        context = replace(self._start, style=style, chain=(pattern,), clone=pattern)
        return [shape for child in pattern for shape in self._visit(child, context)]


@contextmanager
def _guarded() -> Iterator[None]:
    with np.errstate(all="ignore"):
        try:
            yield
        except RecursionError:
            raise limits.too_large("styles or references that nest too deeply") from None


def _is_page_out_of_range(root: Element) -> bool:
    numbers = []
    with suppress(ValueError):
        numbers += values.numbers(root.get("viewBox", ""))
    for name in ("width", "height"):
        with suppress(ValueError):
            numbers.append(values.length(root.get(name, ""), 0))
    return any(abs(number) > limits.COORDINATE for number in numbers)


def _first_place(text: Element, name: str) -> str:
    places = (each.get(name, "").replace(",", " ").split() for each in text.iter("{*}*"))
    return next((numbers[0] for numbers in places if numbers), "0")


def _labelled(root: Element, label: str) -> list[Element]:
    return [e for e in root.iter("{*}*") if e.get(f"{{{INKSCAPE}}}label") == label]
