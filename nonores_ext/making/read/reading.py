"""One way from a figure to a picture, in one colour or in several.

painting -> figure -> penwork -> patches -> colouring -> tracing
"""

from __future__ import annotations

from functools import cached_property

import numpy as np

from ...geometry.arrays import Colours, Points
from ...geometry.lab import from_hex, to_hex
from ...geometry.placement import Placement
from ..values.picture import Picture
from .colouring import Colouring, GroundChoice, has_hue, in_black, in_colours, is_in_one_pen
from .edges import has_markings, strong_edges
from .figure import Figure
from .palette import pencil_for
from .patches import Patches, patches_of
from .penwork import Penwork, no_penwork, penwork_of
from .texture import is_textured, smoothed
from .tracing import traced


class Reading:
    """The pictures that one figure gives, in the source's units.

    Each step is taken once, when it is first needed.
    """

    def __init__(self, figure: Figure, ground: GroundChoice = "auto") -> None:
        self.figure, self.ground = figure, ground
        self._colourings: dict[int, Colouring] = {}
        self._pictures: dict[Colouring, Picture] = {}

    def picture(self, most: int) -> Picture:
        """The picture in at most so many colours."""
        colouring = self._colouring(most)
        if colouring not in self._pictures:
            self._pictures[colouring] = self._traced(colouring)
        picture = self._pictures[colouring]
        if most == 1 and self.ground == "tint":
            return Picture.on_tint((), (), picture.silhouette)
        return picture

    def palette(self, most: int) -> tuple[str, ...]:
        return self._colouring(most).palette

    @property
    def has_features(self) -> bool:
        """Whether there is more to see than one even colour, however faint."""
        if self.is_photograph or len(self.patches.areas[1:]) > 1:
            return True
        return has_markings(self.figure, self.penwork)

    @cached_property
    def edges(self) -> Points:
        """Points on the edges that the source shows, whether or not a picture keeps them."""
        return strong_edges(self.figure, self.penwork)

    @cached_property
    def is_photograph(self) -> bool:
        return is_textured(self.figure)

    @cached_property
    def penwork(self) -> Penwork:
        return no_penwork(self._evened) if self.is_photograph else penwork_of(self.figure)

    @cached_property
    def patches(self) -> Patches:
        return patches_of(self._evened, self.penwork)

    @cached_property
    def _evened(self) -> Figure:
        return smoothed(self.figure) if self.is_photograph else self.figure

    def _colouring(self, most: int) -> Colouring:
        if most not in self._colourings:
            self._colourings[most] = self._coloured(most)
        return self._colourings[most]

    def _coloured(self, most: int) -> Colouring:
        patches, penwork, is_tinted = self.patches, self.penwork, self.ground == "tint"
        if most == 1:
            return in_black(patches, penwork, self.is_photograph)
        if is_in_one_pen(patches, penwork) and not is_tinted:
            return self._in_one(pencil_for(penwork.colour))
        colouring = in_colours(patches, penwork, most, self.ground)
        if len(colouring.palette) > 1 or colouring.is_tinted:
            return colouring
        return self._in_one(from_hex(colouring.palette[0]) if colouring.palette else penwork.colour)

    def _in_one(self, pencil: Colours) -> Colouring:
        """Where one colour is enough, the holes of black and white bring out the features."""
        black = self._colouring(1)
        return Colouring(black.labels, (to_hex(pencil),)) if has_hue(pencil) else black

    def _traced(self, colouring: Colouring) -> Picture:
        count, palette = max(1, len(colouring.palette)), colouring.palette
        if colouring.is_tinted:
            is_blank = (self.patches.labels > 0) & (colouring.labels == 0)
            *regions, blank = traced(np.where(is_blank, count, colouring.labels), count)
            figure = Picture((*regions, blank)).silhouette
            in_pixels = Picture.on_tint(regions, palette, figure)
        else:
            in_pixels = Picture(tuple(traced(colouring.labels, count)), palette)
        return in_pixels.placed(Placement(self.figure.pixel, self.figure.origin))
