"""A picture as a few coloured regions."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

import shapely
from shapely.geometry.base import BaseGeometry

from ..geometry.polyline import xy
from ..geometry.regions import valid_area
from ..geometry.shapes import Array


@dataclass(frozen=True, eq=False)
class Picture:
    """`regions` do not overlap. Each has the colour at its place in the `palette`, as "#rrggbb".
    In black and white there is one region, and no palette."""

    regions: tuple[BaseGeometry, ...]
    palette: tuple[str, ...] = ()

    @cached_property
    def silhouette(self) -> BaseGeometry:
        return valid_area(shapely.union_all(self.regions))

    def transformed(self, factor: complex, shift: complex) -> Picture:
        """Each point z goes to z x `factor` + `shift`."""

        def moved(points: Array) -> Array:
            return xy((points @ [1, 1j]) * factor + shift)

        regions = (valid_area(shapely.transform(region, moved)) for region in self.regions)
        return replace(self, regions=tuple(regions))
