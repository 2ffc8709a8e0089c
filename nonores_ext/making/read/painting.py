"""Paint shapes and images in order, as a renderer would. Shapes get hard edges."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import ceil
from typing import Any

import numpy as np
import shapely
from PIL import Image, ImageDraw
from shapely.geometry.base import BaseGeometry

from ...geometry.bezier import flatten_all
from ...geometry.polyline import as_lines, as_polylines, coordinates, cross, extent, ranges, xy
from ...geometry.regions import polygons_of
from ...geometry.shapes import Array, Paint, Pen, Shape
from .decoding import RESAMPLING, Bitmap
from .raster import SIZE, Raster

Bounds = tuple[float, float, float, float]

_AFFINE: Any = getattr(Image, "Transform", Image).AFFINE

_FLATTENING = 1 / 4000
"""As a share of what is painted: an eighth of a pixel."""

_HAIRLINE = 2.0
"""In pixels. A thinner stroke or fill is drawn as a line, so that it does not break up."""

_STROKE_TOLERANCE = 0.2
"""In pixels, how far a stroke's path may be simplified."""

_LONGEST_STROKE, _STRETCH = 150, 12
"""A stroke of more points is widened so many at a time, since GEOS finds every self-crossing."""

_PIXEL_ART_SIZE, _PIXEL_ART_COLOURS = 128, 8
"""An image so small and with so few colours has hard edges, which smoothing would spoil."""

_SMEAR = 0.7
"""An enlarged edge is smeared over this share of one of the image's pixels, to either side."""

_SOFTEST = 6
"""In pixels. If more were taken for the smear of edges, little of a tiny icon would be left."""

_MOST_CROSSINGS = 1_000_000
"""Of a shape's edges with rows of pixels. So many are handled at a time, to bound the memory."""


@dataclass(frozen=True, eq=False)
class Coat:
    """One fill or stroke, flattened."""

    ink: Pen | Paint
    lines: Sequence[Array]
    clip: BaseGeometry | None = None


@dataclass(frozen=True, eq=False)
class PlacedImage:
    """The image's top left corner is at `origin`, and its sides are `across` and `down`."""

    bitmap: Bitmap
    origin: complex
    across: complex
    down: complex
    clip: BaseGeometry | None = None

    @property
    def lines(self) -> Sequence[Array]:
        return [self.origin + np.array([0, self.across, self.across + self.down, self.down])]


Layer = Coat | PlacedImage


def coats_of(shapes: Sequence[Shape]) -> dict[Shape, list[Coat]]:
    """For each shape that has any, its fill and then its stroke."""
    inked: list[tuple[Shape, Pen | Paint, Sequence[Array]]] = []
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
    """None if they show nothing."""
    boxes = np.array([_bounds(layer) for layer in layers]).reshape(-1, 4)
    boxes = boxes[(boxes[:, :2] < boxes[:, 2:]).all(axis=1)]
    if not len(boxes):
        return None
    (left, top), (right, bottom) = boxes[:, :2].min(axis=0), boxes[:, 2:].max(axis=0)
    return float(left), float(top), float(right), float(bottom)


def _bounds(layer: Layer) -> Array:
    points = xy(np.concatenate(layer.lines))
    reach = layer.ink.width / 2 if isinstance(layer, Coat) and isinstance(layer.ink, Pen) else 0
    low, high = points.min(axis=0) - reach, points.max(axis=0) + reach
    if layer.clip is not None:
        low, high = np.maximum(low, layer.clip.bounds[:2]), np.minimum(high, layer.clip.bounds[2:])
    return np.concatenate([low, high])


def painted(layers: Sequence[Layer], bounds: Bounds) -> Raster:
    canvas = _Canvas(bounds)
    for layer in layers:
        if isinstance(layer, Coat):
            canvas.add_coat(layer)
        else:
            canvas.add_image(layer)
    is_image = all(isinstance(layer, PlacedImage) for layer in layers)
    pixels = np.dstack([np.asarray(canvas.colours), np.asarray(canvas.opacity)])
    return Raster(pixels, canvas.origin, canvas.pixel, canvas.softness, is_image=is_image)


