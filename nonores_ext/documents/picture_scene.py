"""Some objects of a document, ready to be painted as Inkscape shows them."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cache, cached_property

import numpy as np
from PIL import Image

from .. import limits
from ..geometry.bezier import flatten_all, size_of
from ..geometry.polyline import xy
from ..geometry.shapes import Shape
from ..making.read.decoding import Bitmap
from ..making.read.painting import SIZE, Bounds, Painting, grid_for, pixels_of, softness_of
from ..svg import values
from ..svg.document import Element, tag_of
from ..svg.reading.plain_copy import PlainCopy
from ..svg.reading.reader import Drawing, Probe, Reader
from ..svg.reading.references import link_of, linked_elements
from ..svg.renderer import rendered, svg_element
from ..svg.values import Box

_HAIRLINE = 2.0
"""In pixels. A thinner stroke is drawn so wide, lest it fade away."""

_LARGEST_TILE = 16 * SIZE
"""Pixels along the side of a pattern's tile, which the renderer holds whole."""


class Scene:
    """The `objects` of a drawing, and the `shapes` and `texts` that our own reader finds of them.

    `painted` paints any part of it, and remembers what it has painted.
    """

    def __init__(
        self,
        root: Element,
        reader: Reader,
        drawing: Drawing,
        objects: Collection[Element],
        texts: Sequence[Probe],
    ) -> None:
        self._reader, self._drawing, self._objects, self._texts = reader, drawing, objects, texts
        self.copy = PlainCopy(root, objects)
        self.shapes = [s for s in drawing.shapes if drawing.sources[s].owner in objects]
        self.painted = cache(self._painted)

    @cached_property
    def likely_bounds(self) -> Bounds | None:
        """A box round the objects, but for what markers, mitres and filters add.

        Those of no known extent, such as the clone of a text, are taken to be on the page.
        """
        corners = [corner for shape in self.shapes for corner in self._corners(shape)]
        for text in self._texts:
            along, start, _ = np.r_[text.paths[0][:, 0], text.paths[0][-1, 3]]
            corners += list(
                start + abs(along - start) * len(text.words) * np.array([-1 - 1j, 1 + 1j])
            )
        known = {self._drawing.sources[shape].owner for shape in self.shapes}
        unknown = (each for each in self._objects if each not in known)
        if self._drawing.page and any(tag_of(each) in ("image", "use") for each in unknown):
            corners += list(self._drawing.page.corners)
        if not corners:
            return None
        box = Box.round(np.array(corners))
        return (
            (box.x, box.y, box.x + box.width, box.y + box.height)
            if box.width or box.height
            else None
        )

    def _corners(self, shape: Shape) -> list[complex]:
        tolerance = size_of(list(shape.subpaths)) / SIZE or 1.0
        points = xy(np.concatenate(flatten_all(shape.subpaths, tolerance)))
        reach = shape.pen.width / 2 if shape.pen else 0
        low, high = points.min(axis=0) - reach, points.max(axis=0) + reach
        if shape.clip is not None and not shape.clip.is_empty:
            clip = shape.clip.bounds
            low, high = np.clip([low, high], clip[:2], clip[2:])
        return [complex(*low), complex(*high)]

    @cached_property
    def _images(self) -> dict[Shape, Bitmap]:
        """The shapes that are images, or are filled with one as Figma writes it."""
        found = {}
        for shape in self.shapes:
            element = self._drawing.sources[shape].chain[-1]
            tiles = self._pattern_of(shape, "fill")
            parts = [part for tile in tiles for part in tile] or [element]
            last = linked_elements(parts[0], self._reader.by_id)[-1]
            image = self.copy.images.found.get(link_of(last))
            if len(parts) == 1 and image and image.bitmap:
                found[shape] = image.bitmap
        return found

    @property
    def is_image(self) -> bool:
        return bool(self._images) and len(self._images) == len(self.shapes) and not self._texts

    @cached_property
    def is_on_paper(self) -> bool:
        """Whether an image brings its own ground, which is then no more paint than the page is."""
        return any(
            bitmap.is_opaque and shape.clip is None and self._is_bare(shape)
            for shape, bitmap in self._images.items()
        )

    def _is_bare(self, shape: Shape) -> bool:
        source = self._drawing.sources[shape]
        is_oblong = tag_of(source.chain[-1]) in ("image", "rect")
        copies = (copy for element in source.chain for copy in self.copy.copies[element])
        return is_oblong and all(copy.get("mask", "none") == "none" for copy in copies)

    def _pattern_of(self, shape: Shape, paint: str) -> list[Element]:
        """The pattern, and those that it takes its parts from."""
        server = self._reader.palette.server_of(self._drawing.sources[shape].style[paint])
        is_pattern = server is not None and tag_of(server) == "pattern"
        return (
            linked_elements(server, self._reader.by_id) if server is not None and is_pattern else []
        )

    def _painted(self, bounds: Bounds) -> Painting:
        origin, pixel, size = grid_for(bounds)
        for shape in self.shapes:
            self._widen_hairline(shape, pixel)
            for paint in ("fill", "stroke"):
                self._check_tile(shape, self._pattern_of(shape, paint), pixel)
        image, page = rendered(self._placed(origin, pixel, size)), self._drawing.page
        if self.is_on_paper:
            image = Image.alpha_composite(Image.new("RGBA", size, self._drawing.paper), image)
        painting = Painting(pixels_of(image), origin, pixel, paper=self._drawing.paper)
        if not (self.is_image or self.is_on_paper):
            return replace(painting, page_area=page.width * page.height / pixel**2 if page else 0)
        softness = max(
            softness_of(bitmap, size_of(list(shape.subpaths)) / pixel)
            for shape, bitmap in self._images.items()
        )
        # An image is its own page.
        return replace(painting, softness=softness, page_area=size[0] * size[1], is_image=True)

    def _placed(self, origin: complex, pixel: float, size: tuple[int, int]) -> Element:
        """The copy in pixels. It keeps the page as its viewport, to which percentages refer."""
        root, page = canvas(origin, pixel, size), self._drawing.page or Box(0, 0, 100, 100)
        port = {"x": page.x, "y": page.y, "width": page.width, "height": page.height}
        self.copy.root.attrib.clear()
        self.copy.root.attrib.update({name: str(value) for name, value in port.items()})
        self.copy.root.set("viewBox", " ".join(map(str, port.values())))
        self.copy.root.set("overflow", "visible")
        root[0].append(self.copy.root)
        return root

    def _widen_hairline(self, shape: Shape, pixel: float) -> None:
        """Give a stroke our reader's width, which also knows of strokes that do not scale."""
        source = self._drawing.sources[shape]
        if shape.pen and (shape.pen.width < _HAIRLINE * pixel or source.owner is source.chain[-1]):
            width = max(shape.pen.width, _HAIRLINE * pixel) / source.scale
            for copy in self.copy.copies[source.chain[-1]]:
                copy.set("stroke-width", str(width))

    def _check_tile(self, shape: Shape, pattern: Sequence[Element], pixel: float) -> None:
        def attribute(name: str) -> str:
            return next(filter(None, (each.get(name) for each in pattern)), "")

        if not pattern:
            return
        is_in_units = attribute("patternUnits") == "userSpaceOnUse"
        unit = self._drawing.sources[shape].scale if is_in_units else size_of(list(shape.subpaths))
        with suppress(ValueError):
            stretch = abs(values.transform(attribute("patternTransform"))[:2, :2]).max()
            side = max(values.length(attribute(name) or "0", 1) for name in ("width", "height"))
            limits.check_limit(
                side * stretch * unit / pixel, _LARGEST_TILE, "pixels across a pattern"
            )


def canvas(origin: complex, pixel: float, size: tuple[int, int]) -> Element:
    """A document of so many pixels, whose one group is in the source's units."""
    root = svg_element("svg", width=size[0], height=size[1])
    place = f"scale({1 / pixel}) translate({-origin.real} {-origin.imag})"
    svg_element("g", root, transform=place)
    return root
