"""The aids that help a solver to follow a curve and to count its cells, as plain geometry.

To draw them, stroke each slot's `strokes`, and each curve's `ring` and `far_leader`, with the
`leader_pen`. Centre the ring's count and the letters on their places, in the layout's `aid_size`
and in `AID_INK`. Fill the beads as discs in the colour of the curves, on top of them.
"""

from __future__ import annotations

from dataclasses import dataclass
from itertools import count, islice, product

import numpy as np
import shapely

from ...geometry.arrays import Beziers, Numbers, Points
from ...geometry.bezier import elliptic
from ...geometry.polyline import as_points, coordinates
from ...puzzle.plane import Plane

EVERY = 5
"""The number of segments from one bead to the next, as between a classic grid's bold lines."""

_CAPITALS = "ABCDEFGHJKLMNPQRSTUVWXYZ"
"""The letters that name curves. I and O would be read as 1 and 0."""


_BEAD_IN_A_CELL = 0.08
"""A bead's radius, as a share of an average cell's side."""

_LARGEST_BEAD = 0.0055
"""The most that a bead's radius may be, as a share of the frame: about two widths of a curve."""

_OF_THE_CLEARANCE = 0.55
"""The most of the way to another line that a bead covers, so that it is no part of a crossing."""

_BEAD_SHARES = (0.5, 0.4, 0.6)
"""Where a bead may sit, as shares of its segment's length. The first with room enough is taken."""


@dataclass(frozen=True)
class Ring:
    """A circle on a leader, round the number of cells along the curve."""

    centre: complex
    radius: float
    count: int

    @property
    def outline(self) -> Beziers:
        return circle(self.centre, self.radius)


@dataclass(frozen=True, eq=False)
class Beads:
    """Discs on a curve, each about halfway between two crossings."""

    centres: Points
    radii: Numbers

    @property
    def outlines(self) -> list[Beziers]:
        return list(map(circle, self.centres.tolist(), self.radii.tolist()))

    def counted_from(self, at_stop: bool) -> Beads:
        """Every fifth of them, counted from the curve's stop or else from its start."""
        places = np.arange(EVERY - 1, len(self.centres), EVERY)
        if at_stop:
            places = len(self.centres) - 1 - places
        return Beads(self.centres[places], self.radii[places])


@dataclass(frozen=True, eq=False)
class Aids:
    """The aids of one curve.

    Its `letter` stands at both of `letters_at`: first beyond the tip of the clues' leader, and then
    beyond that of `far_leader`, a short line from the curve's other end. The `beads` are on the
    5th, 10th and so on of its segments, in order from the end that has the clues.

    Where the other end faces another puzzle, it has no letter, and `far_leader` no points.
    """

    curve: int
    letter: str
    letters_at: Points
    far_leader: Points
    ring: Ring
    beads: Beads


def circle(centre: complex, radius: float) -> Beziers:
    pieces = elliptic(centre, radius * (1 + 1j), 0, 0, 2 * np.pi)
    pieces[-1, -1] = pieces[0, 0]
    return pieces


def curve_letters(how_many: int) -> list[str]:
    """So many names for curves: A to Z, and then AA, AB and so on."""
    names = ("".join(name) for size in count(1) for name in product(_CAPITALS, repeat=size))
    return list(islice(names, how_many))


def bead_on_each_segment(plane: Plane) -> Beads:
    """The bead that each segment would get. It is smaller where another line comes near."""
    usual = min(_BEAD_IN_A_CELL * plane.face_size, _LARGEST_BEAD * plane.frame.size)
    lines = plane.segment_lines
    spots = shapely.line_interpolate_point(lines[:, None], _BEAD_SHARES, normalized=True)
    centres = coordinates(spots.ravel())
    spot, line = shapely.STRtree(lines).query(spots.ravel(), "dwithin", usual / _OF_THE_CLEARANCE)
    is_other = spot // len(_BEAD_SHARES) != line
    spot, line = spot[is_other], line[is_other]
    radii = np.full(len(centres), usual)
    clearances = shapely.distance(as_points(centres[spot]), lines[line])
    np.minimum.at(radii, spot, _OF_THE_CLEARANCE * clearances)
    best = np.arange(len(lines)) * len(_BEAD_SHARES) + radii.reshape(spots.shape).argmax(axis=1)
    return Beads(centres[best], radii[best])