class _Canvas:
    """It holds colours multiplied by their opacity, so pasting is painting over."""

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
        corner, size = complex(*low), (int(high[0] - low[0]), int(high[1] - low[1]))
        lines = [line - corner for line in lines]
        if isinstance(coat.ink, Pen):
            mask = _stroked(lines, width, coat.ink.cap, size)
        else:
            mask = _filled(lines, coat.ink.even_odd, size)
            if _is_hairline(lines, mask):
                mask = mask | _drawn([np.append(line, line[0]) for line in lines], size)
        if coat.clip is not None:
            mask = mask & self._clip_mask(coat.clip, corner, size)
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
            opacity = opacity * self._clip_mask(placed.clip, 0, self.size)
        self._paste(image.convert("RGB"), (0, 0), Image.fromarray(opacity))

    def _paste(self, paint: Image.Image | str, at: tuple[int, int], opacity: Image.Image) -> None:
        self.colours.paste(paint, at, opacity)
        self.opacity.paste(255, at, opacity)

    def _scaled(self, placed: PlacedImage) -> Image.Image:
        """To the size at which it is painted, unless most of that is off the canvas."""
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

    def _clip_mask(self, clip: BaseGeometry, corner: complex, size: tuple[int, int]) -> Array:
        rings = [(ring - self.origin) / self.pixel - corner for ring in _rings(clip)]
        return _filled(rings, True, size)


def _rings(region: BaseGeometry) -> list[Array]:
    return [coordinates(ring) for ring in shapely.get_rings(polygons_of(region))]


def _edges(rings: Sequence[Array]) -> tuple[Array, Array]:
    starts = np.concatenate(rings)
    ends = np.cumsum([len(ring) for ring in rings])
    following = np.arange(1, len(starts) + 1)
    following[ends - 1] = np.append(0, ends[:-1])
    return starts, starts[following]


def _filled(rings: Sequence[Array], even_odd: bool, size: tuple[int, int]) -> Array:
    """The pixels whose centres the rings wind round."""
    width, height = size
    turns = np.zeros(height * (width + 1), np.int16)
    for rows, xs, signs in _crossings(rings, height) if rings else ():
        columns = np.clip(np.ceil(xs - 0.5), 0, width).astype(int)
        np.add.at(turns, rows * (width + 1) + columns, signs)
    winding = np.cumsum(turns, dtype=np.int16).reshape(height, width + 1)[:, :width]
    return (winding & 1 if even_odd else winding) != 0


def _crossings(rings: Sequence[Array], height: int) -> Iterator[tuple[Array, Array, Array]]:
    """Where the edges cross the middles of the rows: the row, x, and the direction."""
    starts, stops = _edges(rings)
    one, other = (np.clip(np.ceil(e.imag - 0.5), 0, height).astype(int) for e in (starts, stops))
    first, counts = np.minimum(one, other), abs(one - other)
    batches = 1 + counts.sum() // _MOST_CROSSINGS
    for batch in np.array_split(np.flatnonzero(counts), batches):
        edge, rows = np.repeat(batch, counts[batch]), ranges(first[batch], counts[batch])
        start, step = starts[edge], stops[edge] - starts[edge]
        xs = start.real + (rows + 0.5 - start.imag) * step.real / step.imag
        yield rows, xs, np.sign(step.imag).astype(np.int16)


def _is_hairline(rings: Sequence[Array], mask: Array) -> bool:
    """A path that encloses nothing at all, as a straight line, shows no fill."""
    starts, stops = _edges(rings)
    has_area = abs(cross(starts, stops).sum()) > 1
    return bool(has_area and 2 * np.count_nonzero(mask) < _HAIRLINE * abs(stops - starts).sum())


def _stroked(lines: Sequence[Array], width: float, cap: str, size: tuple[int, int]) -> Array:
    if width <= _HAIRLINE:
        return _drawn(lines, size)
    style: Any = shapely.BufferCapStyle[cap.replace("butt", "flat")]
    paths = as_lines([np.append(line, line[-1]) for line in lines])
    paths = shapely.simplify(paths, _STROKE_TOLERANCE, preserve_topology=False)
    stretches = as_lines([part for line in as_polylines(paths) for part in _stretches(line)])
    bands = shapely.buffer(stretches, width / 2, quad_segs=4, cap_style=style)
    # GEOS turns all shells one way and all holes the other, so overlapping bands add up.
    rings = shapely.get_rings(shapely.get_parts(bands))
    return _filled(as_polylines(rings), False, size)


def _stretches(line: Array) -> list[Array]:
    """Each overlaps the next by an edge, so that no corner is lost."""
    if len(line) <= _LONGEST_STROKE:
        return [line]
    return [line[at : at + _STRETCH + 2] for at in range(0, len(line) - 2, _STRETCH)]


def _drawn(lines: Sequence[Array], size: tuple[int, int]) -> Array:
    """As lines whose pixels meet side to side."""
    image = Image.new("1", size)
    pen = ImageDraw.Draw(image)
    for line in lines:
        # Pillow walks a line pixel by pixel, however far off the image it runs.
        points = np.clip(xy(line), -16 * SIZE, 16 * SIZE)
        for shift in ((0, 0), (-1, 0)):
            pen.line((points + shift).ravel().tolist(), 1)
    return np.array(image)
