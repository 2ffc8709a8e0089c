"""One way from a figure to a picture, in one colour or in several.

painting -> figure -> penwork -> patches -> colouring -> tracing
"""

from __future__ import annotations

from copy import copy
from functools import cached_property

import numpy as np

from ...geometry.arrays import Colours, Points
from ...geometry.lab import USUAL_COLOURS, from_hex, to_hex
from ...geometry.placement import Placement
from ..values.pencils import has_tint
from ..values.picture import Picture
from .choices import Choices
from .colouring import Colouring, has_hue, in_black, in_colours, is_in_one_pen, with_pencils
from .edges import has_markings, strong_edges
from .figure import Figure
from .other_readings import as_lines, as_silhouette, swapped
from .palette import pencil_for
from .patches import Patches, patches_of
from .penwork import Penwork, no_penwork, penwork_of
from .texture import is_textured, smoothed
from .tracing import traced


class Reading:
    """The pictures that one figure gives, in the source's units.

    Each step is taken once, when it is first needed.
    """

    def __init__(self, figure: Figure) -> None:
        self.figure, self.choices = figure, Choices()
        self._colourings: dict[int, Colouring] = {}
        self._pictures: dict[int, Picture] = {}

    def chosen(self, choices: Choices) -> Reading:
        """The same figure, read as she chooses. The steps that were taken are not taken again."""
        other = copy(self)
        other.choices, other._colourings, other._pictures = choices, {}, {}
        return other

    def picture(self, most: int) -> Picture:
        """The picture in at most so many colours, unless the reading that she chose has its own."""
        if most not in self._pictures:
            self._pictures[most] = self._traced(self._colouring(most))
        return self._pictures[most]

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

    @cached_property
    def _black(self) -> Colouring:
        return in_black(self.patches, self.penwork, self.is_photograph)

    def _colouring(self, most: int) -> Colouring:
        if most not in self._colourings:
            self._colourings[most] = with_pencils(self._coloured(most), self.choices.pencils)
        return self._colourings[most]

    def _coloured(self, most: int) -> Colouring:
        name = self.choices.read_as or ("black" if most == 1 else "colours")
        if name == "colours":
            most = USUAL_COLOURS if most == 1 else most
            return self._in_colours(min(most, len(self.choices.pencils) or most))
        if name == "silhouette":
            labels = as_silhouette(self.patches)
        elif name == "lines":
            labels = as_lines(self.patches, self.penwork)
        elif name == "swapped":
            labels = swapped(self._black.labels, self.patches)
        else:
            labels = self._black.labels
        if self.choices.ground == "tint":
            return Colouring(np.zeros_like(labels), (), body=labels > 0)
        return Colouring(labels)

    def _in_colours(self, most: int) -> Colouring:
        patches, penwork = self.patches, self.penwork
        box = self.choices.pencils
        ground = self.choices.ground if not box or has_tint(box) else "white"
        if is_in_one_pen(patches, penwork) and ground != "tint":
            return self._in_one(pencil_for(penwork.colour))
        colouring = in_colours(patches, penwork, most, ground)
        if len(colouring.palette) > 1 or colouring.body is not None:
            return colouring
        return self._in_one(from_hex(colouring.palette[0]) if colouring.palette else penwork.colour)

    def _in_one(self, pencil: Colours) -> Colouring:
        """Where one colour is enough, the holes of black and white bring out the features."""
        return Colouring(self._black.labels, (to_hex(pencil),) if has_hue(pencil) else ())

    def _traced(self, colouring: Colouring) -> Picture:
        in_pixels = picture_of(colouring)
        return in_pixels.placed(Placement(self.figure.pixel, self.figure.origin))


def picture_of(colouring: Colouring) -> Picture:
    """The picture in pixels."""
    labels, count = colouring.labels, max(1, len(colouring.palette))
    if colouring.body is None:
        return Picture(tuple(traced(labels, count)), colouring.palette)
    *regions, blank = traced(np.where(colouring.body & (labels == 0), count, labels), count)
    return Picture.on_tint(regions, colouring.palette, Picture((*regions, blank)).silhouette)
