"""The two smooth turns that replace a crossing."""

from __future__ import annotations

from collections.abc import Container
from dataclasses import dataclass

import numpy as np
import shapely

from nonores_core.darts import segment_of, twin
from nonores_core.resolving.uncrossing import Uncrossing

from ..geometry.arrays import Beziers, Points
from ..geometry.bezier import flatten
from ..geometry.polyline import as_lines, at_distance, head, length, unit
from ..puzzle.arrangement import Arrangement

_GENTLE = 0.045
"""How far from the crossing a turn must begin to count as gentle, as a share of the frame."""

_LONGEST = 0.16
"""The farthest from the crossing that a turn begins, as a share of the frame's shorter side."""


_REACHES = _LONGEST * 0.8 ** np.arange(24)[::-1]
"""The distances from the crossing that are tried, from a hair's breadth up."""

_OF_SHARED_ARM = 0.47
"""The largest share of a segment between two switches that a turn takes. Each may need one."""

_OF_OWN_ARM = 0.75
"""The largest share of any other segment, so that the turn ends before the next crossing."""

_MOST_LOPSIDED = 2.5
"""One arm of a turn against the other."""

_OF_WALL_DISTANCE = 0.7
"""Distance from the face's other sides counts a little less than that from the crossing."""

_GENTLENESS = 0.1
"""The share by which a gentle turn scores more than a tight one with as much room."""

_CLEARLY_BETTER = 1.001
"""The factor by which a longer turn must score more to be taken. It changes more of the drawing."""


@dataclass(frozen=True, eq=False)
class Turn:
    """`arms` run from the crossing to the ends of the turn; `face` is the one it rounds off."""

    arms: tuple[Points, Points]
    points: Points
    face: int

    @property
    def tip(self) -> Points:
        """The outline of the corner that the face loses."""
        return np.concatenate([self.arms[0], self.points, self.arms[1][::-1]])


@dataclass(frozen=True, eq=False)
class Spot:
    """`merged` are the two faces that become one; `gap` is the distance between the turns."""

    at: complex
    turns: tuple[Turn, Turn]
    merged: tuple[int, int]
    gap: float


def turn_piece(start: complex, heading: complex, stop: complex, stop_heading: complex) -> Beziers:
    """The Bézier nearest to a circular arc; both headings point into the turn."""
    bend = abs(np.angle(-stop_heading / heading))
    reach = abs(stop - start) / (3 * np.cos(bend / 4) ** 2)
    return np.array([[start, start + reach * heading, stop + reach * stop_heading, stop]])


def design_spot(
    arrangement: Arrangement, uncrossing: Uncrossing, gap: float, switchable: Container[int]
) -> Spot | None:
    """Turns that leave the gap if the faces have room for that. `switchable` has the darts
    that arrive at crossings which may be switched as well."""
    first, second = (_turn(arrangement, darts, gap, switchable) for darts in uncrossing.turns)
    if first is None or second is None:
        return None
    darts, face_of = uncrossing.darts, arrangement.map.face_of
    between = float(shapely.distance(*as_lines([first.points, second.points])))
    return Spot(
        arrangement.vertex(darts[0]),
        (first, second),
        (face_of(darts[1]), face_of(darts[3])),
        between,
    )


def _turn(
    arrangement: Arrangement, darts: tuple[int, ...], gap: float, switchable: Container[int]
) -> Turn | None:
    planar, frame = arrangement.map, arrangement.frame
    whole = [arrangement.network.points(twin(dart)) for dart in darts]
    most = [
        length(arm) * (_OF_SHARED_ARM if twin(dart) in switchable else _OF_OWN_ARM)
        for arm, dart in zip(whole, darts, strict=True)
    ]
    face = planar.face_of(darts[0])
    generous = arrangement.polygon(face).buffer(frame.size / 500)
    others = [
        segment_of(d)
        for ring in planar.faces[face]
        for d in ring
        if segment_of(d) not in (segment_of(darts[0]), segment_of(darts[1]))
    ]
    walls = shapely.multilinestrings(arrangement.segment_lines[others]) if others else None
    best, best_score = None, 0.0
    for reach in _REACHES * frame.shorter_side:
        one, other = (
            head(arm, min(reach, limit, _MOST_LOPSIDED * min(most)))
            for arm, limit in zip(whole, most, strict=True)
        )
        headings = [unit(at_distance(arm, 0.99 * length(arm)) - arm[-1]) for arm in (one, other)]
        points = flatten(
            turn_piece(one[-1], headings[0], other[-1], headings[1]), 10 * frame.flattening
        )
        line = as_lines([points])[0]
        offset = abs(points - one[0]).min()
        clear = min(offset, gap / 2, _OF_WALL_DISTANCE * line.distance(walls) if walls else gap)
        score = clear * (1 + _GENTLENESS * min(1, reach / (_GENTLE * frame.shorter_side)))
        if score > _CLEARLY_BETTER * best_score and generous.covers(line):
            best, best_score = Turn((one, other), points, face), score
    return best
