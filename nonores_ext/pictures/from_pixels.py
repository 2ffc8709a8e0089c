"""The region that a PNG or JPEG shows: an icon, a scan, or a photo of a drawing."""

from __future__ import annotations

import io
import warnings
from typing import Any

import numpy as np
import shapely
from PIL import Image, ImageFilter, ImageOps
from shapely.geometry.base import BaseGeometry

from ..geometry.polyline import coordinates, extent, inside
from ..geometry.regions import polygons_of
from ..geometry.shapes import Array
from ..problems import InputError, problem_at
from .line_art import is_line_art, shape_of

MOST_PIXELS = 64_000_000
"""More than any phone's camera gives by default."""

_RESAMPLING: Any = getattr(Image, "Resampling", Image)
"""Pillow 9.0, which Ubuntu 22.04 has, keeps the filters' names in the module itself."""

_SIZE = 560
"""The picture is traced at this many pixels: ten to the smallest cell."""

_STRIP = 32
"""Rows of the reduced image that are made at a time."""

_ORIENTATION = 0x0112
"""The EXIF tag. From 5 to 8, the image is stored on its side."""

_FRINGE = 3
"""In pixels, how far scaling and smoothing blend two colours."""

_WHITE = 0.85
"""The lightness from which paint looks like paper."""

_PIXEL_ART_COLOURS = 8
"""A small image with no more has hard edges, which smoothing would turn into shading."""

_FAINT = 0.12
"""Ink that differs from the paper by less, of the range of a channel, is no ink."""

_TWO_TONES = 0.72
"""The least share of the variation that a split into paper and ink must explain."""

_RAGGED = 32
"""The most outline, in sides of the picture. The most intricate icons have about half that."""

_SPECK = 2e-4
"""As a share of the image's area."""


def region_of_image(data: bytes) -> tuple[BaseGeometry, tuple[int, int]]:
    """The region in the image's pixels, and the image's size, both as it is shown."""
    image, size = _opened(data)
    pixels = np.asarray(image, np.float32) / 255
    valid: Array = np.ones(pixels.shape[:2], bool)
    ink = _ink(pixels, valid)
    if (sheet := _sheet_of_paper(ink, valid.size)) is not None:
        valid = inside(sheet, np.add.outer(1j * np.arange(len(valid)), np.arange(valid.shape[1])))
        ink = _ink(pixels, valid)
    ink = _without_surroundings(ink, *valid.shape)
    if ink.is_empty:
        raise _blank()
    if ink.length > _RAGGED * extent(coordinates(ink)):
        raise _photograph()
    factors = np.divide(size, image.size)
    return shapely.transform(shape_of(ink), lambda points: points * factors), size


def _opened(data: bytes) -> tuple[Image.Image, tuple[int, int]]:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            image: Image.Image = Image.open(io.BytesIO(data), formats=("PNG", "JPEG"))
            width, height = image.size
            if width * height > MOST_PIXELS:
                raise Image.DecompressionBombError
            orientation = image.getexif().get(_ORIENTATION, 1)
            image.draft("RGB", (2 * _SIZE, 2 * _SIZE))
            image = _reduced(image)
            scale = _SIZE / max(image.size)
            small = [max(2, round(scale * side)) for side in image.size]
            is_pixel_art = scale > 4 and image.getcolors(_PIXEL_ART_COLOURS)
            way = _RESAMPLING.NEAREST if is_pixel_art else _RESAMPLING.BICUBIC
            image = image.resize((small[0], small[1]), way, reducing_gap=2)
            image.getexif()[_ORIENTATION] = orientation
            image = (ImageOps.exif_transpose(image) or image).convert("RGBA")
    except Image.DecompressionBombError:
        what = f"The image has more than {MOST_PIXELS // 10**6} million pixels"
        raise InputError(
            problem_at("too-large", what, "Scale it down: 1,000 across is plenty.")
        ) from None
    except (OSError, ValueError, SyntaxError, EOFError):
        what = "The image is damaged, or neither PNG nor JPEG"
        raise InputError(problem_at("bad-image", what, "Save it again as PNG.")) from None
    size = (height, width) if orientation in (5, 6, 7, 8) else (width, height)
    return image.filter(ImageFilter.GaussianBlur(0.8)), size


