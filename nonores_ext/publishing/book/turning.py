"""Which way up a blank is printed.

A picture that lies on its side or on its head is far harder to guess from its lines. Only the
drawing is turned: the clues are laid out afterwards, so they stand upright and read as ever.
"""

from __future__ import annotations

import zlib
from collections.abc import Sequence

import shapely

from ...svg.values import Box
from ..layout.clue_layout import Room
from ..layout.labels import Pair

_WORTH_A_TURN = 1.04
"""How many times larger a frame must come out one way round for that to decide."""

_WORTH_LYING_DOWN = 1.2
"""The same for a frame that has a top and a bottom, and looks odd on its side."""

_LOPSIDED = 0.02
"""The share of its area by which a frame may differ from itself upside down, and look the same."""


def turn_for(frame: shapely.Polygon, room: Room, pairs: Sequence[Pair]) -> int:
    """So many quarter turns clockwise: those with which the frame fills most of the room.

    Among equals the clues decide, so that a solver cannot tell and a puzzle keeps its turn in any
    book. A frame with a top and a bottom, such as a heart, is turned only to fill the room.
    """
    left, top, right, bottom = frame.bounds
    upright, sideways = Box(0, 0, right - left, bottom - top), Box(0, 0, bottom - top, right - left)
    gain = room.scale_for(sideways) / room.scale_for(upright)
    if gain < _WORTH_LYING_DOWN and _has_a_top(frame):
        return 0
    if gain >= _WORTH_A_TURN:
        turns = [1, 3]
    elif gain <= 1 / _WORTH_A_TURN:
        turns = [2]
    else:
        turns = [1, 2, 3]
    runs = sorted(sum(clue.runs) for pair in pairs for clue in pair.clues)
    return turns[zlib.crc32(repr(runs).encode()) % len(turns)]


def _has_a_top(frame: shapely.Polygon) -> bool:
    centre = shapely.get_coordinates(frame.centroid)
    upside_down = shapely.transform(frame, lambda points: 2 * centre - points)
    return frame.symmetric_difference(upside_down).area > _LOPSIDED * frame.area
