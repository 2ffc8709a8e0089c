"""Regions as a grid of labels, on which they can be grown and shrunk without fail."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from .arrays import Indices, Labels, Mask, Points
from .polyline import as_polylines, xy
from .scanlines import covered


@dataclass(frozen=True, eq=False)
class Raster:
    """A grid of `labels`, with a row for each y and the first pixel's corner at `origin`."""

    labels: Labels
    origin: complex
    pixel: float

    @classmethod
    def of(cls, regions: Sequence[BaseGeometry], area: BaseGeometry, pixel: float) -> Raster:
        """The regions over the area's bounds, labelled from 1, with a later one on top."""
        left, top, right, bottom = area.bounds
        size = math.ceil((bottom - top) / pixel), math.ceil((right - left) / pixel)
        raster = cls(np.zeros(size, np.uint8), complex(left, top), pixel)
        for label, region in enumerate(regions, 1):
            raster.labels[raster.mask_of(region)] = label
        return raster

    def mask_of(self, region: BaseGeometry) -> Mask:
        """The pixels whose centres lie in the region."""
        return covered(region, self.labels.shape, self.origin, self.pixel)

    def at(self, points: Points) -> Indices:
        height, width = self.labels.shape
        places = (points - self.origin) / self.pixel
        rows = np.clip(places.imag, 0, height - 1).astype(int)
        return self.labels[rows, np.clip(places.real, 0, width - 1).astype(int)]

    @cached_property
    def borders(self) -> list[Points]:
        """The lines between two labels, in steps of a pixel, from one junction to the next."""
        rows, columns = np.nonzero(self.labels[:, 1:] != self.labels[:, :-1])
        upright = (columns + 1 + 1j * rows)[:, None] + [0, 1j]
        rows, columns = np.nonzero(self.labels[1:] != self.labels[:-1])
        level = (columns + 1j * (rows + 1))[:, None] + [0, 1]
        if not len(steps := np.concatenate([upright, level])):
            return []
        lines = shapely.multilinestrings(
            np.asarray(shapely.linestrings(xy(steps).reshape(-1, 2, 2)))
        )
        merged = as_polylines(shapely.get_parts(shapely.line_merge(lines)))
        return [self.origin + self.pixel * points for points in merged]
