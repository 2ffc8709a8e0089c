"""One way from a figure to a picture, in one colour or in several.

painting -> figure -> penwork -> patches -> colouring -> tracing
"""

from __future__ import annotations

from functools import cached_property

import numpy as np
from shapely.geometry.base import BaseGeometry

from ...geometry.arrays import Points
from ...geometry.placement import Placement
from ..values.picture import Picture
from .colouring import Colouring, in_black, in_colours, is_mostly_grey, is_uncoloured_drawing
from .edges import has_markings, strong_edges
from .figure import Figure
from .patches import Patches, patches_of
from .penwork import Penwork, no_penwork, penwork_of
from .texture import is_textured, smoothed
from .tracing import traced


class Reading:
    """The pictures that one figure gives, in the source's units.

    Each step is taken once, when it is first needed.
    """

    def __init__(self, figure: Figure) -> None:
        self.figure = figure
        self._colourings: dict[int, Colouring] = {}
        self._pictures: dict[Colouring, Picture] = {}

    def picture(self, most: int) -> Picture:
        """The picture in at most so many colours."""
        colouring = self._colouring(most)
        if colouring not in self._pictures:
            self._pictures[colouring] = self._traced(colouring)
        return self._pictures[colouring]

    def palette(self, most: int) -> tuple[str, ...]:
        return self._colouring(most).palette

    @property
    def body(self) -> BaseGeometry:
        """All that belongs to the figure, whatever its colour."""
        return self._traced(Colouring(self.penwork.body.astype(np.uint8))).silhouette

    @property
    def has_features(self) -> bool:
        """Whether there is more to see than one even colour, however faint."""
        if self._is_photograph or len(self.patches.areas[1:]) > 1:
            return True
        return has_markings(self.figure, self.penwork)

    @cached_property
    def edges(self) -> Points:
        """Points on the edges that the source shows, whether or not a picture keeps them."""
        return strong_edges(self.figure, self.penwork)

    @cached_property
    def _is_photograph(self) -> bool:
        return is_textured(self.figure)

    @cached_property
    def penwork(self) -> Penwork:
        return no_penwork(self.figure) if self._is_photograph else penwork_of(self.figure)

    @cached_property
    def patches(self) -> Patches:
        figure = smoothed(self.figure) if self._is_photograph else self.figure
        return patches_of(figure, self.penwork)

    def _colouring(self, most: int) -> Colouring:
        if most not in self._colourings:
            self._colourings[most] = self._coloured(most)
        return self._colourings[most]

    def _coloured(self, most: int) -> Colouring:
        if most == 1:
            return in_black(self.patches, self.penwork, self._is_photograph)
        if is_uncoloured_drawing(self.patches, self.penwork):
            return self._colouring(1)
        colouring = in_colours(self.patches, self.penwork, most)
        if len(colouring.palette) > 1:
            return colouring
        # Where one colour is enough, the holes of black and white bring out the features.
        if is_mostly_grey(self.patches):
            return self._colouring(1)
        return Colouring(self._colouring(1).labels, colouring.palette)

    def _traced(self, colouring: Colouring) -> Picture:
        regions = traced(colouring.labels, max(1, len(colouring.palette)))
        in_pixels = Picture(tuple(regions), colouring.palette)
        return in_pixels.placed(Placement(self.figure.pixel, self.figure.origin))
