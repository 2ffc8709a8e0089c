"""A picture as a few coloured regions."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

import shapely
from shapely.geometry.base import BaseGeometry

from ...geometry.placement import Placement
from ...geometry.regions import valid_area


@dataclass(frozen=True, eq=False)
class Picture:
    """Regions that do not overlap, each with the colour at its place in the `palette`.

    Colours are written "#rrggbb". In black and white there is one region, and no palette.
    """

    regions: tuple[BaseGeometry, ...]
    palette: tuple[str, ...] = ()

    @cached_property
    def silhouette(self) -> BaseGeometry:
        return valid_area(shapely.union_all(self.regions))

    def placed(self, placement: Placement) -> Picture:
        regions = (valid_area(placement.of_region(region)) for region in self.regions)
        return replace(self, regions=tuple(regions))
