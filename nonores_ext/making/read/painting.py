"""A source as pixels, whether it was shapes or an image."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from math import ceil

import numpy as np
from PIL import Image

from ...geometry.arrays import Colours
from .decoding import RESAMPLING, Bitmap

Bounds = tuple[float, float, float, float]

SIZE = 512  # pixels along a painting's longer side: nine to the smallest cell

_SMEAR = 0.7  # of an image's pixel: how far an enlarged edge is smeared to either side
_SOFTEST = 6  # pixels: if more were taken for the smear, little of a tiny icon would be left


@dataclass(frozen=True, eq=False)
class Painting:
    """A source as pixels.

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


Painter = Callable[[Bounds], Painting]


def grid_for(bounds: Bounds) -> tuple[complex, float, tuple[int, int]]:
    """The origin, the side of a pixel, and the width and height of a painting of the bounds."""
    left, top, right, bottom = bounds
    pixel = max(right - left, bottom - top) / SIZE
    width, height = (max(1, round(side / pixel)) for side in (right - left, bottom - top))
    return complex(left, top), pixel, (width, height)


def pixels_of(image: Image.Image) -> Colours:
    return np.dstack([np.asarray(band) for band in image.convert("RGBa").split()])


def softness_of(bitmap: Bitmap, painted_size: float) -> int:
    """The pixels over which an image's edges are smeared, if its longer side is painted so long."""
    if bitmap.is_pixel_art:
        return 1
    smear = 2 * _SMEAR if bitmap.is_lossy else _SMEAR
    return min(ceil(smear * painted_size / max(bitmap.image.size)), _SOFTEST)


def painted_image(bitmap: Bitmap, bounds: Bounds) -> Painting:
    """The part of an image within the bounds, which are in the pixels of its original."""
    origin, pixel, size = grid_for(bounds)
    image = bitmap.image
    left, top, right, bottom = np.multiply(bounds, np.tile(np.divide(image.size, bitmap.size), 2))
    box = left, top, min(right, image.width), min(bottom, image.height)
    smoothing = RESAMPLING.NEAREST if bitmap.is_pixel_art else RESAMPLING.BILINEAR
    pixels = pixels_of(image.resize(size, smoothing, box))
    softness = softness_of(bitmap, max(bitmap.size) / pixel)
    return Painting(pixels, origin, pixel, softness, size[0] * size[1], is_image=True)
