"""Paint shapes and images in order, as a renderer would. Shapes get hard edges."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from math import ceil
from typing import Any

import numpy as np
import shapely
from PIL import Image, ImageDraw
from shapely.geometry.base import BaseGeometry

from ...geometry.arrays import Beziers, Colours, Mask, Numbers, Points
from ...geometry.bezier import flatten_all
from ...geometry.polyline import as_lines, as_polylines, cross, extent, xy
from ...geometry.scanlines import covered, edges_of, filled
from ...geometry.shapes import Paint, Pen, Shape
from .decoding import RESAMPLING, Bitmap

Bounds = tuple[float, float, float, float]

_AFFINE: Any = getattr(Image, "Transform", Image).AFFINE

SIZE = 512  # pixels along a painting's longer side: nine to the smallest cell
_FLATTENING = 1 / 4000  # of what is painted: an eighth of a pixel
_HAIRLINE = 2.0  # pixels: a thinner stroke or fill is drawn as a line, lest it break up
_STROKE_TOLERANCE = 0.2  # pixels: a stroke's path is simplified by so much, to widen it sooner
_LONGEST_STROKE = 150  # points: a longer one is widened in stretches, as GEOS finds each crossing
_STRETCH = 12  # points: so few seldom cross themselves
_PIXEL_ART_SIZE = 128  # pixels: a smaller image may have hard edges, which smoothing would spoil
_PIXEL_ART_COLOURS = 8  # colours: with more, its edges are smooth already
_SMEAR = 0.7  # of an image's pixel: how far an enlarged edge is smeared to either side
_SOFTEST = 6  # pixels: if more were taken for the smear, little of a tiny icon would be left


@dataclass(frozen=True, eq=False)
class Painting:
    """A source as pixels, whether it was shapes or an image.

    `pixels` are RGBA bytes, with the colour multiplied by the opacity. Their top left corner is at
    `origin` in the source's units, and each is `pixel` wide. `softness` is how many pixels an edge
    is smeared over, to either side. `page_area` is the area of the page or image in pixels, or 0
    if there is none; `paper` is the page's colour.
    """

    pixels: Colours
    origin: complex
    pixel: float
    softness: int = 1
    page_area: float = 0.0
    paper: str = "#ffffff"
    is_image: bool = False


@dataclass(frozen=True, eq=False)
class Coat:
    """One fill or stroke, flattened."""

    ink: Pen | Paint
    lines: Sequence[Points]
    clip: BaseGeometry | None = None


@dataclass(frozen=True, eq=False)
class PlacedImage:
    """An image with its top left corner at `origin`, and the sides `across` and `down`."""

    bitmap: Bitmap
    origin: complex
    across: complex
    down: complex
    clip: BaseGeometry | None = None

    @property
    def lines(self) -> Sequence[Points]:
        return [self.origin + np.array([0, self.across, self.across + self.down, self.down])]


Layer = Coat | PlacedImage


def coats_of(shapes: Sequence[Shape]) -> dict[Shape, list[Coat]]:
    """For each shape that has any, its fill and then its stroke."""
    inked: list[tuple[Shape, Pen | Paint, Sequence[Beziers]]] = []
    for shape in shapes:
        if shape.paint:
            inked.append((shape, shape.paint, shape.subpaths))
        if shape.pen and shape.strokes:
            inked.append((shape, shape.pen, shape.strokes))
    if not inked:
        return {}
    paths = [path for _, _, own in inked for path in own]
    sizes = [extent(np.concatenate(own).ravel()) for _, _, own in inked]
    lines = iter(flatten_all(paths, max(max(sizes) * _FLATTENING, 1e-12)))
    coats: dict[Shape, list[Coat]] = {}
    for shape, ink, own in inked:
        coats.setdefault(shape, []).append(Coat(ink, [next(lines) for _ in own], shape.clip))
    return coats


def bounds_of(layers: Sequence[Layer]) -> Bounds | None:
    """The box round the layers, or None if they show nothing."""
    boxes = np.array([_bounds(layer) for layer in layers]).reshape(-1, 4)
    boxes = boxes[(boxes[:, :2] < boxes[:, 2:]).all(axis=1)]
    if not len(boxes):
        return None
    (left, top), (right, bottom) = boxes[:, :2].min(axis=0), boxes[:, 2:].max(axis=0)
    return float(left), float(top), float(right), float(bottom)


def _bounds(layer: Layer) -> Numbers:
    points = xy(np.concatenate(layer.lines))
    reach = layer.ink.width / 2 if isinstance(layer, Coat) and isinstance(layer.ink, Pen) else 0
    low, high = points.min(axis=0) - reach, points.max(axis=0) + reach
    if layer.clip is not None:
        low, high = np.maximum(low, layer.clip.bounds[:2]), np.minimum(high, layer.clip.bounds[2:])
    return np.concatenate([low, high])


def painted(layers: Sequence[Layer], bounds: Bounds) -> Painting:
    canvas = _Canvas(bounds)
    for layer in layers:
        if isinstance(layer, Coat):
            canvas.add_coat(layer)
        else:
            canvas.add_image(layer)
    is_image = all(isinstance(layer, PlacedImage) for layer in layers)
    pixels = np.dstack([np.asarray(canvas.colours), np.asarray(canvas.opacity)])
    return Painting(pixels, canvas.origin, canvas.pixel, canvas.softness, is_image=is_image)


class _Canvas:
    """Colours multiplied by their opacity, so that pasting is painting over."""

    def __init__(self, bounds: Bounds) -> None:
        left, top, right, bottom = bounds
        self.origin, self.pixel = complex(left, top), max(right - left, bottom - top) / SIZE
        width, height = (max(1, round(side / self.pixel)) for side in (right - left, bottom - top))
        self.size = width, height
        self.colours, self.opacity = Image.new("RGB", self.size), Image.new("L", self.size)
        self.softness = 1

    def add_coat(self, coat: Coat) -> None:
        lines = [(line - self.origin) / self.pixel for line in coat.lines]
        width = coat.ink.width / self.pixel if isinstance(coat.ink, Pen) else 0.0
        points = xy(np.concatenate(lines))
        low = np.clip(points.min(axis=0) - width - 1, 0, self.size).astype(int)
        high = np.clip(points.max(axis=0) + width + 2, 0, self.size).astype(int)
        if (high <= low).any():
            return
        corner, shape = complex(*low), (int(high[1] - low[1]), int(high[0] - low[0]))
        lines = [line - corner for line in lines]
        if isinstance(coat.ink, Pen):
            mask = _stroked(lines, width, coat.ink.cap, shape)
        else:
            mask = filled(lines, shape, coat.ink.even_odd)
            if _is_hairline(lines, mask):
                mask = mask | _drawn([np.append(line, line[0]) for line in lines], shape)
        if coat.clip is not None:
            mask = mask & self._clip_mask(coat.clip, corner, shape)
        opacity = Image.fromarray(mask * np.uint8(round(255 * coat.ink.opacity)))
        self._paste(coat.ink.colour, (int(low[0]), int(low[1])), opacity)

    def add_image(self, placed: PlacedImage) -> None:
        image = self._scaled(placed)
        sides = [placed.across / image.width, placed.down / image.height]
        to_image = np.linalg.pinv(xy(sides).T / self.pixel)
        shift = to_image @ xy([(self.origin - placed.origin) / self.pixel])[0]
        matrix = np.column_stack([to_image, shift]).ravel().tolist()
        image = image.transform(self.size, _AFFINE, matrix, RESAMPLING.NEAREST)
        opacity = np.asarray(image.getchannel("A"))
        if placed.clip is not None:
            opacity = opacity * self._clip_mask(placed.clip, 0, opacity.shape)
        self._paste(image.convert("RGB"), (0, 0), Image.fromarray(opacity))

    def _paste(self, paint: Image.Image | str, at: tuple[int, int], opacity: Image.Image) -> None:
        self.colours.paste(paint, at, opacity)
        self.opacity.paste(255, at, opacity)

    def _scaled(self, placed: PlacedImage) -> Image.Image:
        """The image at the size at which it is painted, unless most of that is off the canvas."""
        image = placed.bitmap.image
        if max(image.size) < _PIXEL_ART_SIZE and image.getcolors(_PIXEL_ART_COLOURS):
            return image
        width, height = (
            min(4 * SIZE, max(1, round(abs(side) / self.pixel)))
            for side in (placed.across, placed.down)
        )
        smear = 2 * _SMEAR if placed.bitmap.is_lossy else _SMEAR
        softness = ceil(smear * max(width, height) / max(image.size))
        self.softness = max(self.softness, min(softness, _SOFTEST))
        return image.resize((width, height), RESAMPLING.BILINEAR)

    def _clip_mask(self, clip: BaseGeometry, corner: complex, shape: tuple[int, ...]) -> Mask:
        return covered(clip, shape, self.origin + corner * self.pixel, self.pixel)


def _is_hairline(rings: Sequence[Points], mask: Mask) -> bool:
    """Whether a fill is too thin for pixels. One that encloses nothing does not show at all."""
    starts, stops = edges_of(rings)
    has_area = abs(cross(starts, stops).sum()) > 1
    return bool(has_area and 2 * np.count_nonzero(mask) < _HAIRLINE * abs(stops - starts).sum())


def _stroked(lines: Sequence[Points], width: float, cap: str, shape: tuple[int, int]) -> Mask:
    if width <= _HAIRLINE:
        return _drawn(lines, shape)
    style: Any = shapely.BufferCapStyle[cap.replace("butt", "flat")]
    paths = as_lines([np.append(line, line[-1]) for line in lines])
    paths = shapely.simplify(paths, _STROKE_TOLERANCE, preserve_topology=False)
    stretches = as_lines([part for line in as_polylines(paths) for part in _stretches(line)])
    bands = shapely.buffer(stretches, width / 2, quad_segs=4, cap_style=style)
    # GEOS turns all shells one way and all holes the other, so overlapping bands add up.
    rings = shapely.get_rings(shapely.get_parts(bands))
    return filled(as_polylines(rings), shape)


def _stretches(line: Points) -> list[Points]:
    """Parts of the line that overlap by an edge, so that no corner is lost."""
    if len(line) <= _LONGEST_STROKE:
        return [line]
    return [line[at : at + _STRETCH + 2] for at in range(0, len(line) - 2, _STRETCH)]


def _drawn(lines: Sequence[Points], shape: tuple[int, int]) -> Mask:
    """The lines, in pixels that meet side to side."""
    image = Image.new("1", shape[::-1])
    pen = ImageDraw.Draw(image)
    for line in lines:
        # Pillow walks a line pixel by pixel, however far off the image it runs.
        points = np.clip(xy(line), -16 * SIZE, 16 * SIZE)
        for shift in ((0, 0), (-1, 0)):
            pen.line((points + shift).ravel().tolist(), 1)
    return np.array(image)
