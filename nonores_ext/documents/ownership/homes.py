"""Which puzzle an object of ours belongs to.

The designer's objects are never marked, so a layer remembers its puzzle from the outside. That
matters when the puzzle is moved, and locked or hidden layers stay behind.
"""

from __future__ import annotations

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from ...geometry.polyline import as_points, coordinates
from ...svg import marks, values
from ...svg.document import Element
from . import hiding
from .items import Item
from .motion import is_still, motion_between

_REMEMBERED_IDS = 4
"""Enough for one to outlast a day's edits."""

_SAME_PLACE = 0.01
"""As a share of the frame, whose outline is only roughly known here."""

_SAME_LENGTH = 0.003
"""As a share of the frame: what rough flattening and rounding change of a line's length."""


@dataclass(frozen=True, eq=False)
class Home:
    """A puzzle as seen from outside: its frame, the ids of the designer's objects in it, and the
    lengths of its longest lines as shares of `size`."""

    polygon: shapely.Polygon
    ids: tuple[str, ...]
    lengths: tuple[float, ...]

    @cached_property
    def centre(self) -> complex:
        return complex(coordinates(self.polygon.centroid)[0])

    @cached_property
    def size(self) -> float:
        return float(np.sqrt(self.polygon.area))

    @property
    def link(self) -> str:
        return json.dumps([self.ids[:_REMEMBERED_IDS], [round(n, 4) for n in self.lengths]])

    def is_centred_on(self, point: complex, tolerance: float | None = None) -> bool:
        return abs(point - self.centre) <= (tolerance or _SAME_PLACE * self.size)


class Homes:
    def __init__(self, homes: Sequence[Home], by_id: Mapping[str, Element]) -> None:
        self._homes, self._by_id = homes, by_id
        self._linked: dict[tuple[Element, complex], Home | None] = {}

    def of(self, item: Item) -> Home | None:
        """None if it belongs to a puzzle that is hidden or gone."""
        if not (seal := item.seal):
            return self.at(complex(item.anchors[2]))
        motion = motion_between(seal.anchors, item.anchors, seal.tolerance(item.anchors))
        if motion is not None and is_still(motion) and item.layer is not None:
            key = item.layer, seal.centre
            if key not in self._linked:
                self._linked[key] = self._by_link(item.layer.get(marks.PUZZLE, ""), seal.centre)
            return self._linked[key]
        if motion is not None:
            centre = complex(values.apply(motion, np.array(seal.centre)))
            if home := next((home for home in self._homes if home.is_centred_on(centre)), None):
                return home
        return self.at(complex(item.anchors[2]))

    def at(self, point: complex) -> Home | None:
        """The nearest, if it is the only one or no farther off than it is large."""
        if len(self._homes) < 2:
            return next(iter(self._homes), None)
        distances = shapely.distance([home.polygon for home in self._homes], as_points([point]))
        nearest = self._homes[int(distances.argmin())]
        return nearest if distances.min() <= nearest.size else None

    def _by_link(self, link: str, centre: complex) -> Home | None:
        ids, lengths = _parsed(link)
        if named := [home for home in self._homes if ids.intersection(home.ids)]:
            return max(named, key=lambda h: (len(ids.intersection(h.ids)), h.is_centred_on(centre)))
        present = [self._by_id[name] for name in ids if name in self._by_id]
        if present and not any(map(hiding.is_replaced, present)):
            return None
        alike = [
            home
            for home in self._homes
            if len(home.lengths) == len(lengths) > 0
            and np.allclose(home.lengths, lengths, 0, _SAME_LENGTH)
        ]
        alike += [home for home in self._homes if home.is_centred_on(centre)]
        return min(alike, key=lambda h: abs(h.centre - centre)) if alike else self.at(centre)


def _parsed(link: str) -> tuple[set[str], list[float]]:
    try:
        ids, lengths = json.loads(link)
        return {str(name) for name in ids}, [float(value) for value in lengths]
    except (TypeError, ValueError):
        return set(), []
