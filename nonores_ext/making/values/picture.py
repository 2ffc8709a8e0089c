"""A picture as a few coloured regions."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import shapely
from shapely.geometry.base import BaseGeometry

from ...geometry.placement import Placement
from ...geometry.regions import polygons_of, valid_area

_GROUND_REACH = 20  # sizes of the figure: further than a frame round it would reach


@dataclass(frozen=True, eq=False)
class Picture:
    """Regions that do not overlap, each with the colour at its place in the `palette`.

    Colours are written "#rrggbb". In black and white there is one region, and no palette.
    On a tinted ground, the last region is all that lies round the `figure`, far beyond any frame.
    """

    regions: tuple[BaseGeometry, ...]
    palette: tuple[str, ...] = ()
    figure: BaseGeometry | None = None

    @classmethod
    def on_tint(
        cls, regions: Sequence[BaseGeometry], palette: tuple[str, ...], figure: BaseGeometry
    ) -> Picture:
        """The figure, whose blank parts stay paper, on a ground in the palette's last colour."""
        left, top, right, bottom = figure.bounds
        reach = _GROUND_REACH * max(right - left, bottom - top)
        ground = shapely.box(left - reach, top - reach, right + reach, bottom + reach) - figure
        return cls((*regions, ground), palette, figure)

    @cached_property
    def silhouette(self) -> BaseGeometry:
        return self.figure or valid_area(shapely.union_all(self.regions))

    def without_tint(self) -> Picture:
        """A picture on a tinted ground, with the figure's blank parts in the ground's place."""
        painted = valid_area(shapely.union_all(self.regions))
        whole = shapely.union_all([shapely.Polygon(part.exterior) for part in polygons_of(painted)])
        return Picture((*self.regions[:-1], valid_area(whole - painted)), self.palette)

    def placed(self, placement: Placement) -> Picture:
        regions = (valid_area(placement.of_region(region)) for region in self.regions)
        figure = self.figure and valid_area(placement.of_region(self.figure))
        return replace(self, regions=tuple(regions), figure=figure)
