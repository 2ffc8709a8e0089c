"""A source as pixels, whether it was shapes or an image."""

from __future__ import annotations

from dataclasses import dataclass

from ...geometry.shapes import Array

SIZE = 512
"""Pixels along the longer side: nine to the smallest cell."""


@dataclass(frozen=True, eq=False)
class Raster:
    """`pixels` are RGBA bytes, with the colour multiplied by the opacity.

    Their top left corner is at `origin` in the source's units, and each is `pixel` wide.
    `softness` is how many pixels an edge is smeared over, to either side. `page_area` is the area
    of the page or image in pixels, or 0 if there is none; `paper` is the page's colour.
    """

    pixels: Array
    origin: complex
    pixel: float
    softness: int = 1
    page_area: float = 0.0
    paper: str = "#ffffff"
    is_image: bool = False