def _reduced(image: Image.Image) -> Image.Image:
    """In 8 bits, and by a whole factor. A strip at a time, so that a huge one is never copied."""
    factor = max(1, max(image.size) // (2 * _SIZE))
    has_alpha = "A" in image.mode or "transparency" in image.info
    width, height = image.size
    small = Image.new("RGBA" if has_alpha else "RGB", (-(-width // factor), -(-height // factor)))
    for top in range(0, height, _STRIP * factor):
        strip = image.crop((0, top, width, min(height, top + _STRIP * factor)))
        if strip.mode.startswith("I"):
            strip = Image.fromarray((np.asarray(strip) >> 8).astype(np.uint8))
        small.paste(strip.convert(small.mode).reduce(factor), (0, top // factor))
    return small


def _ink(pixels: Array, valid: Array) -> BaseGeometry:
    colour, alpha = pixels[..., :3], pixels[..., 3]
    opaque = alpha > alpha.max() / 2
    if alpha.max() < _FAINT:
        raise _blank()
    if opaque.mean() < 0.98 and not _is_card(opaque):
        return _less_details(opaque, colour)
    valid = valid & _inner(opaque)
    paper = _paper(colour, valid)
    difference = abs(colour - paper).max(axis=2) / np.maximum(
        np.maximum(paper, 1 - paper).max(axis=2), 0.5
    )
    if np.percentile(difference[valid], 99.9) < _FAINT:
        raise _blank()
    # Ink of several colours counts alike, however far each is from the paper.
    noise = np.percentile(difference[valid], 20)
    difference = np.minimum(difference, max(0.45, 6 * noise))
    threshold, explained = _split(difference[valid])
    if explained < _TWO_TONES or np.median(difference[valid & (difference <= threshold)]) > 0.08:
        raise _photograph()
    return _less_details((difference > threshold) & valid, colour)


def _is_card(opaque: Array) -> bool:
    """Whether the opaque part is a rectangle: a picture with a transparent margin."""
    return bool(
        opaque.sum()
        > 0.98 * opaque.any(axis=0).sum() * opaque.any(axis=1).sum()
        > 0.5 * opaque.size
    )


def _inner(mask: Array) -> Array:
    return np.asarray(Image.fromarray(mask).convert("L").filter(ImageFilter.BoxBlur(_FRINGE))) > 250


def _less_details(ink: Array, colour: Array) -> BaseGeometry:
    """Within the ink, a small share in a strongly different tone is its eyes and windows. What
    reaches the edge, as an outline or a foot does, is part of the shape, unless it is white."""
    lightness = colour @ np.array([0.299, 0.587, 0.114], np.float32)
    region, inner = _traced(ink), _inner(ink)
    if region.is_empty or not inner.any():
        return region
    other = inner & (abs(lightness - np.median(lightness[inner])) > 0.45)
    if not 0 < other.sum() < 0.3 * inner.sum():
        return region
    edge = region.boundary
    details = [part for part in polygons_of(_traced(other)) if part.distance(edge) > _FRINGE + 2]
    if (other & (lightness > _WHITE)).any():
        details += polygons_of(_traced(ink & (lightness > _WHITE)).buffer(1, 1))
    return region.difference(shapely.union_all(details)) if details else region


def _paper(colour: Array, valid: Array) -> Array:
    """The colour of most of the edge, followed across the image through light and shade."""
    padded = np.pad(valid, 4)
    edge = valid & ~(padded[:-8, 4:-4] & padded[8:, 4:-4] & padded[4:-4, :-8] & padded[4:-4, 8:])
    rim = colour[edge]
    is_light = (
        rim.mean(axis=1) > (colour[valid].mean(axis=1).min() + colour[valid].mean(axis=1).max()) / 2
    )
    # Dark art may take up most of the edge; white paper round light art never does.
    is_on_white = 0.2 < is_light.mean() < 0.5 and np.median(rim[is_light]) > 0.9
    usual = np.median(rim[is_light] if is_on_white else rim, axis=0)
    y, x = np.indices(valid.shape, np.float32) / max(valid.shape) - 0.5
    terms = np.stack([x**i * y**j for i in range(4) for j in range(4 - i)], axis=-1)
    some = (slice(None, None, 6),) * 2
    known, seen, is_valid = terms[some], colour[some], valid[some]
    shade = np.zeros((terms.shape[-1], 3), np.float32)
    for _ in range(6):
        bare = is_valid & (abs(seen - usual - known @ shade).max(axis=2) < _FAINT)
        rows = known[bare].astype(float)
        shade = np.linalg.solve(
            rows.T @ rows + 0.01 * np.eye(len(shade)), rows.T @ (seen[bare] - usual)
        ).astype(np.float32)
    return np.clip(usual + terms @ shade, 0, 1)


def _split(values: Array) -> tuple[float, float]:
    """Otsu's threshold, and the share of the variance that it explains."""
    counts, edges = np.histogram(values, 64)
    centres = (edges[1:] + edges[:-1]) / 2
    below, sums = np.cumsum(counts)[:-1] / counts.sum(), np.cumsum(counts * centres) / counts.sum()
    between = (sums[-1] * below - sums[:-1]) ** 2 / np.maximum(below * (1 - below), 1e-12)
    best = np.flatnonzero(between >= 0.999 * between.max())
    return float(edges[1:][best].mean()), float(between.max() / max(values.var(), 1e-12))


def _traced(mask: Array) -> BaseGeometry:
    changes = np.diff(np.pad(mask, ((0, 0), (1, 1))).astype(np.int8))
    (rows, starts), stops = np.nonzero(changes > 0), np.nonzero(changes < 0)[1]
    if len(rows) > _RAGGED * _SIZE:
        raise _photograph()
    region = shapely.union_all(shapely.box(starts, rows, stops, rows + 1)).simplify(0.8)
    least = _SPECK * mask.size
    return shapely.MultiPolygon(
        [
            shapely.Polygon(
                part.exterior, [r for r in part.interiors if shapely.Polygon(r).area > least / 2]
            )
            for part in polygons_of(shapely.make_valid(region))
            if part.area > least / 2
        ]
    )


def _sheet_of_paper(ink: BaseGeometry, area: int) -> BaseGeometry | None:
    """On a table or within a border, the sheet is what first seems to be the ink."""
    largest = max(polygons_of(ink), key=lambda part: part.area, default=None)
    if largest is None or not largest.interiors:
        return None
    hull = largest.convex_hull
    corners = len(coordinates(hull.simplify(0.02 * _SIZE))) - 1
    is_sheet = (
        hull.area > 0.3 * area
        and corners <= 6
        and shapely.Polygon(largest.exterior).area > 0.97 * hull.area
    )
    is_oblong = hull.area > 0.85 * shapely.oriented_envelope(hull).area
    drawn = hull.buffer(-0.02 * _SIZE).difference(ink)
    is_bordered = hull.area > max(0.85 * area, 0.99 * hull.envelope.area)
    if is_sheet and is_oblong and (is_bordered or is_line_art(drawn, _SIZE)):
        return hull.buffer(-0.02 * _SIZE)
    return None


def _without_surroundings(ink: BaseGeometry, height: int, width: int) -> BaseGeometry:
    """Beside a line drawing, what comes in from the edge is the table or a shadow."""
    edge = shapely.box(0, 0, width, height).exterior
    parts = polygons_of(ink)
    inner = shapely.MultiPolygon([part for part in parts if part.distance(edge) > 1])
    outer = [part for part in parts if part.distance(edge) <= 1]
    if not outer or inner.is_empty or extent(coordinates(inner)) < 0.25 * _SIZE:
        return ink
    is_apart = not inner.convex_hull.intersects(shapely.MultiPolygon(outer))
    return inner if is_apart and is_line_art(inner, extent(coordinates(inner))) else ink


def _blank() -> InputError:
    return InputError(problem_at("no-picture", "The image is blank", "Use one with a clear shape."))


def _photograph() -> InputError:
    what = "The image has no clear shape: it is noisy, or a photograph in many tones"
    mend = "Use a silhouette or a drawing on a plain ground, or trace it with Path > Trace Bitmap."
    return InputError(problem_at("no-shape", what, mend))
