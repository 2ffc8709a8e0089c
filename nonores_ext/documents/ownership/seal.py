"""A record, on an object, of how it looked and where it was when nonores wrote or hid it.

A copy inherits any mark, and an optimiser rewrites every number, style and id. So a seal holds
what the object shows, and is compared within a tolerance.
"""

from __future__ import annotations

import zlib
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
import shapely

from ...geometry.arrays import Beziers, Matrix, Points
from ...geometry.bezier import sample
from ...geometry.polyline import as_lines, at_distance, coordinates, length
from ...svg import values
from ...svg.path_data import number_text
from ...svg.reading.reader import Probe

_ROUNDING = 3e-4
"""As a share of the frame: more than five digits lose along a path, less than a hand moves."""

_FAR_ROUNDING = 1e-4
"""What five digits lose of a coordinate, which matters for a puzzle far from the origin."""

_FRAME_DIGITS = 7
"""The significant digits of the frame's place and size, which lose far less than those."""

_STEPS_IN_FRAME = 20_000
"""A seal counts in steps, of which the frame's size has so many. Each is far below the rounding."""

_IN_STEPS = "+"
"""The sign before such steps. Without it, as in formats 2 and 3, points are shares of that size."""

_EDGES_PER_PIECE = 24
"""Follows a Bézier to well within the rounding."""


@dataclass(frozen=True, eq=False)
class Seal:
    """`batch` names all that was written together; `centre` and `size` are those of the frame.

    `anchors` move with the object under any affine map, however its path is spelled.
    `samples` lie evenly along it, and `look` is a checksum of its colours, type and words.
    """

    role: str
    batch: str
    id: str
    look: str
    width: float
    centre: complex
    size: float
    anchors: Points
    samples: Points

    @classmethod
    def of(
        cls, probe: Probe, role: str, batch: str, centre: complex, size: float, samples: int
    ) -> Seal:
        name = "".join(probe.element.get("id", "").split()) or "-"
        # The anchors of a text say all that there is to say of its place.
        along = _samples(outline_of(probe), 0 if probe.words else samples)
        width = probe.pen.width if probe.pen else 0.0
        return cls(role, batch, name, _look(probe), width, centre, size, anchors_of(probe), along)

    @classmethod
    def parse(cls, text: str | None) -> Seal | None:
        """None if there is none, or it is damaged."""
        try:
            role, batch, name, look, *rest = (text or "").split()
            width, x, y, size = map(values.finite, rest[:4])
            points = complex(x, y) + size * _shares(rest[4:])
        except ValueError:
            return None
        if size <= 0 or len(points) < 3:
            return None
        return cls(role, batch, name, look, width, complex(x, y), size, points[:3], points[3:])

    def __str__(self) -> str:
        shares = (np.append(self.anchors, self.samples) - self.centre) / self.size
        steps = np.diff(np.round(_STEPS_IN_FRAME * shares), prepend=0).view(float)
        frame = (f"{n:.{_FRAME_DIGITS}g}" for n in (self.centre.real, self.centre.imag, self.size))
        numbers = [f"{self.width:.4g}", *frame, _IN_STEPS, *map(number_text, steps.tolist())]
        return " ".join([self.role, self.batch, self.id, self.look, *numbers])

    def tolerance(self, now: Points) -> float:
        """For comparing with the points `now`."""
        return _ROUNDING * self.size + _FAR_ROUNDING * float(abs(now).max())

    def is_at(self, anchors: Points, motion: Matrix) -> bool:
        return bool(
            abs(values.apply(motion, self.anchors) - anchors).max() <= self.tolerance(anchors)
        )

    def fits(self, probe: Probe, motion: Matrix) -> bool:
        """Whether the object is as it was sealed, but for the motion."""
        # Inkscape scales strokes along with their objects, or not, as the user prefers.
        widths = self.width * np.array([1, values.scale_of(motion)])
        if probe.pen and not np.isclose(widths, probe.pen.width, rtol=0.02, atol=0).any():
            return False
        return _look(probe) == self.look and self.has_shape(probe, motion)

    def has_shape(self, probe: Probe, motion: Matrix) -> bool:
        now = anchors_of(probe)
        if not self.is_at(now, motion):
            return False
        back = values.apply(np.linalg.inv(motion), outline_of(probe))
        moved = values.apply(motion, _samples(back, len(self.samples)))
        error = abs(moved - values.apply(motion, self.samples)).max(initial=0)
        return bool(error <= 2 * self.tolerance(now))


def _shares(words: list[str]) -> Points:
    """A seal's points, from the frame's centre and as shares of its size."""
    if words[:1] == [_IN_STEPS]:
        return np.cumsum(_shares(words[1:])) / _STEPS_IN_FRAME
    return np.array(list(map(values.finite, words)), float).view(complex)


@lru_cache(maxsize=4)
def outline_of(probe: Probe) -> Points:
    return np.concatenate([_flattened(pieces) for pieces in probe.paths])


def _flattened(pieces: Beziers) -> Points:
    is_straight = abs(np.diff(pieces, 2)).max(axis=1) <= 1e-6 * abs(pieces[:, 3] - pieces[:, 0])
    if is_straight.all():
        return np.append(pieces[:, 0], pieces[-1, 3])
    return sample(pieces, np.where(is_straight, 1, _EDGES_PER_PIECE))[0]


def anchors_of(probe: Probe) -> Points:
    """The two ends, and the middle of the convex hull."""
    points = outline_of(probe)
    hull = shapely.convex_hull(as_lines([points])[0])
    # Rounding gives a straight line a hull of any shape.
    is_flat = hull.area < 1e-3 * hull.length**2
    middle = (points[0] + points[-1]) / 2 if is_flat else coordinates(hull.centroid)[0]
    return np.array([points[0], points[-1], middle])


def _samples(points: Points, count: int) -> Points:
    return at_distance(points, length(points) * (np.arange(count) + 0.5) / max(count, 1))


def _look(probe: Probe) -> str:
    pen, paint = probe.pen, probe.paint
    look = (
        pen and (pen.colour, round(pen.opacity, 2), bool(pen.dashes)),
        paint and (paint.colour, round(paint.opacity, 2)),
        probe.words,
        probe.font,
    )
    return f"{zlib.crc32(repr(look).encode()):08x}"
